//! The choice of processor.

use std::fmt;
use std::str::FromStr;

use super::forms::{Decoded, Encoded};
use super::{m6800, m6809};
use crate::cursor::Field;
use crate::diagnostic::Fault;
use crate::operands::Operands;

/// A processor. It displays as `6800` or `6809`, and parses from those.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cpu {
    /// The MC6800, and the MC6802 and MC6808, which have its instructions.
    #[default]
    M6800,
    /// The MC6809.
    M6809,
}

/// A name that is not that of a [`Cpu`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the processor must be 6800 or 6809, not `{0}`")]
pub struct UnknownCpu(String);

impl FromStr for Cpu {
    type Err = UnknownCpu;

    fn from_str(name: &str) -> Result<Self, UnknownCpu> {
        match name.to_ascii_uppercase().trim_start_matches(['M', 'C']) {
            "6800" | "6802" | "6808" => Ok(Self::M6800),
            "6809" | "6809E" => Ok(Self::M6809),
            _ => Err(UnknownCpu(name.to_owned())),
        }
    }
}

impl fmt::Display for Cpu {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::M6800 => "6800",
            Self::M6809 => "6809",
        })
    }
}

impl Cpu {
    pub(crate) fn is_mnemonic(self, name: &str) -> bool {
        match self {
            Self::M6800 => m6800::is_mnemonic(name),
            Self::M6809 => m6809::is_mnemonic(name),
        }
    }

    /// Whether `name` means a register where a symbol could stand.
    pub(crate) fn is_reserved(self, name: &str) -> bool {
        match self {
            Self::M6800 => matches!(name, "A" | "B" | "X"),
            Self::M6809 => matches!(name, "A" | "B" | "D" | "X" | "Y" | "U" | "S"),
        }
    }

    /// The lowest of the vectors that end memory.
    pub(crate) fn first_vector(self) -> u16 {
        match self {
            Self::M6800 => 0xFFF8,
            Self::M6809 => 0xFFF2,
        }
    }

    pub(crate) fn encode(
        self,
        operation: Field,
        direct_page: u8,
        operands: &mut Operands,
    ) -> Result<Encoded, Fault> {
        let name = operation.upper();
        let encoded = match self {
            Self::M6800 => m6800::encode(name.clone(), operands),
            Self::M6809 => m6809::encode(name.clone(), direct_page, operands),
        };
        encoded.unwrap_or_else(|| Err(operation.error(self.why_unknown(&name))))
    }

    fn why_unknown(self, name: &str) -> String {
        let lacks_accumulator = self.is_mnemonic(&format!("{name}A"));
        match (lacks_accumulator, Self::M6809.is_mnemonic(name)) {
            (true, true) => format!(
                "{name} needs an accumulator: {name}A or {name}B; or is this for the 6809 (--cpu)?"
            ),
            (true, false) => format!("{name} needs an accumulator: {name}A or {name}B"),
            (false, true) => Self::M6809.is_needed_by(name),
            (false, false) => format!("{name} is not an instruction, a directive or a macro"),
        }
    }

    pub(crate) fn is_needed_by(self, name: &str) -> String {
        format!("{name} is for the {self}: use --cpu {self}, or the directive CPU {self}")
    }

    /// The instruction in `bytes`, which lie at `address`, if the data sheet has it.
    pub(crate) fn decode(self, address: u16, bytes: [u8; 5]) -> Option<Decoded> {
        match self {
            Self::M6800 => m6800::decode(address, [bytes[0], bytes[1], bytes[2]]),
            Self::M6809 => m6809::decode(address, bytes),
        }
    }
}
