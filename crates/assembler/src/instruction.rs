//! Instructions: from a mnemonic and an operand to the addressing mode, and so to the opcode.

use std::collections::HashMap;
use std::sync::LazyLock;

use m6800::{Mode, OPCODES};

use crate::cursor::Field;
use crate::diagnostic::Fault;
use crate::expression::{Certainty, Operands};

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

impl Operands<'_> {
    pub(crate) fn instruction(&mut self, operation: Field) -> Result<Vec<u8>, Fault> {
        let mnemonic = self.with_accumulator(operation.upper());
        let Some(forms) = Forms::of(&mnemonic) else {
            return Err(operation.error(if is_mnemonic(&format!("{mnemonic}A")) {
                format!("{mnemonic} needs an accumulator: {mnemonic}A or {mnemonic}B")
            } else {
                format!("{mnemonic} is not an instruction, a directive or a macro")
            }));
        };
        if let Some(opcode) = forms.opcode(Mode::Inherent) {
            return Ok(vec![opcode]);
        }
        let start = self.cursor;
        if start.at_end_of_field() {
            return Err(start.error(format!("{mnemonic} needs an operand")));
        }
        let (mode, operand) = self.operand(forms)?;
        self.finish()?;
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

    /// Joins `LDA A` into `LDAA`.
    fn with_accumulator(&mut self, mnemonic: String) -> String {
        let mut ahead = self.cursor;
        if let Some(accumulator @ ('A' | 'B' | 'a' | 'b')) = ahead.take_char()
            && (ahead.at_end_of_field() || ahead.peek() == Some('#'))
        {
            let joined = format!("{mnemonic}{}", accumulator.to_ascii_uppercase());
            if is_mnemonic(&joined) {
                ahead.skip_blanks();
                self.cursor = ahead;
                return joined;
            }
        }
        mnemonic
    }

    fn operand(&mut self, forms: &Forms) -> Result<(Mode, Vec<u8>), Fault> {
        if self.cursor.eat("#") {
            return Ok(if forms.opcode(Mode::Immediate16).is_some() {
                let word = self.expression()?.number;
                (Mode::Immediate16, word.to_be_bytes().to_vec())
            } else {
                (Mode::Immediate8, vec![self.byte()?])
            });
        }
        if self.cursor.eat_last("X") || self.cursor.eat_last(",X") {
            return Ok((Mode::Indexed, vec![0]));
        }
        let start = self.cursor;
        let forced = [("<", Mode::Direct), (">", Mode::Extended)]
            .into_iter()
            .find_map(|(sign, mode)| self.cursor.eat(sign).then_some(mode));
        let value = self.expression()?;
        let [high, low] = value.number.to_be_bytes();
        // As in RASM, a symbol from further down takes extended mode, even in page zero.
        let fits_direct = high == 0 && value.certainty == Certainty::Known;
        let mode = if self.cursor.eat_last(",X") {
            Mode::Indexed
        } else if self.cursor.peek() == Some(',') {
            return Err(self.cursor.error("expected `,X`, with no space in it"));
        } else if forms.opcode(Mode::Relative).is_some() {
            let distance = self.distance_to(value.number, start.offset);
            return Ok((Mode::Relative, vec![distance]));
        } else if let Some(mode) = forced {
            mode
        } else if fits_direct && forms.opcode(Mode::Direct).is_some() {
            Mode::Direct
        } else {
            Mode::Extended
        };
        if mode == Mode::Extended {
            return Ok((mode, vec![high, low]));
        }
        if high != 0 {
            self.note(start.error(format!("${:04X} is not from 0 to $FF", value.number)));
        }
        Ok((mode, vec![low]))
    }

    /// A branch counts from the address after its two bytes.
    fn distance_to(&mut self, target: u16, offset: usize) -> u8 {
        let distance = target.wrapping_sub(self.here).wrapping_sub(2) as i16;
        if i8::try_from(distance).is_err() {
            let message = format!("a branch reaches from -128 to 127 bytes, not {distance}");
            self.note(Fault::error(offset, message));
        }
        distance as u8
    }
}
