//! What an opcode does, apart from how it finds its operand.

use crate::Register;

/// Arithmetic and logic on an accumulator and a second byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binary {
    Add,
    Adc,
    Sub,
    Sbc,
    Cmp,
    And,
    Bit,
    Eor,
    Or,
    Load,
}

/// Arithmetic on a 16-bit register and a second word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wide {
    AddWord,
    SubWord,
    CmpWord,
    /// Undocumented: the flags of ADDD, without its result.
    FlagsOfAdd,
}

/// Arithmetic and logic on one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unary {
    Neg,
    Com,
    Lsr,
    Ror,
    Asr,
    Asl,
    Rol,
    Dec,
    Inc,
    Tst,
    Clr,
    Daa,
    // The rest are undocumented.
    NegOrComIfCarry,
    DecSettingC,
    ClrKeepingC,
}

/// A branch's test, named as in its mnemonic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Always,
    Never,
    Hi,
    Ls,
    Cc,
    Cs,
    Ne,
    Eq,
    Vc,
    Vs,
    Pl,
    Mi,
    Ge,
    Lt,
    Gt,
    Le,
}

/// The ways into a handler. Each one's value is the address of its vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub(crate) enum Vector {
    Swi3 = 0xFFF2,
    Swi2 = 0xFFF4,
    Firq = 0xFFF6,
    Irq = 0xFFF8,
    Swi = 0xFFFA,
    Nmi = 0xFFFC,
    Reset = 0xFFFE,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Combine(Binary, Register),
    CombineWords(Wide, Register),
    LoadWord(Register),
    Store(Register),
    Modify(Unary, Register),
    ModifyMemory(Unary),
    Lea(Register),
    /// Onto the stack of S or of U.
    Push(Register),
    Pull(Register),
    Tfr,
    Exg,
    Abx,
    Mul,
    Sex,
    AndCc,
    OrCc,
    Nop,
    Branch(Condition),
    Jmp,
    Call,
    Rts,
    Rti,
    SoftwareInterrupt(Vector),
    Cwai,
    Sync,
}
