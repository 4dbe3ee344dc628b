//! What a log point prints.

use super::expression::Expression;
use super::state::State;
use crate::error::{Result, fail};
use crate::hex;

/// Text with expressions in braces, such as `sector {w[STRSCT]}`.
#[derive(Clone, Debug)]
pub struct Message {
    /// Each expression, with the text before it.
    parts: Vec<(String, Expression)>,
    ending: String,
}

impl Message {
    pub fn parse(state: State, mut text: &str) -> Result<Self> {
        let mut parts = Vec::new();
        while let Some((before, rest)) = text.split_once('{') {
            let Some((expression, after)) = rest.split_once('}') else {
                fail!("`{{` has no `}}`");
            };
            parts.push((before.to_owned(), state.expression(expression)?));
            text = after;
        }
        let ending = text.to_owned();
        Ok(Self { parts, ending })
    }

    pub(super) fn filled_in(&self, state: State) -> String {
        let parts = (self.parts.iter())
            .map(|(before, expression)| before.clone() + &hex::number(state.value(expression)));
        parts.chain([self.ending.clone()]).collect()
    }
}
