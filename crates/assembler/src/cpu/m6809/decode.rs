//! From bytes to an instruction's text.

use m6809::{IndexForm, Indexing, Instruction, Mode, Operand, Register};

use crate::cpu::forms::Decoded;

pub(crate) fn decode(address: u16, bytes: [u8; 5]) -> Option<Decoded> {
    let instruction = Instruction::decode(address, bytes).ok()?;
    let (mnemonic, mode) = (instruction.opcode.mnemonic, instruction.opcode.mode);
    let is_jump = matches!(mnemonic, "JMP" | "JSR");
    let mut decoded = Decoded {
        mnemonic,
        size: instruction.size(),
        ends_flow: matches!(mnemonic, "BRA" | "LBRA" | "JMP" | "RTS" | "RTI"),
        ..Decoded::default()
    };
    // The CPU's own text serves for all that names no address.
    let text = instruction.to_string();
    let plain = text.split_whitespace().nth(1).unwrap_or_default();
    match instruction.operand {
        Operand::None => {}
        Operand::Immediate(word) if mode == Mode::Immediate16 => decoded.set_immediate_word(word),
        Operand::Immediate(_) => decoded.before = plain.to_owned(),
        Operand::Direct(low) => (decoded.target, decoded.is_direct) = (Some(low.into()), true),
        Operand::Address(target) => {
            decoded.target = Some(target);
            decoded.branches = is_jump || mode != Mode::Extended;
            if mode == Mode::Extended && target <= 0xFF {
                decoded.before.push('>');
            }
        }
        Operand::Indexed(indexing, number) => {
            set_indexed(&mut decoded, indexing, number, plain);
            decoded.branches = is_jump && !indexing.indirect;
        }
        Operand::Pair(pair) => {
            decoded.before = plain.to_owned();
            decoded.ends_flow = mnemonic == "TFR" && pair.destination == Register::Pc;
            decoded.is_irregular = pair.source == pair.destination;
        }
        Operand::List(list) => {
            decoded.before = plain.to_owned();
            let has_pc = list.registers().any(|register| register == Register::Pc);
            decoded.ends_flow = mnemonic.starts_with("PUL") && has_pc;
            decoded.is_irregular = list.postbyte == 0;
        }
    }
    instruction.opcode.documented.then_some(decoded)
}

/// `<` and `>` are written wherever the assembler might choose another size.
fn set_indexed(decoded: &mut Decoded, indexing: Indexing, number: u16, plain: &str) {
    let is_near = |limit: i16| (-limit..limit).contains(&number.cast_signed());
    let (open, close) = match indexing.indirect {
        true => ("[", ",PCR]"),
        false => ("", ",PCR"),
    };
    decoded.before = match indexing.form {
        IndexForm::Relative8 | IndexForm::Relative16 => {
            (decoded.target, decoded.after) = (Some(number), close);
            // The CPU ignores the register's bits, and the assembler leaves them clear.
            decoded.is_irregular = indexing.register != Register::X;
            let is_short = indexing.form == IndexForm::Relative8;
            format!("{}{open}", if is_short { '<' } else { '>' })
        }
        IndexForm::Extended => {
            (decoded.target, decoded.after) = (Some(number), "]");
            open.to_owned()
        }
        IndexForm::Offset8 if number == 0 || is_near(16) && !indexing.indirect => {
            format!("<{plain}")
        }
        IndexForm::Offset16 if is_near(128) => format!(">{plain}"),
        form => {
            decoded.is_irregular = form == IndexForm::Offset5(0);
            plain.to_owned()
        }
    };
}
