//! The Motorola MC6809, exact on every bus cycle.
//!
//! A [`Cpu`] makes one call on its [`Bus`] for each clock cycle, the spare ones included, so timing
//! follows from the accesses. One table, [`OPCODES`], serves the CPU, the disassembler
//! ([`Instruction`]) and any assembler. It has the 268 opcodes of the data sheet, and 28 others
//! whose effects are known from real chips. At any other opcode, at an undefined indexed postbyte,
//! and at TFR or EXG between sizes, the CPU stops and says why: see [`Cpu::hang`].
//!
//! Not modelled: the HALT, DMA/BREQ and MRDY pins.
//!
//! ```
//! use m6809::{Bus, Cpu, Instruction};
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
//! let program = [0x86, 0x2A, 0xA7, 0x88, 0x40];
//! assert_eq!(Instruction::decode(0, program)?.to_string(), "LDA  #$2A");
//!
//! let mut memory = Memory { bytes: vec![0; 0x10000], cycles: 0 };
//! memory.bytes[..5].copy_from_slice(&program);
//! let mut cpu = Cpu::default();
//! cpu.step(&mut memory);
//! cpu.step(&mut memory);
//! assert_eq!((memory.bytes[0x40], memory.cycles), (0x2A, 7));
//! # Ok::<(), m6809::Undefined>(())
//! ```

#![warn(unreachable_pub)]

mod addressing;
mod alu;
mod bus;
mod cpu;
mod execute;
mod instruction;
mod opcodes;
mod operation;
mod postbyte;
mod registers;
mod stack;
mod step;

pub use bus::Bus;
pub use cpu::{Cpu, Interrupt};
pub use instruction::{Instruction, Operand, Undefined};
pub use opcodes::{Mode, OPCODES, Opcode};
pub use postbyte::{IndexForm, Indexing, RegisterList, RegisterPair};
pub use registers::{Flags, Register, Registers};
