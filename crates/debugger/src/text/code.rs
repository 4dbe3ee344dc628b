//! Addresses and instructions, with the names and source lines that are known for them.

use crate::cpu::{Instruction, Operand, SWI, Target};
use crate::engine::State;
use crate::hex;
use crate::mdos::scall;
use crate::memory::{array_at, word_at};
use machine::{Access, BusCycle, CpuKind};

/// An instruction in memory. A system call and its function byte are one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disassembly {
    pub address: u16,
    pub bytes: Vec<u8>,
    /// The mnemonic and the operand.
    pub text: String,
}

impl Disassembly {
    /// The address after it.
    pub fn end(&self) -> u16 {
        self.address.wrapping_add(self.bytes.len() as u16)
    }
}

/// `$2004 START+4 in DIR.CM`, as far as that is known.
pub fn place(state: State, address: u16) -> String {
    let name = state.nearest_name(address).map(|name| format!(" {name}"));
    let file = state.program_at(address).map(|file| format!(" in {file}"));
    format!(
        "${address:04X}{}{}",
        name.unwrap_or_default(),
        file.unwrap_or_default()
    )
}

/// `$0008 FDSTAT`, or the address alone.
pub(crate) fn variable(state: State, address: u16) -> String {
    match state.name(address) {
        Some(name) => format!("${address:04X} {name}"),
        None => format!("${address:04X}"),
    }
}

pub fn disassemble(state: State, address: u16) -> Disassembly {
    let (text, size) = match array_at(state.machine, address) {
        [SWI, function]
            if scall::has_handler(state.machine) || state.program_at(address).is_some() =>
        {
            match function.checked_sub(scall::FIRST_USER_CALL) {
                None => (format!("SCALL {}", scall::name(function)), 2),
                Some(function) => (format!("UCALL ${function:02X}"), 2),
            }
        }
        _ => {
            let instruction = Instruction::at(state.machine, address);
            (with_names(state, &instruction), instruction.size)
        }
    };
    let bytes = state.memory(address, size.into());
    Disassembly {
        address,
        bytes,
        text,
    }
}

fn with_names(state: State, instruction: &Instruction) -> String {
    let name = match instruction.operand {
        Operand::Address(address) => state.name(address),
        // A small constant is seldom the address of the variable that it happens to equal.
        Operand::Immediate16(value @ 0x100..) => state.name(value),
        _ => None,
    };
    let operand = match (name, instruction.operand_text.split_once('$')) {
        (Some(name), Some((before, number))) => {
            let after = number.trim_start_matches(|digit: char| digit.is_ascii_hexdigit());
            format!("{before}{name}{after}")
        }
        _ => instruction.operand_text.clone(),
    };
    let text = format!("{:5} {operand}", instruction.mnemonic);
    let remark = if instruction.documented {
        ""
    } else {
        " (undocumented)"
    };
    format!("{}{remark}", text.trim_end())
}

/// The instructions from `first` on, without end.
pub fn instructions_from(state: State, first: u16) -> impl Iterator<Item = Disassembly> {
    std::iter::successors(Some(disassemble(state, first)), move |last| {
        Some(disassemble(state, last.end()))
    })
}

/// Up to `count` instructions that end at `address`. Code cannot be read backwards, so this is the
/// longest way of reading forwards that lands there.
pub fn instructions_before(state: State, address: u16, count: usize) -> Vec<Disassembly> {
    let furthest = (count.saturating_add(1).saturating_mul(4)).min(address.into()) as u16;
    let path = |distance: u16| {
        let first = address - distance;
        let path: Vec<_> = instructions_from(state, first)
            .take(distance.into())
            .take_while(|instruction| (first..address).contains(&instruction.address))
            .collect();
        (path.last()?.end() == address).then_some(path)
    };
    // Readings from different bytes soon fall into step, so a few tries are as good as all.
    let mut path = (1..=furthest)
        .rev()
        .take(16)
        .find_map(path)
        .unwrap_or_default();
    path.split_off(path.len().saturating_sub(count))
}

/// How wide the column of bytes is. The 6809's few instructions of five bytes overrun it.
fn bytes_width(state: State) -> usize {
    match state.machine.cpu_kind() {
        CpuKind::M6800 => 8,
        CpuKind::M6809 => 11,
    }
}

/// The address, bytes, label and text of an instruction, in columns.
pub fn code_line(state: State, instruction: &Disassembly) -> String {
    let Disassembly {
        address,
        bytes,
        text,
    } = instruction;
    let (label, width) = (state.name(*address).unwrap_or_default(), bytes_width(state));
    format!(
        "${address:04X}  {:width$}  {label:8} {text}",
        hex::bytes(bytes)
    )
}

/// The line of the next instruction, with a remark in a column after it.
pub(super) fn next_instruction_with(state: State, remark: &str) -> String {
    let line = code_line(state, &disassemble(state, state.pc()));
    format!("{line:42} {remark}").trim_end().to_owned()
}

/// The line of the next instruction, with what it is about to work on.
pub(crate) fn next_instruction(state: State) -> String {
    let machine = state.machine;
    let remark = match (
        scall::about_to_call(machine),
        Instruction::at(machine, state.pc()).target,
    ) {
        (Some(function), _) => scall::arguments(function, machine),
        (_, Some(Target::Byte(address))) => {
            format!("[${address:04X}]=${:02X}", machine.peek(address))
        }
        (_, Some(Target::Word(address))) => {
            format!("w[${address:04X}]=${:04X}", word_at(machine, address))
        }
        (_, Some(Target::Jump(address))) => format!("to {}", place(state, address)),
        (_, Some(Target::Address(address))) => variable(state, address),
        (_, None) => String::new(),
    };
    next_instruction_with(state, &remark)
}

/// `boot.asm:12  INCB  one sector on`, if the source of the instruction at `address` is known.
pub(crate) fn source_line(state: State, address: u16) -> Option<String> {
    let (line, call) = state.source_line(address)?;
    let call = call.filter(|call| *call != line);
    let call = call.map(|call| format!("  (in the macro called at {call})"));
    Some(
        format!(
            "{line}  {}{}",
            line.text()?.trim(),
            call.unwrap_or_default()
        )
        .replace('\t', " "),
    )
}

pub(crate) fn bus_line(state: State, cycle: &BusCycle) -> String {
    let access = |verb, address, value| {
        let name = state.name(address).unwrap_or_default();
        format!("{verb} ${address:04X}  ${value:02X}  {name}")
    };
    let text = match cycle.access {
        Access::Read(address, value) => access("read ", address, value),
        Access::Write(address, value) => access("write", address, value),
        Access::Idle(Some(address)) => format!("idle  ${address:04X}"),
        Access::Idle(None) => "idle".into(),
    };
    format!("cycle {:<10} {}", cycle.time.0, text.trim_end())
}
