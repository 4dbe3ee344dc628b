//! The programming model.

use serde::{Deserialize, Serialize};

/// The registers that a program sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Registers {
    /// Accumulator A, the high half of D.
    pub a: u8,
    /// Accumulator B, the low half of D.
    pub b: u8,
    /// The direct page: the high half of a direct address.
    pub dp: u8,
    /// Index register X.
    pub x: u16,
    /// Index register Y.
    pub y: u16,
    /// The user stack pointer: the byte pushed last.
    pub u: u16,
    /// The hardware stack pointer: the byte pushed last.
    pub s: u16,
    /// The program counter.
    pub pc: u16,
    /// The condition codes.
    pub cc: Flags,
}

impl Registers {
    /// The value of any register.
    #[inline(always)]
    pub fn get(&self, register: Register) -> u16 {
        match register {
            Register::D => u16::from_be_bytes([self.a, self.b]),
            Register::X => self.x,
            Register::Y => self.y,
            Register::U => self.u,
            Register::S => self.s,
            Register::Pc => self.pc,
            Register::A => self.a.into(),
            Register::B => self.b.into(),
            Register::Cc => u8::from(self.cc).into(),
            Register::Dp => self.dp.into(),
        }
    }

    /// Sets any register. One of eight bits takes the low half of `value`.
    #[inline(always)]
    pub fn set(&mut self, register: Register, value: u16) {
        let [high, low] = value.to_be_bytes();
        match register {
            Register::D => (self.a, self.b) = (high, low),
            Register::X => self.x = value,
            Register::Y => self.y = value,
            Register::U => self.u = value,
            Register::S => self.s = value,
            Register::Pc => self.pc = value,
            Register::A => self.a = low,
            Register::B => self.b = low,
            Register::Cc => self.cc = low.into(),
            Register::Dp => self.dp = low,
        }
    }
}

/// A register's name. Its value is its number in the postbyte of TFR and EXG.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Register {
    D = 0,
    X = 1,
    Y = 2,
    U = 3,
    S = 4,
    Pc = 5,
    A = 8,
    B = 9,
    Cc = 10,
    Dp = 11,
}

impl Register {
    /// All ten.
    pub const ALL: [Self; 10] = {
        use Register::*;
        [D, X, Y, U, S, Pc, A, B, Cc, Dp]
    };

    #[inline(always)]
    pub(crate) fn with_number(number: u8) -> Option<Self> {
        match number {
            0..=5 => Some(Self::ALL[usize::from(number)]),
            8..=11 => Some(Self::ALL[usize::from(number - 2)]),
            _ => None,
        }
    }

    /// Its name in Motorola's syntax.
    pub const fn name(self) -> &'static str {
        match self {
            Self::D => "D",
            Self::X => "X",
            Self::Y => "Y",
            Self::U => "U",
            Self::S => "S",
            Self::Pc => "PC",
            Self::A => "A",
            Self::B => "B",
            Self::Cc => "CC",
            Self::Dp => "DP",
        }
    }

    /// Whether it has 16 bits.
    #[inline(always)]
    pub const fn is_wide(self) -> bool {
        (self as u8) < 8
    }
}

/// The condition code register. It converts to and from its byte, `EFHINZVC`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Flags {
    /// E: the latest interrupt stacked the entire set of registers.
    pub entire: bool,
    /// F: FIRQ is masked.
    pub firq_mask: bool,
    /// H: a carry out of bit 3.
    pub half_carry: bool,
    /// I: IRQ is masked.
    pub irq_mask: bool,
    /// N: the top bit of the result.
    pub negative: bool,
    /// Z: the result is zero.
    pub zero: bool,
    /// V: two's complement overflow.
    pub overflow: bool,
    /// C: a carry or a borrow.
    pub carry: bool,
}

impl From<u8> for Flags {
    #[inline(always)]
    fn from(byte: u8) -> Self {
        Self {
            entire: byte & 0x80 != 0,
            firq_mask: byte & 0x40 != 0,
            half_carry: byte & 0x20 != 0,
            irq_mask: byte & 0x10 != 0,
            negative: byte & 0x08 != 0,
            zero: byte & 0x04 != 0,
            overflow: byte & 0x02 != 0,
            carry: byte & 0x01 != 0,
        }
    }
}

impl From<Flags> for u8 {
    #[inline(always)]
    fn from(flags: Flags) -> Self {
        u8::from(flags.entire) << 7
            | u8::from(flags.firq_mask) << 6
            | u8::from(flags.half_carry) << 5
            | u8::from(flags.irq_mask) << 4
            | u8::from(flags.negative) << 3
            | u8::from(flags.zero) << 2
            | u8::from(flags.overflow) << 1
            | u8::from(flags.carry)
    }
}
