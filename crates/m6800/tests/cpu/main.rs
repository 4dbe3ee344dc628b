//! The CPU on a bus of plain RAM that records every cycle.

mod digests;
mod instructions;
mod vectors;

use m6800::Bus;

/// Address, data, and `r`, `w` or `i` for VMA low.
type Cycle = (Option<u16>, Option<u8>, char);

struct Recorder {
    ram: Vec<u8>,
    cycles: Vec<Cycle>,
    /// The cycles from which each line is low.
    irq_from: Option<usize>,
    nmi_from: Option<usize>,
}

impl Recorder {
    fn new(cells: impl IntoIterator<Item = (u16, u8)>) -> Self {
        let mut ram = vec![0; 0x10000];
        for (address, value) in cells {
            ram[usize::from(address)] = value;
        }
        Self {
            ram,
            cycles: Vec::new(),
            irq_from: None,
            nmi_from: None,
        }
    }
}

impl Bus for Recorder {
    fn read(&mut self, address: u16) -> u8 {
        let value = self.ram[usize::from(address)];
        self.cycles.push((Some(address), Some(value), 'r'));
        value
    }

    fn write(&mut self, address: u16, value: u8) {
        self.ram[usize::from(address)] = value;
        self.cycles.push((Some(address), Some(value), 'w'));
    }

    fn idle(&mut self, address: Option<u16>) {
        self.cycles.push((address, None, 'i'));
    }

    fn irq(&self) -> bool {
        self.irq_from.is_some_and(|cycle| cycle < self.cycles.len())
    }

    fn nmi(&self) -> bool {
        self.nmi_from.is_some_and(|cycle| cycle < self.cycles.len())
    }

    fn nmi_served(&mut self) {
        self.nmi_from = None;
    }
}
