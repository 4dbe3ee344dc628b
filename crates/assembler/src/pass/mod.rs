//! One reading of the sources, from top to bottom.

mod conditions;
mod directives;
mod expansion;
mod labels;
mod output;
mod reading;
mod sections;
mod state;
mod symbol_table;

pub(crate) use state::{Findings, Pass};
