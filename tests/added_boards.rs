//! Boards of the user's own, and the script steps that stand for an operator's hands.

use crate::support::{Running, Scratch};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Stdio;
use std::time::Duration;

/// Sends back 256 bytes on the ACIA at $ECB0, each plus the first byte of the ROM at $ED00, by way
/// of the RAM at $EE00.
const ECHO: &str = " ORG $2000
GO LDAA #3
 STAA $ECB0
 LDAA #$15
 STAA $ECB0
 CLRB
IN LDAA $ECB0
 ASRA
 BCC IN
 LDAA $ECB1
 ADDA $ED00
 STAA $EE00
OUT LDAA $ECB0
 BITA #2
 BEQ OUT
 LDAA $EE00
 STAA $ECB1
 DECB
 BNE IN
 JMP $F564
 END GO
";

fn every_byte(plus: u8) -> Vec<u8> {
    (0..=255u8).map(|byte| byte.wrapping_add(plus)).collect()
}

/// `line` says where the ACIA goes.
fn with_echo(line: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("echo.asm", ECHO);
    scratch.run(["asm", "echo.asm", "-o", "echo.s19"]).success();
    scratch.write("rom.asm", " ORG $ED00\n FCB 1\n END\n");
    scratch.run(["asm", "rom.asm", "-o", "rom.s19"]).success();
    let memory =
        r#"added_ram: [(at: 0xEE00, size: 128)], added_roms: [(at: 0xED00, file: "rom.s19")]"#;
    scratch.write(
        "m.ron",
        format!("({memory}, boards: [(kind: Acia, at: 0xECB0, {line})])"),
    );
    scratch
}

#[test]
fn an_acia_reads_one_file_and_writes_another() {
    let scratch = with_echo(r#"input: "in", output: "out""#);
    scratch.write("in", every_byte(0));
    scratch
        .run(["exec", "--config", "m.ron", "--load", "echo.s19"])
        .success();
    assert_eq!(scratch.read("out"), every_byte(1));

    scratch.write("out", "");
    scratch
        .run([
            "debug", "--config", "m.ron", "--load", "echo.s19", "-c", "continue",
        ])
        .success();
    assert_eq!(scratch.read("out"), every_byte(1));
}

#[test]
fn an_acia_is_served_on_a_port_of_loopback() {
    let scratch = with_echo("tcp: 0");
    let mut command = scratch.program();
    command.args([
        "exec", "--config", "m.ron", "--load", "echo.s19", "--speed", "1",
    ]);
    let mut program = Running(
        command
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    let mut messages = BufReader::new(program.0.stderr.take().unwrap()).lines();
    let notice = messages.next().unwrap().unwrap();
    assert!(notice.contains("$ECB0 is on 127.0.0.1:"), "{notice}");
    let mut client = TcpStream::connect(notice.rsplit(' ').next().unwrap()).unwrap();
    client
        .set_read_timeout(Some(Duration::from_secs(60)))
        .unwrap();
    client.write_all(&every_byte(0)).unwrap();
    let mut answer = Vec::new();
    client.read_to_end(&mut answer).unwrap();
    assert_eq!(answer, every_byte(1));
}

#[test]
fn boards_that_cannot_be_fitted_are_refused() {
    let scratch = Scratch::new();
    for (boards, cause) in [
        (
            "(kind: Acia, at: 0xECB0), (kind: Pia, at: 0xECB1)",
            "the added PIA at $ECB1-$ECB4 overlaps the added ACIA at $ECB0-$ECB1",
        ),
        ("(kind: Acia, at: 0xFCF6)", "overlaps the console ACIA"),
        ("(kind: Pia, at: 0x8000)", "lower `ram_kib`"),
        ("(kind: Pia, at: 0xED00, tcp: 0)", "no serial line"),
    ] {
        scratch.write("m.ron", format!("(boards: [{boards}])"));
        scratch
            .run(["exec", "--config", "m.ron"])
            .fails_with("m.ron: ")
            .fails_with(cause);
    }
}

#[test]
#[ignore = "needs MDOS"]
fn jos_receives_bytes_through_an_added_acia() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos300-ss.dsk", "a.dsk");
    scratch.write(
        "m.ron",
        r#"(boards: [(kind: Acia, at: 0xECB0, input: "in")])"#,
    );
    scratch.write("in", every_byte(0x41));
    // JOS stores from $6000 on, until Ctrl-C.
    let look = "press abort\nsend 6000/\nexpect 41\nsend \\r60FF/\nexpect 40\nsend \\r6100/\nexpect 00\nline";
    scratch.write(
        "script",
        format!("expect \\n=\nline JOS.LO\nwait 5\nsend \\x03\nexpect \\n=\n{look}"),
    );
    scratch
        .run(["exec", "a.dsk", "--config", "m.ron", "--script", "script"])
        .success();
}

#[test]
fn a_script_changes_diskettes_and_presses_buttons() {
    let scratch = Scratch::new();
    scratch.write("second disk.dsk", roms::STARTER_DISKETTE);
    let steps = [
        "insert 1 second disk.dsk\nline FREE :1\nexpect SECTORS",
        "line FREE :1\neject 1\nexpect SECTORS\nline FREE :1\nexpect **",
        "expect \\n=\npress abort\nexpect ABORT",
        "press restart\nexpect monitor",
    ];
    scratch.write("script", steps.join("\n"));
    scratch.run(["exec", "--script", "script"]).success();
    scratch.write("script", "line FREE\ninsert 1 missing.dsk");
    scratch
        .run(["exec", "--script", "script"])
        .fails_with("script: line 2: missing.dsk");
}

#[test]
#[ignore = "needs MDOS"]
fn a_script_breaks_into_a_listing() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    scratch.write(
        "script",
        "line LIST NEWS\nexpect PAGE 001\npress break\nexpect \\n=",
    );
    let console = scratch
        .run(["exec", "a.dsk", "--script", "script"])
        .success();
    assert!(!console.contains("PAGE 002"), "{console}");
}
