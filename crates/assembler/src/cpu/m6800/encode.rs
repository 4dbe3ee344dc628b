//! Instructions: from a mnemonic and an operand to the addressing mode, and so to the opcode.

use std::collections::HashMap;
use std::sync::LazyLock;

use m6800::{Mode, OPCODES};

use crate::cpu::forms::{Encoded, Size};
use crate::diagnostic::Fault;
use crate::operands::{Certainty, Operands};

/// Names that Motorola gave to the same opcodes with the 6801.
const SYNONYMS: [(&str, &str); 5] = [
    ("BHS", "BCC"),
    ("BLO", "BCS"),
    ("LSL", "ASL"),
    ("LSLA", "ASLA"),
    ("LSLB", "ASLB"),
];

/// The opcodes of one mnemonic.
#[derive(Clone, Default)]
struct Forms(Vec<u8>);

impl Forms {
    fn of(mnemonic: &str) -> Option<&'static Self> {
        static FORMS: LazyLock<HashMap<&str, Forms>> = LazyLock::new(|| {
            let mut forms = HashMap::<_, Forms>::new();
            for (byte, opcode) in (0..=u8::MAX).zip(&OPCODES) {
                if opcode.documented {
                    forms.entry(opcode.mnemonic).or_default().0.push(byte);
                }
            }
            for (synonym, mnemonic) in SYNONYMS {
                forms.insert(synonym, forms[mnemonic].clone());
            }
            forms
        });
        FORMS.get(mnemonic)
    }

    fn opcode(&self, mode: Mode) -> Option<u8> {
        let mut opcodes = self.0.iter().copied();
        opcodes.find(|&byte| OPCODES[usize::from(byte)].mode == mode)
    }
}

pub(crate) fn is_mnemonic(name: &str) -> bool {
    Forms::of(name).is_some()
}

/// `None` if there is no such instruction.
pub(crate) fn encode(mnemonic: String, operands: &mut Operands) -> Option<Result<Encoded, Fault>> {
    let mnemonic = operands.with_accumulator(mnemonic, is_mnemonic);
    let forms = Forms::of(&mnemonic)?;
    Some(bytes(&mnemonic, forms, operands).map(|bytes| Encoded {
        cycles: OPCODES[usize::from(bytes[0])].cycles,
        bytes,
    }))
}

fn bytes(mnemonic: &str, forms: &Forms, operands: &mut Operands) -> Result<Vec<u8>, Fault> {
    if let Some(opcode) = forms.opcode(Mode::Inherent) {
        operands.warn_of_needless_operand(mnemonic);
        return Ok(vec![opcode]);
    }
    let start = operands.cursor;
    if start.at_end_of_field() {
        return Err(start.error(format!("{mnemonic} needs an operand")));
    }
    let (mode, operand) = operand(forms, operands)?;
    operands.finish()?;
    let opcode = forms.opcode(mode).ok_or_else(|| {
        let mode = match mode {
            Mode::Direct => "direct",
            Mode::Indexed => "indexed",
            _ => "immediate",
        };
        start.error(format!("{mnemonic} has no {mode} mode"))
    })?;
    Ok([&[opcode], &operand[..]].concat())
}

fn operand(forms: &Forms, operands: &mut Operands) -> Result<(Mode, Vec<u8>), Fault> {
    if operands.eat("#") {
        return Ok(if forms.opcode(Mode::Immediate16).is_some() {
            let word = operands.word()?.word();
            (Mode::Immediate16, word.to_be_bytes().to_vec())
        } else {
            (Mode::Immediate8, vec![operands.byte()?])
        });
    }
    if operands.cursor.eat_last("X") || is_indexed(operands)? {
        return Ok((Mode::Indexed, vec![0]));
    }
    let start = operands.cursor;
    let forced = operands.forced_size();
    let value = operands.word()?;
    let [high, low] = value.word().to_be_bytes();
    // As in RASM, a symbol from further down takes extended mode, even in page zero.
    let fits_direct = high == 0 && value.certainty == Certainty::Known;
    let mode = match forced {
        _ if is_indexed(operands)? => Mode::Indexed,
        _ if forms.opcode(Mode::Relative).is_some() => {
            let next = operands.context.here.wrapping_add(2);
            let distance = operands.short_distance(value.word(), next, start.offset);
            return Ok((Mode::Relative, vec![distance]));
        }
        Some(Size::Short) => Mode::Direct,
        None if fits_direct && forms.opcode(Mode::Direct).is_some() => Mode::Direct,
        _ => return Ok((Mode::Extended, vec![high, low])),
    };
    if high != 0 {
        operands.note_overflow(start.error(format!("${:04X} is not from 0 to $FF", value.word())));
    }
    Ok((mode, vec![low]))
}

/// Steps over `,X` if it comes next.
fn is_indexed(operands: &mut Operands) -> Result<bool, Fault> {
    let start = operands.ahead();
    match operands.eat(",") {
        true if operands.eat("X") && operands.cursor.at_end_of_field() => Ok(true),
        true => Err(start.error("expected `,X`, with no space in it")),
        false => Ok(false),
    }
}
