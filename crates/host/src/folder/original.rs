//! The host file behind a file on the diskette, and whether it may be replaced.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, Result};

use crate::files::{self, Limit, plain_words};
use crate::image;

/// Added to the name of MDOS's version of a file, when the file itself must be left alone.
const CONFLICT_EXTENSION: &str = "from-mdos";

/// A host file, and what it held when it was last read or written here.
#[derive(Clone)]
pub struct Original {
    path: PathBuf,
    bytes: Vec<u8>,
    /// Whether it is text whose lines end in CR LF, as they will in its next version.
    crlf: bool,
    /// Whether MDOS was shown plain ASCII for characters that it has.
    is_simplified: bool,
}

impl Original {
    /// A file that holds `bytes`, and comes back from the diskette as `converted`.
    pub fn read_from(path: PathBuf, bytes: Vec<u8>, converted: &[u8], is_simplified: bool) -> Self {
        // UTF-16 has a zero between the two.
        let has_crlf = [&b"\r\n"[..], b"\r\0\n"]
            .iter()
            .any(|end| bytes.windows(end.len()).any(|window| window == *end));
        let crlf = has_crlf && !converted.contains(&b'\r');
        Self {
            crlf,
            path,
            bytes,
            is_simplified,
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Writes a file that MDOS has made.
    pub fn create(path: PathBuf, bytes: &[u8], notices: &mut Vec<String>) -> Result<Self> {
        let new = Self {
            path,
            bytes: bytes.to_vec(),
            crlf: false,
            is_simplified: false,
        };
        new.write(Some("it is not the file that MDOS was shown"), notices)
    }

    /// Writes a file that MDOS has changed. Unless it has the `same_form`, it may no longer have lines.
    pub fn replace(
        &self,
        converted: &[u8],
        same_form: bool,
        notices: &mut Vec<String>,
    ) -> Result<Self> {
        let crlf = self.crlf && same_form;
        let bytes = match crlf {
            true => converted
                .split(|&byte| byte == b'\n')
                .collect::<Vec<_>>()
                .join(&b"\r\n"[..]),
            false => converted.to_vec(),
        };
        let obstacle = if self.path.is_symlink() {
            Some("it is a link, which may lead out of the folder")
        } else if self.is_simplified {
            Some("it has characters that MDOS would lose")
        } else {
            image::why_unwritable(&self.path)
                .or((!self.is_current()).then_some("it has changed meanwhile"))
        };
        Self {
            path: self.path.clone(),
            bytes,
            crlf,
            is_simplified: false,
        }
        .write(obstacle, notices)
    }

    /// Gives the file the present date, unless it is no longer ours to touch.
    pub fn touch(&self) {
        if self.is_current()
            && !self.path.is_symlink()
            && image::why_unwritable(&self.path).is_none()
        {
            // An old date only makes `make` do its work again.
            let _ = File::options()
                .write(true)
                .open(&self.path)
                .and_then(|file| file.set_modified(SystemTime::now()));
        }
    }

    pub fn is_current(&self) -> bool {
        self.path.is_file()
            && files::read(&self.path, Limit::LARGE).is_ok_and(|bytes| bytes == self.bytes)
    }

    /// Writes the file. If one is there already and `obstacle` says why it must stay, writes beside it.
    fn write(mut self, obstacle: Option<&str>, notices: &mut Vec<String>) -> Result<Self> {
        if self.is_current() {
            return Ok(self);
        }
        let mut notice = None;
        if let Some(obstacle) = obstacle.filter(|_| self.path.symlink_metadata().is_ok()) {
            let beside = image::unused_name(&self.path, CONFLICT_EXTENSION);
            let (old, new) = (self.path.display(), beside.display());
            notice = Some(format!(
                "{old}: {obstacle}, so it is left as it is; MDOS's version is in {new}"
            ));
            self.path = beside;
        }
        let written = files::stage(&self.path, &self.bytes).and_then(|staged| match obstacle {
            None => files::replace(staged, &self.path),
            Some(_) => Ok(staged.persist_noclobber(&self.path).map(drop)?),
        });
        written
            .map_err(plain_words)
            .with_context(|| format!("{}: cannot write", self.path.display()))?;
        notices.extend(notice);
        Ok(self)
    }
}
