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

#[derive(Default)]
pub(super) struct HeldKeys {
    keys: VecDeque<Key>,
    dip_ends: Cycles,
}

impl HeldKeys {
    pub fn press(&mut self, key: Key, station: &mut Station) {
        self.keys.push_back(key);
        self.release(station);
    }

    /// To be called whenever the terminal may have changed.
    pub fn release(&mut self, station: &mut Station) {
        let (terminal, machine) = (&mut station.terminal, &mut station.machine);
        let in_scroll_mode = terminal.mode() == Mode::Scroll;
        if in_scroll_mode {
            self.dip_ends = machine.now() + machine.clock().cycles(LONGEST_DIP);
        } else if machine.now() < self.dip_ends {
            return;
        }
        if !terminal.keyboard_locked() {
            for byte in self.keys.drain(..).filter_map(|key| terminal.press(key)) {
                if in_scroll_mode {
                    station.escape_echo.expect(&[byte], machine);
                }
                machine.press_key(byte);
            }
        }
    }
}
