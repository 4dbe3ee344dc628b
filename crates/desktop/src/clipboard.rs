//! The host's clipboard, and on Linux the primary selection too.

use anyhow::{Result, anyhow};

/// Connected when first used, and then kept: on X11, copied text lives only as long as its owner.
#[derive(Default)]
pub struct Clipboard(Option<arboard::Clipboard>);

impl Clipboard {
    pub fn copy(&mut self, text: String) -> Result<()> {
        self.with(|clipboard| clipboard.set_text(text))
    }

    pub fn text(&mut self) -> Result<String> {
        self.with(arboard::Clipboard::get_text)
    }

    fn with<T>(
        &mut self,
        act: impl FnOnce(&mut arboard::Clipboard) -> Result<T, arboard::Error>,
    ) -> Result<T> {
        let connected = self.0.take().map_or_else(arboard::Clipboard::new, Ok);
        let outcome = connected.and_then(|clipboard| act(self.0.insert(clipboard)));
        outcome.map_err(|error| match error {
            arboard::Error::ContentNotAvailable => anyhow!("there is no text to paste"),
            _ => anyhow!("cannot use the clipboard: {error}"),
        })
    }
}

#[cfg(target_os = "linux")]
impl Clipboard {
    /// Offers text to a middle click. Nobody asked for that, so a failure goes unreported.
    pub fn select(&mut self, text: String) {
        use arboard::{LinuxClipboardKind::Primary, SetExtLinux};
        let _ = self.with(|clipboard| clipboard.set().clipboard(Primary).text(text));
    }

    pub fn selection(&mut self) -> Option<String> {
        use arboard::{GetExtLinux, LinuxClipboardKind::Primary};
        self.with(|clipboard| clipboard.get().clipboard(Primary).text())
            .ok()
    }
}

#[cfg(not(target_os = "linux"))]
impl Clipboard {
    pub fn select(&mut self, _: String) {}

    pub fn selection(&mut self) -> Option<String> {
        None
    }
}
