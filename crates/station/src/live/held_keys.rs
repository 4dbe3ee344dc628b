//! Keys that wait until the terminal is ready for them.
//!
//! After most keys `E` locks the keyboard for a moment, or dips into page mode, where the arrows
//! send codes that it does not know. On a real terminal a quick typist loses keys to that.

use crate::station::Station;
use exorterm::{Key, Mode};
use machine::Cycles;
use std::collections::VecDeque;
use std::time::Duration;

/// Page mode that lasts longer than this is meant to stay.
const LONGEST_DIP: Duration = Duration::from_millis(250);

/// A program that neither waits for a key nor works a drive for this long is not about to prompt.
const LONGEST_FOLDER_WAIT: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct HeldKeys {
    keys: VecDeque<Key>,
    dip_ends: Cycles,
    folder_wait_ends: Option<Cycles>,
}

impl HeldKeys {
    pub fn press(&mut self, key: Key, station: &mut Station, is_debugged: bool) {
        self.keys.push_back(key);
        self.release(station, is_debugged);
    }

    /// To be called whenever the terminal or the machine may have changed.
    pub fn release(&mut self, station: &mut Station, is_debugged: bool) {
        let in_scroll_mode = station.terminal.mode() == Mode::Scroll;
        let machine = &station.machine;
        if in_scroll_mode {
            self.dip_ends = machine.now() + machine.clock().cycles(LONGEST_DIP);
        } else if machine.now() < self.dip_ends {
            return;
        }
        while let Some(&key) = self
            .keys
            .front()
            .filter(|_| !station.terminal.keyboard_locked())
        {
            let ends_a_line =
                matches!(key, Key::Return | Key::Char('\r') | Key::Control('m' | 'M'));
            if ends_a_line && in_scroll_mode && !self.update_folders(station, is_debugged) {
                return;
            }
            self.keys.pop_front();
            if let Some(byte) = station.terminal.press(key) {
                if in_scroll_mode {
                    station.escape_echo.expect(&[byte], &station.machine);
                }
                station.machine.press_key(byte);
            }
        }
    }

    /// Lets the command that Return will start see the folders as they are now. Says no while that
    /// must wait for the program to take the keys that were typed ahead.
    fn update_folders(&mut self, station: &mut Station, is_debugged: bool) -> bool {
        if self.folder_wait_ends.is_none() && !station.has_folder_changes() {
            return true;
        }
        let machine = &station.machine;
        let from_now = machine.now() + machine.clock().cycles(LONGEST_FOLDER_WAIT);
        let ends = self
            .folder_wait_ends
            .filter(|_| !machine.is_disk_busy())
            .unwrap_or(from_now);
        let is_over = is_debugged || machine.is_waiting_for_key() || machine.now() > ends;
        self.folder_wait_ends = (!is_over).then_some(ends);
        if is_over {
            take_in_folder_changes(station, is_debugged);
        }
        is_over
    }
}

/// The debugger's history cannot hold a diskette that changes by itself.
pub(super) fn take_in_folder_changes(station: &mut Station, is_debugged: bool) {
    if !is_debugged {
        station.take_in_folder_changes();
    } else if station.has_folder_changes() {
        let notice = "a folder has changed, and MDOS will see that once the debugger is closed";
        station.drives.notices.push(notice.into());
    }
}
