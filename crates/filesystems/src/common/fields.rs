//! Numbers and text in the fields of a table.

/// The number in these bytes, high byte first.
pub(crate) fn big_endian(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .fold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// The number in these bytes, low byte first.
pub(crate) fn little_endian(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .rfold(0, |number, &byte| number << 8 | usize::from(byte))
}

/// Fills a field with a number, high byte first.
pub(crate) fn set_big_endian(field: &mut [u8], number: usize) {
    set_little_endian(field, number);
    field.reverse();
}

/// Fills a field with a number, low byte first.
pub(crate) fn set_little_endian(field: &mut [u8], number: usize) {
    for (byte, value) in field.iter_mut().zip(number.to_le_bytes()) {
        *byte = value;
    }
}

/// The text of a field that is padded with spaces or zeros. Each byte becomes the character of that
/// number.
pub(crate) fn unpadded(field: &[u8]) -> String {
    let text: String = field.iter().map(|&byte| char::from(byte)).collect();
    text.trim_end_matches([' ', '\0']).to_owned()
}

/// Fills a field with text, and then spaces. It is the reverse of [`unpadded`].
pub(crate) fn set_padded(field: &mut [u8], text: &str) {
    field.fill(b' ');
    for (byte, letter) in field.iter_mut().zip(text.chars()) {
        *byte = u8::try_from(letter).unwrap_or(b'?');
    }
}
