//! The console's ACIA, and a patient typist at the far end of its line.
//!
//! MDOS reads the ACIA while it prints, to look for BREAK, and throws away what it finds. So typed
//! text is held back, and given a character at a time whenever the guest is seen to wait.

use super::serial::{SerialPort, Signal};
use crate::{Clock, Cycles};
use chips::Acia;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// The guest is waiting once it has read an idle status this often in a row, each read soon after
/// the last. Input loops read every 10 to 18 cycles; checks for BREAK come 350 or more apart.
const POLLS_OF_A_WAIT: u8 = 16;
const LONGEST_POLL_GAP: Cycles = Cycles(100);

/// The `E` editor sends this, then waits 1.2 million cycles for an EXORterm to answer, and takes
/// any key for the answer.
const REPORT_CURSOR: u8 = 0xC6;
const WAIT_FOR_REPORT: Cycles = Cycles(1_300_000);

const STATUS: u8 = 0;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Console {
    port: SerialPort,
    typed: VecDeque<u8>,
    /// The idle reads of the status in a row, and the time of the last.
    polls: u8,
    last_poll: Cycles,
    report_awaited_until: Cycles,
    /// When the guest last waited for a key.
    pub last_wait: Cycles,
    /// A key has gone out of turn since then.
    pub interrupted: bool,
    /// The guest has begun to wait with nothing left to type, and the caller is yet to hear of it.
    pub began_waiting: bool,
}

impl Console {
    pub(crate) fn new(clock: Clock, baud: u32) -> Self {
        Self {
            port: SerialPort::new(clock, baud),
            typed: VecDeque::new(),
            polls: 0,
            last_poll: Cycles(0),
            report_awaited_until: Cycles(0),
            last_wait: Cycles(0),
            interrupted: false,
            began_waiting: false,
        }
    }

    pub(crate) fn acia(&self) -> &Acia {
        self.port.acia()
    }

    #[inline]
    pub(crate) fn catch_up(&mut self, now: Cycles) {
        self.port.catch_up(now);
    }

    #[inline]
    pub(crate) fn read(&mut self, register: u8, now: Cycles) -> u8 {
        let value = self.port.read(register, now);
        if register == STATUS {
            let idle = value & (Acia::RDRF | Acia::TDRE) == Acia::TDRE && self.port.is_silent();
            if idle && now >= self.report_awaited_until {
                self.count_poll(now);
            } else {
                self.polls = 0;
            }
        }
        value
    }

    pub(crate) fn write(&mut self, register: u8, value: u8, now: Cycles) {
        self.port.write(register, value, now);
        self.polls = 0;
        if register != STATUS {
            self.report_awaited_until = if value == REPORT_CURSOR {
                now + WAIT_FOR_REPORT
            } else {
                Cycles(0)
            };
        }
    }

    #[inline]
    fn count_poll(&mut self, now: Cycles) {
        let in_a_row = now - self.last_poll <= LONGEST_POLL_GAP;
        self.polls = if in_a_row {
            self.polls.saturating_add(1)
        } else {
            1
        };
        self.last_poll = now;
        if self.polls < POLLS_OF_A_WAIT {
            return;
        }
        (self.last_wait, self.interrupted) = (now, false);
        match self.typed.pop_front() {
            Some(key) => self.send(key, now),
            None => self.began_waiting |= self.polls == POLLS_OF_A_WAIT,
        }
    }

    pub(crate) fn is_waiting(&self, now: Cycles) -> bool {
        self.polls >= POLLS_OF_A_WAIT
            && now - self.last_poll <= LONGEST_POLL_GAP
            && self.typed.is_empty()
    }

    pub(crate) fn type_text(&mut self, text: &[u8]) {
        self.typed.extend(text);
    }

    pub(crate) fn keys_pending(&self) -> usize {
        self.typed.len()
    }

    pub(crate) fn forget_typed(&mut self) {
        self.typed.clear();
        self.forget_waiting();
    }

    /// The guest has been torn away from whatever it was doing.
    pub(crate) fn forget_waiting(&mut self) {
        self.polls = 0;
    }

    pub(crate) fn send(&mut self, byte: u8, now: Cycles) {
        self.port.send(Signal::Character(byte), now);
        (self.polls, self.report_awaited_until) = (0, Cycles(0));
    }

    pub(crate) fn send_break(&mut self, now: Cycles) {
        self.port.send(Signal::Break, now);
    }

    pub(crate) fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.port.outbound)
    }
}
