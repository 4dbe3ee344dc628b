//! `exorciser asm` against crasm, the 6800 assembler in Debian.

use crate::support::Scratch;
use std::process::Command;

fn assert_same_bytes(source: &str) {
    let scratch = Scratch::new();
    scratch.write("in.asm", source);
    let mut crasm = Command::new("crasm");
    crasm.args(["-x", "-o", "theirs.s19", "in.asm"]);
    let output = crasm
        .current_dir(scratch.path(""))
        .output()
        .expect("crasm is not installed");
    let listing = String::from_utf8_lossy(&output.stdout);
    assert!(listing.contains("ERRORS:       0"), "{listing}");
    let theirs = srecord::parse(&scratch.read("theirs.s19")).unwrap();
    let ours = srecord::parse(scratch.run(["asm", "in.asm"]).success().as_bytes()).unwrap();
    assert_eq!(ours.runs(), theirs.runs(), "{listing}");
}

#[test]
#[ignore = "needs crasm"]
fn every_pair_of_operators() {
    const OPERATORS: [&str; 9] = ["+", "-", "*", "/", "|", "&", "^", "<<", ">>"];
    let mut source = " cpu 6800\n * = $1000\n".to_owned();
    for first in OPERATORS {
        for second in OPERATORS {
            source += &format!(" dl 1001 {first} 7 {second} 1, 9001{first}14{second}2\n");
        }
    }
    assert_same_bytes(&source);
}

#[test]
#[ignore = "needs crasm"]
fn labels_macros_segments_and_references_forward() {
    assert_same_bytes(
        r#"
        cpu 6800
        fcb = db
  down  macro
  .l    dw \1, \#
        if \1 > 0
          down \1 - 1
          exitm
        endc
        dw .l
        endm
        dummy
        * = $20
early   ds 2
        code
        * = $1000
 start  ldaa early + 1   ; direct
        ldab late        ; extended
.1      staa 1 , x
        bne .1
        down 2
        code
late = 5
.1      ldab late        ; extended still
        bra .1
        fcb 'a', "b", 0x10, 17q, 0b11
        asc "a;b\r\n\0"
        ds 3, $ff
        align even
        ddb start
        dw *, *, 'AB', $12345 >> 8
"#,
    );
}
