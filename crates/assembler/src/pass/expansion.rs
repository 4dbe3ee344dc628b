//! Macros: text between `MACR` and `ENDM`, repeated with a call's arguments in it.

use std::rc::Rc;

use super::state::{Call, Pass};
use crate::cursor::{Cursor, Field, continues_symbol};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::directive::Directive;
use crate::macros::{Macro, arguments, parameters, with_numbered_parameters};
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
        // Later assemblers may have the name after the directive, and names for the arguments.
        let mut operands = statement.operands;
        let label = (statement.label).unwrap_or_else(|| operands.take_while(continues_symbol));
        if label.text.is_empty() {
            return Err(statement.operation.error("write it as `NAME MACR`"));
        }
        let name = self.valid_name(label)?;
        let mut counts_from_one = self.dialect == Dialect::Crasm;
        if statement.operation.upper() != "MACR" {
            // A word that the body never has is a comment.
            let is_used = |names: &Vec<String>| with_numbered_parameters(&body, names) != body;
            let parameters = parameters(operands).filter(is_used);
            counts_from_one |= parameters.is_some() || !body.contains("\\0");
            body = with_numbered_parameters(&body, &parameters.unwrap_or_default());
        }
        let definition = Macro {
            file: place.file.to_owned(),
            first_line: place.number + 1,
            body,
            dialect: self.dialect,
            counts_from_one,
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
