//! Instructions: from a mnemonic and an operand to the addressing mode, and so to the opcode.

use m6809::{Mode, Opcode, Register};

use super::addressing::{Address, read_address};
use super::mnemonics::{Forms, is_mnemonic, translation};
use super::registers::{read_pair, read_stacked};
use crate::cpu::forms::Encoded;
use crate::cursor::Cursor;
use crate::diagnostic::Fault;
use crate::operands::Operands;

/// `None` if there is no such instruction.
pub(crate) fn encode(
    mnemonic: String,
    direct_page: u8,
    operands: &mut Operands,
) -> Option<Result<Encoded, Fault>> {
    let mnemonic = operands.with_accumulator(mnemonic, is_mnemonic);
    let Some(lines) = translation(&mnemonic) else {
        let forms = Forms::of(&mnemonic)?;
        return Some(instruction(&mnemonic, forms, direct_page, operands));
    };
    let (mut bytes, mut cycles) = (Vec::new(), 0);
    for line in lines {
        let mut cursor = Cursor::new(line);
        let mnemonic = cursor.next_field().text;
        let forms = Forms::of(mnemonic)?;
        let read = |operands: &mut Operands| instruction(mnemonic, forms, 0, operands);
        let part = Operands::read(cursor, operands.context, read).0.ok()?;
        bytes.extend(part.bytes);
        cycles += part.cycles;
    }
    Some(Ok(Encoded { bytes, cycles }))
}

fn instruction(
    mnemonic: &str,
    forms: &Forms,
    direct_page: u8,
    operands: &mut Operands,
) -> Result<Encoded, Fault> {
    let (start, first) = (operands.cursor, forms.first());
    if first.mode == Mode::Inherent {
        operands.warn_of_needless_operand(mnemonic);
        return Ok(join(first, &[], 0));
    } else if start.at_end_of_field() {
        return Err(start.error(format!("{mnemonic} needs an operand")));
    }
    let opcode = |mode, name: &str| {
        let lacking = || start.error(format!("{mnemonic} has no {name} mode"));
        forms.opcode(mode).ok_or_else(lacking)
    };
    let encoded = match first.mode {
        Mode::RegisterPair => join(first, &[read_pair(operands)?], 0),
        Mode::RegisterList => {
            let is_s = mnemonic.ends_with('S');
            let postbyte = read_stacked(operands, if is_s { Register::S } else { Register::U })?;
            // A cycle for each byte moved. The high bits are for registers of two bytes.
            let moved = postbyte.count_ones() + (postbyte >> 4).count_ones();
            join(first, &[postbyte], moved as u8)
        }
        Mode::Relative8 | Mode::Relative16 => branch(first, operands)?,
        _ if operands.eat("#") => match forms.opcode(Mode::Immediate16) {
            Some(opcode) => join(opcode, &operands.word()?.word().to_be_bytes(), 0),
            None => {
                let opcode = opcode(Mode::Immediate8, "immediate")?;
                join(opcode, &[immediate_byte(operands)?], 0)
            }
        },
        _ => match read_address(operands, direct_page, forms.opcode(Mode::Indexed))? {
            Address::Direct(low) => join(opcode(Mode::Direct, "direct")?, &[low], 0),
            Address::Extended(address) => {
                let opcode = opcode(Mode::Extended, "extended")?;
                join(opcode, &address.to_be_bytes(), 0)
            }
            Address::Indexed { bytes, cycles } => {
                join(opcode(Mode::Indexed, "indexed")?, &bytes, cycles)
            }
        },
    };
    operands.finish().map(|()| encoded)
}

fn join(opcode: &Opcode, operand: &[u8], more_cycles: u8) -> Encoded {
    let code = opcode.code.to_be_bytes();
    let has_prefix = code[0] != 0;
    Encoded {
        bytes: [&code[usize::from(!has_prefix)..], operand].concat(),
        cycles: opcode.cycles + more_cycles,
    }
}

fn branch(opcode: &Opcode, operands: &mut Operands) -> Result<Encoded, Fault> {
    let offset = operands.cursor.offset;
    let target = operands.word()?.word();
    let next = operands.context.here.wrapping_add(opcode.size());
    Ok(match opcode.mode {
        Mode::Relative8 => join(opcode, &[operands.short_distance(target, next, offset)], 0),
        _ => join(opcode, &target.wrapping_sub(next).to_be_bytes(), 0),
    })
}

/// Unlike RASM, RASM09 refuses `#-129`. A mask such as `#~$80` has that value too, and is let pass.
fn immediate_byte(operands: &mut Operands) -> Result<u8, Fault> {
    let start = operands.ahead();
    let byte = operands.byte()?;
    if start.peek() == Some('-') && (1..0x80).contains(&byte) {
        let mut again = operands.clone();
        again.cursor = start;
        if again.expression()?.word() > 0xFF {
            operands.note(start.error("a byte is from -128 to 255"));
        }
    }
    Ok(byte)
}
