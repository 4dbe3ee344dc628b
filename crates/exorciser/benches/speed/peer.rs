//! Follows a script on exorsim, through a pseudo-terminal.

use anyhow::{Context, Result, bail};
use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

/// Lets the emulated program finish its prompt, since MDOS drops keys while it prints. The peer
/// sleeps meanwhile, so this costs it next to no CPU time.
const PAUSE_BEFORE_TYPING: Duration = Duration::from_millis(50);

/// `program` runs in its own folder, where it keeps its ROM.
pub fn follow(program: &Path, diskette: &Path, script: &str) -> Result<()> {
    let pty = nix::pty::openpty(None, None)?;
    let mut child = Command::new(program)
        .args(["--no_exorterm", "-0"])
        .arg(diskette)
        .current_dir(program.parent().context("the peer has no folder")?)
        .env(
            "HOME",
            diskette.parent().context("the diskette has no folder")?,
        )
        .stdin(File::from(pty.slave.try_clone()?))
        .stdout(File::from(pty.slave))
        .spawn()
        .with_context(|| program.display().to_string())?;
    let mut terminal = File::from(pty.master);
    let followed = script
        .lines()
        .try_for_each(|line| step(&mut terminal, line));
    child.kill()?;
    child.wait()?;
    followed
}

/// The benchmark's scripts use three steps and three escapes.
fn step(terminal: &mut File, line: &str) -> Result<()> {
    let unescaped = (line.replace("\\n", "\n").replace("\\r", "\r")).replace("\\e", "\x1B");
    match unescaped.split_once(' ') {
        Some(("expect", text)) => {
            let mut seen = Vec::new();
            while !seen.ends_with(text.as_bytes()) {
                let mut byte = [0];
                terminal
                    .read_exact(&mut byte)
                    .context("the peer has ended")?;
                seen.extend(byte.iter().filter(|byte| !matches!(byte, 0 | b'\r' | 0x7F)));
            }
        }
        Some((step @ ("send" | "line"), text)) => {
            std::thread::sleep(PAUSE_BEFORE_TYPING);
            let end = if step == "line" { "\r" } else { "" };
            terminal.write_all(format!("{text}{end}").as_bytes())?;
        }
        Some(("#", _)) => {}
        _ => bail!("the peer cannot follow `{line}`"),
    }
    Ok(())
}
