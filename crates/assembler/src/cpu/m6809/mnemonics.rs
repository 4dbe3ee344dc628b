//! The mnemonics: the data sheet's, and the 6800's, which RASM09 translates.

use std::collections::HashMap;
use std::sync::LazyLock;

use m6809::{Mode, OPCODES, Opcode};

#[rustfmt::skip]
const SYNONYMS: [(&str, &str); 17] = [
    ("BHS", "BCC"), ("BLO", "BCS"), ("LBHS", "LBCC"), ("LBLO", "LBCS"),
    ("LSL", "ASL"), ("LSLA", "ASLA"), ("LSLB", "ASLB"),
    ("LDAA", "LDA"), ("LDAB", "LDB"), ("LDAD", "LDD"),
    ("STAA", "STA"), ("STAB", "STB"), ("STAD", "STD"),
    ("ORAA", "ORA"), ("ORAB", "ORB"), ("CPX", "CMPX"), ("CPY", "CMPY"),
];

/// The instructions that stand for one which the 6809 lacks.
pub(super) fn translation(mnemonic: &str) -> Option<&'static [&'static str]> {
    Some(match mnemonic {
        "ABA" => &["PSHS B", "ADDA ,S+"],
        "CBA" => &["PSHS B", "CMPA ,S+"],
        "SBA" => &["PSHS B", "SUBA ,S+"],
        "CLC" => &["ANDCC #$FE"],
        "CLV" => &["ANDCC #$FD"],
        "CLI" => &["ANDCC #$EF"],
        "CLF" => &["ANDCC #$BF"],
        "CLIF" => &["ANDCC #$AF"],
        "SEC" => &["ORCC #$01"],
        "SEV" => &["ORCC #$02"],
        "SEI" => &["ORCC #$10"],
        "SEF" => &["ORCC #$40"],
        "SEIF" => &["ORCC #$50"],
        "DES" => &["LEAS -1,S"],
        "DEX" => &["LEAX -1,X"],
        "DEY" => &["LEAY -1,Y"],
        "INS" => &["LEAS 1,S"],
        "INX" => &["LEAX 1,X"],
        "INY" => &["LEAY 1,Y"],
        "PSHA" => &["PSHS A"],
        "PSHB" => &["PSHS B"],
        "PSHX" => &["PSHS X"],
        "PULA" => &["PULS A"],
        "PULB" => &["PULS B"],
        "PULX" => &["PULS X"],
        "TAB" => &["TFR A,B", "TSTA"],
        "TBA" => &["TFR B,A", "TSTA"],
        "TAP" => &["TFR A,CC"],
        "TPA" => &["TFR CC,A"],
        "TSX" => &["TFR S,X"],
        "TXS" => &["TFR X,S"],
        "WAI" => &["CWAI #$FF"],
        "ASLD" | "LSLD" => &["ASLB", "ROLA"],
        "LSRD" => &["LSRA", "RORB"],
        _ => return None,
    })
}

/// The opcodes of one mnemonic.
#[derive(Clone, Default)]
pub(super) struct Forms(Vec<&'static Opcode>);

impl Forms {
    pub(super) fn of(mnemonic: &str) -> Option<&'static Self> {
        static FORMS: LazyLock<HashMap<&str, Forms>> = LazyLock::new(|| {
            let mut forms = HashMap::<_, Forms>::new();
            for opcode in OPCODES.iter().filter(|opcode| opcode.documented) {
                forms.entry(opcode.mnemonic).or_default().0.push(opcode);
            }
            for (synonym, mnemonic) in SYNONYMS {
                forms.insert(synonym, forms[mnemonic].clone());
            }
            forms
        });
        FORMS.get(mnemonic)
    }

    /// An instruction that does not address memory has no other.
    pub(super) fn first(&self) -> &'static Opcode {
        self.0[0]
    }

    pub(super) fn opcode(&self, mode: Mode) -> Option<&'static Opcode> {
        self.0.iter().copied().find(|opcode| opcode.mode == mode)
    }
}

pub(crate) fn is_mnemonic(name: &str) -> bool {
    Forms::of(name).is_some() || translation(name).is_some()
}
