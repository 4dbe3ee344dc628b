//! The system's own file chooser. On Linux that is the desktop portal's, or else zenity.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use ui::action::FileUse;

/// rfd answers alike for a chooser that was cancelled and one that failed, but nobody cancels this fast.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

pub enum Choice {
    Chosen(PathBuf),
    Cancelled,
    Unavailable,
}

/// Whether it is worth asking the system at all.
pub fn may_exist() -> bool {
    let has_zenity =
        |folders| std::env::split_paths(&folders).any(|folder| folder.join("zenity").is_file());
    cfg!(any(windows, target_os = "macos"))
        || std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
        || std::env::var_os("PATH").is_some_and(has_zenity)
}

/// Blocks until the user has answered.
pub fn choose(purpose: FileUse, folder: &Path) -> Choice {
    let opened = Instant::now();
    let folder = std::path::absolute(folder).unwrap_or_else(|_| folder.into());
    let dialog = rfd::FileDialog::new()
        .set_title(purpose.title())
        .set_directory(folder);
    let chosen = match purpose.new_extension() {
        Some(extension) => {
            let named = dialog
                .set_file_name(format!("untitled.{extension}"))
                .save_file();
            named.map(|path| match path.extension() {
                Some(_) => path,
                None => path.with_extension(extension),
            })
        }
        None if matches!(purpose, FileUse::InsertFolder(_)) => dialog.pick_folder(),
        None => dialog.pick_file(),
    };
    match chosen {
        Some(path) => Choice::Chosen(path),
        None if opened.elapsed() < QUICKEST_CANCEL => Choice::Unavailable,
        None => Choice::Cancelled,
    }
}

/// For a failure that ends a program which has no console to print it on.
#[cfg(windows)]
pub fn show_error(message: &str) {
    let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
    dialog
        .set_title("exorciser")
        .set_description(message)
        .show();
}
