//! What the window remembers from one run to the next.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use host::files::{self, Limit, plain_words};
use serde::{Deserialize, Serialize};
use ui::Phosphor;

const VERSION: u32 = 1;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, rename = "Window")]
pub struct Preferences {
    version: u32,
    pub phosphor: Phosphor,
    pub crt: bool,
    pub volume: u8,
    pub mute: bool,
    pub full_screen: bool,
    /// In the display's own units.
    pub size: Option<[u32; 2]>,
    /// Where a file was last chosen.
    pub folder: Option<PathBuf>,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            version: VERSION,
            phosphor: Phosphor::Green,
            crt: false,
            volume: 50,
            mute: false,
            full_screen: false,
            size: None,
            folder: None,
        }
    }
}

impl Preferences {
    pub fn load() -> Result<Self> {
        let Some(path) = path().ok().filter(|path| path.exists()) else {
            return Ok(Self::default());
        };
        let name = path.display();
        let mut stored: Self = ron::from_str(&host::text::read(&path, Limit::SMALL)?)
            .with_context(|| format!("{name}: not understood, so the window starts as new"))?;
        ensure!(
            stored.version == VERSION,
            "{name}: these settings are of a later exorciser, so the window starts as new"
        );
        stored.volume = stored.volume.min(100);
        Ok(stored)
    }

    /// Stores what the user has changed since `start`. So a flag counts for one run, and what
    /// another window has stored meanwhile is kept. A file that is not understood is left alone.
    pub fn save_changes_since(&self, start: &Self) -> Result<()> {
        let Some(mut stored) = Self::load().ok().filter(|_| self != start) else {
            return Ok(());
        };
        macro_rules! take_if_changed {
            ($($field:ident),*) => { $(if self.$field != start.$field { stored.$field.clone_from(&self.$field) })* };
        }
        take_if_changed!(phosphor, crt, volume, mute, full_screen, size, folder);
        let path = path()?;
        let failed = || format!("{}: cannot write", path.display());
        let text = ron::ser::to_string_pretty(&stored, Default::default()).with_context(failed)?;
        std::fs::create_dir_all(files::folder_of(&path))
            .map_err(plain_words)
            .with_context(failed)?;
        files::write_atomically(&path, (text + "\n").as_bytes())
    }
}

fn path() -> Result<PathBuf> {
    Ok(host::fetch::data_folder()?.join("window.ron"))
}
