//! An instruction of either CPU, decoded as far as a debugger needs it.

use crate::memory::{array_at, word_at};
use m6809::IndexForm;
use machine::{AnyCpu, AnyMachine, CpuKind};

pub(crate) struct Instruction {
    pub size: u16,
    pub mnemonic: &'static str,
    /// In Motorola's syntax, with numbers for names.
    pub operand_text: String,
    pub operand: Operand,
    /// Whether the data sheet has it.
    pub documented: bool,
    /// What it would work on, with the registers as they are.
    pub target: Option<Target>,
}

/// The number in an operand, if a name could stand for it.
#[derive(Clone, Copy)]
pub(crate) enum Operand {
    Other,
    Address(u16),
    Immediate16(u16),
}

#[derive(Clone, Copy)]
pub(crate) enum Target {
    Byte(u16),
    Word(u16),
    /// Where a jump or a call through a register leads.
    Jump(u16),
    /// What LEA loads.
    Address(u16),
}

impl Instruction {
    pub(crate) fn at(machine: &AnyMachine, address: u16) -> Self {
        match machine.cpu() {
            AnyCpu::M6800(cpu) => {
                Self::of_6800(array_at(machine, address), address, cpu.registers.x)
            }
            AnyCpu::M6809(cpu) => Self::of_6809(machine, address, &cpu.registers),
        }
    }

    /// Whether the data sheet has the instruction that begins with these bytes.
    #[inline]
    pub(crate) fn is_documented(cpu: CpuKind, code: [u8; 5]) -> bool {
        match cpu {
            CpuKind::M6800 => m6800::OPCODES[usize::from(code[0])].documented,
            CpuKind::M6809 => {
                m6809::Instruction::decode(0, code).is_ok_and(|decoded| decoded.opcode.documented)
            }
        }
    }

    /// How many cycles that instruction begins with that only read its own bytes, or the next.
    pub(crate) fn fetch_cycles(cpu: CpuKind, code: [u8; 5]) -> u16 {
        match cpu {
            CpuKind::M6800 => {
                let decoded = m6800::Instruction::decode(0, [code[0], code[1], code[2]]);
                decoded.size().max(2)
            }
            CpuKind::M6809 => {
                m6809::Instruction::decode(0, code).map_or(3, |decoded| decoded.size() + 2)
            }
        }
    }

    fn of_6800(code: [u8; 3], address: u16, x: u16) -> Self {
        use m6800::Mode::*;
        let decoded = m6800::Instruction::decode(address, code);
        let (opcode, number) = (decoded.opcode, decoded.operand);
        Self {
            size: decoded.size(),
            mnemonic: opcode.mnemonic,
            operand_text: decoded.to_string()[opcode.mnemonic.len()..].trim().into(),
            operand: match opcode.mode {
                Direct | Extended | Relative => Operand::Address(number),
                Immediate16 => Operand::Immediate16(number),
                _ => Operand::Other,
            },
            documented: opcode.documented,
            target: match opcode.mode {
                Direct | Extended => target(opcode.mnemonic, number, false),
                Indexed => target(opcode.mnemonic, x.wrapping_add(number), true),
                _ => None,
            },
        }
    }

    fn of_6809(machine: &AnyMachine, address: u16, registers: &m6809::Registers) -> Self {
        use m6809::Operand::*;
        let Ok(decoded) = m6809::Instruction::decode(address, array_at(machine, address)) else {
            return Self {
                size: 1,
                mnemonic: "FCB",
                operand_text: format!("${:02X}", machine.peek(address)),
                operand: Operand::Other,
                documented: false,
                target: Option::None,
            };
        };
        let opcode = decoded.opcode;
        let in_page = |low| u16::from_be_bytes([registers.dp, low]);
        Self {
            size: decoded.size(),
            mnemonic: opcode.mnemonic,
            operand_text: decoded.to_string()[opcode.mnemonic.len()..].trim().into(),
            operand: match decoded.operand {
                // Which page other code will use is not known.
                Direct(low) if address == registers.pc || registers.dp == 0 => {
                    Operand::Address(in_page(low))
                }
                Address(address) => Operand::Address(address),
                Indexed(indexing, address) if names_an_address(indexing.form) => {
                    Operand::Address(address)
                }
                Immediate(value) if opcode.mode == m6809::Mode::Immediate16 => {
                    Operand::Immediate16(value)
                }
                _ => Operand::Other,
            },
            documented: opcode.documented,
            target: match decoded.operand {
                Direct(low) => target(opcode.mnemonic, in_page(low), false),
                Address(address) if opcode.mode == m6809::Mode::Extended => {
                    target(opcode.mnemonic, address, false)
                }
                Indexed(indexing, number) => {
                    let mut address = indexed_address(indexing, number, registers);
                    if indexing.indirect {
                        address = word_at(machine, address);
                    }
                    target(opcode.mnemonic, address, true)
                }
                _ => Option::None,
            },
        }
    }
}

fn names_an_address(form: IndexForm) -> bool {
    matches!(
        form,
        IndexForm::Relative8 | IndexForm::Relative16 | IndexForm::Extended
    )
}

fn indexed_address(indexing: m6809::Indexing, number: u16, registers: &m6809::Registers) -> u16 {
    let base = registers.get(indexing.register);
    match indexing.form {
        form if names_an_address(form) => number,
        IndexForm::Decrement1 => base.wrapping_sub(1),
        IndexForm::Decrement2 => base.wrapping_sub(2),
        IndexForm::OffsetA => base.wrapping_add_signed(registers.a.cast_signed().into()),
        IndexForm::OffsetB => base.wrapping_add_signed(registers.b.cast_signed().into()),
        IndexForm::OffsetD => base.wrapping_add(registers.get(m6809::Register::D)),
        _ => base.wrapping_add(number),
    }
}

fn target(mnemonic: &str, address: u16, is_indexed: bool) -> Option<Target> {
    match mnemonic {
        "JMP" | "JSR" => is_indexed.then_some(Target::Jump(address)),
        _ if mnemonic.starts_with("LEA") => Some(Target::Address(address)),
        // On both CPUs, an instruction on 16 bits ends in the name of its register.
        _ if mnemonic.ends_with(['D', 'X', 'Y', 'U', 'S']) => Some(Target::Word(address)),
        _ => Some(Target::Byte(address)),
    }
}

/// The assembler's name for a CPU.
pub(crate) fn dialect(cpu: CpuKind) -> assembler::Cpu {
    match cpu {
        CpuKind::M6800 => assembler::Cpu::M6800,
        CpuKind::M6809 => assembler::Cpu::M6809,
    }
}
