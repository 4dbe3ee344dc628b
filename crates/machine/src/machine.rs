//! The whole machine: running it, and everything that an operator or a debugger can do to it.

use crate::backplane::{Backplane, Step, Stop};
use crate::boards::Chips;
use crate::boards::added::AddedBoard;
use crate::boards::disk::{DriveNumber, DriveStatus};
use crate::bus::{BusCycle, Probe};
use crate::config::{Config, memory_map};
use crate::cpu::{AnyCpu, CpuKind, Processor};
use crate::map::{Chip, Region};
use crate::rom::{DiskProm, Monitor};
use crate::time::{Clock, Cycles};
use diskette::Diskette;
use serde::{Deserialize, Serialize};

/// Longer than any pause of a disk PROM at work.
const DISK_BUSY_MILLISECONDS: u64 = 250;
/// For this long after it last waited or used a drive, the program is expected back at a prompt.
const TYPE_AHEAD_MILLISECONDS: u64 = 1000;
/// A program that is reading a line comes back for the next key sooner than this.
const KEY_TO_KEY_MILLISECONDS: u64 = 20;

/// An EXORciser with its EXORdisk and four drives. A clone is cheap, and is a complete snapshot.
///
/// A plain `Machine` has a 6800. An [`AnyMachine`] has either CPU.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Machine<P = m6800::Cpu> {
    backplane: Backplane,
    cpu: P,
}

/// A machine with whichever CPU its [`Config`] names.
pub type AnyMachine = Machine<AnyCpu>;

impl Machine {
    /// A 6800 machine just switched on, with empty drives and RAM all zeros.
    pub fn new(config: &Config) -> Self {
        Self::switch_on(config, m6800::Cpu::default())
    }

    /// The CPU's registers, to be changed.
    pub fn registers_mut(&mut self) -> &mut m6800::Registers {
        &mut self.cpu_mut().registers
    }
}

impl AnyMachine {
    /// A machine just switched on, with empty drives and RAM all zeros.
    pub fn with_config(config: &Config) -> Self {
        Self::switch_on(config, AnyCpu::new(config.cpu))
    }

    /// Changes the CPU board and the firmware, and restarts. RAM, the diskettes and the time stay.
    pub fn change_cpu(&mut self, cpu: CpuKind, monitor: &Monitor, disk_prom: &DiskProm) {
        self.cpu = AnyCpu::new(cpu);
        self.backplane.memory.fit_firmware(monitor, disk_prom);
        self.backplane.boards.set_up_for(cpu);
        self.restart();
    }
}

#[doc(hidden)]
impl AnyMachine {
    /// Runs instructions quickly, until the time `end` or until `probe` says to stop, with the result
    /// of as many calls of [`step`](Self::step). It may return sooner, or run none: whatever has to do
    /// with an interrupt needs `step`.
    pub fn run_probed(&mut self, end: Cycles, probe: &mut impl Probe) -> Option<Stop> {
        self.backplane.run_probed(&mut self.cpu, end, probe)
    }
}

impl From<Machine> for AnyMachine {
    fn from(Machine { backplane, cpu }: Machine) -> Self {
        let cpu = AnyCpu::M6800(cpu);
        Self { backplane, cpu }
    }
}

/// A machine with another CPU is given back as the error.
impl TryFrom<AnyMachine> for Machine {
    type Error = AnyMachine;

    fn try_from(any: AnyMachine) -> Result<Self, AnyMachine> {
        match any.cpu {
            AnyCpu::M6800(cpu) => Ok(Self {
                backplane: any.backplane,
                cpu,
            }),
            AnyCpu::M6809(_) => Err(any),
        }
    }
}

/// Running.
impl<P: Processor> Machine<P> {
    fn switch_on(config: &Config, mut cpu: P) -> Self {
        let backplane = Backplane::new(config, cpu.with_any(|cpu| cpu.kind()));
        let mut machine = Self { backplane, cpu };
        machine.restart();
        machine
    }

    /// Runs for `span` and on to the end of an instruction, unless there is cause to stop sooner.
    /// The result is that of as many calls of [`step`](Self::step), however time is divided.
    pub fn run(&mut self, span: Cycles) -> Stop {
        self.cpu.with_any(|cpu| self.backplane.run(cpu, span))
    }

    /// Runs one instruction the plain way, clocking every board on every cycle and showing each
    /// cycle to `watcher`. While the CPU waits for an interrupt, or is hung, it runs one cycle.
    pub fn step(&mut self, watcher: &mut dyn FnMut(BusCycle)) -> Step {
        self.cpu.with_any(|cpu| self.backplane.step(cpu, watcher))
    }

    /// The cycles since power-on.
    pub fn now(&self) -> Cycles {
        self.backplane.now
    }

    /// The CPU's clock.
    pub fn clock(&self) -> Clock {
        self.backplane.boards.disk.clock()
    }

    /// The RESTART button: a reset, which keeps RAM. Keys not yet typed are dropped.
    pub fn restart(&mut self) {
        self.cpu.with_any(|cpu| self.backplane.reset(cpu));
    }

    /// The ABORT button: an NMI, which returns to the monitor. Keys not yet typed are dropped.
    pub fn abort(&mut self) {
        self.backplane.boards.debug_module.abort();
        self.backplane.boards.console.forget_typed();
    }
}

/// The console and the printer.
impl<P: Processor> Machine<P> {
    /// Queues text, to be typed a character at a time whenever the program waits, so none is lost.
    pub fn type_text(&mut self, text: &[u8]) {
        self.backplane.boards.console.type_text(text);
    }

    /// Types at the monitor what boots drive 0.
    pub fn type_boot_command(&mut self) {
        self.type_text(self.monitor().boot_keys());
    }

    /// Sends bytes at once, at the speed of the line, as a terminal does with its replies.
    pub fn send(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.backplane.boards.console.send(byte, self.backplane.now);
        }
    }

    /// A key from a live keyboard. It is queued as type-ahead if the program is likely to come back
    /// for it, and otherwise sent at once: a control key such as Ctrl-W, the key after it, and any
    /// key for a program that never waits.
    pub fn press_key(&mut self, key: u8) {
        const EDITING_KEYS: &[u8] = b"\x08\t\n\x0B\x0C\r\x18\x1B";
        let type_ahead = self.clock().milliseconds(TYPE_AHEAD_MILLISECONDS);
        let type_ahead_gap = self.clock().milliseconds(KEY_TO_KEY_MILLISECONDS);
        let console = &mut self.backplane.boards.console;
        // In the midst of text that the program is taking, even a control key keeps its place.
        let in_the_midst =
            console.keys_pending() > 0 && self.backplane.now - console.last_wait < type_ahead_gap;
        console.interrupted |= key < b' ' && !EDITING_KEYS.contains(&key) && !in_the_midst;
        let expected_back = self.backplane.now
            - console.last_wait.max(self.backplane.boards.disk.last_use)
            < type_ahead;
        if expected_back && !console.interrupted {
            console.type_text(&[key]);
        } else {
            console.send(key, self.backplane.now);
        }
    }

    /// The BREAK key. Keys not yet typed are dropped.
    pub fn send_break(&mut self) {
        self.backplane.boards.console.forget_typed();
        self.backplane.boards.console.send_break(self.backplane.now);
    }

    /// Whether the program is waiting for a key, and none is left to type.
    pub fn is_waiting_for_key(&self) -> bool {
        self.backplane.boards.console.is_waiting(self.backplane.now)
    }

    /// How many queued keys are still to be typed.
    pub fn keys_pending(&self) -> usize {
        self.backplane.boards.console.keys_pending()
    }

    /// What the console has been sent since the last call.
    pub fn take_console_output(&mut self) -> Vec<u8> {
        self.backplane.boards.console.take_output()
    }

    /// What the printer has been sent since the last call.
    pub fn take_printer_output(&mut self) -> Vec<u8> {
        self.backplane.boards.printer.take_output()
    }
}

/// The lines of added ACIAs, each known by its address. Any other address has no line.
impl<P: Processor> Machine<P> {
    /// Queues bytes, to be sent one at a time as the program looks for them, so none is lost.
    pub fn send_to_acia(&mut self, address: u16, bytes: &[u8]) {
        for board in &mut self.backplane.boards.added {
            if let AddedBoard::Acia(acia) = board
                && acia.address == address
            {
                acia.queue_input(bytes, self.backplane.now);
            }
        }
    }

    /// How many of the queued bytes the program has yet to read.
    pub fn acia_input_pending(&self, address: u16) -> Option<usize> {
        self.backplane
            .boards
            .added
            .iter()
            .find_map(|board| match board {
                AddedBoard::Acia(acia) if acia.address == address => Some(acia.input_pending()),
                _ => None,
            })
    }

    /// What each has sent since the last call, with its address.
    pub fn take_acia_output(&mut self) -> Vec<(u16, Vec<u8>)> {
        let output = |board: &mut AddedBoard| match board {
            AddedBoard::Acia(acia) => Some((acia.address, acia.take_output())),
            _ => None,
        };
        self.backplane
            .boards
            .added
            .iter_mut()
            .filter_map(output)
            .collect()
    }
}

/// The drives.
impl<P: Processor> Machine<P> {
    /// Puts a diskette into a drive, and gives back the one that was there.
    pub fn insert(&mut self, drive: DriveNumber, diskette: Diskette) -> Option<Diskette> {
        self.backplane
            .boards
            .disk
            .change_diskette(drive, Some(diskette))
    }

    /// Takes the diskette out of a drive.
    pub fn eject(&mut self, drive: DriveNumber) -> Option<Diskette> {
        self.backplane.boards.disk.change_diskette(drive, None)
    }

    /// A copy of the diskette in a drive, as it is on this cycle.
    pub fn diskette(&self, drive: DriveNumber) -> Option<Diskette> {
        self.backplane.boards.disk.diskette(drive)
    }

    /// Prevents or allows writing in a drive.
    pub fn set_write_protected(&mut self, drive: DriveNumber, protected: bool) {
        self.backplane
            .boards
            .disk
            .set_write_protected(drive, protected);
    }

    /// The state of a drive.
    pub fn drive(&self, drive: DriveNumber) -> DriveStatus {
        self.backplane.boards.disk.status(drive)
    }

    /// Whether a program has worked the disk controller in the last quarter of a second.
    pub fn is_disk_busy(&self) -> bool {
        let last_use = self.backplane.boards.disk.last_use;
        last_use > Cycles(0)
            && self.backplane.now - last_use < self.clock().milliseconds(DISK_BUSY_MILLISECONDS)
    }
}

/// Looking inside, which changes nothing, and reaching inside.
impl<P: Processor> Machine<P> {
    /// The CPU.
    pub fn cpu(&self) -> &P {
        &self.cpu
    }

    /// The CPU, to have its registers changed.
    pub fn cpu_mut(&mut self) -> &mut P {
        self.backplane.boards.console.forget_waiting();
        &mut self.cpu
    }

    /// Which CPU is fitted.
    pub fn cpu_kind(&self) -> CpuKind {
        { self.cpu }.with_any(|cpu| cpu.kind())
    }

    /// What a read of `address` would give.
    #[inline]
    pub fn peek(&self, address: u16) -> u8 {
        let byte = self.backplane.memory.bytes[usize::from(address)];
        self.backplane.peek_device(address).unwrap_or(byte)
    }

    /// Changes a byte of RAM, or even of ROM. Says whether there is either at `address`.
    pub fn poke(&mut self, address: u16, value: u8) -> bool {
        let present = self.is_ram(address) || self.backplane.memory.is_rom(address);
        if present {
            self.backplane.memory.bytes[usize::from(address)] = value;
        }
        present
    }

    /// Whether there is RAM at `address`.
    pub fn is_ram(&self, address: u16) -> bool {
        self.backplane.memory.is_ram(address)
    }

    /// Whether a board has a register at `address`.
    #[inline]
    pub fn is_device(&self, address: u16) -> bool {
        self.backplane.peek_device(address).is_some()
    }

    /// Everything that answers on the bus, in the order of addresses.
    pub fn memory_map(&self) -> Vec<Region> {
        memory_map(&self.backplane.memory, &self.backplane.boards)
    }

    /// What answers at `address`, if anything does.
    pub fn region_at(&self, address: u16) -> Option<Region> {
        let mut map = self.memory_map().into_iter();
        map.find(|region| region.addresses.contains(&address))
    }

    /// Every device with its chip, board by board.
    pub fn devices(&self) -> Vec<(Region, Chip<'_>)> {
        self.backplane.boards.devices()
    }

    /// The chips that every machine has.
    pub fn chips(&self) -> Chips<'_> {
        self.backplane.boards.chips()
    }

    /// The monitor that is fitted.
    pub fn monitor(&self) -> Monitor {
        self.backplane.memory.monitor()
    }

    /// The disk PROM that is fitted.
    pub fn disk_prom(&self) -> DiskProm {
        self.backplane.memory.disk_prom()
    }
}
