//! Arithmetic, logic and branch tests, with their effects on the condition codes.

use crate::Flags;
use crate::operation::{Binary, Condition, Unary};

impl Flags {
    /// The new value of an accumulator that held `left`.
    #[inline(always)]
    pub(crate) fn binary(&mut self, operation: Binary, left: u8, right: u8) -> u8 {
        let before = *self;
        let result = match operation {
            Binary::Add | Binary::AddKeepingC | Binary::AddKeepingH => self.add(left, right, false),
            Binary::Adc => self.add(left, right, self.carry),
            Binary::AddPlusOneKeepingHAndC => self.add(left, right, true),
            Binary::Sub | Binary::Cmp => self.subtract(left, right, false),
            Binary::Sbc => self.subtract(left, right, self.carry),
            Binary::SubLessOne => self.subtract(left, right, true),
            Binary::And | Binary::Bit => self.moved(left & right),
            Binary::Eor => self.moved(left ^ right),
            Binary::Or => self.moved(left | right),
            Binary::Load | Binary::LoadSettingC => self.moved(right),
        };
        match operation {
            Binary::Cmp | Binary::Bit => return left,
            Binary::AddKeepingC => self.carry = before.carry,
            Binary::AddKeepingH => self.half_carry = before.half_carry,
            Binary::AddPlusOneKeepingHAndC => {
                (self.half_carry, self.carry) = (before.half_carry, before.carry);
            }
            Binary::LoadSettingC => self.carry = true,
            _ => {}
        }
        result
    }

    /// The new value of a byte.
    #[inline(always)]
    pub(crate) fn unary(&mut self, operation: Unary, value: u8) -> u8 {
        let carry_in = u8::from(self.carry);
        let (low_bit, high_bit) = (value & 1 != 0, value & 0x80 != 0);
        match operation {
            Unary::Neg => self.subtract(0, value, false),
            Unary::Com => self.subtract(0, value, true),
            Unary::Lsr => self.shifted(value >> 1, low_bit),
            Unary::Ror => self.shifted(value >> 1 | carry_in << 7, low_bit),
            Unary::Asr => self.shifted(value >> 1 | value & 0x80, low_bit),
            Unary::Asl => self.shifted(value << 1, high_bit),
            Unary::Rol => self.shifted(value << 1 | carry_in, high_bit),
            Unary::Inc => self.counted(value.wrapping_add(1), value == 0x7F),
            Unary::Dec => self.counted(value.wrapping_sub(1), value == 0x80),
            Unary::DecSettingC => {
                self.carry = value != 0;
                self.counted(value.wrapping_sub(1), value == 0x80)
            }
            Unary::Tst => self.subtract(value, 0, false),
            Unary::Clr => self.subtract(0, 0, false),
            Unary::Daa => {
                let result;
                (result, self.carry) = self.decimal_adjust(value);
                result
            }
            Unary::DaaKeepingC => self.decimal_adjust(value).0,
        }
    }

    /// The flags of a load, a store or a logical operation.
    #[inline(always)]
    pub(crate) fn moved(&mut self, result: u8) -> u8 {
        self.counted(result, false)
    }

    /// The flags of a 16-bit load or store.
    #[inline(always)]
    pub(crate) fn moved_word(&mut self, word: u16) -> u16 {
        self.negative = word & 0x8000 != 0;
        self.zero = word == 0;
        self.overflow = false;
        word
    }

    /// CPX subtracts each half with no borrow between them: N and V come from the high bytes
    /// alone, and C is not touched.
    #[inline(always)]
    pub(crate) fn compare_words(&mut self, left: u16, right: u16) {
        let carry = self.carry;
        self.subtract((left >> 8) as u8, (right >> 8) as u8, false);
        self.zero = left == right;
        self.carry = carry;
    }

    #[inline(always)]
    pub(crate) fn satisfy(self, condition: Condition) -> bool {
        let less = self.negative != self.overflow;
        match condition {
            Condition::Always => true,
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
    fn counted(&mut self, result: u8, overflow: bool) -> u8 {
        self.negative = result & 0x80 != 0;
        self.zero = result == 0;
        self.overflow = overflow;
        result
    }

    /// After a shift, V is N exclusive-or C.
    #[inline(always)]
    fn shifted(&mut self, result: u8, carry: bool) -> u8 {
        self.carry = carry;
        self.counted(result, (result & 0x80 != 0) != carry)
    }

    #[inline(always)]
    fn add(&mut self, left: u8, right: u8, carry: bool) -> u8 {
        let result;
        (result, self.carry) = left.carrying_add(right, carry);
        self.half_carry = (left ^ right ^ result) & 0x10 != 0;
        self.counted(result, (left ^ result) & (right ^ result) & 0x80 != 0)
    }

    #[inline(always)]
    fn subtract(&mut self, left: u8, right: u8, borrow: bool) -> u8 {
        let result;
        (result, self.carry) = left.borrowing_sub(right, borrow);
        self.counted(result, (left ^ right) & (left ^ result) & 0x80 != 0)
    }

    /// The adjusted byte and the decimal carry. The data sheet leaves V undefined: on the die it is
    /// that of adding the correction.
    #[inline(always)]
    fn decimal_adjust(&mut self, value: u8) -> (u8, bool) {
        let low = self.half_carry || value & 0x0F > 9;
        let high = self.carry || value > 0x99;
        let correction = u8::from(low) * 0x06 + u8::from(high) * 0x60;
        let result = value.wrapping_add(correction);
        (self.counted(result, !value & result & 0x80 != 0), high)
    }
}
