//! What the module asks of the scripts, and how it tells them of a failure.

use wasm_bindgen::prelude::*;

/// Something that only the browser can do.
#[wasm_bindgen(getter_with_clone)]
pub struct Errand {
    pub kind: ErrandKind,
    /// The message, the text to copy, or the name of the file to download.
    pub text: String,
    /// The file to download.
    pub bytes: Vec<u8>,
}

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum ErrandKind {
    Notice = "notice",
    Error = "error",
    Copy = "copy",
    Paste = "paste",
    Download = "download",
    FullScreen = "full-screen",
}

impl Errand {
    pub(crate) fn new(kind: ErrandKind, text: &str) -> Self {
        Self {
            kind,
            text: text.into(),
            bytes: Vec::new(),
        }
    }

    pub(crate) fn download(name: &str, bytes: Vec<u8>) -> Self {
        Self {
            bytes,
            ..Self::new(ErrandKind::Download, name)
        }
    }
}

/// An error that a script catches as a string, fit to be shown.
#[derive(Debug)]
pub struct Failure(anyhow::Error);

impl<E: Into<anyhow::Error>> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl From<Failure> for JsValue {
    fn from(Failure(error): Failure) -> Self {
        for_the_page(&format!("{error:#}")).into()
    }
}

/// A message of the program's, without its closing advice to run a command.
pub fn for_the_page(message: &str) -> &str {
    message.split("; `exorciser ").next().unwrap_or(message)
}
