//! Getting the real MDOS, for a user who has only the starter diskette. The host does the download.

use std::path::PathBuf;

use anyhow::Result;
use exorterm::Key;
use station::catalogue::MDOS;
use station::live::Command;

use super::ui::Ui;
use crate::action::Action;
use crate::dialog::{self, Dialog, TEXT_WIDTH};
use crate::grid::Grid;
use crate::request::Request;

struct Progress {
    bytes: u64,
}

impl Dialog for Progress {
    fn draw(&self) -> Grid {
        let done = (self.bytes.min(MDOS.size) * TEXT_WIDTH as u64 / MDOS.size) as usize;
        let text = format!(
            "\n{}\n\n{:.<TEXT_WIDTH$}\n{} of {} KiB\n ",
            MDOS.provenance,
            "#".repeat(done),
            self.bytes / 1024,
            MDOS.size / 1024
        );
        dialog::message("Getting MDOS", &text, "Esc cancels")
    }

    fn key(&mut self, key: Key) -> Option<Action> {
        (key == Key::Escape).then_some(Action::CancelDownload)
    }

    fn needs_answer(&self) -> bool {
        true
    }
}

impl Ui {
    /// Puts the offer on the front panel. A host that does must serve [`Request::DownloadMdos`].
    pub fn offer_mdos(&mut self) {
        self.offers_mdos = true;
    }

    pub(super) fn begin_download(&mut self) {
        self.is_downloading = true;
        self.request(Request::DownloadMdos);
        self.download_progress(0);
    }

    pub fn download_progress(&mut self, bytes: u64) {
        if self.is_downloading {
            self.open(Progress { bytes });
        }
    }

    /// Boots the image that has come.
    pub fn download_finished(&mut self, image: Result<PathBuf>) {
        if !std::mem::take(&mut self.is_downloading) {
            return;
        }
        self.dialogs.clear();
        match image {
            Ok(path) => {
                self.offers_mdos = false;
                self.send_and_follow(Command::BootFrom(path));
            }
            Err(error) => self.report(Err(error)),
        }
    }
}
