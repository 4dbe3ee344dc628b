//! A line for the emulated program, from `-c` or from standard input.

use super::operator::Operator;
use anyhow::Result;
use machine::DriveNumber;
use std::fmt;
use std::str::FromStr;

/// In upper case, as MDOS wants it, except between double quotes.
#[derive(Clone)]
pub struct TypedLine(String);

impl FromStr for TypedLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(foreign) = text.chars().find(|character| !character.is_ascii()) {
            return Err(format!(
                "the EXORciser knows only ASCII, and `{foreign}` is not"
            ));
        }
        let parts = text.split('"').enumerate();
        let parts = parts.map(|(index, part)| {
            if index % 2 == 0 {
                part.to_ascii_uppercase()
            } else {
                part.into()
            }
        });
        Ok(Self(parts.collect::<Vec<_>>().join("\"")))
    }
}

impl fmt::Display for TypedLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl TypedLine {
    /// Types the line, and runs until the program wants another.
    pub fn type_in(&self, operator: &mut Operator, reader: impl FnMut(&[u8])) -> Result<()> {
        operator.wait_for_prompt(|_| {})?;
        operator.type_text(&self.keys());
        operator.wait_for_prompt(reader)
    }

    pub(super) fn keys(&self) -> Vec<u8> {
        (self.0.replace('\n', "\r") + "\r").into()
    }

    /// The name of the command, if the line is one for MDOS.
    pub(super) fn name(&self) -> &str {
        let mut words = self.0.trim_start().split([' ', ';', ':', '.', ',']);
        words.next().unwrap_or_default()
    }

    /// `LOAD` ends in the monitor unless it has the option `G`.
    pub(super) fn asks_for_the_monitor(&self) -> bool {
        let options = self.0.split_once(';').map_or("", |(_, options)| options);
        self.name() == "EXBUG" || self.name() == "LOAD" && !options.contains('G')
    }

    /// The files that an assembler would read for this command, in order.
    pub(super) fn source_files(&self) -> Vec<(DriveNumber, String)> {
        let (_, rest) = self.0.trim_start().split_once(' ').unwrap_or_default();
        let file = |text: &str| {
            let (name, drive) = text.trim().split_once(':').unwrap_or((text.trim(), "0"));
            let suffix = if name.contains('.') { "" } else { ".SA" };
            Some((
                DriveNumber::new(drive.parse().ok()?)?,
                format!("{name}{suffix}"),
            ))
        };
        rest.split(';')
            .take(1)
            .flat_map(|names| names.split(','))
            .map_while(file)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoted_text_keeps_its_case() {
        assert_eq!(
            r#"print "Hi";a"#.parse::<TypedLine>().unwrap().0,
            r#"PRINT "Hi";A"#
        );
    }
}
