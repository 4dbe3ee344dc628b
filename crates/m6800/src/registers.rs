//! The programming model.

use serde::{Deserialize, Serialize};

/// The registers that a program sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Registers {
    /// Accumulator A.
    pub a: u8,
    /// Accumulator B.
    pub b: u8,
    /// The index register.
    pub x: u16,
    /// The stack pointer: the next free byte.
    pub sp: u16,
    /// The program counter.
    pub pc: u16,
    /// The condition codes.
    pub cc: Flags,
}

/// The condition code register. It converts to and from its byte, `11HINZVC`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Flags {
    /// H: a carry out of bit 3.
    pub half_carry: bool,
    /// I: IRQ is masked.
    pub interrupt_mask: bool,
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
            half_carry: byte & 0x20 != 0,
            interrupt_mask: byte & 0x10 != 0,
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
        0xC0 | u8::from(flags.half_carry) << 5
            | u8::from(flags.interrupt_mask) << 4
            | u8::from(flags.negative) << 3
            | u8::from(flags.zero) << 2
            | u8::from(flags.overflow) << 1
            | u8::from(flags.carry)
    }
}
