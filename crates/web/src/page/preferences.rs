//! The look and the volume, as the words in which the browser's storage keeps them.

use ui::Phosphor;
use wasm_bindgen::prelude::*;

use super::engine::Page;

fn name_of(phosphor: Phosphor) -> &'static str {
    match phosphor {
        Phosphor::Green => "green",
        Phosphor::Amber => "amber",
        Phosphor::White => "white",
    }
}

#[wasm_bindgen]
impl Page {
    /// Such as `amber crt 50 muted`.
    pub fn preferences(&self) -> String {
        let (look, volume) = (self.ui.look, self.ui.volume);
        let crt = if look.crt { "crt" } else { "flat" };
        let muted = if volume.muted { "muted" } else { "heard" };
        format!(
            "{} {crt} {} {muted}",
            name_of(look.phosphor),
            volume.percent
        )
    }

    /// A word that is not understood is passed over.
    pub fn set_preferences(&mut self, words: &str) {
        let (look, volume) = (&mut self.ui.look, &mut self.ui.volume);
        for word in words.split(' ') {
            let mut phosphors = [Phosphor::Green, Phosphor::Amber, Phosphor::White].into_iter();
            if let Some(phosphor) = phosphors.find(|&phosphor| name_of(phosphor) == word) {
                look.phosphor = phosphor;
            } else if let Ok(percent @ ..=100) = word.parse() {
                volume.percent = percent;
            }
            look.crt |= word == "crt";
            volume.muted |= word == "muted";
        }
    }
}
