//! Names from a diskette as names on the host. Whatever a name holds, it becomes one plain name
//! within its folder.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use filesystems::Entry;

/// Windows allows the fewest names. What the web page saves may end up there.
const MAY_BE_WINDOWS: bool = cfg!(any(windows, target_family = "wasm"));
/// Whether the host's usual file system takes `a` and `A` for one name, as a TI-99/4A does not.
const IGNORES_CASE: bool = MAY_BE_WINDOWS || cfg!(target_os = "macos");

/// Where each entry goes within a folder. `extension_of` says what a file's name gains.
pub fn host_paths(
    entries: &[Entry],
    extension_of: impl Fn(&Entry) -> Option<&'static str>,
) -> Vec<PathBuf> {
    let folders =
        |entry: &Entry| -> PathBuf { entry.parents.iter().map(|name| to_host(name)).collect() };
    let own_path = |entry: &Entry| folders(entry).join(to_host(&entry.name));
    let directories = entries.iter().filter(|entry| entry.is_directory);
    let mut paths = UniquePaths::new(IGNORES_CASE);
    (directories.map(own_path))
        .chain(entries.iter().map(folders))
        .for_each(|folder| paths.reserve(&folder));
    let place = |entry: &Entry| {
        let mut path = own_path(entry);
        if entry.is_directory {
            return path;
        }
        if let Some(extension) = extension_of(entry) {
            path.as_mut_os_string().push(format!(".{extension}"));
        }
        paths.take(&path)
    };
    entries.iter().map(place).collect()
}

/// Hands out host paths, none twice: the later of two namesakes gets `~2`, and so on.
struct UniquePaths {
    ignores_case: bool,
    /// Each path that is taken, and the last number that was tried behind it.
    taken: HashMap<String, usize>,
}

impl UniquePaths {
    fn new(ignores_case: bool) -> Self {
        Self {
            ignores_case,
            taken: HashMap::new(),
        }
    }

    /// Keeps a path from being handed out.
    fn reserve(&mut self, path: &Path) {
        self.taken.entry(self.key(path)).or_insert(1);
    }

    /// `wanted`, with a number if it is taken.
    fn take(&mut self, wanted: &Path) -> PathBuf {
        let mut path = wanted.to_owned();
        while self.taken.contains_key(&self.key(&path)) {
            let number = self.taken.entry(self.key(wanted)).or_insert(1);
            *number += 1;
            path = wanted.to_owned();
            path.as_mut_os_string().push(format!("~{number}"));
        }
        self.reserve(&path);
        path
    }

    fn key(&self, path: &Path) -> String {
        let path = path.to_string_lossy();
        if self.ignores_case {
            path.to_lowercase()
        } else {
            path.into_owned()
        }
    }
}

/// What no host name may hold.
fn is_unsafe(character: char) -> bool {
    character.is_control()
        || "/\\".contains(character)
        || (MAY_BE_WINDOWS && ":*?\"<>|".contains(character))
}

/// Windows takes `A.` and `A ` for `A`.
fn is_dropped_from_the_end(character: char) -> bool {
    MAY_BE_WINDOWS && ". ".contains(character)
}

/// Windows takes these for devices, with any extension.
pub fn is_device(name: &str) -> bool {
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
    MAY_BE_WINDOWS
        && (["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
            || numbered("COM")
            || numbered("LPT"))
}

/// Writes what is unsafe as `%` and its code: `../x` becomes `..%2Fx`.
pub fn to_host(name: &str) -> String {
    let is_special = name.chars().all(|character| ". ".contains(character)) || is_device(name);
    let escape = |(index, character): (usize, char)| {
        let is_lost = index + 1 == name.len() && is_dropped_from_the_end(character);
        if is_unsafe(character) || is_lost || (is_special && index == 0) {
            format!("%{:02X}", u32::from(character))
        } else {
            character.to_string()
        }
    };
    if name.is_empty() {
        "%20".into()
    } else {
        name.char_indices().map(escape).collect()
    }
}

/// Undoes [`to_host`]. A `%` that could not have come from there stays.
pub fn from_host(name: &str) -> String {
    let mut parts = name.split('%').peekable();
    let mut plain = parts.next().unwrap_or_default().to_owned();
    while let Some(part) = parts.next() {
        let is_the_end = part.len() == 2 && parts.peek().is_none();
        match part
            .get(..2)
            .and_then(|code| u8::from_str_radix(code, 16).ok())
            .map(char::from)
        {
            Some(character) if is_the_end && is_dropped_from_the_end(character) => {
                plain.push(character)
            }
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
        ("..", if MAY_BE_WINDOWS { "%2E%2E" } else { "%2E." }),
        (".", "%2E"),
        ("", "%20"),
        ("/A\\\x1B", "%2FA%5C%1B"),
        ("50%41", "50%41"),
    ] {
        assert_eq!(to_host(name), host);
    }
    assert_eq!(from_host("A%2FB%41%"), "A/B%41%");
}

#[test]
fn no_file_gets_the_path_of_another() {
    for (ignores_case, expected) in [
        (false, ["A", "a", "A~2", "A~3", "D~2"]),
        (true, ["A", "a~2", "A~2~2", "A~3", "D~2"]),
    ] {
        let mut paths = UniquePaths::new(ignores_case);
        paths.reserve(Path::new("D"));
        let taken = ["A", "a", "A~2", "A", "D"].map(|name| paths.take(Path::new(name)));
        assert_eq!(taken, expected.map(PathBuf::from));
    }
}
