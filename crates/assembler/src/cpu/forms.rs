//! What the processors' encoders and decoders have in common.

use crate::diagnostic::Fault;
use crate::operands::Operands;

/// An assembled instruction.
pub(crate) struct Encoded {
    pub bytes: Vec<u8>,
    /// The fewest that it takes.
    pub cycles: u8,
}

/// A disassembled instruction. Its operand is `before`, then a name for `target`, then `after`.
#[derive(Default)]
pub(crate) struct Decoded {
    pub mnemonic: &'static str,
    pub size: u16,
    pub before: String,
    /// The address that it names, if it seems to name one.
    pub target: Option<u16>,
    pub after: &'static str,
    /// Whether a name from further down needs `<`, without which it would take extended mode.
    pub is_direct: bool,
    /// Whether it may pass control to `target`.
    pub branches: bool,
    /// Whether it never goes on to the next instruction.
    pub ends_flow: bool,
    /// Whether the assembler would make other bytes of this text, or warn of it.
    pub is_irregular: bool,
}

impl Decoded {
    pub(super) fn set_immediate_word(&mut self, word: u16) {
        // A small number is more likely a count.
        (self.before, self.target) = match word {
            0..=0xFF => (format!("#${word:04X}"), None),
            _ => ("#".to_owned(), Some(word)),
        };
    }
}

/// The size of operand that `<` or `>` asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    Short,
    Long,
}

impl Operands<'_> {
    pub(super) fn forced_size(&mut self) -> Option<Size> {
        let signs = [("<", Size::Short), (">", Size::Long)].into_iter();
        { signs }.find_map(|(sign, size)| self.eat(sign).then_some(size))
    }

    /// Joins `LDA A` into `LDAA`.
    pub(super) fn with_accumulator(
        &mut self,
        mnemonic: String,
        is_mnemonic: fn(&str) -> bool,
    ) -> String {
        let mut ahead = self.cursor;
        if let Some(accumulator @ ('A' | 'B' | 'a' | 'b')) = ahead.take_char()
            && (ahead.at_end_of_field() || ahead.peek() == Some('#'))
        {
            let accumulator = accumulator.to_ascii_uppercase().to_string();
            let joined = format!("{mnemonic}{accumulator}");
            if is_mnemonic(&joined) && !self.is_crasm_symbol(&accumulator) {
                self.cursor = ahead.after_blanks();
                return joined;
            }
        }
        mnemonic
    }

    /// RASM takes anything after `CLRA` for a comment, even `,X` or `#1`.
    pub(super) fn warn_of_needless_operand(&mut self, mnemonic: &str) {
        let (start, mut end) = (self.cursor, self.cursor);
        let field = end.next_field().text;
        let is_alone = field.len() > 1 && end.at_end_of_statement();
        if is_alone && (field.starts_with(['#', '$']) || field.to_uppercase().ends_with(",X")) {
            let message = format!("{mnemonic} has no operand, so this is a comment");
            self.warn(start.offset, message);
        }
    }

    /// The one-byte distance to `target` from `next`, the address after the instruction.
    pub(super) fn short_distance(&mut self, target: u16, next: u16, offset: usize) -> u8 {
        let distance = target.wrapping_sub(next).cast_signed();
        if i8::try_from(distance).is_err() {
            let message = format!("a branch reaches from -128 to 127 bytes, not {distance}");
            self.note(Fault::error(offset, message));
        }
        distance as u8
    }
}
