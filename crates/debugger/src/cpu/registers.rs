//! The registers and flags of both CPUs, by name.

use Place::*;
use machine::{AnyCpu, CpuKind};

/// A register, or one flag of the condition codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    name: &'static str,
    place: Place,
}

/// The 6800's registers are among the 6809's, so they go by the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Whole(m6809::Register),
    /// The bit's number.
    Flag(u8),
}

const fn whole(name: &'static str, register: m6809::Register) -> Register {
    let place = Whole(register);
    Register { name, place }
}

const fn flag(name: &'static str, bit: u8) -> Register {
    let place = Flag(bit);
    Register { name, place }
}

const M6800: &[Register] = &[
    Register::PC,
    Register::A,
    Register::B,
    Register::X,
    Register::SP,
    Register::CC,
];

const M6809: &[Register] = &[
    Register::PC,
    Register::A,
    Register::B,
    Register::D,
    Register::X,
    whole("y", m6809::Register::Y),
    whole("u", m6809::Register::U),
    whole("s", m6809::Register::S),
    whole("dp", m6809::Register::Dp),
    Register::CC,
];

/// From bit 7 down. The 6800 has the last six.
const FLAGS: [Register; 8] = [
    flag("entire", 7),
    flag("fmask", 6),
    flag("halfcarry", 5),
    flag("mask", 4),
    flag("negative", 3),
    flag("zero", 2),
    flag("overflow", 1),
    Register::CARRY,
];

impl Register {
    pub(crate) const A: Self = whole("a", m6809::Register::A);
    pub(crate) const B: Self = whole("b", m6809::Register::B);
    pub(crate) const D: Self = whole("d", m6809::Register::D);
    pub(crate) const X: Self = whole("x", m6809::Register::X);
    pub(crate) const SP: Self = whole("sp", m6809::Register::S);
    pub(crate) const PC: Self = whole("pc", m6809::Register::Pc);
    pub(crate) const CC: Self = whole("cc", m6809::Register::Cc);
    pub(crate) const CARRY: Self = flag("carry", 0);

    /// The registers of a CPU, the program counter first.
    pub fn all(cpu: CpuKind) -> &'static [Self] {
        match cpu {
            CpuKind::M6800 => M6800,
            CpuKind::M6809 => M6809,
        }
    }

    /// The flags of a CPU, from the highest bit down.
    pub fn flags(cpu: CpuKind) -> &'static [Self] {
        match cpu {
            CpuKind::M6800 => &FLAGS[2..],
            CpuKind::M6809 => &FLAGS,
        }
    }

    /// The register or flag of that name. `sp` serves for the 6809's S too.
    pub fn named(cpu: CpuKind, name: &str) -> Option<Self> {
        let mut all = Self::all(cpu)
            .iter()
            .chain(Self::flags(cpu))
            .chain([&Self::SP]);
        all.find(|register| register.name.eq_ignore_ascii_case(name))
            .copied()
    }

    /// Its name in expressions, in lower case.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// The largest value that it holds: 1, `$FF` or `$FFFF`.
    pub fn largest(self) -> u16 {
        match self.place {
            Flag(_) => 1,
            Whole(register) if register.is_wide() => 0xFFFF,
            Whole(_) => 0xFF,
        }
    }

    /// Its value; 0 if this CPU does not have it.
    pub fn get(self, cpu: &AnyCpu) -> u16 {
        match (self.place, cpu) {
            (Flag(bit), _) => Self::CC.get(cpu) >> bit & 1,
            (Whole(register), AnyCpu::M6809(cpu)) => cpu.registers.get(register),
            (Whole(register), AnyCpu::M6800(cpu)) => widen(cpu.registers).get(register),
        }
    }

    /// Changes it, if this CPU has it.
    pub fn set(self, cpu: &mut AnyCpu, value: u16) {
        match (self.place, cpu) {
            (Flag(bit), cpu) => {
                let others = Self::CC.get(cpu) & !(1 << bit);
                Self::CC.set(cpu, others | u16::from(value != 0) << bit);
            }
            (Whole(register), AnyCpu::M6809(cpu)) => cpu.registers.set(register, value),
            (Whole(register), AnyCpu::M6800(cpu)) => {
                let mut wide = widen(cpu.registers);
                wide.set(register, value);
                cpu.registers = narrow(wide);
            }
        }
    }
}

fn widen(registers: m6800::Registers) -> m6809::Registers {
    m6809::Registers {
        a: registers.a,
        b: registers.b,
        x: registers.x,
        s: registers.sp,
        pc: registers.pc,
        cc: u8::from(registers.cc).into(),
        ..Default::default()
    }
}

fn narrow(registers: m6809::Registers) -> m6800::Registers {
    m6800::Registers {
        a: registers.a,
        b: registers.b,
        x: registers.x,
        sp: registers.s,
        pc: registers.pc,
        cc: u8::from(registers.cc).into(),
    }
}
