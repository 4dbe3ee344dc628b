//! Files that the guest's output is appended to, and that output as text.

use crate::host::files::plain_words;
use anyhow::{Context, Result};
use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

const FORM_FEED: u8 = 0x0C;

/// The console as a reader wants it: seven bits, and no control character but LF and tab.
pub fn clean_text(bytes: &[u8]) -> Vec<u8> {
    text_with(bytes, b"\n\t")
}

/// The printer likewise, with its form feeds.
pub(super) fn printed_text(bytes: &[u8]) -> Vec<u8> {
    text_with(bytes, &[b'\n', b'\t', FORM_FEED])
}

fn text_with(bytes: &[u8], controls: &[u8]) -> Vec<u8> {
    let seven_bits = bytes.iter().map(|byte| byte & 0x7F);
    seven_bits
        .filter(|byte| !byte.is_ascii_control() || controls.contains(byte))
        .collect()
}

pub(super) struct Log {
    path: PathBuf,
    /// Gone once a write has failed: the machine runs on, and the job fails at its end.
    file: Option<File>,
}

impl Log {
    pub fn open(path: PathBuf) -> Result<Self> {
        crate::host::outputs::refuse_diskette(&path)?;
        let file = File::options()
            .create(true)
            .append(true)
            .open(&path)
            .map_err(plain_words);
        Ok(Self {
            file: Some(file.with_context(|| format!("{}: cannot write", path.display()))?),
            path,
        })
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
