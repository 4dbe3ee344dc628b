//! From bytes to an instruction's text.

use m6800::{Instruction, Mode, OPCODES};

use crate::cpu::forms::Decoded;

pub(crate) fn decode(address: u16, bytes: [u8; 3]) -> Option<Decoded> {
    let instruction = Instruction::decode(address, bytes);
    let (opcode, operand) = (instruction.opcode, instruction.operand);
    let mut decoded = Decoded {
        mnemonic: opcode.mnemonic,
        size: instruction.size(),
        is_direct: opcode.mode == Mode::Direct,
        branches: matches!(
            (opcode.mnemonic, opcode.mode),
            ("JMP" | "JSR", Mode::Extended) | (_, Mode::Relative)
        ),
        ends_flow: matches!(opcode.mnemonic, "BRA" | "JMP" | "RTS" | "RTI"),
        ..Decoded::default()
    };
    match opcode.mode {
        Mode::Inherent => {}
        Mode::Immediate8 => decoded.before = format!("#${operand:02X}"),
        Mode::Immediate16 => decoded.set_immediate_word(operand),
        Mode::Indexed => decoded.before = format!("{operand},X"),
        Mode::Direct | Mode::Extended | Mode::Relative => decoded.target = Some(operand),
    }
    // Left to itself, the assembler would take direct mode.
    if opcode.mode == Mode::Extended && operand <= 0xFF && has_direct_mode(opcode.mnemonic) {
        decoded.before.push('>');
    }
    opcode.documented.then_some(decoded)
}

fn has_direct_mode(mnemonic: &str) -> bool {
    let mut opcodes = OPCODES.iter().filter(|opcode| opcode.documented);
    opcodes.any(|opcode| opcode.mnemonic == mnemonic && opcode.mode == Mode::Direct)
}
