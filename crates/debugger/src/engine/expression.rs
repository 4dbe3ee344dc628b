//! Expressions, with C's operators and bare numbers in hexadecimal.
//!
//! They are kept in postfix order, so that a long one needs no deep recursion.

use crate::cpu::Register;
use crate::error::{DEEPEST_NESTING, Result, fail};
use crate::hex;
use crate::memory::word_at;
use crate::symbols::{Names, is_in_name};
use machine::{AnyMachine, CpuKind};

type Operation = fn(i64, i64) -> i64;

/// Each with how tightly it binds. One that begins like another comes before it.
/// As in Rust, `&` binds tighter than `==`. Division by zero gives zero.
const OPERATORS: [(&str, u8, Operation); 19] = [
    ("||", 1, |left, right| (left != 0 || right != 0).into()),
    ("&&", 2, |left, right| (left != 0 && right != 0).into()),
    ("<<", 7, |left, right| left.unbounded_shl(right as u32)),
    (">>", 7, |left, right| left.unbounded_shr(right as u32)),
    ("==", 3, |left, right| (left == right).into()),
    ("!=", 3, |left, right| (left != right).into()),
    ("<=", 3, |left, right| (left <= right).into()),
    (">=", 3, |left, right| (left >= right).into()),
    ("=", 3, |left, right| (left == right).into()),
    ("<", 3, |left, right| (left < right).into()),
    (">", 3, |left, right| (left > right).into()),
    ("|", 4, |left, right| left | right),
    ("^", 5, |left, right| left ^ right),
    ("&", 6, |left, right| left & right),
    ("+", 8, i64::wrapping_add),
    ("-", 8, i64::wrapping_sub),
    ("*", 9, i64::wrapping_mul),
    ("/", 9, |left, right| left.checked_div(right).unwrap_or(0)),
    ("%", 9, |left, right| left.checked_rem(right).unwrap_or(0)),
];

/// The access that a watchpoint has caught, for `address` and `value`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Access {
    pub address: u16,
    pub value: u8,
}

impl Access {
    /// For a breakpoint, which catches an address alone.
    pub(crate) fn at(address: u16) -> Self {
        Self { address, value: 0 }
    }
}

#[derive(Clone, Copy, Debug)]
enum Term {
    Number(i64),
    Register(Register),
    Cycles,
    AccessAddress,
    AccessValue,
    Unary(fn(&AnyMachine, i64) -> i64),
    Binary(Operation),
}

/// A parsed expression. It displays as it was written.
#[derive(Clone, Debug)]
pub struct Expression {
    text: String,
    terms: Vec<Term>,
}

impl std::fmt::Display for Expression {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.pad(&self.text)
    }
}

impl Expression {
    /// Names take the values that they have now.
    pub(crate) fn parse(
        text: &str,
        names: &Names,
        cpu: CpuKind,
        is_condition: bool,
    ) -> Result<Self> {
        let mut parser = Parser {
            rest: text,
            names,
            cpu,
            is_condition,
            terms: Vec::new(),
        };
        parser.binary(0, 0)?;
        if !parser.rest.trim().is_empty() {
            fail!("`{}` makes no sense in `{text}`", parser.rest.trim());
        }
        Ok(Self {
            text: text.trim().to_owned(),
            terms: parser.terms,
        })
    }

    pub(crate) fn value(&self, machine: &AnyMachine, access: Access) -> i64 {
        let mut stack = Vec::with_capacity(4);
        for term in &self.terms {
            let mut pop = || stack.pop().unwrap_or(0);
            let value = match *term {
                Term::Number(number) => number,
                Term::Register(register) => register.get(machine.cpu()).into(),
                Term::Cycles => machine.now().0.cast_signed(),
                Term::AccessAddress => access.address.into(),
                Term::AccessValue => access.value.into(),
                Term::Unary(operation) => operation(machine, pop()),
                Term::Binary(operation) => {
                    let right = pop();
                    operation(pop(), right)
                }
            };
            stack.push(value);
        }
        stack.pop().unwrap_or(0)
    }
}

/// Refuses a word that is a name of the user's and has another meaning too, since to choose one
/// might be to choose wrongly. `other` says what else it is, and `spelling` how to ask for that.
pub(crate) fn refuse_if_named(word: &str, names: &Names, other: &str, spelling: char) -> Result {
    match names.users_value(word) {
        Some(value) if hex::parse(word) != Some(value.into()) || spelling != '$' => fail!(
            "`{word}` is both {other} and the name of ${value:04X}: write :{word} for the name, or else {spelling}{word}"
        ),
        _ => Ok(()),
    }
}

/// A bare hexadecimal number, if the word is one.
pub(crate) fn bare_number(word: &str, names: &Names) -> Result<Option<i64>> {
    match hex::parse(word) {
        Some(number) => refuse_if_named(word, names, "a number", '$').map(|()| Some(number)),
        None => Ok(None),
    }
}

struct Parser<'a> {
    rest: &'a str,
    names: &'a Names,
    cpu: CpuKind,
    is_condition: bool,
    terms: Vec<Term>,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.trim_start();
        let found = rest
            .get(..token.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(token));
        if found {
            self.rest = &rest[token.len()..];
        }
        found
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        let word;
        (word, self.rest) = rest.split_at(
            rest.find(|character| !is_in_name(character))
                .unwrap_or(rest.len()),
        );
        word
    }

    /// Operands joined by operators that bind tighter than `loosest`.
    fn binary(&mut self, loosest: u8, depth: usize) -> Result {
        self.operand(depth)?;
        while let Some(&(token, tightness, operation)) = OPERATORS
            .iter()
            .find(|(token, ..)| self.rest.trim_start().starts_with(token))
            && tightness > loosest
        {
            self.eat(token);
            self.binary(tightness, depth)?;
            self.terms.push(Term::Binary(operation));
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result {
        /// An opening, its closing, and what is done to the value between them.
        type Bracket = (&'static str, &'static str, fn(&AnyMachine, i64) -> i64);
        const BRACKETS: [Bracket; 6] = [
            ("(", ")", |_, value| value),
            ("[", "]", |machine, address| {
                machine.peek(address as u16).into()
            }),
            ("w[", "]", |machine, address| {
                word_at(machine, address as u16).into()
            }),
            ("-", "", |_, value| value.wrapping_neg()),
            ("~", "", |_, value| !value & 0xFFFF),
            ("!", "", |_, value| (value == 0).into()),
        ];
        if depth > DEEPEST_NESTING {
            fail!("the expression nests deeper than {DEEPEST_NESTING} levels");
        }
        let term = match BRACKETS.iter().find(|(opening, ..)| self.eat(opening)) {
            Some(&(_, "", operation)) => {
                self.operand(depth + 1).map(|()| Term::Unary(operation))?
            }
            Some(&(opening, closing, operation)) => {
                self.binary(0, depth + 1)?;
                if !self.eat(closing) {
                    fail!("`{opening}` has no `{closing}`");
                }
                Term::Unary(operation)
            }
            None => self.atom()?,
        };
        self.terms.push(term);
        Ok(())
    }

    fn atom(&mut self) -> Result<Term> {
        const BASES: [(&str, u32); 6] = [
            ("$", 16),
            ("0x", 16),
            ("#", 10),
            ("&", 10),
            ("@", 8),
            ("%", 2),
        ];
        if let Some((prefix, radix)) = BASES.iter().find(|(prefix, _)| self.eat(prefix)) {
            let digits = self.word();
            if let Some(term) = self.built_in(digits).filter(|_| *prefix == "%") {
                return Ok(term);
            }
            let Ok(number) = i64::from_str_radix(digits, *radix) else {
                fail!("`{prefix}{digits}` is not a number in base {radix}");
            };
            return Ok(Term::Number(number));
        }
        if self.eat("'") {
            let Some(character) = self.rest.bytes().next().filter(u8::is_ascii) else {
                fail!("an ASCII character must follow `'`");
            };
            self.rest = self.rest[1..].strip_prefix('\'').unwrap_or(&self.rest[1..]);
            return Ok(Term::Number(character.into()));
        }
        let is_name = self.eat(":");
        let word = self.word();
        if word.is_empty() {
            match self.rest.trim() {
                "" => fail!("a value is missing at the end of the expression"),
                rest => fail!("a value is missing before `{rest}`"),
            }
        }
        if !is_name {
            if let Some(term) = self.built_in(word) {
                return refuse_if_named(word, self.names, "a word of the debugger's", '%')
                    .map(|()| term);
            }
            if let Some(number) = bare_number(word, self.names)? {
                return Ok(Term::Number(number));
            }
        }
        match self.names.value(word) {
            Some(value) => Ok(Term::Number(value.into())),
            None => fail!("`{word}` is neither a hexadecimal number nor a known name"),
        }
    }

    fn built_in(&self, word: &str) -> Option<Term> {
        match word.to_ascii_lowercase().as_str() {
            "cycles" => Some(Term::Cycles),
            "address" if self.is_condition => Some(Term::AccessAddress),
            "value" if self.is_condition => Some(Term::AccessValue),
            _ => Register::named(self.cpu, word).map(Term::Register),
        }
    }
}
