//! The operand field: expressions, and lists of constants.

mod data;
mod expression;
mod literals;
mod operators;
mod reader;

pub(crate) use operators::Precedence;
pub(crate) use reader::{Certainty, Context, Operands, Value};
