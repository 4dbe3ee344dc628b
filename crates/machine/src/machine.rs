//! The whole machine: running it, and everything that an operator or a debugger can do to it.

use crate::boards::{Boards, Chips};
use crate::bus::{BusCycle, PlainBus, run_fast};
use crate::memory::{Memory, is_device};
use crate::{Clock, Config, Cycles, DiskProm, DriveNumber, DriveStatus, Monitor};
use diskette::Diskette;
use m6800::{Cpu, Hang, Interrupt, Registers};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

/// Longer than any pause of a disk PROM at work.
const DISK_BUSY_MILLISECONDS: u64 = 250;
/// For this long after it last waited or used a drive, the guest is expected back at a prompt.
const TYPE_AHEAD_MILLISECONDS: u64 = 1000;
/// A guest that is reading a line comes back for the next key sooner than this.
const KEY_TO_KEY_MILLISECONDS: u64 = 20;

/// An EXORciser with its EXORdisk and four drives. A clone is cheap, and is a complete snapshot.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(remote = "Self")]
pub struct Machine {
    /// The cycles completed. Between calls, the boards have caught up with the last of them.
    now: Cycles,
    cpu: Cpu,
    memory: Memory,
    boards: Boards,
}

/// Why [`Machine::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The span is over.
    Elapsed,
    /// The guest has begun to wait for a key, and none is left to type. This comes once for each wait.
    WaitingForKey,
    /// The CPU has just hung. Time goes on, but only [`Machine::restart`] brings it back.
    Hung(Hang),
}

/// What came of a [`Machine::step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The interrupt that the CPU entered in place of an instruction.
    pub interrupt: Option<Interrupt>,
    /// Why [`Machine::run`] would have returned here.
    pub stop: Option<Stop>,
}

/// Running.
impl Machine {
    /// A machine just switched on, with empty drives and RAM all zeros.
    pub fn new(config: &Config) -> Self {
        let mut machine = Self {
            now: Cycles(0),
            cpu: Cpu::default(),
            memory: Memory::new(config),
            boards: Boards::new(config),
        };
        machine.restart();
        machine
    }

    /// Runs for `span` and on to the end of an instruction, unless there is cause to stop sooner.
    /// The result is that of as many calls of [`step`](Self::step), however time is divided.
    pub fn run(&mut self, span: Cycles) -> Stop {
        let end = self.now + span;
        while self.now < end {
            let (start, was_hung) = (self.now, self.cpu.hang().is_some());
            self.now = run_fast(
                &mut self.cpu,
                &mut self.memory,
                &mut self.boards,
                start,
                end,
            );
            let stop = if self.now > start {
                self.boards.catch_up(self.now - Cycles(1));
                self.cause_to_stop(was_hung)
            } else {
                self.skip_idle_wait(end);
                self.step(&mut |_| {}).stop
            };
            if let Some(stop) = stop {
                return stop;
            }
        }
        Stop::Elapsed
    }

    /// Runs one instruction the plain way, clocking every board on every cycle and showing each
    /// cycle to `watcher`. In WAI, or when hung, it runs one cycle.
    pub fn step(&mut self, watcher: &mut dyn FnMut(BusCycle)) -> Step {
        let was_hung = self.cpu.hang().is_some();
        let mut bus = PlainBus::new(&mut self.memory, &mut self.boards, &mut self.now, watcher);
        let interrupt = self.cpu.step(&mut bus);
        Step {
            interrupt,
            stop: self.cause_to_stop(was_hung),
        }
    }

    /// In WAI nothing happens before an interrupt, so all but the last of those cycles can go.
    fn skip_idle_wait(&mut self, end: Cycles) {
        if self.cpu.is_waiting() {
            self.now = self.now.max(end.min(self.boards.calm_until()) - Cycles(1));
        }
    }

    fn cause_to_stop(&mut self, was_hung: bool) -> Option<Stop> {
        let began_waiting = std::mem::take(&mut self.boards.console.began_waiting);
        match self.cpu.hang() {
            Some(hang) => (!was_hung).then_some(Stop::Hung(hang)),
            None => began_waiting.then_some(Stop::WaitingForKey),
        }
    }

    /// The cycles since power-on.
    pub fn now(&self) -> Cycles {
        self.now
    }

    /// The CPU's clock.
    pub fn clock(&self) -> Clock {
        self.boards.disk.clock()
    }

    /// The RESTART button: a reset, which keeps RAM. Keys not yet typed are dropped.
    pub fn restart(&mut self) {
        self.boards.reset(self.now);
        self.boards.console.forget_typed();
        let watcher = &mut |_| {};
        let bus = PlainBus::new(&mut self.memory, &mut self.boards, &mut self.now, watcher);
        self.cpu.reset(&mut bus.resetting());
    }

    /// The ABORT button: an NMI, which returns to the monitor. Keys not yet typed are dropped.
    pub fn abort(&mut self) {
        self.boards.debug_module.abort();
        self.boards.console.forget_typed();
    }
}

/// The console and the printer.
impl Machine {
    /// Queues text, to be typed a character at a time whenever the guest waits, so none is lost.
    pub fn type_text(&mut self, text: &[u8]) {
        self.boards.console.type_text(text);
    }

    /// Types at the monitor what boots drive 0.
    pub fn type_boot_command(&mut self) {
        self.type_text(self.monitor().boot_keys());
    }

    /// Sends bytes at once, at the speed of the line, as a terminal does with its replies.
    pub fn send(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.boards.console.send(byte, self.now);
        }
    }

    /// A key from a live keyboard. It is queued as type-ahead if the guest is likely to come back
    /// for it, and otherwise sent at once: a control key such as Ctrl-W, the key after it, and any
    /// key for a program that never waits.
    pub fn press_key(&mut self, key: u8) {
        const EDITING_KEYS: &[u8] = b"\x08\t\n\x0B\x0C\r\x18\x1B";
        let type_ahead = self.clock().milliseconds(TYPE_AHEAD_MILLISECONDS);
        let type_ahead_gap = self.clock().milliseconds(KEY_TO_KEY_MILLISECONDS);
        let console = &mut self.boards.console;
        // In the midst of text that the guest is taking, even a control key keeps its place.
        let in_the_midst =
            console.keys_pending() > 0 && self.now - console.last_wait < type_ahead_gap;
        console.interrupted |= key < b' ' && !EDITING_KEYS.contains(&key) && !in_the_midst;
        let expected_back =
            self.now - console.last_wait.max(self.boards.disk.last_use) < type_ahead;
        if expected_back && !console.interrupted {
            console.type_text(&[key]);
        } else {
            console.send(key, self.now);
        }
    }

    /// The BREAK key. Keys not yet typed are dropped.
    pub fn send_break(&mut self) {
        self.boards.console.forget_typed();
        self.boards.console.send_break(self.now);
    }

    /// Whether the guest is waiting for a key, and none is left to type.
    pub fn is_waiting_for_key(&self) -> bool {
        self.boards.console.is_waiting(self.now)
    }

    /// How many queued keys are still to be typed.
    pub fn keys_pending(&self) -> usize {
        self.boards.console.keys_pending()
    }

    /// What the console has been sent since the last call.
    pub fn take_console_output(&mut self) -> Vec<u8> {
        self.boards.console.take_output()
    }

    /// What the printer has been sent since the last call.
    pub fn take_printer_output(&mut self) -> Vec<u8> {
        self.boards.printer.take_output()
    }
}

/// The drives.
impl Machine {
    /// Puts a diskette into a drive, and gives back the one that was there.
    pub fn insert(&mut self, drive: DriveNumber, diskette: Diskette) -> Option<Diskette> {
        self.boards.disk.change_diskette(drive, Some(diskette))
    }

    /// Takes the diskette out of a drive.
    pub fn eject(&mut self, drive: DriveNumber) -> Option<Diskette> {
        self.boards.disk.change_diskette(drive, None)
    }

    /// A copy of the diskette in a drive, as it is on this cycle.
    pub fn diskette(&self, drive: DriveNumber) -> Option<Diskette> {
        self.boards.disk.diskette(drive)
    }

    /// Prevents or allows writing in a drive.
    pub fn set_write_protected(&mut self, drive: DriveNumber, protected: bool) {
        self.boards.disk.set_write_protected(drive, protected);
    }

    /// The state of a drive.
    pub fn drive(&self, drive: DriveNumber) -> DriveStatus {
        self.boards.disk.status(drive)
    }

    /// Whether a program has worked the disk controller in the last quarter of a second.
    pub fn is_disk_busy(&self) -> bool {
        let last_use = self.boards.disk.last_use;
        last_use > Cycles(0)
            && self.now - last_use < self.clock().milliseconds(DISK_BUSY_MILLISECONDS)
    }
}

/// Looking inside, which changes nothing, and reaching inside.
impl Machine {
    /// The CPU.
    pub fn cpu(&self) -> &Cpu {
        &self.cpu
    }

    /// The CPU's registers, to be changed.
    pub fn registers_mut(&mut self) -> &mut Registers {
        self.boards.console.forget_waiting();
        &mut self.cpu.registers
    }

    /// What a read of `address` would give.
    #[inline]
    pub fn peek(&self, address: u16) -> u8 {
        if is_device(address) {
            self.boards.peek(address)
        } else {
            self.memory.bytes[usize::from(address)]
        }
    }

    /// Changes a byte of RAM, or even of ROM. Says whether there is either at `address`.
    pub fn poke(&mut self, address: u16, value: u8) -> bool {
        let present = self.is_ram(address) || Memory::is_rom(address);
        if present {
            self.memory.bytes[usize::from(address)] = value;
        }
        present
    }

    /// Whether there is RAM at `address`.
    pub fn is_ram(&self, address: u16) -> bool {
        self.memory.ram.contains(address)
    }

    /// The peripheral chips.
    pub fn chips(&self) -> Chips<'_> {
        self.boards.chips()
    }

    /// The monitor that is fitted.
    pub fn monitor(&self) -> Monitor {
        self.memory.monitor()
    }

    /// The disk PROM that is fitted.
    pub fn disk_prom(&self) -> DiskProm {
        self.memory.disk_prom()
    }
}

impl Serialize for Machine {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Self::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Machine {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let machine = Self::deserialize(deserializer)?;
        // A controller far behind the clock would take for ever to catch up.
        let plausible =
            machine.now < Cycles(1 << 56) && machine.boards.disk.is_at(machine.now - Cycles(1));
        plausible
            .then_some(machine)
            .ok_or_else(|| D::Error::custom("its clocks disagree"))
    }
}
