//! What is known of a program besides its bytes.

use std::collections::BTreeMap;

use crate::cpu::Cpu;
use crate::symbols::Symbols;

/// What is known of a program besides its bytes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// The processor that it is for.
    pub cpu: Cpu,
    /// Addresses of code, beyond the program's start and the interrupt vectors.
    pub entries: Vec<u16>,
    /// Names for addresses.
    pub symbols: Symbols,
    /// Names for the machine's own addresses, used where `symbols` has none.
    pub machine_symbols: Symbols,
    /// Whether `SWI` is followed by a function byte, as it is under MDOS.
    pub system_calls: bool,
    /// Names for function bytes, used where `symbols` has none.
    pub system_call_names: BTreeMap<u8, String>,
}
