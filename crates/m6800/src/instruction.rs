//! The disassembler: one instruction from its bytes.

use crate::operation::Operation;
use crate::{Mode, OPCODES, Opcode};
use std::fmt;

/// A decoded instruction. It displays in Motorola's syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// Where it lies.
    pub address: u16,
    /// Its row of the opcode table.
    pub opcode: &'static Opcode,
    /// The value, address or offset that follows the opcode; for a branch, where it leads.
    pub operand: u16,
}

impl Instruction {
    /// Decodes the instruction at `address`, given the three bytes from there on.
    pub fn decode(address: u16, [code, first, second]: [u8; 3]) -> Self {
        let opcode = &OPCODES[usize::from(code)];
        let operand = match opcode.mode {
            Mode::Inherent => 0,
            Mode::Immediate8 | Mode::Direct | Mode::Indexed => first.into(),
            Mode::Immediate16 | Mode::Extended => u16::from_be_bytes([first, second]),
            Mode::Relative => branch_target(address.wrapping_add(2), first),
        };
        Self {
            address,
            opcode,
            operand,
        }
    }

    /// How many bytes it takes.
    pub fn size(&self) -> u16 {
        // A store to an immediate operand skips a byte before the ones that it writes.
        let skips = matches!(
            (self.opcode.operation, self.opcode.mode),
            (Operation::Store(_), Mode::Immediate8)
                | (Operation::StorePointer(_), Mode::Immediate16)
        );
        1 + self.opcode.mode.operand_bytes() + u16::from(skips)
    }
}

#[inline(always)]
pub(crate) fn branch_target(next_instruction: u16, offset: u8) -> u16 {
    next_instruction.wrapping_add_signed(offset.cast_signed().into())
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mnemonic, operand) = (self.opcode.mnemonic, self.operand);
        f.pad(&match self.opcode.mode {
            Mode::Inherent => mnemonic.to_owned(),
            Mode::Immediate8 => format!("{mnemonic:4} #${operand:02X}"),
            Mode::Immediate16 => format!("{mnemonic:4} #${operand:04X}"),
            Mode::Direct => format!("{mnemonic:4} ${operand:02X}"),
            Mode::Indexed => format!("{mnemonic:4} ${operand:02X},X"),
            Mode::Extended | Mode::Relative => format!("{mnemonic:4} ${operand:04X}"),
        })
    }
}
