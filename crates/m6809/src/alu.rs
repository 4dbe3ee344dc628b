//! Arithmetic, logic and branch tests, with their effects on the condition codes.
//!
//! Where the data sheet calls H undefined, after subtractions and shifts, real chips leave it alone.

use crate::Flags;
use crate::operation::{Binary, Condition, Unary, Wide};

impl Flags {
    /// The new value of an accumulator that held `left`.
    #[inline(always)]
    pub(crate) fn binary(&mut self, operation: Binary, left: u8, right: u8) -> u8 {
        let result = match operation {
            Binary::Add => self.add(left, right, false),
            Binary::Adc => self.add(left, right, self.carry),
            Binary::Sub | Binary::Cmp => self.subtract(left, right, false),
            Binary::Sbc => self.subtract(left, right, self.carry),
            Binary::And | Binary::Bit => self.moved(left & right),
            Binary::Eor => self.moved(left ^ right),
            Binary::Or => self.moved(left | right),
            Binary::Load => self.moved(right),
        };
        match operation {
            Binary::Cmp | Binary::Bit => left,
            _ => result,
        }
    }

    /// The new value of a 16-bit register that held `left`.
    #[inline(always)]
    pub(crate) fn wide(&mut self, operation: Wide, left: u16, right: u16) -> u16 {
        let (signed_left, signed_right) = (left.cast_signed(), right.cast_signed());
        let ((result, carry), (_, overflow)) = match operation {
            Wide::AddWord | Wide::FlagsOfAdd => (
                left.overflowing_add(right),
                signed_left.overflowing_add(signed_right),
            ),
            Wide::SubWord | Wide::CmpWord => (
                left.overflowing_sub(right),
                signed_left.overflowing_sub(signed_right),
            ),
        };
        self.moved_word(result);
        (self.carry, self.overflow) = (carry, overflow);
        match operation {
            Wide::CmpWord | Wide::FlagsOfAdd => left,
            _ => result,
        }
    }

    /// The new value of a byte.
    #[inline(always)]
    pub(crate) fn unary(&mut self, operation: Unary, value: u8) -> u8 {
        let carry_in = u8::from(self.carry);
        match operation {
            Unary::Neg => self.subtract(0, value, false),
            Unary::Com => self.subtract(0, value, true),
            Unary::NegOrComIfCarry => self.subtract(0, value, self.carry),
            Unary::Lsr => self.shift_right(value, 0),
            Unary::Ror => self.shift_right(value, carry_in << 7),
            Unary::Asr => self.shift_right(value, value & 0x80),
            Unary::Asl => self.shifted_left(value << 1, value & 0x80 != 0),
            Unary::Rol => self.shifted_left(value << 1 | carry_in, value & 0x80 != 0),
            Unary::Inc => self.result(value.wrapping_add(1), value == 0x7F),
            Unary::Dec => self.result(value.wrapping_sub(1), value == 0x80),
            Unary::DecSettingC => {
                self.carry = value != 0;
                self.result(value.wrapping_sub(1), value == 0x80)
            }
            Unary::Tst => self.moved(value),
            Unary::Clr => self.subtract(0, 0, false),
            Unary::ClrKeepingC => self.moved(0),
            Unary::Daa => {
                let low = self.half_carry || value & 0x0F > 9;
                let high = self.carry || value > 0x99;
                let correction = u8::from(low) * 0x06 + u8::from(high) * 0x60;
                // The data sheet leaves V undefined. Real chips set it as a left shift does.
                self.shifted_left(value.wrapping_add(correction), high)
            }
        }
    }

    /// The flags of a load, a store or a logical operation.
    #[inline(always)]
    pub(crate) fn moved(&mut self, value: u8) -> u8 {
        self.result(value, false)
    }

    /// The flags of a 16-bit load or store.
    #[inline(always)]
    pub(crate) fn moved_word(&mut self, word: u16) -> u16 {
        (self.negative, self.zero, self.overflow) = (word >= 0x8000, word == 0, false);
        word
    }

    #[inline(always)]
    pub(crate) fn satisfy(self, condition: Condition) -> bool {
        let less = self.negative != self.overflow;
        match condition {
            Condition::Always => true,
            Condition::Never => false,
            Condition::Hi => !(self.carry | self.zero),
            Condition::Ls => self.carry | self.zero,
            Condition::Cc => !self.carry,
            Condition::Cs => self.carry,
            Condition::Ne => !self.zero,
            Condition::Eq => self.zero,
            Condition::Vc => !self.overflow,
            Condition::Vs => self.overflow,
            Condition::Pl => !self.negative,
            Condition::Mi => self.negative,
            Condition::Ge => !less,
            Condition::Lt => less,
            Condition::Gt => !(less | self.zero),
            Condition::Le => less | self.zero,
        }
    }

    /// Sets N and Z from a result, and V as given.
    #[inline(always)]
    pub(crate) fn result(&mut self, result: u8, overflow: bool) -> u8 {
        (self.negative, self.zero, self.overflow) = (result >= 0x80, result == 0, overflow);
        result
    }

    /// Unlike the 6800's, a right shift leaves V alone.
    #[inline(always)]
    fn shift_right(&mut self, value: u8, top_bit: u8) -> u8 {
        self.carry = value & 1 != 0;
        self.result(value >> 1 | top_bit, self.overflow)
    }

    /// After a left shift, V is N exclusive-or C.
    #[inline(always)]
    fn shifted_left(&mut self, result: u8, carry: bool) -> u8 {
        self.carry = carry;
        self.result(result, (result >= 0x80) != carry)
    }

    #[inline(always)]
    fn add(&mut self, left: u8, right: u8, carry: bool) -> u8 {
        let sum;
        (sum, self.carry) = left.carrying_add(right, carry);
        self.half_carry = (left ^ right ^ sum) & 0x10 != 0;
        self.result(sum, (left ^ sum) & (right ^ sum) >= 0x80)
    }

    #[inline(always)]
    fn subtract(&mut self, left: u8, right: u8, borrow: bool) -> u8 {
        let difference;
        (difference, self.carry) = left.borrowing_sub(right, borrow);
        self.result(difference, (left ^ right) & (left ^ difference) >= 0x80)
    }
}
