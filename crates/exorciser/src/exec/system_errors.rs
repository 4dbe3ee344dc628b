//! MDOS's own error messages, and telling one from text that only looks like it.

use filesystems::mdos::{File, Name};
use machine::{AnyMachine, DriveNumber};

const SWI: u8 = 0x3F;
/// The system call through which MDOS and its commands print an error.
const MDERR: u8 = 0x20;
/// The longest that it takes from that call to the end of the message, with every overlay to load.
const SECONDS_TO_REPORT: u64 = 8;

/// The first error that MDOS reported after `typed` was typed at the machine `before`.
pub fn find(output: &str, before: &AnyMachine, typed: &[u8]) -> Option<String> {
    // The first line is the echo.
    let lines: Vec<&str> = output
        .lines()
        .skip(1)
        .map(str::trim_end)
        .filter(|line| !line.is_empty())
        .collect();
    let has_message_file = || {
        let name: Name = "MDOSER.SY".parse().ok()?;
        File::named(&before.diskette(DriveNumber::BOOT)?.flat().ok()?, &name)
    };
    match lines[..] {
        ["WHAT?", ..] if !typed.starts_with(b"LIST ") && !typed.starts_with(b"COPY ") => {
            Some("WHAT? (no such command)".into())
        }
        _ if !lines.iter().any(|line| is_message(line)) => None,
        _ if has_message_file().is_some() => replay(before, typed),
        // The starter diskette ends a command with its message, and the prompt follows.
        [.., last, _] if is_message(last) => Some(last.into()),
        _ => None,
    }
}

/// `** 04 FILE NAME NOT FOUND`; MDOS 2 has no numbers.
fn is_message(line: &str) -> bool {
    line.strip_prefix("**")
        .is_some_and(|rest| rest.trim_start().starts_with(char::is_alphanumeric))
}

/// Runs the command again on a copy, to find a message that follows a call of `.MDERR`. The copy
/// runs at full speed, and goes back to look closely only at the moments before such a line.
fn replay(before: &AnyMachine, typed: &[u8]) -> Option<String> {
    let mut machine = before.clone();
    machine.type_text(typed);
    let (mut behind, mut line) = (machine.clone(), Vec::new());
    let window = machine
        .clock()
        .cycles(std::time::Duration::from_secs(SECONDS_TO_REPORT));
    let mut has_called = false;
    while !machine.is_waiting_for_key() && machine.cpu().hang().is_none() {
        machine.run(machine.clock().cycles(std::time::Duration::from_millis(20)));
        for byte in station::text::clean_text(&machine.take_console_output()) {
            if byte != b'\n' {
                line.push(byte);
                continue;
            }
            let text = String::from_utf8_lossy(&std::mem::take(&mut line))
                .trim_end()
                .to_owned();
            if is_message(&text) {
                behind.run(machine.now() - window - behind.now());
                while behind.now() < machine.now() && !has_called {
                    let pc = behind.cpu().pc();
                    has_called = [pc, pc.wrapping_add(1)].map(|address| behind.peek(address))
                        == [SWI, MDERR];
                    behind.step(&mut |_| {});
                }
                if has_called {
                    return Some(text);
                }
            }
        }
    }
    None
}
