//! Messages on a stream: each is JSON, behind a header that gives its length.

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use station::storage::Limit;
use std::io::{BufRead, Read};

const LONGEST_HEADER: u64 = 4096;
const NOT_AN_EDITOR: &str =
    "the input is not the Debug Adapter Protocol; at a terminal, use `exorciser debug`";

/// The next message, or `None` at the end of the input. After an error, no more can be found.
pub fn read_message(input: &mut impl BufRead) -> Result<Option<Vec<u8>>> {
    let Some(length) = read_header(input)? else {
        return Ok(None);
    };
    (Limit::SMALL.check(length)).context("a message from the editor")?;
    let mut message = vec![0; length as usize];
    (input.read_exact(&mut message)).context("the input ends within a message")?;
    Ok(Some(message))
}

fn read_header(input: &mut impl BufRead) -> Result<Option<u64>> {
    let (mut header, mut length) = (input.take(LONGEST_HEADER), None);
    loop {
        let mut line = Vec::new();
        if header.read_until(b'\n', &mut line)? == 0 {
            ensure!(header.limit() > 0, NOT_AN_EDITOR);
            ensure!(length.is_none(), "the input ends within a message");
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.split_once(':') {
            Some(("content-length", number)) => {
                length = Some(number.trim().parse().ok().context(NOT_AN_EDITOR)?);
            }
            Some((name, _)) if name.starts_with("content-") => {}
            _ => {
                ensure!(line.trim().is_empty(), NOT_AN_EDITOR);
                if length.is_some() {
                    return Ok(length);
                }
            }
        }
    }
}

pub(crate) fn write_message(output: &mut Vec<u8>, message: &Value) {
    let text = message.to_string();
    output.extend(format!("Content-Length: {}\r\n\r\n{text}", text.len()).bytes());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_length_counts_bytes_and_headers_may_be_loose() {
        let mut stream = Vec::new();
        write_message(&mut stream, &"é".into());
        stream.extend(b"\ncontent-type: json\ncontent-length:2\n\n{}\r\n");
        let input = &mut &stream[..];
        assert_eq!(read_message(input).unwrap().unwrap(), "\"é\"".as_bytes());
        assert_eq!(read_message(input).unwrap().unwrap(), b"{}");
        assert_eq!(read_message(input).unwrap(), None);
    }

    #[test]
    fn what_is_no_message_is_refused() {
        for (input, cause) in [
            ("help\n", "not the Debug Adapter Protocol"),
            ("{\"seq\": 1}\n", "not the Debug Adapter Protocol"),
            ("Content-Length: -1\r\n\r\n", "not the Debug"),
            (&"\n".repeat(5000), "not the Debug"),
            ("Content-Length: 99999999999\r\n\r\n", "limit of 1 MiB"),
            ("Content-Length: 5\r\n\r\n{}", "ends within"),
            ("Content-Length: 5\r\n", "ends within"),
        ] {
            let error = read_message(&mut input.as_bytes()).unwrap_err();
            assert!(format!("{error:#}").contains(cause), "{input}: {error:#}");
        }
    }
}
