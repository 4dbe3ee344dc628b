//! Expressions, with C's operators and bare numbers in hexadecimal.
//!
//! They are kept in postfix order, so that a long one needs no deep recursion.

use crate::observer::word_at;
use crate::symbols::Names;
use crate::{DEEPEST_NESTING, Result, fail};
use m6800::Registers;
use machine::Machine;

type Operation = fn(i64, i64) -> i64;
type Reading = fn(&Machine) -> i64;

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

/// A register, or a flag of the condition codes.
pub(crate) struct Register {
    pub name: &'static str,
    pub largest: u16,
    get: fn(&Registers) -> u16,
    pub set: fn(&mut Registers, u16),
}

const fn register(
    name: &'static str,
    largest: u16,
    get: fn(&Registers) -> u16,
    set: fn(&mut Registers, u16),
) -> Register {
    Register {
        name,
        largest,
        get,
        set,
    }
}

#[rustfmt::skip]
pub(crate) static REGISTERS: [Register; 12] = [
    register("a",         0xFF,   |r| r.a.into(),                 |r, value| r.a = value as u8),
    register("b",         0xFF,   |r| r.b.into(),                 |r, value| r.b = value as u8),
    register("x",         0xFFFF, |r| r.x,                        |r, value| r.x = value),
    register("sp",        0xFFFF, |r| r.sp,                       |r, value| r.sp = value),
    register("pc",        0xFFFF, |r| r.pc,                       |r, value| r.pc = value),
    register("cc",        0xFF,   |r| u8::from(r.cc).into(),      |r, value| r.cc = (value as u8).into()),
    register("halfcarry", 1,      |r| r.cc.half_carry.into(),     |r, value| r.cc.half_carry = value != 0),
    register("mask",      1,      |r| r.cc.interrupt_mask.into(), |r, value| r.cc.interrupt_mask = value != 0),
    register("negative",  1,      |r| r.cc.negative.into(),       |r, value| r.cc.negative = value != 0),
    register("zero",      1,      |r| r.cc.zero.into(),           |r, value| r.cc.zero = value != 0),
    register("overflow",  1,      |r| r.cc.overflow.into(),       |r, value| r.cc.overflow = value != 0),
    register("carry",     1,      |r| r.cc.carry.into(),          |r, value| r.cc.carry = value != 0),
];

pub(crate) fn register_named(name: &str) -> Option<&'static Register> {
    REGISTERS
        .iter()
        .find(|register| register.name.eq_ignore_ascii_case(name))
}

/// The access that a watchpoint has caught, for `address` and `value`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Caught {
    pub address: u16,
    pub value: u8,
}

impl Caught {
    /// For a breakpoint, which catches an address alone.
    pub(crate) fn at(address: u16) -> Self {
        Self { address, value: 0 }
    }
}

#[derive(Clone, Copy)]
enum Term {
    Number(i64),
    Register(&'static Register),
    Machine(Reading),
    Caught(fn(Caught) -> i64),
    Unary(fn(&Machine, i64) -> i64),
    Binary(Operation),
}

#[derive(Clone)]
pub(crate) struct Expression(Vec<Term>);

impl Expression {
    /// Names take the values that they have now.
    pub(crate) fn parse(text: &str, names: &Names) -> Result<Self> {
        let mut parser = Parser {
            rest: text,
            names,
            terms: Vec::new(),
        };
        parser.binary(0, 0)?;
        if !parser.rest.trim().is_empty() {
            fail!("`{}` makes no sense in `{text}`", parser.rest.trim());
        }
        Ok(Self(parser.terms))
    }

    pub(crate) fn value(&self, machine: &Machine, caught: Caught) -> i64 {
        let mut stack = Vec::with_capacity(4);
        for term in &self.0 {
            let mut pop = || stack.pop().unwrap_or(0);
            let value = match *term {
                Term::Number(number) => number,
                Term::Register(register) => (register.get)(&machine.cpu().registers).into(),
                Term::Machine(reading) => reading(machine),
                Term::Caught(part) => part(caught),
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

/// A bare hexadecimal number.
pub(crate) fn hexadecimal(word: &str) -> Option<i64> {
    i64::from_str_radix(word, 16)
        .ok()
        .filter(|_| !word.starts_with(['+', '-']))
}

pub(crate) fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "._$".contains(character)
}

struct Parser<'a> {
    rest: &'a str,
    names: &'a Names,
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
        type Bracket = (&'static str, &'static str, fn(&Machine, i64) -> i64);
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
        let symbol_only = self.eat(":");
        let word = self.word();
        if word.is_empty() {
            match self.rest.trim() {
                "" => fail!("a value is missing at the end of the expression"),
                rest => fail!("a value is missing before `{rest}`"),
            }
        }
        let symbol = || {
            self.names
                .value(word)
                .map(|value| Term::Number(value.into()))
        };
        let term = if symbol_only {
            symbol()
        } else {
            built_in(word).or_else(symbol)
        };
        match term {
            Some(term) => Ok(term),
            None => fail!("`{word}` is neither a hexadecimal number nor a known name"),
        }
    }
}

fn built_in(word: &str) -> Option<Term> {
    match word.to_ascii_lowercase().as_str() {
        "cycles" => Some(Term::Machine(|machine| machine.now().0.cast_signed())),
        "address" => Some(Term::Caught(|caught| caught.address.into())),
        "value" => Some(Term::Caught(|caught| caught.value.into())),
        _ => register_named(word)
            .map(Term::Register)
            .or_else(|| hexadecimal(word).map(Term::Number)),
    }
}
