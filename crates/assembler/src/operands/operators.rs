//! The binary operators, and how tightly each assembler binds them.

use crate::cursor::Cursor;

/// Whose order of operators applies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precedence {
    Rasm,
    /// Motorola's older ASM has none.
    LeftToRight,
    Crasm,
    /// That of most later assemblers. It serves only to warn of a difference.
    C,
}

pub(super) struct Operator {
    pub spelling: &'static str,
    /// For RASM, crasm and C. The higher binds first; equals apply from left to right.
    ranks: [u8; 3],
    /// `None` after a division by zero.
    pub apply: fn(i32, i32) -> Option<i32>,
}

/// Below this rank are the operators that only a condition may have.
pub(super) const RANK_OF_SUM: u8 = 3;

const fn operator(
    spelling: &'static str,
    ranks: [u8; 3],
    apply: fn(i32, i32) -> Option<i32>,
) -> Operator {
    Operator {
        spelling,
        ranks,
        apply,
    }
}

/// A spelling comes before any that it starts with. crasm's ranks are as version 1.8 behaves, not as
/// its manual says.
#[rustfmt::skip]
const OPERATORS: &[Operator] = &[
    operator("||", [0, 0, 0], |a, b| Some((a != 0 || b != 0).into())),
    operator("&&", [1, 1, 1], |a, b| Some((a != 0 && b != 0).into())),
    operator("+",  [3, 3, 7], |a, b| Some(a.wrapping_add(b))),
    operator("-",  [3, 3, 7], |a, b| Some(a.wrapping_sub(b))),
    operator("*",  [4, 4, 8], |a, b| Some(a.wrapping_mul(b))),
    operator("/",  [4, 5, 8], i32::checked_div),
    operator("%",  [4, 5, 8], i32::checked_rem),
    operator("|",  [4, 6, 3], |a, b| Some(a | b)),
    operator("&",  [4, 7, 5], |a, b| Some(a & b)),
    operator("^",  [4, 8, 4], |a, b| Some(a ^ b)),
    operator("<<", [4, 9, 6], |a, b| Some(a.unbounded_shl(b as u32))),
    operator(">>", [4, 10, 6], |a, b| Some(a.unbounded_shr(b as u32))),
    operator("!^", [4, 4, 8], |a, b| Some(a.wrapping_pow(b as u32))),
    operator("!+", [4, 4, 8], |a, b| Some(a | b)),
    operator("!.", [4, 4, 8], |a, b| Some(a & b)),
    operator("!X", [4, 4, 8], |a, b| Some(a ^ b)),
    operator("!<", [4, 4, 8], |a, b| Some(a.unbounded_shl(b as u32))),
    operator("!>", [4, 4, 8], |a, b| Some(a.unbounded_shr(b as u32))),
    operator("!L", [4, 4, 8], |a, b| Some((a as u16).rotate_left(b as u32).into())),
    operator("!R", [4, 4, 8], |a, b| Some((a as u16).rotate_right(b as u32).into())),
    operator("==", [2, 2, 2], |a, b| Some((a == b).into())),
    operator("=",  [2, 2, 2], |a, b| Some((a == b).into())),
    operator("!=", [2, 2, 2], |a, b| Some((a != b).into())),
    operator("<>", [2, 2, 2], |a, b| Some((a != b).into())),
    operator("<=", [2, 2, 2], |a, b| Some((a <= b).into())),
    operator(">=", [2, 2, 2], |a, b| Some((a >= b).into())),
    operator("<",  [2, 2, 2], |a, b| Some((a < b).into())),
    operator(">",  [2, 2, 2], |a, b| Some((a > b).into())),
];

impl Operator {
    /// Steps over the operator that comes next.
    pub(super) fn take(cursor: &mut Cursor, is_condition: bool) -> Option<&'static Self> {
        let mut allowed = (OPERATORS.iter()).filter(|o| is_condition || o.ranks[0] >= RANK_OF_SUM);
        allowed.find(|operator| cursor.eat(operator.spelling))
    }

    pub(super) fn rank(&self, precedence: Precedence) -> u8 {
        match precedence {
            Precedence::Rasm => self.ranks[0],
            Precedence::LeftToRight => self.ranks[0].min(RANK_OF_SUM),
            Precedence::Crasm => self.ranks[1],
            Precedence::C => self.ranks[2],
        }
    }

    /// Whether it is one of C's bitwise operators, which RASM does not know.
    pub(super) fn is_from_c(&self) -> bool {
        matches!(self.spelling, "|" | "&" | "^" | "<<" | ">>")
    }
}

pub(super) fn starts_operator(mut cursor: Cursor, is_condition: bool) -> bool {
    Operator::take(&mut cursor, is_condition).is_some()
}
