//! A machine on the bench: type at its monitor, or call a routine of either ROM.

use std::fs;
use std::time::Duration;

use diskette::{Diskette, Geometry, Psn, Sector};
use machine::{AnyCpu, AnyMachine, Clock, Config, Cycles, DiskProm, DriveNumber, Monitor, Stop};

pub use machine::CpuKind::{self, M6800, M6809};

use crate::support::data;

pub const OSLOAD: u16 = 0xE800;
pub const FDINIT: u16 = 0xE822;
pub const CHKERR: u16 = 0xE853;
pub const PRNTER: u16 = 0xE85A;
pub const READSC: u16 = 0xE869;
pub const READPS: u16 = 0xE86D;
pub const RDCRC: u16 = 0xE86F;
pub const RWTEST: u16 = 0xE872;
pub const RESTOR: u16 = 0xE875;
pub const SEEK: u16 = 0xE878;
pub const WRTEST: u16 = 0xE87B;
pub const WRDDAM: u16 = 0xE87E;
pub const WRVERF: u16 = 0xE881;
pub const WRITSC: u16 = 0xE884;
pub const CLOCK: u16 = 0xE887;

pub const CURDRV: u16 = 0x00;
pub const STRSCT: u16 = 0x01;
pub const NUMSCT: u16 = 0x03;
pub const LSCTLN: u16 = 0x05;
pub const CURADR: u16 = 0x06;
pub const FDSTAT: u16 = 0x08;
pub const SCTCNT: u16 = 0x0B;
pub const SIDES: u16 = 0x0D;

pub const SWI_VECTOR: u16 = 0xFFFA;
pub const NMI_VECTOR: u16 = 0xFFFC;

pub const SECTOR: usize = 128;
pub const BUFFER: u16 = 0x2000;
pub const CLOCKS: [Clock; 3] = [Clock::Mhz1, Clock::Mhz1_5, Clock::Mhz2];

/// Routines return to a `BRA *` here, from a stack just below it.
const RETURN: u16 = 0x1000;
const STACK_SIZE: u16 = 32;
const UNUSED_STACK: u8 = 0xA7;
const PATIENCE: Duration = Duration::from_secs(300);

/// Makes each of these functions a test for each CPU.
macro_rules! test_on_both_cpus {
    ($($(#[$ignore:meta])? $test:ident),* $(,)?) => {
        mod on_6800 {
            $(#[test] $(#[$ignore])? fn $test() { super::$test(super::M6800) })*
        }
        mod on_6809 {
            $(#[test] $(#[$ignore])? fn $test() { super::$test(super::M6809) })*
        }
    };
}
pub(super) use test_on_both_cpus;

/// The one of two things that is for this CPU.
pub fn pick<T>(cpu: CpuKind, for_6800: T, for_6809: T) -> T {
    match cpu {
        M6800 => for_6800,
        M6809 => for_6809,
    }
}

pub fn our_monitor(cpu: CpuKind) -> Monitor {
    Monitor::new(pick(cpu, roms::MONITOR, roms::MONITOR_6809))
}

pub fn our_prom(cpu: CpuKind) -> DiskProm {
    DiskProm::new(pick(cpu, roms::DISK_PROM, roms::DISK_PROM_6809))
}

pub fn exbug(cpu: CpuKind) -> Monitor {
    let path = pick(
        cpu,
        "media/roms/exbug12.bin",
        "m6809/media/roms/exbug09.bin",
    );
    Monitor::from_file(&fs::read(data(path)).unwrap()).unwrap()
}

pub fn motorolas_prom(cpu: CpuKind) -> DiskProm {
    let path = pick(cpu, "media/roms/disk-v2.bin", "m6809/media/roms/disk09.bin");
    DiskProm::from_file(&fs::read(data(path)).unwrap()).unwrap()
}

/// Bytes that differ from sector to sector, with plenty of false sync codes among them.
pub fn pattern(psn: u16, sectors: u16) -> Vec<u8> {
    let byte = |psn: u16, offset: u16| match offset {
        0 => (psn >> 8) as u8,
        _ => (psn.wrapping_mul(31) ^ (offset * 7)) as u8,
    };
    (psn..psn + sectors)
        .flat_map(|psn| (0..SECTOR as u16).map(move |offset| byte(psn, offset)))
        .collect()
}

/// A formatted diskette full of [`pattern`].
pub fn patterned(sides: u16) -> Diskette {
    let geometry = [Geometry::SINGLE_SIDED, Geometry::DOUBLE_SIDED][usize::from(sides) - 1];
    Diskette::from_raw(geometry, &pattern(0, 2002 * sides))
}

/// The sectors of the track that holds `psn` on a single-sided diskette, and its place among them.
pub fn track_of(diskette: &mut Diskette, psn: u16) -> (&mut Vec<Sector>, usize) {
    let place = Geometry::SINGLE_SIDED.locate(Psn(psn)).unwrap();
    let track = diskette.track_mut(place.cylinder, 0).unwrap();
    (track.sectors_mut(), usize::from(place.sector) - 1)
}

pub type Harm = fn(&mut Sector);

/// A single-sided patterned diskette, with `harm` done to one sector.
pub fn damaged(psn: u16, harm: Harm) -> Diskette {
    let mut diskette = patterned(1);
    let (sectors, index) = track_of(&mut diskette, psn);
    harm(&mut sectors[index]);
    diskette
}

/// The registers that both CPUs have, but for PC and the stack pointer.
#[derive(Clone, Copy, Debug)]
pub struct Registers {
    pub a: u8,
    pub b: u8,
    pub x: u16,
    pub cc: m6800::Flags,
}

/// What a routine left.
#[derive(Debug)]
pub struct Return {
    pub registers: Registers,
    /// Bytes of stack used, beyond the return address.
    pub stack: usize,
    pub time: Duration,
}

pub struct Bench {
    pub machine: AnyMachine,
    /// On a 6809, every routine must work with this Y, U and DP, and keep them.
    kept: (u16, u16, u8),
}

impl Bench {
    /// Our pair at 1 MHz, at the prompt.
    pub fn new(cpu: CpuKind) -> Self {
        Self::at(cpu, Clock::Mhz1)
    }

    pub fn at(cpu: CpuKind, clock: Clock) -> Self {
        Self::with(cpu, our_monitor(cpu), our_prom(cpu), clock)
    }

    pub fn with(cpu: CpuKind, monitor: Monitor, prom: DiskProm, clock: Clock) -> Self {
        // Motorola's READSC, unlike ours, needs the direct page to be 0.
        let kept = (0x3456, 0x4567, if prom == our_prom(cpu) { 0x56 } else { 0 });
        let config = Config::new(monitor, prom).with_cpu(cpu).with_clock(clock);
        let machine = AnyMachine::with_config(&config);
        let mut bench = Self { machine, kept };
        bench.type_keys("");
        bench
    }

    /// Puts a diskette into drive 0, and sets up the controller as a boot would.
    pub fn loaded(mut self, diskette: Diskette) -> Self {
        self.insert(0, diskette);
        for entry in [FDINIT, CLOCK, RESTOR] {
            self.call(entry);
        }
        self
    }

    pub fn insert(&mut self, drive: usize, diskette: Diskette) {
        self.machine.insert(DriveNumber::ALL[drive], diskette);
    }

    pub fn diskette(&self, drive: usize) -> Diskette {
        self.machine.diskette(DriveNumber::ALL[drive]).unwrap()
    }

    pub fn poke(&mut self, address: u16, bytes: &[u8]) {
        for (offset, &byte) in (0..).zip(bytes) {
            assert!(self.machine.poke(address + offset, byte));
        }
    }

    pub fn peek(&self, address: u16, count: usize) -> Vec<u8> {
        let offsets = 0..count as u16;
        offsets.map(|i| self.machine.peek(address + i)).collect()
    }

    pub fn word(&self, address: u16) -> u16 {
        u16::from_be_bytes(self.peek(address, 2).try_into().unwrap())
    }

    /// Types, and returns all that is printed until the emulated program waits again.
    pub fn type_keys(&mut self, keys: &str) -> String {
        self.machine.type_text(keys.as_bytes());
        let stop = self.machine.run(self.machine.clock().cycles(PATIENCE));
        assert_eq!(stop, Stop::WaitingForKey, "after {keys:?}");
        self.printed()
    }

    /// What the console has been sent, once the last of it has left the ACIA.
    pub fn printed_bytes(&mut self) -> Vec<u8> {
        self.machine.run(Cycles(5000));
        self.machine.take_console_output()
    }

    /// The same, with LF alone for a new line.
    pub fn printed(&mut self) -> String {
        String::from_utf8_lossy(&self.printed_bytes()).replace(['\r', '\0'], "")
    }

    pub fn registers(&self) -> Registers {
        let (a, b, x, cc): (_, _, _, u8) = match *self.machine.cpu() {
            AnyCpu::M6800(m6800::Cpu { registers: r, .. }) => (r.a, r.b, r.x, r.cc.into()),
            AnyCpu::M6809(m6809::Cpu { registers: r, .. }) => (r.a, r.b, r.x, r.cc.into()),
        };
        let cc = cc.into();
        Registers { a, b, x, cc }
    }

    pub fn change_registers(&mut self, change: impl FnOnce(&mut Registers)) {
        let mut new = self.registers();
        change(&mut new);
        let Registers { a, b, x, cc } = new;
        match self.machine.cpu_mut() {
            AnyCpu::M6800(m6800::Cpu { registers: r, .. }) => (r.a, r.b, r.x, r.cc) = (a, b, x, cc),
            AnyCpu::M6809(m6809::Cpu { registers: r, .. }) => {
                (r.a, r.b, r.x, r.cc) = (a, b, x, u8::from(cc).into());
                r.cc.firq_mask = cc.interrupt_mask;
            }
        }
    }

    /// The stack pointer when the byte pushed last is at `top`.
    fn stack_pointer(&self, top: u16) -> u16 {
        top - pick(self.machine.cpu_kind(), 1, 0)
    }

    /// Starts a routine, with A, B, X and the flags as they are.
    pub fn enter(&mut self, entry: u16) {
        let [high, low] = RETURN.to_be_bytes();
        self.poke(RETURN - 2 - STACK_SIZE, &[UNUSED_STACK; STACK_SIZE as _]);
        self.poke(RETURN - 2, &[high, low, 0x20, 0xFE]);
        let sp = self.stack_pointer(RETURN - 2);
        let cpu = self.machine.cpu_mut();
        cpu.set_pc(entry);
        cpu.set_sp(sp);
        if let AnyCpu::M6809(m6809::Cpu { registers: r, .. }) = cpu {
            (r.y, r.u, r.dp) = self.kept;
        }
    }

    /// Runs a routine until it returns.
    pub fn call(&mut self, entry: u16) -> Return {
        self.enter(entry);
        let (start, clock) = (self.machine.now(), self.machine.clock());
        while self.machine.cpu().pc() != RETURN {
            self.machine.run(Cycles(200));
            let spent = clock.time(self.machine.now() - start);
            assert!(spent < PATIENCE, "${entry:04X} does not return");
        }
        assert_eq!(self.machine.cpu().sp(), self.stack_pointer(RETURN));
        if let AnyCpu::M6809(m6809::Cpu { registers: r, .. }) = self.machine.cpu() {
            assert_eq!((r.y, r.u, r.dp), self.kept, "${entry:04X}");
        }
        let stack = self.peek(RETURN - 2 - STACK_SIZE, STACK_SIZE.into());
        Return {
            registers: self.registers(),
            stack: stack.iter().skip_while(|&&b| b == UNUSED_STACK).count(),
            time: clock.time(self.machine.now() - start),
        }
    }

    pub fn call_with(&mut self, entry: u16, a: u8, b: u8, x: u16) -> Return {
        self.change_registers(|r| (r.a, r.b, r.x) = (a, b, x));
        self.call(entry)
    }

    /// Sets the PROM's parameters, for data at [`BUFFER`].
    pub fn ask(&mut self, drive: u8, psn: u16, sectors: u16) {
        self.poke(CURDRV, &[drive]);
        self.poke(STRSCT, &psn.to_be_bytes());
        self.poke(NUMSCT, &sectors.to_be_bytes());
        self.poke(CURADR, &BUFFER.to_be_bytes());
    }

    /// Calls the PROM and returns FDSTAT, having checked what every call promises.
    #[track_caller]
    pub fn disk(&mut self, entry: u16, drive: u8, psn: u16, sectors: u16) -> char {
        self.ask(drive, psn, sectors);
        self.poke(FDSTAT, b"?");
        let kept = |bench: &Self| (bench.peek(CURDRV, 5), bench.word(NMI_VECTOR));
        let (before, registers) = (kept(self), self.registers());
        let result = self.call(entry);
        let status = char::from(self.machine.peek(FDSTAT));
        assert_eq!(result.registers.cc.carry, status != '0');
        assert_eq!(kept(self), before);
        let (cpu, after) = (self.machine.cpu_kind(), result.registers);
        assert!(
            status != '0' || result.stack <= pick(cpu, 2, 15),
            "{result:?}"
        );
        assert!(cpu == M6800 || (after.a, after.x) == (registers.a, registers.x));
        status
    }

    /// The PSN that the last error is about, as MDOS works it out.
    pub fn bad_psn(&self) -> u16 {
        let end = self.word(STRSCT).wrapping_add(self.word(NUMSCT));
        end.wrapping_sub(self.word(SCTCNT)).wrapping_sub(1)
    }
}
