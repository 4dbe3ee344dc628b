//! A departure from the real terminal, for a key that is pressed by habit.
//!
//! MDOS echoes Esc like any other key, and the terminal would take that and the next letter for a
//! command: one that narrows the screen, say, or locks the keyboard. So the echo is not shown.

use machine::{AnyMachine, Cycles};
use std::time::Duration;

const ESCAPE: u8 = 0x1B;
/// A program that has waited this long for another key is not going to echo the last one.
const LONGEST_ECHO: Duration = Duration::from_millis(250);

#[derive(Default)]
pub(crate) struct EscapeEcho {
    /// Presses of Esc that have not come back yet.
    expected: usize,
    expires: Cycles,
}

impl EscapeEcho {
    /// These keys are on their way to the program.
    pub fn expect(&mut self, keys: &[u8], machine: &AnyMachine) {
        self.expected += keys.iter().filter(|&&key| key == ESCAPE).count();
        self.expires = machine.now() + machine.clock().cycles(LONGEST_ECHO);
    }

    /// What the program has sent, without the echoes.
    pub fn remove_from(&mut self, sent: &[u8], machine: &AnyMachine) -> Vec<u8> {
        let mut shown = sent.to_vec();
        shown.retain(|&byte| {
            let is_echo = byte == ESCAPE && self.expected > 0;
            self.expected -= usize::from(is_echo);
            !is_echo
        });
        if !machine.is_waiting_for_key() {
            self.expect(&[], machine);
        } else if machine.now() > self.expires {
            self.expected = 0;
        }
        shown
    }
}
