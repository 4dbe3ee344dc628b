//! What an opcode does, apart from how it finds its operand.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Accumulator {
    A,
    B,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pointer {
    X,
    Sp,
}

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
    // The rest are undocumented.
    SubLessOne,
    AddKeepingC,
    AddKeepingH,
    AddPlusOneKeepingHAndC,
    LoadSettingC,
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
    DecSettingC,
    DaaKeepingC,
}

/// A branch's test, named as in its mnemonic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    Always,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// An accumulator with the operand; with B, if the mode is inherent.
    Combine(Binary, Accumulator),
    Store(Accumulator),
    Modify(Unary, Accumulator),
    /// Undocumented: the flags of `Modify`, without its result.
    FlagsOf(Unary, Accumulator),
    ModifyMemory(Unary),
    Push(Accumulator),
    Pull(Accumulator),
    LoadPointer(Pointer),
    StorePointer(Pointer),
    Cpx,
    Inx,
    Dex,
    Ins,
    Des,
    Tsx,
    Txs,
    Tab,
    Tap,
    Tpa,
    SetCarry(bool),
    SetOverflow(bool),
    SetMask(bool),
    Nop,
    Branch(Condition),
    Jmp,
    Call,
    Rts,
    Rti,
    /// Undocumented: RTS with VMA high in its third cycle, and the stack pointer moved by one only.
    RtsInPart,
    /// Undocumented: RTI likewise, which also leaves the flags as they were.
    RtiInPart,
    Swi,
    Wai,
    /// Undocumented: the address bus counts for ever, from the operand or from the stack.
    Hang,
    PushAndHang,
}
