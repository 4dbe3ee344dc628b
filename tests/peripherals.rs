//! The transcript, paper tape, `--load`, and the console on a TCP port or a serial port.

use crate::support::{Running, Scratch};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Stdio;
use std::time::Duration;

/// Prints through the monitor, then goes back to it.
const GREETING: &str =
    " ORG $2000\nGO LDX #TEXT\n JSR $F024\n JMP $F564\nTEXT FCC /HI THERE/\n FCB 4\n END GO\n";

fn with_greeting() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("hi.asm", GREETING);
    scratch.run(["asm", "hi.asm", "-o", "hi.s19"]).success();
    scratch
}

fn read_until(terminal: &mut impl Read, end: &str) -> String {
    let mut text = String::new();
    while !text.ends_with(end) {
        let mut byte = [0];
        terminal
            .read_exact(&mut byte)
            .unwrap_or_else(|error| panic!("{error} after {text:?}"));
        text.extend(
            byte.iter()
                .filter(|byte| !matches!(byte, 0 | b'\r'))
                .map(|&byte| char::from(byte)),
        );
    }
    text
}

fn converse(terminal: &mut (impl Read + Write)) {
    read_until(terminal, "\n=");
    terminal.write_all(b"free\r").unwrap();
    assert!(read_until(terminal, "\n=").contains("SECTORS"));
}

#[test]
fn a_transcript_is_appended_to() {
    let scratch = Scratch::new();
    scratch.write("log", "BEFORE\n");
    let console = scratch
        .run(["exec", "--transcript", "log", "-c", "FREE"])
        .success();
    assert_eq!(
        String::from_utf8(scratch.read("log")).unwrap(),
        format!("BEFORE\n{}", console.trim_end())
    );
}

#[test]
fn a_loaded_program_starts_unless_told_not_to() {
    let scratch = with_greeting();
    assert!(
        scratch
            .run(["exec", "--load", "hi.s19"])
            .success()
            .contains("\nHI THERE")
    );
    assert!(
        !scratch
            .run(["exec", "--load", "hi.s19", "--no-boot"])
            .success()
            .contains("HI THERE")
    );
    scratch.write("small.ron", "(ram_kib: 8)");
    scratch
        .run(["exec", "--load", "hi.s19", "--config", "small.ron"])
        .fails_with("$2000");
}

#[test]
fn the_monitor_punches_a_tape_and_reads_it_back() {
    let scratch = with_greeting();
    scratch
        .run([
            "exec",
            "--no-boot",
            "--reader",
            "hi.s19",
            "--punch",
            "tape",
            "-c",
            "LOAD",
            "-c",
            "PUNCH 2000 2011",
        ])
        .success();
    let console = scratch
        .run([
            "exec",
            "--no-boot",
            "--reader",
            "tape",
            "-c",
            "LOAD",
            "-c",
            "GO 2000",
        ])
        .success();
    assert!(console.contains("\nHI THERE"), "{console}");
    scratch.write("torn", [&b"\0\0"[..], &scratch.read("tape")[..20]].concat());
    let outcome = scratch.run(["exec", "--no-boot", "--reader", "torn", "-c", "LOAD"]);
    assert!(outcome.stderr.contains("has run out"), "{outcome:?}");
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn mdos_reads_host_text_from_the_reader_and_its_own_tape_too() {
    let text = "FIRST LINE\n  SECOND LINE\n";
    for flags in [
        vec![],
        crate::support::rom_flags("exbug12.bin", "disk-v2.bin"),
    ] {
        let scratch = Scratch::new();
        scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
        scratch.write("note.txt", text);
        let exec = |arguments: &[&str]| {
            let arguments = ["exec", "a.dsk"]
                .iter()
                .chain(arguments)
                .map(|argument| argument.to_string());
            scratch.run(arguments.chain(flags.clone())).success()
        };
        exec(&[
            "--reader",
            "note.txt",
            "--punch",
            "tape",
            "-c",
            "COPY #CR,ONE.SA;N",
            "-c",
            "COPY ONE.SA,#CP;N",
        ]);
        exec(&["--reader", "tape", "-c", "COPY #CR,TWO.SA;N"]);
        scratch.run(["disk", "get", "a.dsk", "TWO.SA"]).success();
        assert_eq!(String::from_utf8(scratch.read("TWO.SA")).unwrap(), text);
    }
}

#[test]
fn the_console_is_served_on_loopback_to_one_terminal_after_another() {
    let scratch = Scratch::new();
    let mut program = Running(
        scratch
            .program()
            .args(["--tcp", "0"])
            .stdin(Stdio::null())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap(),
    );
    let mut messages = BufReader::new(program.0.stderr.take().unwrap()).lines();
    let notice = messages.next().unwrap().unwrap();
    let address = notice.rsplit(' ').next().unwrap();
    assert!(address.starts_with("127.0.0.1:"), "{notice}");
    for greeting in [&b""[..], b"\r"] {
        let mut terminal = TcpStream::connect(address).unwrap();
        terminal
            .set_read_timeout(Some(Duration::from_secs(60)))
            .unwrap();
        terminal.write_all(greeting).unwrap();
        converse(&mut terminal);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_console_is_served_on_a_serial_port() {
    use serialport::SerialPort;
    let (mut terminal, far_end) = serialport::TTYPort::pair().unwrap();
    terminal.set_timeout(Duration::from_secs(60)).unwrap();
    let scratch = Scratch::new();
    let mut command = scratch.program();
    command
        .args(["--serial", &far_end.name().unwrap()])
        .stdin(Stdio::null())
        .stderr(Stdio::null());
    let _program = Running(command.spawn().unwrap());
    converse(&mut terminal);
}
