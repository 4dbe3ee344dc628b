//! Which lines are read, and which word of each is its operation.

use super::conditions::Condition;
use super::state::Pass;
use crate::cursor::{Cursor, starts_symbol};
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::directive::Directive;
use crate::source::{Place, Source};
use crate::source_map::Effect;
use crate::statement::Statement;

impl Pass<'_, '_> {
    /// A file that shows no dialect of its own has that of the file that includes it.
    pub(crate) fn read_file(&mut self, source: &Source) {
        let outer = self.dialect;
        let shown = match outer {
            Dialect::Crasm => None,
            Dialect::Rasm | Dialect::FreeForm => Dialect::of(&source.text),
        };
        let dialect = self.chosen_dialect.or(shown).unwrap_or(outer);
        self.read(&source.name, 1, &source.text, dialect);
        self.ended = false;
    }

    /// Reads a file or a macro's expansion. Each must close the conditions that it opens.
    pub(super) fn read(&mut self, file: &str, first_line: usize, text: &str, dialect: Dialect) {
        let outer = std::mem::replace(&mut self.dialect, dialect);
        let numbered = (first_line..).zip(text.lines());
        let mut lines = numbered.map(|(number, text)| Place { file, number, text });
        let mut conditions = Vec::new();
        while !(self.ended || self.abandoned || self.call.as_ref().is_some_and(|c| c.is_over)) {
            let Some(place) = lines.next() else {
                if let Some(Condition { opened_at, .. }) = conditions.pop() {
                    self.report(opened_at, Fault::error(0, "this condition has no ENDC"));
                }
                break;
            };
            let error = self.line(place, &mut lines, &mut conditions).err();
            let mut faults = std::mem::take(&mut self.faults);
            faults.extend(error);
            if let Some(fault) = faults.into_iter().min_by_key(|fault| fault.is_warning) {
                self.report(place, fault);
            }
        }
        self.dialect = outer;
    }

    fn line<'t>(
        &mut self,
        place: Place<'t>,
        following: &mut impl Iterator<Item = Place<'t>>,
        conditions: &mut Vec<Condition<'t>>,
    ) -> Result<(), Fault> {
        self.count_line(place)?;
        let statement = self.split(place.text);
        let name = self.unaliased(statement.operation.upper());
        // A macro hides a directive: period sources have macros called IF and ELSE.
        let called = self.macros.get(&name).cloned();
        let directive = Directive::named(&name).filter(|_| called.is_none());
        if self.condition(place, &statement, directive, conditions)? {
            self.list(place, Effect::default());
        } else if directive == Some(Directive::Macro) {
            self.define_macro(place, &statement, following)?;
        } else if let Some(called) = called {
            self.list_with_label(place, &statement);
            self.call_macro(place, &statement, &called)?;
        } else if directive == Some(Directive::Include) {
            self.list_with_label(place, &statement);
            self.include(place, statement.operands)?;
        } else {
            let effect = match directive {
                _ if statement.may_set_origin() => self.origin_or_comment(&statement),
                Some(directive) => self.directive(&statement, directive)?,
                None => self.instruction(&statement, &name)?,
            };
            self.list(place, effect);
        }
        Ok(())
    }

    pub(super) fn unaliased(&self, name: String) -> String {
        self.aliases.get(&name).cloned().unwrap_or(name)
    }

    pub(super) fn is_operation(&self, name: &str) -> bool {
        Directive::named(name).is_some()
            || self.cpu.is_mnemonic(name)
            || self.macros.contains_key(name)
            || self.aliases.contains_key(name)
    }

    /// Splits a line by its columns. Where that gives no known operation, it tries what other
    /// assemblers allow: an indented label, or an operation in the first column.
    pub(super) fn split<'t>(&self, line: &'t str) -> Statement<'t> {
        let by_columns = Statement::split(line);
        let operation = by_columns.operation.upper();
        let indented = (by_columns.with_indented_label())
            .filter(|other| self.takes_indented_label(&operation, &other.operation.upper()));
        if self.is_operation(&operation) || self.cpu.is_mnemonic(&format!("{operation}A")) {
            return indented.unwrap_or(by_columns);
        }
        let unindented = (by_columns.without_label()).filter(|o| self.may_be_unindented(o));
        indented.or(unindented).unwrap_or(by_columns)
    }

    fn takes_indented_label(&self, label: &str, operation: &str) -> bool {
        let directive = Directive::named(operation);
        let defines = matches!(directive, Some(Directive::Equate | Directive::Macro));
        match (self.dialect, self.is_operation(label)) {
            (Dialect::Crasm, true) => {
                // Of the directives that crasm lacks, only END is a likely label.
                defines || label == "END" && self.is_operation(operation)
            }
            (Dialect::Crasm, false) => self.is_operation(operation),
            (_, is_operation) => !is_operation && (defines || directive == Some(Directive::Set)),
        }
    }

    fn may_be_unindented(&self, statement: &Statement) -> bool {
        let name = statement.operation.upper();
        let is_dotted = name.starts_with('.');
        let (is_crasm, next) = (self.dialect == Dialect::Crasm, statement.operands);
        match Directive::named(&name) {
            _ if is_crasm && is_dotted || self.dialect == Dialect::Rasm && !is_dotted => false,
            Some(Directive::Else | Directive::EndIf | Directive::EndMacro) => is_crasm || is_dotted,
            Some(Directive::Macro) => is_dotted && !next.at_end_of_field(),
            Some(Directive::Segment { .. }) => is_crasm,
            // Alone, or before a mistyped operation, it is a label.
            Some(directive) if directive.needs_operands() => !next.at_end_of_field(),
            Some(_) => !next.at_end_of_field() && !next.rest().starts_with(starts_symbol),
            None => is_crasm && self.is_operation(&name),
        }
    }

    fn include(&mut self, place: Place, mut operands: Cursor) -> Result<(), Fault> {
        let name = match operands.peek() {
            Some(quote @ ('"' | '\'')) => {
                operands.take_char();
                operands.take_while(|c| c != quote)
            }
            _ => operands.next_field(),
        };
        if name.text.is_empty() {
            return Err(name.error("expected the name of a file"));
        }
        // Without the file, most of what follows would be errors too.
        let fetched = self.includes.fetch(place.file, name.text);
        let source = fetched.map_err(|cause| self.abandon(name.offset, cause))?;
        self.count_added_text(source.text.len(), name.offset)?;
        self.nested(|pass| pass.read_file(&source));
        Ok(())
    }

    /// Labels and lists a line that brings in others.
    fn list_with_label(&mut self, place: Place, statement: &Statement) {
        let effect = self.label_here(statement);
        self.list(place, effect);
    }
}
