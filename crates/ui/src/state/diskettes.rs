//! Changing diskettes and using snapshots: the menus, and what is done with the chosen file.

use std::path::{Path, PathBuf};

use machine::DriveNumber;

use super::ui::Ui;
use crate::action::{Action, FileUse};
use crate::chooser::{Chooser, SNAPSHOT_EXTENSION};
use crate::dialog::Menu;
use station::live::Command;
use station::storage::folder_of;

impl Ui {
    /// Not every window system tells where a file was dropped, so the drive is asked for.
    pub fn drop_file(&mut self, path: PathBuf) {
        let name = path.file_name().unwrap_or_default().display().to_string();
        if path.extension() == Some(SNAPSHOT_EXTENSION.as_ref()) {
            let question = format!("Leave what is running, and carry on from {name}?");
            let restore = Action::UseFile(FileUse::LoadSnapshot, path);
            return self.ask(Menu::confirm(&question, restore, Action::CloseDialog));
        }
        let items = self.drive_items(|drive| Action::UseFile(FileUse::Insert(drive), path.clone()));
        let first_empty = self
            .view
            .drives
            .iter()
            .position(|drive| drive.name.is_none());
        let menu = Menu::new("Insert", &format!("Which drive is {name} for?"), items);
        self.ask(menu.starting_at(first_empty.unwrap_or(0)));
    }

    pub(super) fn drives_menu(&self) -> Menu {
        Menu::new("Drives", "", self.drive_items(Action::DriveMenu))
    }

    pub(super) fn drive_menu(&self, drive: DriveNumber) -> Menu {
        let view = &self.view.drives[drive.index()];
        let new = |sides| Action::Choose(FileUse::NewDiskette { drive, sides });
        let protect = match view.status.write_protected {
            true => "Write-enable",
            false => "Write-protect",
        };
        let items = [
            ("Insert a diskette…", Action::Choose(FileUse::Insert(drive))),
            ("New diskette…", new(1)),
            ("Double-sided new diskette…", new(2)),
            (protect, Action::Protect(drive)),
            ("Eject", Action::Eject(drive)),
        ];
        let path = view.path.as_ref().map(|path| path.display().to_string());
        let items = items.map(|(label, action)| (label.into(), action));
        Menu::new(
            &format!("Drive {drive}"),
            &path.unwrap_or_default(),
            items.into(),
        )
    }

    /// Starts where the last file was chosen, or else beside the diskettes.
    pub(super) fn choose_file(&mut self, purpose: FileUse) {
        let image = self
            .view
            .drives
            .iter()
            .find_map(|drive| drive.path.as_deref());
        let folder = self.folder.clone().or(image.map(folder_of));
        self.open(Chooser::new(
            self.storage.clone(),
            purpose,
            folder.as_deref().unwrap_or(Path::new(".")),
        ));
    }

    pub(super) fn use_file(&mut self, purpose: FileUse, path: PathBuf) {
        self.folder = Some(folder_of(&path));
        self.send_and_follow(match purpose {
            FileUse::Insert(drive) => Command::Insert(drive, path),
            FileUse::NewDiskette { drive, sides } => Command::NewDiskette { drive, path, sides },
            FileUse::LoadSnapshot => Command::RestoreSnapshot(path),
            FileUse::SaveSnapshot if !self.storage.exists(&path) => Command::SaveSnapshot(path),
            FileUse::SaveSnapshot => {
                let question = format!("{} exists. Replace it?", path.display());
                let replace = Action::ReplaceSnapshot(path);
                return self.open(Menu::confirm(&question, replace, Action::CloseDialog));
            }
        });
    }

    fn drive_items(&self, action: impl Fn(DriveNumber) -> Action) -> Vec<(String, Action)> {
        let item = |drive: DriveNumber| {
            let name = self.view.drives[drive.index()].name.as_deref();
            (
                format!("{drive}  {}", name.unwrap_or("(empty)")),
                action(drive),
            )
        };
        DriveNumber::ALL.map(item).into()
    }
}
