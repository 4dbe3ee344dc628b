//! Operands in memory: direct, extended, and every indexed form.
//!
//! As in RASM09, a value that is already known takes the shortest form, and a reference forward
//! takes the longest.

use m6809::{IndexForm, Indexing, Opcode, Register};

use super::registers::eat_register;
use crate::cpu::forms::Size;
use crate::diagnostic::Fault;
use crate::dialect::Dialect;
use crate::operands::{Certainty, Operands, Value};

pub(super) enum Address {
    Direct(u8),
    Extended(u16),
    /// The postbyte with its offset, and the cycles that they add.
    Indexed {
        bytes: Vec<u8>,
        cycles: u8,
    },
}

/// What stands before the comma.
#[derive(Clone, Copy)]
enum Offset {
    None,
    Accumulator(IndexForm),
    Constant(Value),
}

/// What stands after it.
#[derive(Clone, Copy)]
enum Base {
    Plain(Register),
    /// With an increment or a decrement.
    Stepped(Register, IndexForm),
    ProgramCounter,
}

/// An operand as it is written.
struct Written {
    start: usize,
    forced: Option<Size>,
    indirect: bool,
    offset: Offset,
    base: Option<Base>,
}

/// `indexed` is the instruction's indexed opcode, whose length an offset from PC depends on.
pub(super) fn read_address(
    operands: &mut Operands,
    direct_page: u8,
    indexed: Option<&Opcode>,
) -> Result<Address, Fault> {
    let written = read(operands)?;
    let error = |message| Err(Fault::error(written.start, message));
    let value = match written.offset {
        Offset::Constant(value) => value,
        Offset::None | Offset::Accumulator(_) => Value::known(0),
    };
    let (register, form, number) = match (written.offset, written.base) {
        (_, None) if !written.indirect => {
            return Ok(written.absolute(value, direct_page, operands));
        }
        (_, None) if written.forced == Some(Size::Short) => {
            return error("an address in brackets always has 16 bits");
        }
        (_, None) => (Register::X, IndexForm::Extended, value.word()),
        (Offset::Accumulator(form), Some(Base::Plain(register))) if written.forced.is_none() => {
            (register, form, 0)
        }
        (Offset::Accumulator(_), _) => return error("an accumulator goes with plain X, Y, U or S"),
        (_, Some(Base::Stepped(register, form))) => {
            if value.word() != 0 || written.forced.is_some() {
                return error("an increment or a decrement cannot have an offset");
            }
            (register, form, 0)
        }
        (_, Some(Base::Plain(register))) => (register, written.offset_form(value), value.word()),
        (_, Some(Base::ProgramCounter)) => {
            let after_postbyte = indexed.map_or(0, Opcode::size);
            let after_postbyte = operands.context.here.wrapping_add(after_postbyte);
            let (form, distance) = written.relative_form(value, after_postbyte);
            (Register::X, form, distance)
        }
    };
    if form.offset_bytes() == 1 && i8::try_from(number.cast_signed()).is_err() {
        let message = format!("`<` reaches from -128 to 127, not {}", number.cast_signed());
        operands.note(Fault::error(written.start, message));
    }
    let indexing = Indexing {
        register,
        form,
        indirect: written.indirect,
    };
    let Some(postbyte) = indexing.postbyte() else {
        return error("in brackets, an increment or a decrement must be by two");
    };
    let offset = &number.to_be_bytes()[2 - usize::from(form.offset_bytes())..];
    Ok(Address::Indexed {
        bytes: [&[postbyte], offset].concat(),
        cycles: added_cycles(indexing),
    })
}

impl Written {
    fn absolute(&self, value: Value, direct_page: u8, operands: &mut Operands) -> Address {
        let [page, low] = value.word().to_be_bytes();
        match self.forced {
            Some(Size::Short) => {
                if page != direct_page && page != 0 {
                    let message = format!("this is not in page ${direct_page:02X}: see SETDP");
                    operands.warn(self.start, message);
                }
                Address::Direct(low)
            }
            None if page == direct_page && value.certainty == Certainty::Known => {
                Address::Direct(low)
            }
            _ => Address::Extended(value.word()),
        }
    }

    fn offset_form(&self, value: Value) -> IndexForm {
        match (self.forced, value.word().cast_signed()) {
            (Some(Size::Short), _) => IndexForm::Offset8,
            (Some(Size::Long), _) => IndexForm::Offset16,
            _ if value.certainty != Certainty::Known => IndexForm::Offset16,
            (None, 0) => IndexForm::NoOffset,
            (None, offset @ -16..=15) if !self.indirect => IndexForm::Offset5(offset as i8),
            (None, -128..=127) => IndexForm::Offset8,
            (None, _) => IndexForm::Offset16,
        }
    }

    fn relative_form(&self, target: Value, after_postbyte: u16) -> (IndexForm, u16) {
        let short = target.word().wrapping_sub(after_postbyte).wrapping_sub(1);
        // RASM09 gives -128 the long form, although the short one would do.
        let fits = (-127..=127).contains(&short.cast_signed());
        match self.forced {
            Some(Size::Short) => (IndexForm::Relative8, short),
            None if fits && target.certainty == Certainty::Known => (IndexForm::Relative8, short),
            _ => (IndexForm::Relative16, short.wrapping_sub(1)),
        }
    }
}

fn read(operands: &mut Operands) -> Result<Written, Fault> {
    let start = operands.cursor.offset;
    let mut forced = operands.forced_size();
    let indirect = operands.eat("[");
    if indirect && forced.is_none() {
        let inside = operands.ahead();
        forced = operands.forced_size();
        if forced.is_some() && operands.context.dialect == Dialect::Rasm {
            return Err(inside.error("`<` and `>` go before the bracket"));
        }
    }
    let (offset, base) = match read_base(operands, false) {
        Some(base) => (Offset::None, Some(base)),
        None => {
            let offset = read_offset(operands)?;
            let base = operands.eat(",").then(|| required_base(operands));
            (offset, base.transpose()?)
        }
    };
    if indirect && !operands.eat("]") {
        return Err(operands.cursor.error("expected `]`"));
    }
    Ok(Written {
        start,
        forced,
        indirect,
        offset,
        base,
    })
}

fn read_offset(operands: &mut Operands) -> Result<Offset, Fault> {
    let start = operands.cursor;
    let accumulator = eat_register(operands);
    Ok(match (accumulator, operands.ahead().peek()) {
        (None, Some(',')) => Offset::None,
        (Some(Register::A), Some(',')) => Offset::Accumulator(IndexForm::OffsetA),
        (Some(Register::B), Some(',')) => Offset::Accumulator(IndexForm::OffsetB),
        (Some(Register::D), Some(',')) => Offset::Accumulator(IndexForm::OffsetD),
        _ => {
            operands.cursor = start;
            Offset::Constant(operands.word()?)
        }
    })
}

fn required_base(operands: &mut Operands) -> Result<Base, Fault> {
    let start = operands.ahead();
    read_base(operands, true).ok_or_else(|| {
        start.error(if { start }.eat("PC") {
            "assemblers disagree on `,PC`: write the address and `,PCR`"
        } else {
            "expected X, Y, U, S or PCR, with no space before it"
        })
    })
}

/// Steps over an index register with its signs, if that comes next.
fn read_base(operands: &mut Operands, is_after_comma: bool) -> Option<Base> {
    if is_after_comma && operands.eat("PCR") {
        return Some(Base::ProgramCounter);
    }
    let start = operands.cursor;
    let decrements = [("--", IndexForm::Decrement2), ("-", IndexForm::Decrement1)];
    let increments = [("++", IndexForm::Increment2), ("+", IndexForm::Increment1)];
    let decrement = decrements.into_iter().find(|(sign, _)| operands.eat(sign));
    let Some(register @ (Register::X | Register::Y | Register::U | Register::S)) =
        eat_register(operands)
    else {
        operands.cursor = start;
        return None;
    };
    let step = decrement.or_else(|| increments.into_iter().find(|(sign, _)| operands.eat(sign)));
    Some(step.map_or(Base::Plain(register), |(_, form)| {
        Base::Stepped(register, form)
    }))
}

/// From the data sheet's table of indexed addressing modes.
fn added_cycles(indexing: Indexing) -> u8 {
    use IndexForm::*;
    let cycles = match indexing.form {
        NoOffset => 0,
        Offset5(_) | Offset8 | OffsetA | OffsetB | Relative8 => 1,
        Increment1 | Decrement1 | Extended => 2,
        Increment2 | Decrement2 => 3,
        Offset16 | OffsetD => 4,
        Relative16 => 5,
    };
    cycles + if indexing.indirect { 3 } else { 0 }
}
