//! Macros: text between `MACR` and `ENDM`, repeated with a call's arguments in it.

use std::rc::Rc;

use super::state::{Call, Pass};
use crate::cursor::{Cursor, Field};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::directive::Directive;
use crate::macros::{Macro, arguments};
use crate::source::Place;
use crate::source_map::Effect;
use crate::statement::Statement;

impl Pass<'_, '_> {
    pub(super) fn define_macro<'t>(
        &mut self,
        place: Place,
        statement: &Statement,
        following: &mut impl Iterator<Item = Place<'t>>,
    ) -> Result<(), Fault> {
        self.list(place, Effect::default());
        let mut body = String::new();
        let mut open_definitions = 1;
        loop {
            let unclosed = || statement.operation.error("this macro has no ENDM");
            let line = following.next().ok_or_else(unclosed)?;
            self.count_line(line)?;
            self.list(line, Effect::default());
            match Directive::named(&self.split(line.text).operation.upper()) {
                Some(Directive::Macro) => open_definitions += 1,
                Some(Directive::EndMacro) if open_definitions == 1 => break,
                Some(Directive::EndMacro) => open_definitions -= 1,
                _ => {}
            }
            body.extend([line.text, "\n"]);
        }
        let Some(label) = statement.label else {
            let message = "write `NAME MACR`, and \\0, \\1 and so on for the arguments";
            return Err(statement.operation.error(message));
        };
        let name = self.valid_name(label)?;
        let is_rasms = statement.operation.upper() == "MACR" || body.contains("\\0");
        let definition = Macro {
            file: place.file.to_owned(),
            first_line: place.number + 1,
            body,
            dialect: self.dialect,
            counts_from_one: self.dialect == Dialect::Crasm || !is_rasms,
        };
        match self.macros.insert(name, Rc::new(definition)) {
            Some(_) => Err(label.error(format!("macro {} is already defined", label.upper()))),
            None => Ok(()),
        }
    }

    pub(super) fn call_macro(
        &mut self,
        place: Place,
        statement: &Statement,
        called: &Macro,
    ) -> Result<(), Fault> {
        let Field { offset, text: name } = statement.operation;
        let mut end = statement.operands;
        let arguments = arguments(&mut end, self.dialect)?;
        self.warn_of_cut_arguments(statement.operands, end);
        let text = called.expand(&arguments, self.calls_made);
        let cost = text.as_ref().map_or(usize::MAX, String::len);
        self.count_added_text(cost.max(called.body.len()), offset)?;
        self.calls_made += 1;
        let description = match &self.call {
            Some(outer) => outer.description.clone(),
            None => format!("in macro {name}, called at {}:{}", place.file, place.number).into(),
        };
        let outer = self.call.replace(Call {
            argument_count: arguments.len() as u16,
            description,
            is_over: false,
        });
        let text = text.unwrap_or_default();
        self.symbols.enter_scope();
        self.nested(|pass| pass.read(&called.file, called.first_line, &text, called.dialect));
        self.symbols.leave_scope();
        self.call = outer;
        Ok(())
    }

    /// `M 1, 2` and `M N + 1` lose what follows the blank.
    fn warn_of_cut_arguments(&mut self, start: Cursor, end: Cursor) {
        let rest = end.after_blanks();
        let goes_on = start.up_to(end).ends_with(',')
            || rest.peek() == Some(',')
            || self.dialect != Dialect::Rasm && rest.peek() != Some('*')
            || ["+ ", "- "]
                .iter()
                .any(|sign| rest.rest().starts_with(sign));
        if goes_on && !rest.at_end_of_field() {
            let message = "a blank ends the arguments, so this is a comment";
            self.warn(rest.offset, message);
        }
    }
}
