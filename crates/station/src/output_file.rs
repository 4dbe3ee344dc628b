//! A file that the printer, the punch or the transcript is appended to.

use crate::image::refuse_diskette;
use crate::storage::{OutputMode, Storage, plain_words};
use anyhow::{Context, Result};
use std::io::Write;
use std::path::PathBuf;

pub(crate) struct OutputFile {
    path: PathBuf,
    /// Gone once a write has failed: the machine runs on, and the job fails at its end.
    file: Option<Box<dyn Write + Send>>,
}

impl OutputFile {
    /// Opens the file that the user has named, if they have named one.
    pub fn open(storage: &dyn Storage, path: Option<PathBuf>) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        refuse_diskette(storage, &path)?;
        let file = storage
            .open_output(&path, OutputMode::Append)
            .map_err(plain_words)
            .with_context(|| format!("{}: cannot write", path.display()))?;
        Ok(Some(Self {
            file: Some(file),
            path,
        }))
    }

    pub fn append(&mut self, bytes: &[u8], notices: &mut Vec<String>) {
        if let Some(Err(error)) = self.file.as_mut().map(|file| file.write_all(bytes)) {
            notices.push(format!(
                "{}: cannot write: {}",
                self.path.display(),
                plain_words(error)
            ));
            self.file = None;
        }
    }

    pub fn close(self) -> Result<()> {
        self.file
            .map(drop)
            .with_context(|| format!("{}: some output is missing", self.path.display()))
    }
}
