//! `--script`: a step on each line.

use super::operator::Operator;
use anyhow::{Context, Result, bail};
use debugger::unescape;

pub(super) struct Script(Vec<(usize, Step)>);

#[derive(Debug, PartialEq)]
enum Step {
    Expect(Vec<u8>),
    Send(Vec<u8>),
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
            match step {
                Step::Send(text) => operator.type_text(text),
                Step::Expect(text) => operator.expect(text).with_context(|| {
                    format!("line {number}: expected \"{}\"", text.escape_ascii())
                })?,
            }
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
    Ok(Some(match word.to_ascii_lowercase().as_str() {
        "expect" if text.is_empty() => bail!("`expect` needs the text to wait for"),
        "expect" => Step::Expect(unescape(text)?),
        "send" => Step::Send(unescape(text)?),
        "line" => Step::Send([unescape(text)?, b"\r".into()].concat()),
        _ => bail!("`{word:.20}` is no step; the steps are `expect`, `send` and `line`"),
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
        ] {
            let error = Script::parse(&format!("line A\n{mistake}")).err().unwrap();
            assert!(format!("{error:#}").starts_with("line 2: "), "{error:#}");
        }
    }
}
