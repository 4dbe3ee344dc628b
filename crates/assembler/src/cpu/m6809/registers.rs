//! Operands that name registers: the pairs of `TFR` and `EXG`, and the lists of pushes and pulls.

use m6809::{Register, RegisterList, RegisterPair};

use crate::cursor::continues_symbol;
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::operands::Operands;

/// Steps over the next word, if it is the name of a register.
pub(super) fn eat_register(operands: &mut Operands) -> Option<Register> {
    let mut ahead = operands.ahead();
    let name = ahead.take_while(continues_symbol).upper();
    let name = match &*name {
        "CCR" => "CC",
        "DPR" => "DP",
        name => name,
    };
    let register = Register::ALL.into_iter().find(|r| r.name() == name)?;
    operands.cursor = ahead;
    Some(register)
}

fn read_register(operands: &mut Operands) -> Result<Register, Fault> {
    let expected = "expected a register: A, B, D, X, Y, U, S, PC, CC or DP";
    eat_register(operands).ok_or_else(|| operands.ahead().error(expected))
}

/// The postbyte for `A,B`.
pub(super) fn read_pair(operands: &mut Operands) -> Result<u8, Fault> {
    let start = operands.cursor;
    let source = read_register(operands)?;
    if !operands.eat(",") {
        return Err(operands.cursor.error("expected `,` and a second register"));
    }
    let destination = read_register(operands)?;
    if source == destination {
        operands.warn(start.offset, "both registers are the same");
    }
    let pair = RegisterPair {
        source,
        destination,
    };
    let unequal = || start.error("the two registers must be of one size");
    pair.postbyte().ok_or_else(unequal)
}

/// Registers for either stack: the postbyte for stack S, and above it a bit for S itself.
#[derive(Clone, Copy)]
pub(crate) struct RegisterSet(pub u16);

impl RegisterSet {
    const U: u16 = 0x40;
    const S: u16 = 0x100;

    /// U and S share a bit.
    pub(crate) fn postbyte(self) -> u8 {
        (self.0 | (self.0 & Self::S) >> 2) as u8
    }
}

/// The name under which the set that `REG` defines is kept among the symbols. No source can spell it.
pub(crate) fn register_list_key(name: &str) -> String {
    format!("#{name}")
}

/// `A,B,X`
pub(crate) fn read_register_list(operands: &mut Operands) -> Result<RegisterSet, Fault> {
    let mut set = 0;
    loop {
        let offset = operands.ahead().offset;
        let register = read_register(operands)?;
        let bits = RegisterList::bits_of(register, Register::S).map_or(RegisterSet::S, u16::from);
        if set & bits != 0 {
            operands.warn(offset, "this register is in the list already");
        }
        set |= bits;
        if !operands.eat(",") {
            return operands.finish().map(|()| RegisterSet(set));
        }
    }
}

/// The postbyte of a push or a pull on `stack`.
pub(super) fn read_stacked(operands: &mut Operands, stack: Register) -> Result<u8, Fault> {
    let start = operands.cursor;
    let set = if !operands.eat("#") {
        read_register_list(operands)?
    } else if let Some(set) = read_named_lists(operands) {
        set
    } else if operands.context.dialect == Dialect::Rasm {
        return Err(start.error("expected registers, or `#` and a name that REG has defined"));
    } else {
        return operands.byte();
    };
    let own_pointer = match stack {
        Register::S => RegisterSet::S,
        _ => RegisterSet::U,
    };
    if set.0 & own_pointer != 0 {
        return Err(start.error(format!("{} cannot go on its own stack", stack.name())));
    }
    Ok(set.postbyte())
}

/// Names from `REG`, joined by `!+`.
fn read_named_lists(operands: &mut Operands) -> Option<RegisterSet> {
    let (mut cursor, mut set) = (operands.cursor, 0);
    loop {
        let name = cursor.take_while(continues_symbol).upper();
        set |= (operands.context.lookup)(&register_list_key(&name))?.word();
        if !cursor.eat("!+") {
            operands.cursor = cursor;
            return Some(RegisterSet(set));
        }
    }
}
