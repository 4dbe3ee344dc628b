//! What is on the shelf, who writes to it, and what has yet to be stored.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result, ensure};
use diskette::Image;
use wasm_bindgen::prelude::*;

/// These words are kept in the browser's storage, so they never change.
#[wasm_bindgen]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Diskette = "diskette",
    /// A diskette that no drive takes, though its files can be read.
    Foreign = "foreign",
    Snapshot = "snapshot",
    Other = "other",
}

pub enum Content {
    Bytes(Vec<u8>),
    /// A decoded flux capture. Its file is too large to store, so it lasts for one visit.
    Capture(Box<Image>),
}

pub struct Item {
    pub kind: Kind,
    pub content: Content,
    /// The address that it was downloaded from.
    pub source: Option<String>,
}

impl Item {
    pub fn new(kind: Kind, bytes: Vec<u8>) -> Self {
        Self {
            kind,
            content: Content::Bytes(bytes),
            source: None,
        }
    }

    pub fn bytes(&self) -> Option<&[u8]> {
        match &self.content {
            Content::Bytes(bytes) => Some(bytes),
            Content::Capture(_) => None,
        }
    }

    pub fn size(&self) -> usize {
        match &self.content {
            Content::Bytes(bytes) => bytes.len(),
            Content::Capture(image) => image.size(),
        }
    }

    pub fn image(&self) -> Result<Image, diskette::Error> {
        match &self.content {
            Content::Bytes(bytes) => Image::open(bytes.clone()),
            Content::Capture(image) => Ok(Image::clone(image)),
        }
    }
}

/// A file that the browser's storage should now hold, or, with no bytes, should no longer hold.
#[wasm_bindgen(getter_with_clone)]
pub struct Change {
    pub name: String,
    pub kind: Kind,
    pub bytes: Option<Vec<u8>>,
    pub source: Option<String>,
}

/// Stands for a drive's hold on an image, which outlasts a change of the image's name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Writer(u64);

#[derive(Default)]
pub struct Files {
    pub items: BTreeMap<String, Item>,
    pub(super) writers: BTreeMap<Writer, String>,
    writers_made: u64,
    unstored: BTreeSet<String>,
}

#[derive(Clone, Default)]
pub struct Shelf(Arc<Mutex<Files>>);

impl Shelf {
    pub fn files(&self) -> MutexGuard<'_, Files> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files {
    pub fn get(&self, name: &str) -> Result<&Item> {
        (self.items.get(name)).with_context(|| format!("{name}: no such file is on the shelf"))
    }

    /// Puts an item on the shelf that need not be stored until it changes.
    pub fn show(&mut self, name: &str, item: Item) {
        self.items.insert(name.into(), item);
    }

    /// Puts an item on the shelf, and has it stored.
    pub fn keep(&mut self, name: &str, item: Item) {
        if item.bytes().is_some() {
            self.mark_unstored(name);
        }
        self.show(name, item);
    }

    /// Changes the bytes of an item that is there.
    pub fn edit(&mut self, name: &str, edit: impl FnOnce(&mut Vec<u8>)) {
        let content = self.items.get_mut(name).map(|item| &mut item.content);
        if let Some(Content::Bytes(bytes)) = content {
            edit(bytes);
            self.mark_unstored(name);
        }
    }

    pub fn remove(&mut self, name: &str) -> Result<()> {
        self.ensure_no_writer(name)?;
        self.items.remove(name);
        self.mark_unstored(name);
        Ok(())
    }

    /// `wanted`, or else `work-2.dsk` for `work.dsk`, and so on.
    pub fn unused_name(&self, wanted: &str) -> String {
        let (stem, extension) = wanted.split_at(wanted.rfind('.').unwrap_or(wanted.len()));
        let mut name = wanted.to_owned();
        for number in 2.. {
            if !self.items.contains_key(&name) {
                break;
            }
            name = format!("{stem}-{number}{extension}");
        }
        name
    }

    pub fn mark_unstored(&mut self, name: &str) {
        self.unstored.insert(name.into());
    }

    pub fn has_unstored(&self) -> bool {
        !self.unstored.is_empty()
    }

    pub fn take_changes(&mut self) -> Vec<Change> {
        let names = std::mem::take(&mut self.unstored);
        let change = |name: String| {
            let item = self.items.get(&name);
            Change {
                kind: item.map_or(Kind::Other, |item| item.kind),
                bytes: item.and_then(Item::bytes).map(Vec::from),
                source: item.and_then(|item| item.source.clone()),
                name,
            }
        };
        names.into_iter().map(change).collect()
    }

    /// Another tab has stored `theirs` under `name`. Ours moves to a new name, which is returned,
    /// and any drive that holds it follows.
    pub fn make_way(&mut self, name: &str, theirs: Item) -> Option<String> {
        let new_name = self.unused_name(name);
        let ours = self.items.remove(name);
        self.unstored.remove(name);
        self.show(name, theirs);
        let source = None;
        self.keep(&new_name, Item { source, ..ours? });
        for held in self.writers.values_mut().filter(|held| *held == name) {
            held.clone_from(&new_name);
        }
        Some(new_name)
    }

    pub(super) fn add_writer(&mut self, name: &str) -> Result<Writer> {
        self.ensure_no_writer(name)?;
        self.writers_made += 1;
        self.writers.insert(Writer(self.writers_made), name.into());
        Ok(Writer(self.writers_made))
    }

    pub(super) fn ensure_no_writer(&self, name: &str) -> Result<()> {
        ensure!(
            !self.writers.values().any(|held| held == name),
            "{name}: it is in use; if it is in a drive, eject it first"
        );
        Ok(())
    }
}
