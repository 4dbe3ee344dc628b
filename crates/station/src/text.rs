//! Text from outside made plain: files as people save them, and what the emulated program prints.

const FORM_FEED: u8 = 0x0C;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark; turns CRLF and CR into LF; drops a
/// closing Ctrl-Z; and ends the last line.
///
/// Bytes of a legacy code page become U+FFFD and are not guessed at. They do no harm in a comment,
/// and elsewhere the reader reports them with their line.
pub fn decode(bytes: &[u8]) -> String {
    let text = match utf16_order(bytes) {
        Some(unit) => {
            let (pairs, _odd_byte) = bytes.as_chunks();
            String::from_utf16_lossy(&pairs.iter().copied().map(unit).collect::<Vec<_>>())
        }
        None => String::from_utf8_lossy(bytes).into_owned(),
    };
    let mut text = text.trim_start_matches('\u{FEFF}');
    if let Some((body, tail)) = text.split_once('\x1A')
        && tail
            .chars()
            .all(|padding| matches!(padding, '\x1A' | '\0' | '\r' | '\n'))
    {
        text = body;
    }
    // CR CR LF comes from writing CRLF text through a stream that adds the CR again.
    let mut text = text
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text
}

/// Without a mark, UTF-16 shows as Latin letters with a zero beside nearly every one.
fn utf16_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let (pairs, _) = bytes.as_chunks::<2>();
    let looks_like = |unit: fn([u8; 2]) -> u16| {
        let latin = pairs
            .iter()
            .filter(|&&pair| (1..0x100).contains(&unit(pair)))
            .count();
        pairs.first().is_some_and(|&first| unit(first) == 0xFEFF) || latin * 10 > pairs.len() * 9
    };
    [u16::from_le_bytes, u16::from_be_bytes]
        .into_iter()
        .find(|&unit| looks_like(unit))
}

/// The console as a reader wants it: seven bits, and no control character but LF and tab.
pub fn clean_text(bytes: &[u8]) -> Vec<u8> {
    text_with(bytes, b"\n\t")
}

/// The printer likewise, with its form feeds.
pub fn printed_text(bytes: &[u8]) -> Vec<u8> {
    text_with(bytes, &[b'\n', b'\t', FORM_FEED])
}

fn text_with(bytes: &[u8], controls: &[u8]) -> Vec<u8> {
    let seven_bits = bytes.iter().map(|byte| byte & 0x7F);
    seven_bits
        .filter(|byte| !byte.is_ascii_control() || controls.contains(byte))
        .collect()
}

/// Text that cannot command a terminal: control characters but LF and tab become `\xNN`.
pub fn escape_controls(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && !matches!(character, '\n' | '\t') {
            safe += &format!("\\x{:02X}", u32::from(character));
        } else {
            safe.push(character);
        }
    }
    safe
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_sequences_become_text() {
        assert_eq!(
            escape_controls("a\x1B[2J\u{9B}\r\tb\n"),
            "a\\x1B[2J\\x9B\\x0D\tb\n"
        );
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        for saved in [
            b"A\n\n\tB\n".to_vec(),
            b"A\r\n\r\n\tB".to_vec(),
            b"A\r\r\tB\r".to_vec(),
            b"A\r\r\n\r\r\n\tB\r\r\n".to_vec(),
            b"\xEF\xBB\xBFA\n\n\tB\n".to_vec(),
            b"A\r\n\r\n\tB\r\n\x1A\x1A\0\0".to_vec(),
            utf16("\u{FEFF}A\r\n\r\n\tB\r\n", u16::to_le_bytes),
            utf16("\u{FEFF}A\n\n\tB", u16::to_be_bytes),
            utf16("A\n\n\tB\n", u16::to_le_bytes),
        ] {
            assert_eq!(decode(&saved), "A\n\n\tB\n", "{saved:X?}");
        }
    }

    #[test]
    fn nothing_is_cut_or_guessed() {
        assert_eq!(decode(b""), "");
        assert_eq!(decode(b"A\x1AB\xE9"), "A\x1AB\u{FFFD}\n");
    }
}
