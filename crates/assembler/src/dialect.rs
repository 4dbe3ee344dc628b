//! Which kind of assembler a file was written for.

use std::collections::HashSet;

use crate::directive::{Constants, Directive};
use crate::statement::Statement;

/// The rules that decide between two readings of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// A blank ends the operands, and what follows is a comment.
    Rasm,
    /// Comments start with `;`, so operands may have blanks in them.
    FreeForm,
    /// Free form, with crasm's precedence, 32-bit values, local labels and macros.
    Crasm,
}

/// Directives that crasm lacks. Its users may define them as macros.
const NOT_IN_CRASM: [&str; 8] = ["ORG", "FCB", "FDB", "FCC", "RMB", "OPT", "MACR", "ENDIF"];

impl Dialect {
    /// `None` if nothing in the text shows it.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let (mut is_free_form, mut is_like_crasm, mut is_unlike_crasm) = (false, false, false);
        let (mut foreign_to_crasm, mut defined) = (HashSet::new(), HashSet::new());
        for line in text.lines() {
            let statement = Statement::split(line);
            let (operation, operands) = (statement.operation.upper(), statement.operands);
            if statement.may_set_origin() {
                is_like_crasm |=
                    !statement.is_unindented && !has_bare_comment(None, operands.rest());
                continue;
            }
            if operation.is_empty() {
                is_unlike_crasm |= line.starts_with('*');
                is_free_form |= line.trim_start().starts_with(';');
                continue;
            }
            let directive = Directive::named(&operation);
            if has_bare_comment(directive, operands.rest()) {
                return Some(Self::Rasm);
            }
            is_free_form |= operands.rest().contains(" ;")
                || operands.rest().contains("\t;")
                || operands.peek() == Some(';')
                || operation != statement.operation.text
                || directive.is_some() && Directive::of_rasm(&operation).is_none();
            match directive {
                Some(Directive::Cpu) if operands.rest().contains("6809") => is_unlike_crasm = true,
                Some(Directive::Cpu | Directive::Segment { .. }) => is_like_crasm = true,
                Some(Directive::Macro) => defined.extend(statement.label.map(|l| l.upper())),
                Some(_) if operation.starts_with('.') => is_unlike_crasm = true,
                _ => {}
            }
            // crasm's labels may be indented: `org macro`, `fcb = db`.
            let next = operands.rest().to_ascii_uppercase();
            if next.starts_with('=') || next.starts_with("MACRO") {
                defined.insert(operation);
            } else if operation == "=" {
                defined.extend(statement.label.map(|label| label.upper()));
            } else if NOT_IN_CRASM.contains(&&*operation) {
                foreign_to_crasm.insert(operation);
            }
        }
        if is_like_crasm && !is_unlike_crasm && foreign_to_crasm.is_subset(&defined) {
            Some(Self::Crasm)
        } else {
            is_free_form.then_some(Self::FreeForm)
        }
    }
}

/// Whether two words follow each other before any `;`, as in `LDAA #1 THE COUNT`. One word after the
/// operation is let pass: it may be an accumulator, or the operation after an indented label.
fn has_bare_comment(directive: Option<Directive>, operands: &str) -> bool {
    use Directive::{Fail, Ignored, Name, Title};
    if matches!(directive, Some(Name | Title | Fail | Ignored)) {
        return false;
    }
    let is_text = directive == Some(Directive::Constants(Constants::Fcc));
    let code = operands.split([';', '"', '\'']).next().unwrap_or_default();
    let words: Vec<_> = code.split_whitespace().collect();
    let adjoin = |pair: &[&str]| {
        pair[0].ends_with(|c: char| c.is_ascii_alphanumeric())
            && pair[1].starts_with(|c: char| c.is_ascii_alphabetic())
    };
    let may_be_operation = words
        .first()
        .is_some_and(|word| word.chars().all(|c| c.is_ascii_alphabetic()));
    let skipped = usize::from(may_be_operation);
    !is_text && words.windows(2).skip(skipped).any(adjoin)
}
