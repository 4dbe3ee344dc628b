//! The directives, under Motorola's names and under those of other assemblers.

/// An operation that is not an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Directive {
    Origin,
    Equate,
    Set,
    /// RASM09's name for a list of registers.
    RegisterList,
    DirectPage,
    Cpu,
    Constants(Constants),
    Reserve,
    /// `DS COUNT,VALUE`, which without the value reserves, but in crasm makes zeros.
    Space,
    Zeros,
    /// `FILL VALUE,COUNT`
    Fill,
    Align,
    Even,
    Section(Section),
    /// crasm's `CODE` and `DUMMY`.
    Segment {
        makes_bytes: bool,
    },
    If(Test),
    Else,
    EndIf,
    Macro,
    EndMacro,
    ExitMacro,
    Include,
    Name,
    Title,
    Options,
    Fail,
    End,
    /// It shapes a printed page or speaks to a linker, and changes no byte.
    Ignored,
}

/// The directives that form constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Constants {
    Fcb,
    Fdb,
    Fcc,
    /// As `FCC`, with bit 7 of the last character set.
    Fcs,
    /// As `FCC`, and then a zero.
    Fcn,
    /// As `FCB`, but a backslash in a string starts an escape.
    Bytes,
    BytesAndZero,
    Words,
    /// Words with the low byte first.
    SwappedWords,
    Longs,
}

/// RASM's sections, each with its own location counter.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Section {
    #[default]
    Absolute,
    Base,
    Common,
    Data,
    Program,
}

/// What an `IF` asks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Test {
    /// Whether an expression, taken as signed, compares so with zero (`true`) or does not.
    Sign(std::cmp::Ordering, bool),
    /// Whether two strings are alike (`true`) or differ.
    Alike(bool),
    /// Whether a symbol is defined further up (`true`) or is not.
    Defined(bool),
}

impl Directive {
    /// `name` is in upper case. Any directive may start with a dot.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            // Assemblers with dots disagree on the order of its operands.
            ".FILL" => None,
            _ => {
                let name = name.strip_prefix('.').unwrap_or(name);
                Self::of_rasm(name).or_else(|| Self::of_others(name))
            }
        }
    }

    pub(crate) fn of_rasm(name: &str) -> Option<Self> {
        use std::cmp::Ordering::{Equal, Greater, Less};
        Some(match name {
            "ORG" => Self::Origin,
            "EQU" => Self::Equate,
            "SET" => Self::Set,
            "REG" => Self::RegisterList,
            "SETDP" => Self::DirectPage,
            "FCB" => Self::Constants(Constants::Fcb),
            "FDB" => Self::Constants(Constants::Fdb),
            "FCC" => Self::Constants(Constants::Fcc),
            "RMB" => Self::Reserve,
            "BSZ" => Self::Zeros,
            "ASCT" => Self::Section(Section::Absolute),
            "BSCT" => Self::Section(Section::Base),
            "CSCT" => Self::Section(Section::Common),
            "DSCT" => Self::Section(Section::Data),
            "PSCT" => Self::Section(Section::Program),
            "IFEQ" => Self::If(Test::Sign(Equal, true)),
            "IFNE" => Self::If(Test::Sign(Equal, false)),
            "IFGT" => Self::If(Test::Sign(Greater, true)),
            "IFLE" => Self::If(Test::Sign(Greater, false)),
            "IFLT" => Self::If(Test::Sign(Less, true)),
            "IFGE" => Self::If(Test::Sign(Less, false)),
            "IFC" => Self::If(Test::Alike(true)),
            "IFNC" => Self::If(Test::Alike(false)),
            "ENDC" => Self::EndIf,
            "MACR" => Self::Macro,
            "ENDM" => Self::EndMacro,
            "EXIT" => Self::ExitMacro,
            "NAM" => Self::Name,
            "TTL" => Self::Title,
            "OPT" => Self::Options,
            "FAIL" => Self::Fail,
            "END" => Self::End,
            "PAGE" | "PAG" | "SPC" | "MON" | "IDNT" | "XDEF" | "XREF" => Self::Ignored,
            _ => return None,
        })
    }

    fn of_others(name: &str) -> Option<Self> {
        Some(match name {
            "=" => Self::Equate,
            "CPU" | "PROCESSOR" => Self::Cpu,
            "DB" | "BYTE" | "DC.B" | "DEFB" | "ASC" | "ASCII" => Self::Constants(Constants::Bytes),
            "ASCIZ" | "ASCIIZ" => Self::Constants(Constants::BytesAndZero),
            "DW" | "WORD" | "DC.W" | "DEFW" => Self::Constants(Constants::Words),
            "DDB" => Self::Constants(Constants::SwappedWords),
            "DL" | "FQB" | "DC.L" => Self::Constants(Constants::Longs),
            "FCS" => Self::Constants(Constants::Fcs),
            "FCN" => Self::Constants(Constants::Fcn),
            "DS" | "DS.B" | "DEFS" | "RES" | "BLKB" | "BLOCK" => Self::Space,
            "ZMB" | "RZB" => Self::Zeros,
            "FILL" => Self::Fill,
            "ALIGN" => Self::Align,
            "EVEN" => Self::Even,
            "CODE" => Self::Segment { makes_bytes: true },
            "DUMMY" => Self::Segment { makes_bytes: false },
            "IF" => Self::If(Test::Sign(std::cmp::Ordering::Equal, false)),
            "IFDEF" => Self::If(Test::Defined(true)),
            "IFNDEF" => Self::If(Test::Defined(false)),
            "ELSE" => Self::Else,
            "ENDIF" => Self::EndIf,
            "MACRO" => Self::Macro,
            "ENDMACRO" => Self::EndMacro,
            "EXITM" | "MEXIT" => Self::ExitMacro,
            "INCLUDE" => Self::Include,
            "TITLE" => Self::Title,
            "ERROR" => Self::Fail,
            "GEN" | "NOGEN" | "LIST" | "NOLIST" | "CLIST" | "ILIST" | "MLIST" | "LISTING"
            | "MACEXP" | "STTL" | "SBTTL" | "SUBTTL" | "EJECT" | "SKIP" | "OUTPUT" | "MODULE"
            | "GLOBL" | "GLOBAL" => Self::Ignored,
            _ => return None,
        })
    }

    /// Whether it checks its operands, so that a line taken for it by mistake is an error.
    pub(crate) fn needs_operands(self) -> bool {
        use Directive::*;
        matches!(
            self,
            Origin | DirectPage | Cpu | Constants(_) | Reserve | Space | Zeros | If(_) | Include
        )
    }
}

/// What to write for another assembler's directive that is not accepted.
pub(crate) fn equivalent(name: &str) -> Option<&'static str> {
    Some(match name.trim_start_matches(['.', '#']) {
        "ORIGIN" | "ASEG" | "LOC" | "ABSOLUTE" => "use ORG",
        "AREA" | "SECTION" | "SECT" | "SEGMENT" | "SEG" | "SEG.U" | "CSEG" | "DSEG" | "BSS"
        | "DATA" | "CSECT" | "PSECT" | "VSECT" | "COMM" => "use ORG, or PSCT and DSCT",
        "DEF" | "DEFINE" | "DEFL" | "EQUATE" | "ASSIGN" => "use NAME EQU VALUE, or SET",
        "TEXT" | "STR" | "STRING" | "DEFM" | "DM" | "MSG" => "use FCC /TEXT/",
        "STRZ" | "FCZ" => "use FCC /TEXT/,0",
        "DC" | "DFB" | "BYT" | "HEX" => "use FCB",
        "DFW" | "ADDR" | "DBYT" | "SHORT" | "DA" => "use FDB",
        "SPACE" | "DS.W" | "BLKW" | "RMD" | "DFS" | "RESERVE" => "use RMB, which counts bytes",
        "FILL" | "DCB" | "DCB.B" | "ZERO" => "use DS COUNT,VALUE or BSZ COUNT",
        "LIB" | "USE" | "INCL" | "INCLUDE" => "use INCLUDE",
        "INCBIN" | "INCLUDEBIN" | "BINCLUDE" => "INCLUDE what `exorciser dis` makes of the file",
        "IF" | "IFDEF" | "IFNDEF" | "ELSE" | "ENDIF" => "write it indented, without the `#`",
        "ELSEIF" | "ELIF" | "ELSIF" => "use ELSE, and then another IF",
        "IFN" | "IFZ" | "IFNZ" | "COND" => "use IFEQ or IFNE",
        "IFD" | "IFND" | "IFCONST" | "IFNCONST" => "use IFDEF or IFNDEF",
        "IFP1" => "leave it out with its ENDC, since every pass reads the same lines",
        "MAC" | "MEND" | "ENDMAC" => "use NAME MACR and ENDM",
        "REPT" | "REPEAT" | "RPT" | "DUP" | "WHILE" => "use a macro that calls itself",
        "LOCAL" | "SUBROUTINE" | "PROC" => "use 1$ for a local label, or \\.NAME in a macro",
        "EXTERN" | "EXTERNAL" | "EXT" | "IMPORT" => "name all the sources together",
        "EXPORT" | "PUBLIC" => "use XDEF",
        "DIRECT" => "use SETDP",
        "PRAGMA" | "OPTION" => "leave it out; OPT sets our options",
        "ERR" | "ASSERT" => "use FAIL within an IF",
        "OS9" => "use SWI2, and then FCB",
        "SCALL" | "UCALL" => "name MDOS's EQU.SA before this source, or use SWI and then FCB",
        _ => return None,
    })
}
