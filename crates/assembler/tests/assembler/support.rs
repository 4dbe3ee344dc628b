//! Sources on one line, and what they come to.

use assembler::{Assembly, Errors, Source};

const WAIT: &str = "* waits\nWAIT MACR\n LDX #\\0 the count\n DEX\n ENDM\nDONE RTS\n";

/// `¦` stands for the end of a line.
pub fn assemble(text: &str) -> Result<Assembly, Errors> {
    let mut include = |_: &str, name: &str| match name {
        "five.asm" => Ok(Source::new(name, "FIVE EQU 5\n END\n NOP")),
        "wait.asm" => Ok(Source::new("lib/wait.asm", WAIT)),
        "self.asm" => Ok(Source::new(name, " INCLUDE self.asm\n INCLUDE self.asm")),
        _ => Err(format!("{name} is missing")),
    };
    assembler::assemble(
        &[Source::new("t.asm", text.replace('¦', "\n"))],
        &mut include,
    )
}

#[track_caller]
fn assembled(text: &str) -> (String, Vec<String>) {
    let assembly = assemble(text).unwrap_or_else(|errors| panic!("{errors}"));
    let bytes = assembly.program.runs().iter().flat_map(|run| &run.bytes);
    let pairs: Vec<_> = bytes.map(|byte| format!("{byte:02X}")).collect();
    let warnings = assembly.warnings.into_iter().map(|w| w.message);
    (pairs.join(" "), warnings.collect())
}

/// Each source gives these bytes, and no warning.
#[track_caller]
pub fn check(cases: &[(&str, &str)]) {
    for &(text, bytes) in cases {
        assert_eq!(assembled(text), (bytes.to_owned(), Vec::new()), "{text}");
    }
}

/// Each source gives these bytes, and a warning with these words.
#[track_caller]
pub fn check_warnings(cases: &[(&str, &str, &str)]) {
    for &(text, expected, words) in cases {
        let (bytes, warnings) = assembled(text);
        assert_eq!(bytes, expected, "{text}");
        assert!(warnings.concat().contains(words), "{text}: {warnings:?}");
    }
}

/// Each source's first error has these words.
#[track_caller]
pub fn check_errors(cases: &[(&str, &str)]) {
    for &(text, words) in cases {
        let error = &assemble(text).expect_err(text).first[0];
        assert!(error.message.contains(words), "{text}: {error}");
    }
}
