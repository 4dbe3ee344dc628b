//! The disassembler: one instruction from its bytes.

use crate::opcodes::is_prefix;
use crate::operation::Operation;
use crate::{IndexForm, Indexing, Mode, Opcode, RegisterList, RegisterPair};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A decoded instruction. It displays in Motorola's syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// Where it lies.
    pub address: u16,
    /// Its row of the opcode table.
    pub opcode: &'static Opcode,
    /// What follows the opcode.
    pub operand: Operand,
}

/// What follows an opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// Nothing.
    None,
    /// An immediate value.
    Immediate(u16),
    /// The low half of an address in the direct page.
    Direct(u8),
    /// An extended address, or where a branch leads.
    Address(u16),
    /// A postbyte, and a number: the constant offset, extended to 16 bits by its sign. For the
    /// relative and extended forms it is the address that they name, and for the rest it is 0.
    Indexed(Indexing, u16),
    /// The registers of TFR or EXG.
    Pair(RegisterPair),
    /// The registers of a push or a pull.
    List(RegisterList),
}

/// Bytes that are no instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Undefined {
    /// Where they lie.
    pub address: u16,
    /// The opcode, with its prefix, if any, in the high half.
    pub opcode: u16,
    /// The postbyte, if that is what is undefined.
    pub postbyte: Option<u8>,
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("undefined ")?;
        if let Some(postbyte) = self.postbyte {
            write!(f, "postbyte ${postbyte:02X} after ")?;
        }
        write!(f, "opcode ${:02X} at ${:04X}", self.opcode, self.address)
    }
}

impl std::error::Error for Undefined {}

impl Instruction {
    /// Decodes the instruction at `address`, given the five bytes from there on.
    pub fn decode(address: u16, bytes: [u8; 5]) -> Result<Self, Undefined> {
        let word = |at: usize| u16::from_be_bytes([bytes[at], bytes[at + 1]]);
        let (code, at) = match is_prefix(bytes[0]) {
            true => (word(0), 2),
            false => (bytes[0].into(), 1),
        };
        let undefined = |postbyte| Undefined {
            address,
            opcode: code,
            postbyte,
        };
        let opcode = Opcode::with_code(code).ok_or(undefined(None))?;
        let (byte, next) = (bytes[at], address.wrapping_add(opcode.size()));
        let operand = match (opcode.mode, opcode.operation) {
            (_, Operation::Push(stack) | Operation::Pull(stack)) => Operand::List(RegisterList {
                stack,
                postbyte: byte,
            }),
            (Mode::Inherent | Mode::RegisterList, _) => Operand::None,
            (Mode::Immediate8, _) => Operand::Immediate(byte.into()),
            (Mode::Immediate16, _) => Operand::Immediate(word(at)),
            (Mode::Direct, _) => Operand::Direct(byte),
            (Mode::Extended, _) => Operand::Address(word(at)),
            (Mode::Relative8, _) => Operand::Address(next.wrapping_add(sign_extend(byte))),
            (Mode::Relative16, _) => Operand::Address(next.wrapping_add(word(at))),
            (Mode::RegisterPair, _) => {
                Operand::Pair(RegisterPair::from_postbyte(byte).ok_or(undefined(Some(byte)))?)
            }
            (Mode::Indexed, _) => {
                let indexing = Indexing::from_postbyte(byte).ok_or(undefined(Some(byte)))?;
                let next = next.wrapping_add(indexing.form.offset_bytes());
                let number = match indexing.form {
                    IndexForm::Offset5(offset) => sign_extend(offset.cast_unsigned()),
                    IndexForm::Offset8 => sign_extend(bytes[at + 1]),
                    IndexForm::Offset16 | IndexForm::Extended => word(at + 1),
                    IndexForm::Relative8 => next.wrapping_add(sign_extend(bytes[at + 1])),
                    IndexForm::Relative16 => next.wrapping_add(word(at + 1)),
                    _ => 0,
                };
                Operand::Indexed(indexing, number)
            }
        };
        Ok(Self {
            address,
            opcode,
            operand,
        })
    }

    /// How many bytes it takes.
    pub fn size(&self) -> u16 {
        match self.operand {
            Operand::Indexed(indexing, _) => self.opcode.size() + indexing.form.offset_bytes(),
            _ => self.opcode.size(),
        }
    }
}

#[inline(always)]
pub(crate) fn sign_extend(byte: u8) -> u16 {
    i16::from(byte.cast_signed()).cast_unsigned()
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = match self.operand {
            Operand::None => String::new(),
            Operand::Immediate(value) if self.opcode.mode == Mode::Immediate8 => {
                format!("#${value:02X}")
            }
            Operand::Immediate(value) => format!("#${value:04X}"),
            Operand::Direct(low) => format!("${low:02X}"),
            Operand::Address(address) => format!("${address:04X}"),
            Operand::Indexed(indexing, number) if indexing.indirect => {
                format!("[{}]", indexed_text(indexing, number))
            }
            Operand::Indexed(indexing, number) => indexed_text(indexing, number),
            Operand::Pair(pair) => pair.to_string(),
            Operand::List(list) => list.to_string(),
        };
        f.pad(format!("{:4} {operand}", self.opcode.mnemonic).trim_end())
    }
}

fn indexed_text(indexing: Indexing, number: u16) -> String {
    let register = indexing.register.name();
    match indexing.form {
        IndexForm::Offset5(offset) => format!("{offset},{register}"),
        IndexForm::Increment1 => format!(",{register}+"),
        IndexForm::Increment2 => format!(",{register}++"),
        IndexForm::Decrement1 => format!(",-{register}"),
        IndexForm::Decrement2 => format!(",--{register}"),
        IndexForm::NoOffset => format!(",{register}"),
        IndexForm::OffsetA => format!("A,{register}"),
        IndexForm::OffsetB => format!("B,{register}"),
        IndexForm::OffsetD => format!("D,{register}"),
        IndexForm::Offset8 if number >= 0x8000 => {
            format!("-${:02X},{register}", number.wrapping_neg())
        }
        IndexForm::Offset8 => format!("${number:02X},{register}"),
        IndexForm::Offset16 => format!("${number:04X},{register}"),
        IndexForm::Relative8 | IndexForm::Relative16 => format!("${number:04X},PCR"),
        IndexForm::Extended => format!("${number:04X}"),
    }
}
