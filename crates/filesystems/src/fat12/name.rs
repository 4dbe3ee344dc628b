//! Names in code page 437, the IBM PC's.
//!
//! A diskette does not say which page it was written in. Every byte has a character of its own in
//! this one, so a name from any other page may look odd, but goes back as it was.

use crate::Result;
use crate::common::short_name;

/// The characters from `$80` up.
const UPPER_HALF: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                          └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

fn code(letter: char) -> Option<u8> {
    let place = UPPER_HALF.chars().position(|known| known == letter)?;
    Some(0x80 + place as u8)
}

/// Text that was read with a character for each byte's number, in the characters of the code page.
pub(super) fn decode(text: &str) -> String {
    let translate = |letter: char| {
        let place = (letter as usize).checked_sub(0x80);
        place
            .and_then(|place| UPPER_HALF.chars().nth(place))
            .unwrap_or(letter)
    };
    text.chars().map(translate).collect()
}

/// The field for a name that has been [`checked`].
pub(super) fn field(name: &str) -> [u8; short_name::LENGTH] {
    let translate = |letter| code(letter).map_or(letter, char::from);
    short_name::field(&name.chars().map(translate).collect::<String>())
}

/// The name in capitals, if DOS allows it.
pub(super) fn checked(name: &str) -> Result<String> {
    const RULE: &str = "a name has only letters, digits, one dot, \
                        and the signs ! # $ % & ' ( ) - @ ^ _ ` { } ~";
    let is_symbol = |letter| "!#$%&'()-@^_`{}~".contains(letter) || code(letter).is_some();
    let capital = |letter: char| {
        let capital = letter.to_uppercase().next();
        capital
            .filter(|&capital| ('à'..='ü').contains(&letter) && code(capital).is_some())
            .unwrap_or(letter)
    };
    Ok(short_name::checked(name, is_symbol, RULE)?
        .chars()
        .map(capital)
        .collect())
}
