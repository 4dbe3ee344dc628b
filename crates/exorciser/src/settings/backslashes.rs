//! Paths of Windows in a configuration, where RON would take each backslash for an escape.

/// Doubles the backslashes of each string that can only be such a path: one that RON refuses, like
/// `"C:\disks"`, or one that would hold a control character, like `"C:\new"`.
pub fn with_paths_escaped(text: &str) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while let Some(first) = rest.chars().next() {
        let through = |from: usize, end: &str| {
            rest[from..]
                .find(end)
                .map_or(rest.len(), |at| from + at + end.len())
        };
        let length = match first {
            '/' if rest.starts_with("//") => through(2, "\n"),
            '/' if rest.starts_with("/*") => through(2, "*/"),
            'r' if rest.starts_with("r\"") => through(2, "\""),
            'r' if rest.starts_with("r#\"") => through(3, "\"#"),
            '"' => {
                let (string, length) = string_at(rest);
                done += &string;
                rest = &rest[length..];
                continue;
            }
            _ => first.len_utf8(),
        };
        done += &rest[..length];
        rest = &rest[length..];
    }
    done
}

/// The string that `text` begins with, as RON should see it, and its length in `text`.
fn string_at(text: &str) -> (String, usize) {
    let line = text.lines().next().unwrap_or(text);
    let mut ends = line.match_indices('"').skip(1).map(|(at, _)| at + 1);
    let Some(first_end) = ends.clone().next() else {
        return ("\"".into(), 1);
    };
    let is_sound = |&end: &usize| {
        ron::from_str::<String>(&line[..end]).is_ok_and(|string| !string.contains(char::is_control))
    };
    // A path of Windows has no quotation mark in it, so a backslash before one is its last character.
    let has_a_drive = line.get(2..4) == Some(":\\");
    match ends
        .by_ref()
        .take(if has_a_drive { 1 } else { 8 })
        .find(is_sound)
    {
        Some(end) => (line[..end].into(), end),
        None => (line[..first_end].replace('\\', r"\\"), first_end),
    }
}

#[test]
fn paths_of_windows_are_taken_as_they_stand_and_escapes_keep_their_meaning() {
    for (written, meant) in [
        (r#""C:\disks\mdos.dsk""#, r"C:\disks\mdos.dsk"),
        (r#""C:\new\rasm.dsk""#, r"C:\new\rasm.dsk"),
        (r#""C:\src\""#, r"C:\src\"),
        (r#""\\nas\team""#, r"\\nas\team"),
        (r#""C:\\disks""#, r"C:\disks"),
        (r#"r"C:\disks""#, r"C:\disks"),
        (r#"/* " */ "caf\u{e9} \"1\"" // "\x"#, "café \"1\""),
    ] {
        let text = with_paths_escaped(&format!("[{written}\n, \"b\"]"));
        assert_eq!(ron::from_str::<Vec<String>>(&text).unwrap(), [meant, "b"]);
    }
}
