//! A PIA of the user's own, with its registers in the usual order. Its inputs are pulled high.

use crate::boards::board::{Board, Jumpers};
use crate::map::{Chip, Region};
use crate::time::Cycles;
use chips::Pia;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PiaBoard {
    address: u16,
    irq_wired: bool,
    pia: Pia,
}

impl PiaBoard {
    pub(super) fn new(jumpers: Jumpers) -> Self {
        Self {
            address: jumpers.address,
            irq_wired: jumpers.irq,
            pia: Pia::default(),
        }
    }

    fn register(&self, address: u16) -> u8 {
        (address - self.address) as u8
    }
}

impl Board for PiaBoard {
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
        [(
            Region::device("added PIA", self.address, 4),
            Chip::Pia(&self.pia),
        )]
    }

    fn peek(&self, address: u16) -> u8 {
        self.pia.peek(self.register(address))
    }

    fn read(&mut self, address: u16, _now: Cycles) -> u8 {
        let value = self.pia.read(self.register(address));
        self.pia.deselect();
        value
    }

    fn write(&mut self, address: u16, value: u8, _now: Cycles) {
        self.pia.write(self.register(address), value);
        self.pia.deselect();
    }

    fn reset(&mut self, _now: Cycles) {
        self.pia.reset();
    }

    fn irq(&self) -> bool {
        self.irq_wired && (self.pia.a.irq() || self.pia.b.irq())
    }
}
