//! What the printer has printed, kept so that it can be read and saved later.

use crate::storage::Limit;
use std::sync::Arc;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Paper {
    /// ASCII, with line feeds, tabs and form feeds.
    pub text: Arc<String>,
    /// Whether some of it is in no file.
    pub is_unsaved: bool,
}

impl Paper {
    /// Says whether there was room.
    pub(crate) fn print(&mut self, text: &[u8], is_saved_elsewhere: bool) -> bool {
        let fits = (self.text.len() + text.len()) as u64 <= Limit::LARGE.bytes();
        if fits {
            Arc::make_mut(&mut self.text).extend(text.iter().copied().map(char::from));
            self.is_unsaved |= !is_saved_elsewhere;
        }
        fits
    }
}
