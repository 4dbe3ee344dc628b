//! The opcode table (data sheet, pages 29 to 33).

use crate::Register::{A, B, D, S, U, X, Y};
use crate::operation::{
    Binary::*, Condition::*, Operation, Operation::*, Unary::*, Vector::*, Wide::*,
};
use Mode::*;

/// How an instruction finds its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// No operand, or one that the mnemonic names.
    Inherent,
    /// `#$12`
    Immediate8,
    /// `#$1234`
    Immediate16,
    /// `$12`, an address in the direct page.
    Direct,
    /// A postbyte, which is an [`Indexing`](crate::Indexing), and up to two bytes more.
    Indexed,
    /// `$1234`
    Extended,
    /// A signed byte: the distance from the next instruction.
    Relative8,
    /// The same distance in two bytes.
    Relative16,
    /// A postbyte, which is a [`RegisterPair`](crate::RegisterPair).
    RegisterPair,
    /// A postbyte, which is a [`RegisterList`](crate::RegisterList).
    RegisterList,
}

/// One row of [`OPCODES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Opcode {
    /// Its byte. If a prefix, `10` or `11`, comes before that, the prefix is the high half.
    pub code: u16,
    /// Motorola's mnemonic; of two, ASL, BCC and BCS. An undocumented opcode has that of its
    /// nearest relative, or `NGC` if the carry chooses between NEG and COM.
    pub mnemonic: &'static str,
    /// The addressing mode.
    pub mode: Mode,
    /// The fewest clock cycles that it takes. A postbyte can add to them, as can a long branch
    /// that is taken, an RTI that pulls all registers, and waiting.
    pub cycles: u8,
    /// Whether the data sheet lists it.
    pub documented: bool,
    pub(crate) operation: Operation,
}

impl Opcode {
    /// The row with this [`code`](Self::code), if there is one.
    pub const fn with_code(code: u16) -> Option<&'static Self> {
        match code {
            0x0000..=0x00FF | 0x1000..=0x11FF => INDEX[slot_of(code)],
            _ => None,
        }
    }

    /// How many bytes it takes with its operand, but without any that follow an indexed postbyte.
    pub const fn size(&self) -> u16 {
        let operand = match self.mode {
            Inherent => 0,
            Immediate8 | Direct | Indexed | Relative8 | RegisterPair | RegisterList => 1,
            Immediate16 | Extended | Relative16 => 2,
        };
        1 + (self.code > 0xFF) as u16 + operand
    }
}

#[inline(always)]
pub(crate) const fn is_prefix(byte: u8) -> bool {
    matches!(byte, 0x10 | 0x11)
}

/// Where a code is among the three pages of 256, if they are laid one after another.
#[inline(always)]
pub(crate) const fn slot_of(code: u16) -> usize {
    if code > 0xFF {
        code as usize - 0xF00
    } else {
        code as usize
    }
}

#[inline(always)]
pub(crate) const fn code_in(slot: usize) -> u16 {
    if slot > 0xFF {
        slot as u16 + 0xF00
    } else {
        slot as u16
    }
}

/// For each slot, whether its opcode has the indexed mode.
pub(crate) const IS_INDEXED: [bool; 0x300] = {
    let mut is_indexed = [false; 0x300];
    let mut rows = OPCODES;
    while let [row, rest @ ..] = rows {
        is_indexed[slot_of(row.code)] = matches!(row.mode, Indexed);
        rows = rest;
    }
    is_indexed
};

/// The three pages of 256 opcodes, one after another.
static INDEX: [Option<&Opcode>; 0x300] = {
    let mut index = [None; 0x300];
    let mut rows = OPCODES;
    while let [row, rest @ ..] = rows {
        index[slot_of(row.code)] = Some(row);
        rows = rest;
    }
    index
};

/// An opcode of the data sheet.
const fn op(
    code: u16,
    mnemonic: &'static str,
    mode: Mode,
    cycles: u8,
    operation: Operation,
) -> Opcode {
    Opcode {
        code,
        mnemonic,
        mode,
        cycles,
        documented: true,
        operation,
    }
}

/// An opcode that the data sheet leaves out, as real chips were seen to run it.
const fn xx(
    code: u16,
    mnemonic: &'static str,
    mode: Mode,
    cycles: u8,
    operation: Operation,
) -> Opcode {
    Opcode {
        documented: false,
        ..op(code, mnemonic, mode, cycles, operation)
    }
}

/// Every opcode that the CPU runs, in the order of their codes.
#[rustfmt::skip]
pub const OPCODES: &[Opcode] = &[
    op(0x00, "NEG",   Direct,        6, ModifyMemory(Neg)),
    xx(0x01, "NEG",   Direct,        6, ModifyMemory(Neg)),
    xx(0x02, "NGC",   Direct,        6, ModifyMemory(NegOrComIfCarry)),
    op(0x03, "COM",   Direct,        6, ModifyMemory(Com)),
    op(0x04, "LSR",   Direct,        6, ModifyMemory(Lsr)),
    xx(0x05, "LSR",   Direct,        6, ModifyMemory(Lsr)),
    op(0x06, "ROR",   Direct,        6, ModifyMemory(Ror)),
    op(0x07, "ASR",   Direct,        6, ModifyMemory(Asr)),
    op(0x08, "ASL",   Direct,        6, ModifyMemory(Asl)),
    op(0x09, "ROL",   Direct,        6, ModifyMemory(Rol)),
    op(0x0A, "DEC",   Direct,        6, ModifyMemory(Dec)),
    xx(0x0B, "DEC",   Direct,        6, ModifyMemory(DecSettingC)),
    op(0x0C, "INC",   Direct,        6, ModifyMemory(Inc)),
    op(0x0D, "TST",   Direct,        6, ModifyMemory(Tst)),
    op(0x0E, "JMP",   Direct,        3, Jmp),
    op(0x0F, "CLR",   Direct,        6, ModifyMemory(Clr)),

    op(0x12, "NOP",   Inherent,      2, Nop),
    op(0x13, "SYNC",  Inherent,      4, Sync),
    op(0x16, "LBRA",  Relative16,    5, Branch(Always)),
    op(0x17, "LBSR",  Relative16,    9, Call),
    op(0x19, "DAA",   Inherent,      2, Modify(Daa, A)),
    op(0x1A, "ORCC",  Immediate8,    3, OrCc),
    xx(0x1B, "NOP",   Inherent,      2, Nop),
    op(0x1C, "ANDCC", Immediate8,    3, AndCc),
    op(0x1D, "SEX",   Inherent,      2, Sex),
    op(0x1E, "EXG",   RegisterPair,  8, Exg),
    op(0x1F, "TFR",   RegisterPair,  6, Tfr),

    op(0x20, "BRA",   Relative8,     3, Branch(Always)),
    op(0x21, "BRN",   Relative8,     3, Branch(Never)),
    op(0x22, "BHI",   Relative8,     3, Branch(Hi)),
    op(0x23, "BLS",   Relative8,     3, Branch(Ls)),
    op(0x24, "BCC",   Relative8,     3, Branch(Cc)),
    op(0x25, "BCS",   Relative8,     3, Branch(Cs)),
    op(0x26, "BNE",   Relative8,     3, Branch(Ne)),
    op(0x27, "BEQ",   Relative8,     3, Branch(Eq)),
    op(0x28, "BVC",   Relative8,     3, Branch(Vc)),
    op(0x29, "BVS",   Relative8,     3, Branch(Vs)),
    op(0x2A, "BPL",   Relative8,     3, Branch(Pl)),
    op(0x2B, "BMI",   Relative8,     3, Branch(Mi)),
    op(0x2C, "BGE",   Relative8,     3, Branch(Ge)),
    op(0x2D, "BLT",   Relative8,     3, Branch(Lt)),
    op(0x2E, "BGT",   Relative8,     3, Branch(Gt)),
    op(0x2F, "BLE",   Relative8,     3, Branch(Le)),

    op(0x30, "LEAX",  Indexed,       4, Lea(X)),
    op(0x31, "LEAY",  Indexed,       4, Lea(Y)),
    op(0x32, "LEAS",  Indexed,       4, Lea(S)),
    op(0x33, "LEAU",  Indexed,       4, Lea(U)),
    op(0x34, "PSHS",  RegisterList,  5, Push(S)),
    op(0x35, "PULS",  RegisterList,  5, Pull(S)),
    op(0x36, "PSHU",  RegisterList,  5, Push(U)),
    op(0x37, "PULU",  RegisterList,  5, Pull(U)),
    op(0x39, "RTS",   Inherent,      5, Rts),
    op(0x3A, "ABX",   Inherent,      3, Abx),
    op(0x3B, "RTI",   Inherent,      6, Rti),
    op(0x3C, "CWAI",  Immediate8,   20, Cwai),
    op(0x3D, "MUL",   Inherent,     11, Mul),
    op(0x3F, "SWI",   Inherent,     19, SoftwareInterrupt(Swi)),

    op(0x40, "NEGA",  Inherent,      2, Modify(Neg, A)),
    xx(0x41, "NEGA",  Inherent,      2, Modify(Neg, A)),
    xx(0x42, "NGCA",  Inherent,      2, Modify(NegOrComIfCarry, A)),
    op(0x43, "COMA",  Inherent,      2, Modify(Com, A)),
    op(0x44, "LSRA",  Inherent,      2, Modify(Lsr, A)),
    xx(0x45, "LSRA",  Inherent,      2, Modify(Lsr, A)),
    op(0x46, "RORA",  Inherent,      2, Modify(Ror, A)),
    op(0x47, "ASRA",  Inherent,      2, Modify(Asr, A)),
    op(0x48, "ASLA",  Inherent,      2, Modify(Asl, A)),
    op(0x49, "ROLA",  Inherent,      2, Modify(Rol, A)),
    op(0x4A, "DECA",  Inherent,      2, Modify(Dec, A)),
    xx(0x4B, "DECA",  Inherent,      2, Modify(DecSettingC, A)),
    op(0x4C, "INCA",  Inherent,      2, Modify(Inc, A)),
    op(0x4D, "TSTA",  Inherent,      2, Modify(Tst, A)),
    xx(0x4E, "CLRA",  Inherent,      2, Modify(ClrKeepingC, A)),
    op(0x4F, "CLRA",  Inherent,      2, Modify(Clr, A)),

    op(0x50, "NEGB",  Inherent,      2, Modify(Neg, B)),
    xx(0x51, "NEGB",  Inherent,      2, Modify(Neg, B)),
    xx(0x52, "NGCB",  Inherent,      2, Modify(NegOrComIfCarry, B)),
    op(0x53, "COMB",  Inherent,      2, Modify(Com, B)),
    op(0x54, "LSRB",  Inherent,      2, Modify(Lsr, B)),
    xx(0x55, "LSRB",  Inherent,      2, Modify(Lsr, B)),
    op(0x56, "RORB",  Inherent,      2, Modify(Ror, B)),
    op(0x57, "ASRB",  Inherent,      2, Modify(Asr, B)),
    op(0x58, "ASLB",  Inherent,      2, Modify(Asl, B)),
    op(0x59, "ROLB",  Inherent,      2, Modify(Rol, B)),
    op(0x5A, "DECB",  Inherent,      2, Modify(Dec, B)),
    xx(0x5B, "DECB",  Inherent,      2, Modify(DecSettingC, B)),
    op(0x5C, "INCB",  Inherent,      2, Modify(Inc, B)),
    op(0x5D, "TSTB",  Inherent,      2, Modify(Tst, B)),
    xx(0x5E, "CLRB",  Inherent,      2, Modify(ClrKeepingC, B)),
    op(0x5F, "CLRB",  Inherent,      2, Modify(Clr, B)),

    op(0x60, "NEG",   Indexed,       6, ModifyMemory(Neg)),
    xx(0x61, "NEG",   Indexed,       6, ModifyMemory(Neg)),
    xx(0x62, "NGC",   Indexed,       6, ModifyMemory(NegOrComIfCarry)),
    op(0x63, "COM",   Indexed,       6, ModifyMemory(Com)),
    op(0x64, "LSR",   Indexed,       6, ModifyMemory(Lsr)),
    xx(0x65, "LSR",   Indexed,       6, ModifyMemory(Lsr)),
    op(0x66, "ROR",   Indexed,       6, ModifyMemory(Ror)),
    op(0x67, "ASR",   Indexed,       6, ModifyMemory(Asr)),
    op(0x68, "ASL",   Indexed,       6, ModifyMemory(Asl)),
    op(0x69, "ROL",   Indexed,       6, ModifyMemory(Rol)),
    op(0x6A, "DEC",   Indexed,       6, ModifyMemory(Dec)),
    xx(0x6B, "DEC",   Indexed,       6, ModifyMemory(DecSettingC)),
    op(0x6C, "INC",   Indexed,       6, ModifyMemory(Inc)),
    op(0x6D, "TST",   Indexed,       6, ModifyMemory(Tst)),
    op(0x6E, "JMP",   Indexed,       3, Jmp),
    op(0x6F, "CLR",   Indexed,       6, ModifyMemory(Clr)),

    op(0x70, "NEG",   Extended,      7, ModifyMemory(Neg)),
    xx(0x71, "NEG",   Extended,      7, ModifyMemory(Neg)),
    xx(0x72, "NGC",   Extended,      7, ModifyMemory(NegOrComIfCarry)),
    op(0x73, "COM",   Extended,      7, ModifyMemory(Com)),
    op(0x74, "LSR",   Extended,      7, ModifyMemory(Lsr)),
    xx(0x75, "LSR",   Extended,      7, ModifyMemory(Lsr)),
    op(0x76, "ROR",   Extended,      7, ModifyMemory(Ror)),
    op(0x77, "ASR",   Extended,      7, ModifyMemory(Asr)),
    op(0x78, "ASL",   Extended,      7, ModifyMemory(Asl)),
    op(0x79, "ROL",   Extended,      7, ModifyMemory(Rol)),
    op(0x7A, "DEC",   Extended,      7, ModifyMemory(Dec)),
    xx(0x7B, "DEC",   Extended,      7, ModifyMemory(DecSettingC)),
    op(0x7C, "INC",   Extended,      7, ModifyMemory(Inc)),
    op(0x7D, "TST",   Extended,      7, ModifyMemory(Tst)),
    op(0x7E, "JMP",   Extended,      4, Jmp),
    op(0x7F, "CLR",   Extended,      7, ModifyMemory(Clr)),

    op(0x80, "SUBA",  Immediate8,    2, Combine(Sub, A)),
    op(0x81, "CMPA",  Immediate8,    2, Combine(Cmp, A)),
    op(0x82, "SBCA",  Immediate8,    2, Combine(Sbc, A)),
    op(0x83, "SUBD",  Immediate16,   4, CombineWords(SubWord, D)),
    op(0x84, "ANDA",  Immediate8,    2, Combine(And, A)),
    op(0x85, "BITA",  Immediate8,    2, Combine(Bit, A)),
    op(0x86, "LDA",   Immediate8,    2, Combine(Load, A)),
    op(0x88, "EORA",  Immediate8,    2, Combine(Eor, A)),
    op(0x89, "ADCA",  Immediate8,    2, Combine(Adc, A)),
    op(0x8A, "ORA",   Immediate8,    2, Combine(Or, A)),
    op(0x8B, "ADDA",  Immediate8,    2, Combine(Add, A)),
    op(0x8C, "CMPX",  Immediate16,   4, CombineWords(CmpWord, X)),
    op(0x8D, "BSR",   Relative8,     7, Call),
    op(0x8E, "LDX",   Immediate16,   3, LoadWord(X)),

    op(0x90, "SUBA",  Direct,        4, Combine(Sub, A)),
    op(0x91, "CMPA",  Direct,        4, Combine(Cmp, A)),
    op(0x92, "SBCA",  Direct,        4, Combine(Sbc, A)),
    op(0x93, "SUBD",  Direct,        6, CombineWords(SubWord, D)),
    op(0x94, "ANDA",  Direct,        4, Combine(And, A)),
    op(0x95, "BITA",  Direct,        4, Combine(Bit, A)),
    op(0x96, "LDA",   Direct,        4, Combine(Load, A)),
    op(0x97, "STA",   Direct,        4, Store(A)),
    op(0x98, "EORA",  Direct,        4, Combine(Eor, A)),
    op(0x99, "ADCA",  Direct,        4, Combine(Adc, A)),
    op(0x9A, "ORA",   Direct,        4, Combine(Or, A)),
    op(0x9B, "ADDA",  Direct,        4, Combine(Add, A)),
    op(0x9C, "CMPX",  Direct,        6, CombineWords(CmpWord, X)),
    op(0x9D, "JSR",   Direct,        7, Call),
    op(0x9E, "LDX",   Direct,        5, LoadWord(X)),
    op(0x9F, "STX",   Direct,        5, Store(X)),

    op(0xA0, "SUBA",  Indexed,       4, Combine(Sub, A)),
    op(0xA1, "CMPA",  Indexed,       4, Combine(Cmp, A)),
    op(0xA2, "SBCA",  Indexed,       4, Combine(Sbc, A)),
    op(0xA3, "SUBD",  Indexed,       6, CombineWords(SubWord, D)),
    op(0xA4, "ANDA",  Indexed,       4, Combine(And, A)),
    op(0xA5, "BITA",  Indexed,       4, Combine(Bit, A)),
    op(0xA6, "LDA",   Indexed,       4, Combine(Load, A)),
    op(0xA7, "STA",   Indexed,       4, Store(A)),
    op(0xA8, "EORA",  Indexed,       4, Combine(Eor, A)),
    op(0xA9, "ADCA",  Indexed,       4, Combine(Adc, A)),
    op(0xAA, "ORA",   Indexed,       4, Combine(Or, A)),
    op(0xAB, "ADDA",  Indexed,       4, Combine(Add, A)),
    op(0xAC, "CMPX",  Indexed,       6, CombineWords(CmpWord, X)),
    op(0xAD, "JSR",   Indexed,       7, Call),
    op(0xAE, "LDX",   Indexed,       5, LoadWord(X)),
    op(0xAF, "STX",   Indexed,       5, Store(X)),

    op(0xB0, "SUBA",  Extended,      5, Combine(Sub, A)),
    op(0xB1, "CMPA",  Extended,      5, Combine(Cmp, A)),
    op(0xB2, "SBCA",  Extended,      5, Combine(Sbc, A)),
    op(0xB3, "SUBD",  Extended,      7, CombineWords(SubWord, D)),
    op(0xB4, "ANDA",  Extended,      5, Combine(And, A)),
    op(0xB5, "BITA",  Extended,      5, Combine(Bit, A)),
    op(0xB6, "LDA",   Extended,      5, Combine(Load, A)),
    op(0xB7, "STA",   Extended,      5, Store(A)),
    op(0xB8, "EORA",  Extended,      5, Combine(Eor, A)),
    op(0xB9, "ADCA",  Extended,      5, Combine(Adc, A)),
    op(0xBA, "ORA",   Extended,      5, Combine(Or, A)),
    op(0xBB, "ADDA",  Extended,      5, Combine(Add, A)),
    op(0xBC, "CMPX",  Extended,      7, CombineWords(CmpWord, X)),
    op(0xBD, "JSR",   Extended,      8, Call),
    op(0xBE, "LDX",   Extended,      6, LoadWord(X)),
    op(0xBF, "STX",   Extended,      6, Store(X)),

    op(0xC0, "SUBB",  Immediate8,    2, Combine(Sub, B)),
    op(0xC1, "CMPB",  Immediate8,    2, Combine(Cmp, B)),
    op(0xC2, "SBCB",  Immediate8,    2, Combine(Sbc, B)),
    op(0xC3, "ADDD",  Immediate16,   4, CombineWords(AddWord, D)),
    op(0xC4, "ANDB",  Immediate8,    2, Combine(And, B)),
    op(0xC5, "BITB",  Immediate8,    2, Combine(Bit, B)),
    op(0xC6, "LDB",   Immediate8,    2, Combine(Load, B)),
    op(0xC8, "EORB",  Immediate8,    2, Combine(Eor, B)),
    op(0xC9, "ADCB",  Immediate8,    2, Combine(Adc, B)),
    op(0xCA, "ORB",   Immediate8,    2, Combine(Or, B)),
    op(0xCB, "ADDB",  Immediate8,    2, Combine(Add, B)),
    op(0xCC, "LDD",   Immediate16,   3, LoadWord(D)),
    op(0xCE, "LDU",   Immediate16,   3, LoadWord(U)),

    op(0xD0, "SUBB",  Direct,        4, Combine(Sub, B)),
    op(0xD1, "CMPB",  Direct,        4, Combine(Cmp, B)),
    op(0xD2, "SBCB",  Direct,        4, Combine(Sbc, B)),
    op(0xD3, "ADDD",  Direct,        6, CombineWords(AddWord, D)),
    op(0xD4, "ANDB",  Direct,        4, Combine(And, B)),
    op(0xD5, "BITB",  Direct,        4, Combine(Bit, B)),
    op(0xD6, "LDB",   Direct,        4, Combine(Load, B)),
    op(0xD7, "STB",   Direct,        4, Store(B)),
    op(0xD8, "EORB",  Direct,        4, Combine(Eor, B)),
    op(0xD9, "ADCB",  Direct,        4, Combine(Adc, B)),
    op(0xDA, "ORB",   Direct,        4, Combine(Or, B)),
    op(0xDB, "ADDB",  Direct,        4, Combine(Add, B)),
    op(0xDC, "LDD",   Direct,        5, LoadWord(D)),
    op(0xDD, "STD",   Direct,        5, Store(D)),
    op(0xDE, "LDU",   Direct,        5, LoadWord(U)),
    op(0xDF, "STU",   Direct,        5, Store(U)),

    op(0xE0, "SUBB",  Indexed,       4, Combine(Sub, B)),
    op(0xE1, "CMPB",  Indexed,       4, Combine(Cmp, B)),
    op(0xE2, "SBCB",  Indexed,       4, Combine(Sbc, B)),
    op(0xE3, "ADDD",  Indexed,       6, CombineWords(AddWord, D)),
    op(0xE4, "ANDB",  Indexed,       4, Combine(And, B)),
    op(0xE5, "BITB",  Indexed,       4, Combine(Bit, B)),
    op(0xE6, "LDB",   Indexed,       4, Combine(Load, B)),
    op(0xE7, "STB",   Indexed,       4, Store(B)),
    op(0xE8, "EORB",  Indexed,       4, Combine(Eor, B)),
    op(0xE9, "ADCB",  Indexed,       4, Combine(Adc, B)),
    op(0xEA, "ORB",   Indexed,       4, Combine(Or, B)),
    op(0xEB, "ADDB",  Indexed,       4, Combine(Add, B)),
    op(0xEC, "LDD",   Indexed,       5, LoadWord(D)),
    op(0xED, "STD",   Indexed,       5, Store(D)),
    op(0xEE, "LDU",   Indexed,       5, LoadWord(U)),
    op(0xEF, "STU",   Indexed,       5, Store(U)),

    op(0xF0, "SUBB",  Extended,      5, Combine(Sub, B)),
    op(0xF1, "CMPB",  Extended,      5, Combine(Cmp, B)),
    op(0xF2, "SBCB",  Extended,      5, Combine(Sbc, B)),
    op(0xF3, "ADDD",  Extended,      7, CombineWords(AddWord, D)),
    op(0xF4, "ANDB",  Extended,      5, Combine(And, B)),
    op(0xF5, "BITB",  Extended,      5, Combine(Bit, B)),
    op(0xF6, "LDB",   Extended,      5, Combine(Load, B)),
    op(0xF7, "STB",   Extended,      5, Store(B)),
    op(0xF8, "EORB",  Extended,      5, Combine(Eor, B)),
    op(0xF9, "ADCB",  Extended,      5, Combine(Adc, B)),
    op(0xFA, "ORB",   Extended,      5, Combine(Or, B)),
    op(0xFB, "ADDB",  Extended,      5, Combine(Add, B)),
    op(0xFC, "LDD",   Extended,      6, LoadWord(D)),
    op(0xFD, "STD",   Extended,      6, Store(D)),
    op(0xFE, "LDU",   Extended,      6, LoadWord(U)),
    op(0xFF, "STU",   Extended,      6, Store(U)),

    xx(0x1020, "LBRA",  Relative16,    6, Branch(Always)),
    op(0x1021, "LBRN",  Relative16,    5, Branch(Never)),
    op(0x1022, "LBHI",  Relative16,    5, Branch(Hi)),
    op(0x1023, "LBLS",  Relative16,    5, Branch(Ls)),
    op(0x1024, "LBCC",  Relative16,    5, Branch(Cc)),
    op(0x1025, "LBCS",  Relative16,    5, Branch(Cs)),
    op(0x1026, "LBNE",  Relative16,    5, Branch(Ne)),
    op(0x1027, "LBEQ",  Relative16,    5, Branch(Eq)),
    op(0x1028, "LBVC",  Relative16,    5, Branch(Vc)),
    op(0x1029, "LBVS",  Relative16,    5, Branch(Vs)),
    op(0x102A, "LBPL",  Relative16,    5, Branch(Pl)),
    op(0x102B, "LBMI",  Relative16,    5, Branch(Mi)),
    op(0x102C, "LBGE",  Relative16,    5, Branch(Ge)),
    op(0x102D, "LBLT",  Relative16,    5, Branch(Lt)),
    op(0x102E, "LBGT",  Relative16,    5, Branch(Gt)),
    op(0x102F, "LBLE",  Relative16,    5, Branch(Le)),
    op(0x103F, "SWI2",  Inherent,     20, SoftwareInterrupt(Swi2)),

    op(0x1083, "CMPD",  Immediate16,   5, CombineWords(CmpWord, D)),
    op(0x108C, "CMPY",  Immediate16,   5, CombineWords(CmpWord, Y)),
    op(0x108E, "LDY",   Immediate16,   4, LoadWord(Y)),
    op(0x1093, "CMPD",  Direct,        7, CombineWords(CmpWord, D)),
    op(0x109C, "CMPY",  Direct,        7, CombineWords(CmpWord, Y)),
    op(0x109E, "LDY",   Direct,        6, LoadWord(Y)),
    op(0x109F, "STY",   Direct,        6, Store(Y)),
    op(0x10A3, "CMPD",  Indexed,       7, CombineWords(CmpWord, D)),
    op(0x10AC, "CMPY",  Indexed,       7, CombineWords(CmpWord, Y)),
    op(0x10AE, "LDY",   Indexed,       6, LoadWord(Y)),
    op(0x10AF, "STY",   Indexed,       6, Store(Y)),
    op(0x10B3, "CMPD",  Extended,      8, CombineWords(CmpWord, D)),
    op(0x10BC, "CMPY",  Extended,      8, CombineWords(CmpWord, Y)),
    op(0x10BE, "LDY",   Extended,      7, LoadWord(Y)),
    op(0x10BF, "STY",   Extended,      7, Store(Y)),
    xx(0x10C3, "ADDD",  Immediate16,   5, CombineWords(FlagsOfAdd, D)),
    op(0x10CE, "LDS",   Immediate16,   4, LoadWord(S)),
    xx(0x10D3, "ADDD",  Direct,        7, CombineWords(FlagsOfAdd, D)),
    op(0x10DE, "LDS",   Direct,        6, LoadWord(S)),
    op(0x10DF, "STS",   Direct,        6, Store(S)),
    xx(0x10E3, "ADDD",  Indexed,       7, CombineWords(FlagsOfAdd, D)),
    op(0x10EE, "LDS",   Indexed,       6, LoadWord(S)),
    op(0x10EF, "STS",   Indexed,       6, Store(S)),
    xx(0x10F3, "ADDD",  Extended,      8, CombineWords(FlagsOfAdd, D)),
    op(0x10FE, "LDS",   Extended,      7, LoadWord(S)),
    op(0x10FF, "STS",   Extended,      7, Store(S)),

    op(0x113F, "SWI3",  Inherent,     20, SoftwareInterrupt(Swi3)),

    op(0x1183, "CMPU",  Immediate16,   5, CombineWords(CmpWord, U)),
    op(0x118C, "CMPS",  Immediate16,   5, CombineWords(CmpWord, S)),
    op(0x1193, "CMPU",  Direct,        7, CombineWords(CmpWord, U)),
    op(0x119C, "CMPS",  Direct,        7, CombineWords(CmpWord, S)),
    op(0x11A3, "CMPU",  Indexed,       7, CombineWords(CmpWord, U)),
    op(0x11AC, "CMPS",  Indexed,       7, CombineWords(CmpWord, S)),
    op(0x11B3, "CMPU",  Extended,      8, CombineWords(CmpWord, U)),
    op(0x11BC, "CMPS",  Extended,      8, CombineWords(CmpWord, S)),
];
