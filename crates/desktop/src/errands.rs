//! Slow things that the window has done on other threads: the download of MDOS, and the system's
//! file chooser.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::thread;

use anyhow::Result;
use crossbeam_channel::{Receiver, Sender, unbounded};
use station::catalogue::MDOS;
use ui::Ui;
use ui::action::{Action, FileUse};

use crate::system_chooser::{self, Choice};

enum Download {
    Progress(u64),
    Finished(Result<PathBuf>),
}

pub struct Errands {
    wake: Arc<dyn Fn() + Send + Sync>,
    /// Dropping this ends the download.
    download: Option<Receiver<Download>>,
    chooser: Option<(FileUse, PathBuf, Receiver<Choice>)>,
}

impl Errands {
    /// `wake` is called whenever there is something to [`deliver`](Self::deliver).
    pub fn new(wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        Self {
            wake,
            download: None,
            chooser: None,
        }
    }

    pub fn download_mdos(&mut self, address: String) {
        self.download = Some(self.start(move |send| {
            let image = host::fetch::data_folder().and_then(|folder| {
                let path = folder.join(MDOS.file_name);
                if !path.exists() {
                    let progress = |bytes| send(Download::Progress(bytes));
                    host::fetch::fetch(&MDOS, &address, &path, progress)?;
                }
                Ok(path)
            });
            let _ = send(Download::Finished(image));
        }));
    }

    pub fn cancel_download(&mut self) {
        self.download = None;
    }

    /// Does nothing while a chooser is open already.
    pub fn choose_file(&mut self, purpose: FileUse, folder: PathBuf) {
        if self.chooser.is_none() {
            let start_in = folder.clone();
            let choice = self.start(move |send| {
                let _ = send(system_chooser::choose(purpose, &start_in));
            });
            self.chooser = Some((purpose, folder, choice));
        }
    }

    /// Tells the user interface what has come of the errands.
    pub fn deliver(&mut self, ui: &mut Ui) {
        for news in self.download.iter().flat_map(Receiver::try_iter) {
            match news {
                Download::Progress(bytes) => ui.download_progress(bytes),
                Download::Finished(image) => ui.download_finished(image),
            }
        }
        if let Some(choice) = self
            .chooser
            .as_ref()
            .and_then(|(.., choice)| choice.try_recv().ok())
            && let Some((purpose, folder, _)) = self.chooser.take()
        {
            match choice {
                Choice::Chosen(path) => ui.act(Action::UseFile(purpose, path)),
                Choice::Cancelled => {}
                Choice::Unavailable => ui.open_chooser(purpose, &folder),
            }
        }
    }

    /// The errand is given a way to send news, which breaks once nobody wants any more.
    fn start<T: Send + 'static>(
        &self,
        errand: impl FnOnce(&dyn Fn(T) -> ControlFlow<()>) + Send + 'static,
    ) -> Receiver<T> {
        let (sender, receiver): (Sender<T>, _) = unbounded();
        let wake = self.wake.clone();
        thread::spawn(move || {
            errand(&|news| {
                let sent = sender.send(news);
                wake();
                sent.map_or(ControlFlow::Break(()), ControlFlow::Continue)
            });
        });
        receiver
    }
}
