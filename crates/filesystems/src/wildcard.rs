//! Matching names against patterns, in any letter case.

/// Whether `pattern` matches all of `name`. `*` stands for any run of characters and `?` for any
/// one.
///
/// As on the systems themselves, a closing `.*` also matches a name with no extension.
pub(crate) fn matches(pattern: &str, name: &str) -> bool {
    let letters = |text: &str| {
        text.chars()
            .map(|letter| letter.to_ascii_uppercase())
            .collect::<Vec<_>>()
    };
    let name = letters(name);
    let whole = |pattern: &str| glob(&letters(pattern), &name);
    whole(pattern) || (!name.contains(&'.') && pattern.strip_suffix(".*").is_some_and(whole))
}

/// Goes back only to the latest `*`, so the time is at most the product of the two lengths.
fn glob(pattern: &[char], name: &[char]) -> bool {
    let (mut in_pattern, mut in_name) = (0, 0);
    let mut retry = None;
    while in_name < name.len() {
        match (pattern.get(in_pattern), retry) {
            (Some('*'), _) => {
                in_pattern += 1;
                retry = Some((in_pattern, in_name + 1));
            }
            (Some(&letter), _) if letter == '?' || letter == name[in_name] => {
                in_pattern += 1;
                in_name += 1;
            }
            (_, Some((after_star, later))) => {
                (in_pattern, in_name) = (after_star, later);
                retry = Some((after_star, later + 1));
            }
            (_, None) => return false,
        }
    }
    pattern[in_pattern..].iter().all(|&letter| letter == '*')
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn wildcards_match_in_any_case() {
        for (pattern, name) in [
            ("*", "A.SA"),
            ("*.sa", "NEWS.SA"),
            ("m*ov?.*", "MDOSOV3.SY"),
            ("*.*", "README"),
            ("*ab", "aab"),
        ] {
            assert!(matches(pattern, name), "{pattern} {name}");
        }
        for (pattern, name) in [
            ("*.sa", "NEWS.SY"),
            ("?", ""),
            ("news", "NEWS.SA"),
            ("a*b", "abc"),
            ("", "A"),
        ] {
            assert!(!matches(pattern, name), "{pattern} {name}");
        }
    }
}
