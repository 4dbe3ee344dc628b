//! The machine at one instant, with all that the debugger knows of it.

use super::expression::{Access, Expression};
use super::observer::{Frame, Observer};
use crate::cpu::Register;
use crate::error::Result;
use crate::memory::bytes_at;
use crate::symbols::{SourceLine, Symbols};
use machine::AnyMachine;

/// The machine at one instant, with its calls, loaded files, names and source lines.
#[derive(Clone, Copy)]
pub struct State<'a> {
    pub machine: &'a AnyMachine,
    pub(crate) observer: &'a Observer,
    pub(crate) symbols: &'a Symbols,
}

impl<'a> State<'a> {
    pub fn pc(self) -> u16 {
        self.machine.cpu().pc()
    }

    /// Each register of this CPU, with its value.
    pub fn registers(self) -> impl Iterator<Item = (Register, u16)> {
        self.values_of(Register::all(self.machine.cpu_kind()))
    }

    /// Each flag, from the highest bit down, as 0 or 1.
    pub fn flags(self) -> impl Iterator<Item = (Register, u16)> {
        self.values_of(Register::flags(self.machine.cpu_kind()))
    }

    fn values_of(self, registers: &'static [Register]) -> impl Iterator<Item = (Register, u16)> {
        registers
            .iter()
            .map(move |&register| (register, register.get(self.machine.cpu())))
    }

    /// Reading disturbs no chip, and goes on from `$FFFF` to `$0000`.
    pub fn memory(self, first: u16, count: usize) -> Vec<u8> {
        bytes_at(self.machine, first, count)
    }

    /// The calls that have not returned, innermost first.
    pub fn frames(self) -> impl Iterator<Item = &'a Frame> {
        self.observer.stack.frames(self.machine.cpu().sp())
    }

    /// The name of the MDOS file that is loaded at an address.
    pub fn program_at(self, address: u16) -> Option<&'a str> {
        let program = self.observer.residents.at(address)?;
        Some(&program.name)
    }

    /// The name of exactly this address.
    pub fn name(self, address: u16) -> Option<&'a str> {
        self.symbols.names.exact(address, self.program_at(address))
    }

    /// Likewise, or a label shortly before it and the distance from there: `START+4`.
    pub fn nearest_name(self, address: u16) -> Option<String> {
        self.symbols
            .names
            .nearest(address, self.program_at(address))
    }

    /// The line of the instruction at an address, and that of the macro call that it is part of.
    pub fn source_line(self, address: u16) -> Option<(SourceLine, Option<SourceLine>)> {
        self.symbols.sources.line_at(self.machine, address)
    }

    /// A line of a known source file, which is named by its path or by the end of that.
    pub fn find_line(self, file: &str, number: usize) -> Result<SourceLine> {
        self.symbols.sources.find(file, number)
    }

    /// The first line of each known source file, the latest program's first.
    pub fn source_files(self) -> impl Iterator<Item = SourceLine> {
        self.symbols.sources.files()
    }

    /// The value of a name, even of one that is spelt like a number or a keyword.
    pub fn value_of_name(self, name: &str) -> Option<u16> {
        self.symbols.names.value(name)
    }

    /// An expression, for use now and later. Names keep the values that they have now.
    pub fn expression(self, text: &str) -> Result<Expression> {
        Expression::parse(text, &self.symbols.names, self.machine.cpu_kind(), false)
    }

    /// Likewise for a breakpoint, where `address` and `value` stand for the access that it catches.
    pub fn condition(self, text: &str) -> Result<Expression> {
        Expression::parse(text, &self.symbols.names, self.machine.cpu_kind(), true)
    }

    pub fn value(self, expression: &Expression) -> i64 {
        expression.value(self.machine, Access::default())
    }

    pub fn evaluate(self, text: &str) -> Result<i64> {
        Ok(self.value(&self.expression(text)?))
    }
}
