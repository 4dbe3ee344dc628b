//! Fitting text into a width, and completing it.

/// Breaks text into lines, between words where it can.
pub fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line: Vec<char> = Vec::new();
        for character in paragraph.chars() {
            line.push(character);
            if line.len() > width {
                let space = line.iter().rposition(|&character| character == ' ');
                lines.push(line.drain(..space.unwrap_or(width)).collect());
                line.drain(..usize::from(space.is_some()));
            }
        }
        lines.push(line.into_iter().collect());
    }
    lines
}

/// Shortens text to `width` by leaving out its middle, since both ends of a file name matter.
pub fn abridge(text: &str, width: usize) -> String {
    let characters: Vec<char> = text.chars().collect();
    if characters.len() <= width {
        return text.into();
    }
    let kept = width.saturating_sub(1);
    let tail = &characters[characters.len() - kept.div_ceil(2)..];
    characters[..kept / 2]
        .iter()
        .chain(&['…'])
        .chain(tail)
        .collect()
}

/// The longest text that all of `words` begin with, if there are any.
pub fn common_start<'a>(words: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    words.into_iter().reduce(|common, word| {
        let same = common.chars().zip(word.chars()).take_while(|(a, b)| a == b);
        &common[..same.map(|(a, _)| a.len_utf8()).sum()]
    })
}

#[test]
fn a_common_start_ends_between_characters() {
    assert_eq!(common_start(["début", "dèbut", "d"]), Some("d"));
    assert_eq!(common_start(["été", "étè"]), Some("ét"));
    assert_eq!(common_start([]), None);
}

#[test]
fn text_is_made_to_fit() {
    assert_eq!(wrap("one two three\nfour", 7), ["one two", "three", "four"]);
    assert_eq!(wrap("a /very/long", 4), ["a", "/ver", "y/lo", "ng"]);
    assert_eq!(abridge("système-1979.dsk", 9), "syst….dsk");
    assert_eq!(abridge("a.dsk", 5), "a.dsk");
}
