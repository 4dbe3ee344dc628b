//! The listings of RASM and RASM09, whose columns are fixed.
//!
//! A letter after a number gives its section: `A` is absolute, and `P` the program. A row without a
//! line number comes from a macro, or goes on with the constants of the row before.
//!
//! ```text
//! 00005P 0002 B7 0018  P LOOP   STAA   DIGIT        RASM
//! 00006          F018  A OUTCH  EQU    $F018
//! 00013A 200B 10AE 89 1234 A        LDY    $1234,X  RASM09
//! ```

use std::ops::Range;

use crate::directive::Directive;
use crate::source_map::{Effect, LineId, Row};
use crate::statement::Statement;
use crate::symbols::Symbols;

/// Why a listing cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ListingError {
    /// No row has the form of a listing's.
    #[error("it is not a listing of this assembler, of RASM or of RASM09")]
    NotAListing,
    /// It has a program section, and no base was given.
    #[error("the program is relocatable, and the listing does not say where it was linked")]
    Relocatable,
}

const NUMBER: Range<usize> = 0..5;
const SECTION: Range<usize> = 5..6;
const ADDRESS: Range<usize> = 7..11;

/// The columns that the two assemblers do not share.
struct Layout {
    opcode: Range<usize>,
    /// The operand's bytes, or the value of an `EQU`.
    operand: Range<usize>,
    /// Where the 6809's offset after a postbyte starts.
    offset: Option<usize>,
    /// The section of the operand. The source starts two columns on.
    operand_section: usize,
}

const RASM: Layout = Layout {
    opcode: 12..14,
    operand: 15..19,
    offset: None,
    operand_section: 21,
};

const RASM09: Layout = Layout {
    opcode: 12..16,
    operand: 17..21,
    offset: Some(20),
    operand_section: 25,
};

pub(super) fn read(text: &str, base: Option<u16>) -> Result<(Vec<Row>, Symbols), ListingError> {
    let lines: Vec<_> = text.lines().filter(|line| is_row(line)).collect();
    if !lines
        .iter()
        .any(|line| has_address(line) || has_value(line))
    {
        return Err(ListingError::NotAListing);
    }
    let is_rasms = |line: &&str| {
        matches!(line.as_bytes().get(20..23), Some([b' ', b'A'..=b'Z', b' ']))
            || columns(line, 12..24) == "*"
    };
    let layout = if lines.iter().any(is_rasms) {
        RASM
    } else {
        RASM09
    };
    let mut rows: Vec<Row> = Vec::new();
    for line in lines {
        let mut row = layout.row(line, base)?;
        match rows.last_mut() {
            Some(Row { effect, .. }) if row.is_expansion && row.text.is_empty() => {
                effect.bytes.extend(row.effect.bytes);
                effect.size = effect.bytes.len();
                continue;
            }
            Some(previous) if row.is_expansion => row.line = previous.line,
            _ => {}
        }
        rows.push(row);
    }
    find_sizes(&mut rows);
    let mut symbols = Symbols::default();
    for row in &rows {
        if let (Some((name, is_label)), Some(value)) = (label_of(row), row.effect.value) {
            symbols.insert(name, value, is_label);
        }
    }
    Ok((rows, symbols))
}

fn is_row(line: &str) -> bool {
    let number = columns(line, NUMBER);
    number.len() == NUMBER.len() && number.bytes().all(|byte| byte.is_ascii_digit())
        || number.is_empty() && has_address(line)
}

fn has_address(line: &str) -> bool {
    let section = columns(line, SECTION);
    matches!(section, "A" | "B" | "C" | "D" | "N" | "P")
        && address_in(columns(line, ADDRESS)).is_some()
}

fn has_value(line: &str) -> bool {
    let mut values = [RASM.operand, RASM09.operand].into_iter();
    columns(line, 5..15).is_empty() && values.any(|at| address_in(columns(line, at)).is_some())
}

impl Layout {
    fn row(&self, line: &str, base: Option<u16>) -> Result<Row, ListingError> {
        let text = line.get(self.operand_section + 2..).unwrap_or_default();
        let directive = directive_of(text);
        // With the column before it, so that the last digit of a branch's target is no section.
        let operand_section = columns(line, self.operand_section - 1..self.operand_section + 1);
        let (value, section) = if has_address(line) {
            (columns(line, ADDRESS), columns(line, SECTION))
        } else {
            (columns(line, self.operand.clone()), operand_section)
        };
        // Only the linker knows where the other sections went.
        let value = match (address_in(value), section) {
            (value, "A" | "") => value,
            (Some(value), "P") => Some(value.wrapping_add(base.ok_or(ListingError::Relocatable)?)),
            _ => None,
        };
        let mut bytes = Vec::new();
        if has_address(line) && matches!(directive, None | Some(Directive::Constants(_))) {
            bytes = self.bytes(line);
        }
        let size = bytes.len();
        if section != "A" || matches!(operand_section, "B" | "C" | "D" | "N" | "P") {
            bytes = bytes_in(columns(line, self.opcode.clone()));
        }
        let number = columns(line, NUMBER).parse().ok();
        Ok(Row {
            line: LineId::new(0, number.unwrap_or(0)),
            is_expansion: number.is_none(),
            is_listed: true,
            text: text.trim_end().to_owned(),
            effect: Effect {
                value,
                size,
                bytes,
                is_instruction: directive.is_none(),
                cycles: None,
            },
        })
    }

    /// The groups of digits that start in the columns for bytes. A branch's target starts further on.
    fn bytes(&self, line: &str) -> Vec<u8> {
        let starts = [
            Some(self.opcode.start),
            Some(self.operand.start),
            self.offset,
        ];
        let group_at = |start: usize| line.get(start - 1..)?.strip_prefix(' ')?.split(' ').next();
        let groups = starts.into_iter().flatten().filter_map(group_at);
        groups.flat_map(bytes_in).collect()
    }
}

/// Constants are listed only in part, and a macro's code not at all without `OPT MEX`. They reach to
/// the next row that has an address.
fn find_sizes(rows: &mut [Row]) {
    let mut next_address: Option<u16> = None;
    for row in rows.iter_mut().rev() {
        match (directive_of(&row.text), row.effect.value) {
            (Some(Directive::Origin | Directive::Section(_)), _) => next_address = None,
            (Some(Directive::Reserve), address) => next_address = address,
            (None | Some(Directive::Constants(_) | Directive::Zeros), Some(address)) => {
                let room = next_address.and_then(|next| next.checked_sub(address));
                if !row.effect.is_instruction || row.effect.size == 0 {
                    row.effect.size = room.map_or(row.effect.size, usize::from);
                }
                next_address = Some(address);
            }
            _ => {}
        }
    }
}

fn directive_of(text: &str) -> Option<Directive> {
    Directive::of_rasm(&Statement::split(text).operation.upper())
}

/// The name that a row defines for good, and whether it is a label.
pub(super) fn label_of(row: &Row) -> Option<(&str, bool)> {
    let statement = Statement::split(&row.text);
    let is_label = match Directive::named(&statement.operation.upper()) {
        Some(Directive::Set | Directive::Macro) => return None,
        Some(Directive::Equate | Directive::RegisterList) => false,
        _ => true,
    };
    row.effect
        .value
        .and(Some((statement.label?.text, is_label)))
}

/// What stands in these columns, without the blanks round it.
pub(super) fn columns(line: &str, range: Range<usize>) -> &str {
    let end = range.end.min(line.len());
    line.get(range.start..end).unwrap_or_default().trim()
}

pub(super) fn address_in(digits: &str) -> Option<u16> {
    Some(u16::from_be_bytes(bytes_in(digits).try_into().ok()?)).filter(|_| digits.len() == 4)
}

/// Pairs of hexadecimal digits, with or without blanks between them. Nothing, if it is anything else.
pub(super) fn bytes_in(text: &str) -> Vec<u8> {
    let digits = text.chars().filter(|&c| c != ' ').map(|c| c.to_digit(16));
    let digits: Vec<u32> = digits.collect::<Option<_>>().unwrap_or_default();
    let (pairs, _) = digits.as_chunks();
    pairs.iter().map(|[h, l]| (h * 16 + l) as u8).collect()
}
