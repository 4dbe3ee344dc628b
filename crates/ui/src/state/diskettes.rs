//! Changing diskettes and using snapshots: the menus, and what is done with the chosen file.

use std::path::{Path, PathBuf};

use machine::DriveNumber;

use super::ui::Ui;
use crate::action::{Action, DriveAction, FileUse, SNAPSHOT_EXTENSION};
use crate::chooser::Chooser;
use crate::dialog::Menu;
use crate::request::Request;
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
        let mut items = self.drive_items(Action::DriveMenu);
        items.extend(
            self.offers_mdos
                .then(|| ("Get Motorola's MDOS".into(), Action::GetMdos)),
        );
        Menu::new("Drives", "", items)
    }

    pub(super) fn which_drive_menu(&self, action: DriveAction) -> Menu {
        Menu::new(
            "Which drive?",
            "",
            self.drive_items(|drive| action.for_drive(drive)),
        )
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
            (
                "Folder as a diskette…",
                Action::Choose(FileUse::InsertFolder(drive)),
            ),
            ("New diskette…", new(1)),
            ("Double-sided new diskette…", new(2)),
            (
                "Save under a name…",
                Action::Choose(FileUse::SaveDiskette(drive)),
            ),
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
        self.request(Request::ChooseFile(purpose, folder.unwrap_or(".".into())));
    }

    pub fn has_an_image(&self) -> bool {
        self.view.drives.iter().any(|drive| drive.path.is_some())
    }

    /// Our own chooser, for a host that has none.
    pub fn open_chooser(&mut self, purpose: FileUse, folder: &Path) {
        self.open(Chooser::new(self.storage.clone(), purpose, folder));
    }

    pub(super) fn use_file(&mut self, purpose: FileUse, path: PathBuf) {
        self.folder = Some(folder_of(&path));
        if matches!(purpose, FileUse::SaveSnapshot | FileUse::SavePaper)
            && self.storage.exists(&path)
        {
            let question = format!("{} exists. Replace it?", path.display());
            let replace = Action::ReplaceFile(purpose, path);
            return self.open(Menu::confirm(&question, replace, Action::CloseDialog));
        }
        self.screen.follow();
        self.send_action(Action::UseFile(purpose, path));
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
