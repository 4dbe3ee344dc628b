//! `--script`: a step on each line.

use super::operator::Operator;
use crate::usage::{drive_number, seconds};
use anyhow::{Context, Error, Result, bail, ensure};
use debugger::unescape;
use machine::{AnyMachine, DriveNumber};
use std::path::PathBuf;
use std::time::Duration;

pub(super) struct Script(Vec<(usize, Step)>);

#[derive(Debug, PartialEq)]
enum Step {
    Expect(Vec<u8>),
    Send(Vec<u8>),
    Wait(Duration),
    /// With no image, the drive is emptied.
    ChangeDiskette(DriveNumber, Option<PathBuf>),
    Press(Button),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Button {
    Break,
    Abort,
    Restart,
}

impl Step {
    fn take(&self, operator: &mut Operator) -> Result<()> {
        match self {
            Self::Send(text) => {
                operator.type_text(text);
                Ok(())
            }
            Self::Expect(text) => (operator.expect(text))
                .with_context(|| format!("expected \"{}\"", text.escape_ascii())),
            Self::Wait(time) => operator.wait(*time),
            Self::ChangeDiskette(drive, image) => {
                operator.change_diskette(*drive, image.as_deref())
            }
            Self::Press(Button::Break) => operator.press(AnyMachine::send_break),
            Self::Press(Button::Abort) => operator.press(AnyMachine::abort),
            Self::Press(Button::Restart) => operator.press(AnyMachine::restart),
        }
    }
}

impl Script {
    pub fn parse(text: &str) -> Result<Self> {
        let mut steps = Vec::new();
        for (number, line) in (1..).zip(text.lines()) {
            let step = parse_step(line).with_context(|| format!("line {number}"))?;
            steps.extend(step.map(|step| (number, step)));
        }
        Ok(Self(steps))
    }

    pub fn follow(&self, operator: &mut Operator) -> Result<()> {
        for (number, step) in &self.0 {
            step.take(operator)
                .with_context(|| format!("line {number}"))?;
        }
        Ok(())
    }
}

/// Blanks at the end of a line cannot be seen, so they do not count: `\x20` is a space that does.
fn parse_step(line: &str) -> Result<Option<Step>> {
    let line = line.trim();
    if line.is_empty() || line.starts_with('#') {
        return Ok(None);
    }
    let (word, text) = line.split_once([' ', '\t']).unwrap_or((line, ""));
    let drive = |text: &str| drive_number(text.trim()).map_err(Error::msg);
    Ok(Some(match word.to_ascii_lowercase().as_str() {
        "expect" if text.is_empty() => bail!("`expect` needs the text to wait for"),
        "expect" => Step::Expect(unescape(text)?),
        "send" => Step::Send(unescape(text)?),
        "line" => Step::Send([unescape(text)?, b"\r".into()].concat()),
        "wait" => Step::Wait(seconds(text.trim()).map_err(Error::msg)?),
        "insert" => {
            let (number, image) = text.trim().split_once([' ', '\t']).unwrap_or((text, ""));
            ensure!(!image.is_empty(), "`insert` needs a drive and an image");
            Step::ChangeDiskette(drive(number)?, Some(image.trim().into()))
        }
        "eject" => Step::ChangeDiskette(drive(text)?, None),
        "press" => Step::Press(match text.trim().to_ascii_lowercase().as_str() {
            "break" => Button::Break,
            "abort" => Button::Abort,
            "restart" => Button::Restart,
            _ => bail!("`press` takes `break`, `abort` or `restart`"),
        }),
        _ => bail!(
            "`{word:.20}` is no step; the steps are `expect`, `send`, `line`, `wait`, `insert`, `eject` and `press`"
        ),
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_keep_their_lines_and_leading_blanks() {
        let Script(steps) =
            Script::parse("# Why\n\nexpect \\n=\\x20 \nsend  A\\e\\\\\nline\n").unwrap();
        let expected = [
            (3, Step::Expect(b"\n= ".into())),
            (4, Step::Send(b" A\x1B\\".into())),
            (5, Step::Send(b"\r".into())),
        ];
        assert_eq!(steps, expected);
    }

    #[test]
    fn a_mistake_has_its_line() {
        for mistake in [
            "type X",
            "expect",
            "send \\q",
            "send \\x4",
            "send \\",
            "line é",
            "insert 0",
            "insert 4 a.dsk",
            "eject",
            "press boot",
            "wait -1",
        ] {
            let error = Script::parse(&format!("line A\n{mistake}")).err().unwrap();
            assert!(format!("{error:#}").starts_with("line 2: "), "{error:#}");
        }
    }
}
