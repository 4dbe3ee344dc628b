//! Names from a diskette as names on the host. Whatever a name holds, it becomes one plain name
//! within its folder.

/// What no host name may hold. Windows is the strictest.
fn is_unsafe(character: char) -> bool {
    character.is_control()
        || "/\\".contains(character)
        || (cfg!(windows) && ":*?\"<>|".contains(character))
}

/// Windows takes these for devices, with any extension.
fn is_device(name: &str) -> bool {
    let stem = name
        .split('.')
        .next()
        .unwrap_or(name)
        .trim_end()
        .to_ascii_uppercase();
    let numbered = |device: &str| {
        stem.strip_prefix(device)
            .is_some_and(|digit| matches!(digit.as_bytes(), [b'0'..=b'9']))
    };
    cfg!(windows)
        && (["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
            || numbered("COM")
            || numbered("LPT"))
}

/// Writes what is unsafe as `%` and its code: `../x` becomes `..%2Fx`.
pub fn escape(name: &str) -> String {
    let is_special = name.chars().all(|character| ". ".contains(character)) || is_device(name);
    let escape = |(index, character): (usize, char)| {
        if is_unsafe(character) || (is_special && index == 0) {
            format!("%{:02X}", u32::from(character))
        } else {
            character.to_string()
        }
    };
    if name.is_empty() {
        "%20".into()
    } else {
        name.chars().enumerate().map(escape).collect()
    }
}

/// Undoes [`escape`]. A `%` that could not have come from there stays.
pub fn unescape(name: &str) -> String {
    let mut parts = name.split('%');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part
            .get(..2)
            .and_then(|code| u8::from_str_radix(code, 16).ok())
            .map(char::from)
        {
            Some(character) if is_unsafe(character) => {
                plain.extend([character].into_iter().chain(part.chars().skip(2)))
            }
            _ => plain.extend(["%", part]),
        }
    }
    plain
}

#[test]
fn no_name_leaves_its_folder() {
    for (name, host) in [
        ("../x", "..%2Fx"),
        ("..", "%2E."),
        (".", "%2E"),
        ("", "%20"),
        ("/A\\\x1B", "%2FA%5C%1B"),
        ("50%41", "50%41"),
    ] {
        assert_eq!(escape(name), host);
    }
    assert_eq!(unescape("A%2FB%41%"), "A/B%41%");
}
