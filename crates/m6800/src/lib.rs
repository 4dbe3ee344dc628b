//! The Motorola MC6800, exact on every bus cycle.
//!
//! A [`Cpu`] makes one call on its [`Bus`] for each clock cycle, those with VMA low included, so
//! timing follows from the accesses. All 256 opcodes do what the die does. One table, [`OPCODES`],
//! serves the CPU, the disassembler ([`Instruction`]) and any assembler.
//!
//! Not modelled: the HALT, TSC and DBE pins.
//!
//! ```
//! use m6800::{Bus, Cpu, Instruction};
//!
//! struct Memory {
//!     bytes: Vec<u8>,
//!     cycles: u32,
//! }
//!
//! impl Bus for Memory {
//!     fn read(&mut self, address: u16) -> u8 {
//!         self.cycles += 1;
//!         self.bytes[usize::from(address)]
//!     }
//!     fn write(&mut self, address: u16, value: u8) {
//!         self.cycles += 1;
//!         self.bytes[usize::from(address)] = value;
//!     }
//!     fn idle(&mut self, _address: Option<u16>) {
//!         self.cycles += 1;
//!     }
//! }
//!
//! let mut memory = Memory { bytes: vec![0; 0x10000], cycles: 0 };
//! memory.bytes[..4].copy_from_slice(&[0x86, 0x2A, 0x97, 0x80]);
//! assert_eq!(Instruction::decode(0, [0x86, 0x2A, 0x97]).to_string(), "LDAA #$2A");
//!
//! let mut cpu = Cpu::default();
//! cpu.step(&mut memory);
//! cpu.step(&mut memory);
//! assert_eq!((memory.bytes[0x80], memory.cycles), (0x2A, 6));
//! ```

#![warn(unreachable_pub)]

mod alu;
mod bus;
mod cpu;
mod execute;
mod instruction;
mod opcodes;
mod operation;
mod registers;

pub use bus::Bus;
pub use cpu::{Cpu, Hang, Interrupt};
pub use instruction::Instruction;
pub use opcodes::{Mode, OPCODES, Opcode};
pub use registers::{Flags, Registers};
