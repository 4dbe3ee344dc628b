//! The three kinds of postbyte, which follows an opcode and says more about its operand
//! (data sheet, page 17).

use crate::Register;
use std::fmt;

/// How an indexed instruction forms its address. R stands for X, Y, U or S.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexForm {
    /// `n,R`, with n from -16 to 15 in the postbyte itself.
    Offset5(i8),
    /// `,R+`
    Increment1,
    /// `,R++`
    Increment2,
    /// `,-R`
    Decrement1,
    /// `,--R`
    Decrement2,
    /// `,R`
    NoOffset,
    /// `B,R`
    OffsetB,
    /// `A,R`
    OffsetA,
    /// `n,R`, with a signed byte.
    Offset8,
    /// `n,R`, with two bytes.
    Offset16,
    /// `D,R`
    OffsetD,
    /// `n,PCR`, with a signed byte.
    Relative8,
    /// `n,PCR`, with two bytes.
    Relative16,
    /// `[n]`, which is always indirect.
    Extended,
}

impl IndexForm {
    /// The number of bytes that follow the postbyte.
    pub const fn offset_bytes(self) -> u16 {
        match self {
            Self::Offset8 | Self::Relative8 => 1,
            Self::Offset16 | Self::Relative16 | Self::Extended => 2,
            _ => 0,
        }
    }
}

/// The postbyte of an indexed instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Indexing {
    /// X, Y, U or S. The relative forms ignore it, and the extended form has X.
    pub register: Register,
    /// What is added to the register.
    pub form: IndexForm,
    /// Whether the operand's address is then read from the address so formed: `[,X]`.
    pub indirect: bool,
}

impl Indexing {
    /// What a postbyte means, unless it is one of the 39 that are undefined.
    #[inline(always)]
    pub const fn from_postbyte(postbyte: u8) -> Option<Self> {
        let register = match postbyte >> 5 & 3 {
            0 => Register::X,
            1 => Register::Y,
            2 => Register::U,
            _ => Register::S,
        };
        let indirect = postbyte & 0x90 == 0x90;
        let form = match postbyte & 0x0F {
            _ if postbyte < 0x80 => IndexForm::Offset5((postbyte << 3).cast_signed() >> 3),
            // The commonest of the rest is found sooner by a test of its own.
            _ if postbyte & 0x9F == 0x84 => IndexForm::NoOffset,
            0x0 if !indirect => IndexForm::Increment1,
            0x1 => IndexForm::Increment2,
            0x2 if !indirect => IndexForm::Decrement1,
            0x3 => IndexForm::Decrement2,
            0x4 => IndexForm::NoOffset,
            0x5 => IndexForm::OffsetB,
            0x6 => IndexForm::OffsetA,
            0x8 => IndexForm::Offset8,
            0x9 => IndexForm::Offset16,
            0xB => IndexForm::OffsetD,
            0xC => IndexForm::Relative8,
            0xD => IndexForm::Relative16,
            0xF if postbyte == 0x9F => IndexForm::Extended,
            _ => return None,
        };
        Some(Self {
            register,
            form,
            indirect,
        })
    }

    /// The postbyte that means this, if there is one. There is none for `[,X+]`.
    pub fn postbyte(self) -> Option<u8> {
        (0..=255).find(|&postbyte| Self::from_postbyte(postbyte) == Some(self))
    }
}

/// The postbyte of TFR and EXG.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RegisterPair {
    /// The register that is named first.
    pub source: Register,
    /// The register that is named second.
    pub destination: Register,
}

impl RegisterPair {
    /// What a postbyte means, if it names two registers of one size.
    pub fn from_postbyte(postbyte: u8) -> Option<Self> {
        let source = Register::with_number(postbyte >> 4)?;
        let destination = Register::with_number(postbyte & 0x0F)?;
        (source.is_wide() == destination.is_wide()).then_some(Self {
            source,
            destination,
        })
    }

    /// The postbyte that means this, if the registers are of one size.
    pub fn postbyte(self) -> Option<u8> {
        let postbyte = (self.source as u8) << 4 | self.destination as u8;
        Self::from_postbyte(postbyte).map(|_| postbyte)
    }
}

impl fmt::Display for RegisterPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.source.name(), self.destination.name())
    }
}

/// The postbyte of a push or a pull.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RegisterList {
    /// S or U: the stack that the instruction works on.
    pub stack: Register,
    /// A bit for each register, as [`bits_of`](Self::bits_of) gives them.
    pub postbyte: u8,
}

impl RegisterList {
    /// The bit that stands for `register` in a list for `stack`, or the two bits for D.
    /// A stack has no bit for its own pointer.
    pub fn bits_of(register: Register, stack: Register) -> Option<u8> {
        if register == Register::D {
            return Some(0x06);
        }
        let bit = Self::order(stack).iter().position(|&r| r == register)?;
        Some(1 << bit)
    }

    /// The registers in the order in which they are pulled.
    pub fn registers(self) -> impl Iterator<Item = Register> {
        (0..8)
            .filter(move |bit| self.postbyte >> bit & 1 != 0)
            .map(move |bit| Self::order(self.stack)[bit])
    }

    /// The register of each bit, from bit 0.
    #[inline(always)]
    pub(crate) fn order(stack: Register) -> [Register; 8] {
        use Register::*;
        [Cc, A, B, Dp, X, Y, if stack == S { U } else { S }, Pc]
    }
}

impl fmt::Display for RegisterList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.registers().map(Register::name).collect();
        f.write_str(&names.join(","))
    }
}
