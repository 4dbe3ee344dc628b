//! How an instruction finds its operand, cycle by cycle (data sheet, pages 22 and 23).

use crate::bus::Pins;
use crate::instruction::sign_extend;
use crate::{Bus, Cpu, IndexForm, Indexing, Mode, Register, Registers};
use std::hint::select_unpredictable;

/// A postbyte to which the data sheet gives no meaning.
pub(crate) struct UndefinedPostbyte(pub(crate) u8);

/// What an instruction works on, once it has been found.
#[derive(Clone, Copy)]
pub(crate) struct Location {
    /// The operand's address, or where a jump or branch leads; else the immediate value or postbyte.
    pub(crate) value: u16,
    is_immediate: bool,
}

impl Location {
    #[inline(always)]
    pub(crate) fn read_byte(self, pins: &mut Pins<impl Bus>) -> u8 {
        match self.is_immediate {
            true => self.value as u8,
            false => pins.read(self.value),
        }
    }

    #[inline(always)]
    pub(crate) fn read_word(self, pins: &mut Pins<impl Bus>) -> u16 {
        match self.is_immediate {
            true => self.value,
            false => pins.read_word(self.value),
        }
    }
}

impl Cpu {
    /// The cycles that follow the opcode and depend on its mode alone. Those of the indexed mode have
    /// been run already.
    #[inline(always)]
    pub(crate) fn locate(
        &mut self,
        pins: &mut Pins<impl Bus>,
        mode: Mode,
        indexed_address: u16,
    ) -> Location {
        let value = match mode {
            Mode::Inherent => self.read_ahead(pins).into(),
            Mode::Immediate8 | Mode::RegisterPair | Mode::RegisterList => self.fetch(pins).into(),
            Mode::Immediate16 => self.fetch_word(pins),
            Mode::Direct => u16::from_be_bytes([self.registers.dp, self.fetch(pins)]),
            Mode::Extended => self.fetch_word(pins),
            Mode::Indexed => indexed_address,
            Mode::Relative8 => sign_extend(self.fetch(pins)).wrapping_add(self.registers.pc),
            Mode::Relative16 => self.fetch_word(pins).wrapping_add(self.registers.pc),
        };
        if let Mode::Direct | Mode::Extended | Mode::Relative8 | Mode::Relative16 = mode {
            pins.idle(1);
        }
        let is_immediate = matches!(mode, Mode::Immediate8 | Mode::Immediate16);
        Location {
            value,
            is_immediate,
        }
    }

    #[inline(always)]
    pub(crate) fn fetch(&mut self, pins: &mut Pins<impl Bus>) -> u8 {
        let byte = self.read_ahead(pins);
        self.registers.pc = self.registers.pc.wrapping_add(1);
        byte
    }

    #[inline(always)]
    fn fetch_word(&mut self, pins: &mut Pins<impl Bus>) -> u16 {
        u16::from_be_bytes([self.fetch(pins), self.fetch(pins)])
    }

    /// Reads the byte at PC, and leaves PC there.
    #[inline(always)]
    pub(crate) fn read_ahead(&self, pins: &mut Pins<impl Bus>) -> u8 {
        pins.read_program(self.registers.pc)
    }

    /// The cycles from an indexed instruction's postbyte to its address.
    #[inline(always)]
    pub(crate) fn indexed(&mut self, pins: &mut Pins<impl Bus>) -> Result<u16, UndefinedPostbyte> {
        let postbyte = self.fetch(pins);
        let indexing = Indexing::from_postbyte(postbyte).ok_or(UndefinedPostbyte(postbyte))?;
        let (register, base) = (indexing.register, self.index_register(indexing.register));
        let address = match indexing.form {
            IndexForm::NoOffset => self.offset_from(pins, base, 0, 0),
            IndexForm::Offset5(n) => self.offset_from(pins, base, sign_extend(n as u8), 1),
            IndexForm::OffsetA => self.offset_from(pins, base, sign_extend(self.registers.a), 1),
            IndexForm::OffsetB => self.offset_from(pins, base, sign_extend(self.registers.b), 1),
            IndexForm::OffsetD => {
                for ahead in 0..3 {
                    pins.read_program(self.registers.pc.wrapping_add(ahead));
                }
                pins.idle(2);
                base.wrapping_add(self.registers.get(Register::D))
            }
            IndexForm::Increment1 => {
                let next = self.offset_from(pins, base, 1, 2);
                self.set_index_register(register, next);
                base
            }
            IndexForm::Increment2 => {
                let next = self.offset_from(pins, base, 2, 3);
                self.set_index_register(register, next);
                base
            }
            IndexForm::Decrement1 => {
                let previous = self.offset_from(pins, base, 1u16.wrapping_neg(), 2);
                self.set_index_register(register, previous);
                previous
            }
            IndexForm::Decrement2 => {
                let previous = self.offset_from(pins, base, 2u16.wrapping_neg(), 3);
                self.set_index_register(register, previous);
                previous
            }
            IndexForm::Offset8 => {
                let offset = sign_extend(self.fetch(pins));
                pins.idle(1);
                base.wrapping_add(offset)
            }
            IndexForm::Relative8 => {
                let offset = sign_extend(self.fetch(pins));
                pins.idle(1);
                self.registers.pc.wrapping_add(offset)
            }
            IndexForm::Offset16 => {
                let offset = self.fetch_word(pins);
                self.offset_from(pins, base, offset, 2)
            }
            IndexForm::Relative16 => {
                let offset = self.fetch_word(pins);
                self.offset_from(pins, self.registers.pc, offset, 3)
            }
            IndexForm::Extended => {
                let address = self.fetch_word(pins);
                self.offset_from(pins, address, 0, 0)
            }
        };
        if !indexing.indirect {
            return Ok(address);
        }
        let address = pins.read_word(address);
        pins.idle(1);
        Ok(address)
    }

    /// X, Y, U or S. `Registers::get` would cost the host a jump that it predicts badly.
    #[inline(always)]
    fn index_register(&self, register: Register) -> u16 {
        let Registers { x, y, u, s, .. } = self.registers;
        let or = |name, value, other| select_unpredictable(register == name, value, other);
        or(Register::X, x, or(Register::Y, y, or(Register::U, u, s)))
    }

    #[inline(always)]
    fn set_index_register(&mut self, register: Register, value: u16) {
        let Registers { x, y, u, s, .. } = &mut self.registers;
        let new = |name, old| select_unpredictable(register == name, value, old);
        (*x, *y) = (new(Register::X, *x), new(Register::Y, *y));
        (*u, *s) = (new(Register::U, *u), new(Register::S, *s));
    }

    /// Adds an offset, in a spare read at PC and so many idle cycles.
    #[inline(always)]
    fn offset_from(&self, pins: &mut Pins<impl Bus>, base: u16, offset: u16, idle: u8) -> u16 {
        self.read_ahead(pins);
        pins.idle(idle);
        base.wrapping_add(offset)
    }
}
