//! What the `ui` asks of its host.

use ui::Request;
use ui::action::FileUse;
use wasm_bindgen::prelude::*;

use super::engine::Page;
use crate::errand::{Errand, ErrandKind};

#[wasm_bindgen]
impl Page {
    pub fn carry_out_requests(&mut self) {
        // Carrying out one request may give rise to another.
        while let requests = self.ui.take_requests()
            && !requests.is_empty()
        {
            (requests.into_iter()).for_each(|request| self.carry_out(request));
        }
    }
}

impl Page {
    fn carry_out(&mut self, request: Request) {
        match request {
            Request::Machine(command) => self.live.command(command),
            Request::Play(cue) => {
                if let Some(speaker) = &mut self.speaker {
                    speaker.play(cue);
                }
            }
            Request::Copy { text, .. } => self.errands.push(Errand::new(ErrandKind::Copy, &text)),
            Request::Paste => self.errands.push(Errand::new(ErrandKind::Paste, "")),
            Request::FullScreen => self.errands.push(Errand::new(ErrandKind::FullScreen, "")),
            Request::Screenshot => {
                let png = self.picture.canvas.to_png();
                let saved =
                    png.map(|png| self.errands.push(Errand::download("exorciser.png", png)));
                self.report(saved);
            }
            Request::ChooseFile(FileUse::InsertFolder(_), _) => {
                self.tell(
                    ErrandKind::Error,
                    "A page cannot use a folder as a diskette",
                );
            }
            Request::ChooseFile(purpose, folder) => self.ui.open_chooser(purpose, &folder),
            Request::Log(message) => self.tell(ErrandKind::Notice, &message),
            // The script sees the need for room in `widening`. The page offers MDOS by a button of
            // its own, has no middle click, and is closed by its browser.
            Request::Widen(_)
            | Request::DownloadMdos
            | Request::CancelDownload
            | Request::OfferSelection(_)
            | Request::PasteSelection
            | Request::Quit => {}
        }
    }
}
