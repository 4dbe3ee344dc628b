//! What only the host can do.

use crate::action::FileUse;
use crate::sound::Cue;
use station::live::Command;
use std::path::PathBuf;

pub enum Request {
    /// For the running machine.
    Machine(Command),
    Play(Cue),
    /// Puts text on the clipboard, and then reports `remark` or the failure.
    Copy {
        text: String,
        remark: &'static str,
    },
    /// Hands the clipboard's text to [`Ui::paste`](crate::Ui::paste).
    Paste,
    /// Offers text to a middle click, where the window system has that custom.
    OfferSelection(String),
    /// As `Paste`, for the text that is offered to a middle click.
    PasteSelection,
    /// A message that is on the screen, for a host that also keeps a log.
    Log(String),
    /// Lets the user choose a file, starting in a folder, and gives that to the `Ui` as an
    /// `Action::UseFile`; or else calls [`Ui::open_chooser`](crate::Ui::open_chooser).
    ChooseFile(FileUse, PathBuf),
    /// Downloads MDOS, and tells the `Ui` of the progress and the end.
    DownloadMdos,
    CancelDownload,
    FullScreen,
    Screenshot,
    /// Makes room for the debugger, or takes it back.
    Widen(bool),
    Quit,
}
