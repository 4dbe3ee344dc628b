//! The file chooser: a path to type, and under it the files that begin that way.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};
use std::sync::Arc;

use exorterm::{Attributes, Key};

use crate::action::{Action, FileUse};
use crate::dialog::{self, Dialog, MARGIN, TEXT_WIDTH};
use crate::grid::Grid;
use crate::text::{abridge, common_start};
use station::storage::{FileKind, Storage};

const FIRST_ROW: usize = 5;
const LIST_ROWS: usize = 13;
/// No more of a folder is listed. Any name can still be typed.
const MOST_ENTRIES: usize = 20_000;
const LONGEST_PATH: usize = 4096;

struct Entry {
    path: PathBuf,
    /// A folder's ends in a separator.
    name: String,
    /// A folder has none.
    bytes: Option<u64>,
}

pub struct Chooser {
    storage: Arc<dyn Storage>,
    purpose: FileUse,
    folder: PathBuf,
    entries: anyhow::Result<Vec<Entry>>,
    typed: String,
    /// Among the entries that match. With none selected, Return takes what was typed.
    selected: Option<usize>,
    first_shown: usize,
}

impl Chooser {
    pub fn new(storage: Arc<dyn Storage>, purpose: FileUse, folder: &Path) -> Self {
        let folder = storage.canonical(folder).unwrap_or_else(|| folder.into());
        Self {
            purpose,
            entries: list(&*storage, &folder),
            storage,
            folder,
            typed: String::new(),
            selected: None,
            first_shown: 0,
        }
    }

    fn go_to(&mut self, folder: &Path) {
        *self = Self::new(self.storage.clone(), self.purpose, folder);
    }

    fn wants_a_folder(&self) -> bool {
        matches!(self.purpose, FileUse::InsertFolder(_))
    }

    fn matches(&self) -> Vec<&Entry> {
        let typed = self.typed.to_lowercase();
        let wanted = |entry: &&Entry| {
            let hidden = entry.name.starts_with('.') && !entry.name.starts_with("..");
            let is_right_kind = entry.bytes.is_none() || !self.wants_a_folder();
            is_right_kind
                && entry.name.to_lowercase().starts_with(&typed)
                && !(hidden && typed.is_empty())
        };
        self.entries.iter().flatten().filter(wanted).collect()
    }

    fn retype(&mut self, typed: String) {
        (self.typed, self.selected, self.first_shown) = (typed, None, 0);
        if self.typed.ends_with(is_separator) {
            let home = self
                .storage
                .home()
                .filter(|_| self.typed.len() == 2 && self.typed.starts_with('~'));
            let folder = home.unwrap_or_else(|| self.folder.join(&self.typed));
            if self.storage.is_folder(&folder) {
                self.go_to(&folder);
            }
        }
    }

    fn select(&mut self, index: usize) {
        if let Some(last) = self.matches().len().checked_sub(1) {
            let index = index.min(last);
            self.selected = Some(index);
            self.first_shown = self
                .first_shown
                .clamp(index.saturating_sub(LIST_ROWS - 1), index);
        }
    }

    /// Types on as far as all the matches agree.
    fn complete(&mut self) {
        let common = common_start(self.matches().into_iter().map(|entry| &*entry.name));
        if let Some(common) = common.filter(|common| common.len() >= self.typed.len()) {
            self.retype(common.into());
        }
    }

    fn accept(&mut self) -> Option<Action> {
        let (matches, typed) = (self.matches(), self.folder.join(&self.typed));
        let path = match (self.selected, self.purpose.new_extension(), &matches[..]) {
            (Some(index), ..) => matches.get(index)?.path.clone(),
            _ if self.typed.is_empty() => {
                let take_folder = Action::UseFile(self.purpose, self.folder.clone());
                return self.wants_a_folder().then_some(take_folder);
            }
            (_, Some(extension), _)
                if typed.extension().is_none() && !self.storage.is_folder(&typed) =>
            {
                typed.with_extension(extension)
            }
            (_, None, [only]) if !self.storage.exists(&typed) => only.path.clone(),
            _ => typed,
        };
        if self.storage.is_folder(&path) {
            self.go_to(&path);
            return None;
        }
        Some(Action::UseFile(self.purpose, path))
    }
}

impl Dialog for Chooser {
    fn draw(&self) -> Grid {
        let title = self.purpose.title();
        let hint = match self.wants_a_folder() {
            true => "↑↓ Return opens   Return alone takes this folder   Esc cancels",
            false => "↑↓ Return   Tab completes   Esc cancels",
        };
        let mut grid = dialog::frame(FIRST_ROW + LIST_ROWS + 2, &title, hint);
        let folder = abridge(&self.folder.display().to_string(), TEXT_WIDTH);
        grid.write(2, MARGIN, &folder, Attributes::DIM);
        let name = format!("Name: {}", abridge(&self.typed, TEXT_WIDTH - 7));
        grid.write(3, MARGIN, &name, Attributes::NONE);
        grid.write(3, MARGIN + name.chars().count(), " ", Attributes::INVERSE);

        if let Err(error) = &self.entries {
            dialog::write_entry(&mut grid, FIRST_ROW, &error.to_string(), false);
        }
        let matches = self.matches();
        let shown = matches.iter().enumerate().skip(self.first_shown);
        for (row, (index, entry)) in (FIRST_ROW..FIRST_ROW + LIST_ROWS).zip(shown) {
            let size = entry
                .bytes
                .map(|bytes| format!("{} KiB", bytes.div_ceil(1024)));
            let width = TEXT_WIDTH - 14;
            let name = abridge(&entry.name, width);
            let text = format!("{name:width$}{:>14}", size.unwrap_or_default());
            dialog::write_entry(&mut grid, row, &text, self.selected == Some(index));
        }
        if let more @ 1.. = matches.len().saturating_sub(self.first_shown + LIST_ROWS) {
            grid.write(
                FIRST_ROW + LIST_ROWS,
                MARGIN,
                &format!("↓ {more} more"),
                Attributes::DIM,
            );
        }
        grid
    }

    fn key(&mut self, key: Key) -> Option<Action> {
        match key {
            Key::Escape => return Some(Action::CloseDialog),
            Key::Return => return self.accept(),
            Key::Tab => self.complete(),
            Key::Up => self.select(self.selected.unwrap_or(0).saturating_sub(1)),
            Key::Down => self.select(self.selected.map_or(0, |index| index + 1)),
            Key::Left => self.go_to(&self.folder.join("..")),
            Key::RubOut => {
                let mut typed = self.typed.clone();
                typed.pop();
                self.retype(typed);
            }
            Key::Char(c) if !c.is_control() => self.retype(format!("{}{c}", self.typed)),
            _ => {}
        }
        None
    }

    fn point(&mut self, row: usize) -> bool {
        let row = row.checked_sub(FIRST_ROW).filter(|&row| row < LIST_ROWS);
        let index = row.map(|row| self.first_shown + row);
        self.selected = index.filter(|&index| index < self.matches().len());
        self.selected.is_some()
    }

    fn scroll(&mut self, lines: i64) {
        let last_page = self.matches().len().saturating_sub(LIST_ROWS);
        self.first_shown = self
            .first_shown
            .saturating_add_signed(lines as isize)
            .min(last_page);
        self.selected = None;
    }

    fn paste(&mut self, text: &str) {
        for character in text.trim().chars().take(LONGEST_PATH) {
            self.key(Key::Char(character));
        }
    }
}

/// The folders in a folder, and then its files.
fn list(storage: &dyn Storage, folder: &Path) -> anyhow::Result<Vec<Entry>> {
    let entry = |path: PathBuf, name: String, kind| {
        let (name, bytes) = match kind {
            FileKind::Folder => (format!("{name}{MAIN_SEPARATOR}"), None),
            FileKind::File { bytes } => (name, Some(bytes)),
            FileKind::Special => (name, Some(0)),
        };
        Entry { path, name, bytes }
    };
    let mut entries = Vec::new();
    for (path, kind) in storage.list(folder, MOST_ENTRIES)? {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into();
        entries.push(entry(path, name, kind));
    }
    entries.sort_by_cached_key(|entry| (entry.bytes.is_some(), entry.name.to_lowercase()));
    entries.splice(
        ..0,
        folder
            .parent()
            .map(|parent| entry(parent.into(), "..".into(), FileKind::Folder)),
    );
    Ok(entries)
}
