//! Between the shelf and the drives, the visitor, and the browser's storage.

use anyhow::{Context, Result};
use diskette::Container;
use filesystems::{OpenOptions, Opened};
use machine::DriveNumber;
use station::Storage;
use station::image::summarise_losses;
use station::live::Command;
use ui::action::{Action, FileUse};
use wasm_bindgen::prelude::*;

use super::engine::{Page, STARTER};
use crate::directory::Directory;
use crate::errand::{Errand, ErrandKind, Failure};
use crate::intake::{Arrival, Intake};
use crate::shelf::{Change, Content, Item, Kind};

#[wasm_bindgen(getter_with_clone)]
pub struct ShelfRow {
    pub name: String,
    pub kind: Kind,
    pub size: usize,
    pub source: Option<String>,
    /// It is a flux capture, and will be gone after a reload.
    pub is_capture: bool,
    pub is_removable: bool,
}

/// The drives. A drive is given by its number, and an empty one has an empty name.
#[wasm_bindgen]
impl Page {
    pub fn drives(&self) -> Vec<String> {
        let paths = self.view.drives.iter().map(|drive| drive.path.as_ref());
        let names = paths.map(|path| path.map(|path| path.display().to_string()));
        names.map(Option::unwrap_or_default).collect()
    }

    pub fn is_protected(&self, drive: usize) -> bool {
        (self.view.drives.get(drive)).is_some_and(|drive| drive.status.write_protected)
    }

    pub fn protect(&mut self, drive: usize) {
        if let Some(&drive) = DriveNumber::ALL.get(drive) {
            self.live.command(Command::WriteProtect(drive, true));
        }
    }

    /// Switches on a machine with these diskettes, and with the CPU that the first is made for.
    /// If the shelf lacks the first, the starter diskette takes its place.
    pub fn boot(&mut self, mut names: Vec<String>) -> Result<(), Failure> {
        names.resize(DriveNumber::ALL.len(), String::new());
        if !self.shelf.is_file(names[0].as_ref()) {
            names[0] = STARTER.into();
        }
        self.shelf.mount(names[0].as_ref(), true)?;
        self.power_cycle()?;
        for (index, (drive, name)) in DriveNumber::ALL.into_iter().zip(&names).enumerate() {
            if self.shelf.is_file(name.as_ref()) && !names[..index].contains(name) {
                self.live.command(Command::Insert(drive, name.into()));
            }
        }
        self.live.command(Command::Boot);
        Ok(())
    }

    /// Moves a diskette to a drive, or to none.
    pub fn insert(&mut self, name: &str, drive: Option<usize>) {
        for (old, held) in DriveNumber::ALL.into_iter().zip(self.drives()) {
            if held == name {
                self.act(Action::Eject(old));
            }
        }
        if let Some(&drive) = drive.and_then(|drive| DriveNumber::ALL.get(drive)) {
            self.act(Action::UseFile(FileUse::Insert(drive), name.into()));
        }
    }

    /// Brings the shelf up to date, without waiting for the drives to go quiet.
    pub fn save_diskettes(&mut self) {
        let saved = self.live.save_diskettes();
        self.report(saved);
    }

    /// Puts a snapshot of the machine on the shelf.
    pub fn save_snapshot(&mut self) {
        let name = self.shelf.files().unused_name("exorciser.snapshot");
        self.live.command(Command::SaveSnapshot(name.into()));
    }

    pub fn restore_snapshot(&mut self, name: &str) {
        self.act(Action::UseFile(FileUse::LoadSnapshot, name.into()));
    }

    /// Puts an empty MDOS diskette on the shelf, and gives its name.
    pub fn new_diskette(&mut self) -> Result<String, Failure> {
        let name = self.shelf.files().unused_name("work.dsk");
        self.shelf.create_diskette(name.as_ref(), 1)?;
        Ok(name)
    }
}

/// The shelf, for the visitor.
#[wasm_bindgen]
impl Page {
    pub fn shelf(&self) -> Vec<ShelfRow> {
        let files = self.shelf.files();
        let rows = files.items.iter().map(|(name, item)| row(name, item));
        rows.collect()
    }

    /// Shelves what has come, replacing nothing. Unless `keep`, it is stored only once it changes.
    /// A diskette that is not for a drive is returned as of the kind `foreign`.
    pub fn receive(&mut self, intake: Intake, keep: bool) -> Vec<ShelfRow> {
        self.save_diskettes();
        let mut rows = Vec::new();
        for arrival in intake.into_arrivals() {
            let shelved = arrival.map(|arrival| rows.push(self.shelve(arrival, keep)));
            self.report(shelved);
        }
        rows
    }

    pub fn directory(&mut self, name: &str) -> Result<Directory, Failure> {
        self.save_diskettes();
        let image = self.shelf.files().get(name)?.image();
        let directory = Directory::new(name, image.context(name.to_owned())?);
        Ok(directory.context(name.to_owned())?)
    }

    /// A decoded capture is given as an IMD image.
    pub fn download(&mut self, name: &str) -> Result<(), Failure> {
        self.save_diskettes();
        let shelf = self.shelf.clone();
        let download = match &shelf.files().get(name)?.content {
            Content::Bytes(bytes) => Errand::download(name, bytes.clone()),
            Content::Capture(image) => {
                let opened = Opened::new(*image.clone(), &OpenOptions::default())?;
                let (imd, _) = opened.convert(Container::Imd).context(name.to_owned())?;
                if !imd.losses.is_empty() {
                    let losses = summarise_losses(&imd.losses);
                    let notice = format!("{name}: IMD cannot hold this: {losses}");
                    self.tell(ErrandKind::Notice, &notice);
                }
                Errand::download(&format!("{name}.imd"), imd.bytes)
            }
        };
        self.errands.push(download);
        Ok(())
    }

    pub fn remove(&mut self, name: &str) -> Result<(), Failure> {
        self.insert(name, None);
        Ok(self.shelf.files().remove(name)?)
    }
}

/// The shelf, for the browser's storage.
#[wasm_bindgen]
impl Page {
    /// Shelves a file that the storage holds, before the machine starts.
    pub fn load(&mut self, name: &str, kind: Kind, bytes: Vec<u8>, source: Option<String>) {
        let item = Item::new(kind, bytes);
        self.shelf.files().show(name, Item { source, ..item });
    }

    pub fn has_unstored(&self) -> bool {
        self.shelf.files().has_unstored()
    }

    pub fn take_changes(&mut self) -> Vec<Change> {
        self.shelf.files().take_changes()
    }

    /// The storage did not take a change, so it is to be offered again.
    pub fn mark_unstored(&mut self, name: &str) {
        self.shelf.files().mark_unstored(name);
    }

    /// As [`load`](Self::load), for a file that another tab stored while this one changed it too.
    pub fn make_way(&mut self, name: &str, kind: Kind, bytes: Vec<u8>, source: Option<String>) {
        let item = Item::new(kind, bytes);
        let moved = self.shelf.files().make_way(name, Item { source, ..item });
        let outcome = moved.map_or("it was not removed".into(), |new_name| {
            format!("this tab's version is now {new_name}")
        });
        let notice = format!("{name}: another tab has changed it, so {outcome}");
        self.tell(ErrandKind::Notice, &notice);
    }
}

impl Page {
    /// The `ui` asks first if unsaved work would be lost.
    fn act(&mut self, action: Action) {
        self.awake().act(action);
        self.carry_out_requests();
    }

    fn shelve(&mut self, arrival: Arrival, keep: bool) -> ShelfRow {
        let mut files = self.shelf.files();
        let Arrival { name, item, .. } = arrival;
        let is_the_same = |old: &Item| {
            item.bytes().is_some() && old.bytes() == item.bytes() && old.source == item.source
        };
        let is_there = files.get(&name).is_ok_and(is_the_same);
        let free_name = files.unused_name(&name);
        let mut row = row(if is_there { &name } else { &free_name }, &item);
        match (is_there, keep) {
            (true, _) => {}
            (false, true) => files.keep(&row.name, item),
            (false, false) => files.show(&row.name, item),
        }
        drop(files);
        if row.name != name {
            let notice = format!("The shelf has another {name}, so this one is {}", row.name);
            self.tell(ErrandKind::Notice, &notice);
        }
        if row.kind == Kind::Diskette && !arrival.is_for_a_drive {
            row.kind = Kind::Foreign;
        }
        row
    }
}

fn row(name: &str, item: &Item) -> ShelfRow {
    ShelfRow {
        name: name.into(),
        kind: item.kind,
        size: item.size(),
        source: item.source.clone(),
        is_capture: item.bytes().is_none(),
        is_removable: name != STARTER,
    }
}
