//! The console's ACIA, and a patient typist at the far end of its line.
//!
//! MDOS reads the ACIA while it prints, to look for BREAK, and throws away what it finds. So typed
//! text is held back, and given a character at a time whenever the program is seen to wait: by
//! polling the status, as MDOS does, or by waiting for the receive interrupt, as OS-9 does.

use super::board::Board;
use super::serial::{STATUS, SerialPort, Signal};
use crate::cpu::CpuKind;
use crate::map::{Chip, Region};
use crate::time::{Clock, Cycles};
use chips::Acia;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// A1 is not decoded, so the two registers come twice.
const ACIA: u16 = 0xFCF4;

/// The program is waiting once it has read an idle status this often in a row, each read soon after
/// the last. Input loops read every 10 to 26 cycles; checks for BREAK come 259 or more apart.
const POLLS_OF_A_WAIT: u8 = 16;
const LONGEST_POLL_GAP: Cycles = Cycles(100);

/// The `E` editor sends this, then waits 1.2 million cycles for an EXORterm to answer, and takes
/// any key for the answer.
const REPORT_CURSOR: u8 = 0xC6;
const WAIT_FOR_REPORT: Cycles = Cycles(1_300_000);

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Console {
    port: SerialPort,
    typed: VecDeque<u8>,
    /// The idle reads of the status in a row, and the time of the last.
    polls: u8,
    last_poll: Cycles,
    report_awaited_until: Cycles,
    /// When the program last waited for a key.
    pub last_wait: Cycles,
    /// A key has gone out of turn since then.
    pub interrupted: bool,
    /// The program has begun to wait with nothing left to type, and the caller is yet to hear of it.
    pub began_waiting: bool,
    #[serde(default)]
    irq_wired: bool,
    /// The CPU is waiting for an interrupt, and only a key would make the ACIA raise one.
    #[serde(default)]
    awaiting_interrupt: bool,
    /// The reads of the data register in a row, with no other access between.
    #[serde(default)]
    data_reads: u8,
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
            irq_wired: false,
            awaiting_interrupt: false,
            data_reads: 0,
        }
    }

    pub(crate) fn set_up_for(&mut self, cpu: CpuKind) {
        self.irq_wired = cpu == CpuKind::M6809;
    }

    #[inline]
    pub(crate) fn acia(&self) -> &Acia {
        self.port.acia()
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
        if self.polls >= POLLS_OF_A_WAIT {
            self.answer_wait(self.polls == POLLS_OF_A_WAIT, now);
        }
    }

    /// A program that watches the data register alone, for a key that ends its work, is given what
    /// is typed. MDOS does the same after Ctrl-W, but then wants the user's next key.
    fn count_data_read(&mut self, now: Cycles) {
        self.data_reads = self.data_reads.saturating_add(1);
        if self.data_reads >= POLLS_OF_A_WAIT
            && !self.interrupted
            && self.is_idle()
            && let Some(key) = self.typed.pop_front()
        {
            self.data_reads = 0;
            self.send(key, now);
        }
    }

    /// To be called after each step of the CPU, or at least as a wait for an interrupt begins, ends,
    /// or meets an event.
    #[inline]
    pub(crate) fn follow_cpu(&mut self, cpu_waits: bool, now: Cycles) {
        let awaiting = cpu_waits && self.reaches_irq() && self.is_idle() && !self.acia().irq();
        let was_awaiting = std::mem::replace(&mut self.awaiting_interrupt, awaiting);
        if awaiting {
            self.answer_wait(!was_awaiting, now);
        }
    }

    fn answer_wait(&mut self, just_begun: bool, now: Cycles) {
        (self.last_wait, self.interrupted) = (now, false);
        match self.typed.pop_front() {
            Some(key) => self.send(key, now),
            None => self.began_waiting |= just_begun,
        }
    }

    /// Whether no character is in either register, or on its way.
    #[inline]
    fn is_idle(&self) -> bool {
        self.port.is_silent() && self.acia().peek(STATUS) & (Acia::RDRF | Acia::TDRE) == Acia::TDRE
    }

    /// OS-9 needs the ACIA's IRQ. MDOS cannot bear it: EXbug enables the transmit interrupt, and
    /// MDOS runs unmasked. To connect it only with the receive interrupt enabled serves both. That is
    /// a convenience, and not the real wiring.
    #[inline]
    fn reaches_irq(&self) -> bool {
        self.irq_wired && self.acia().interrupts_on_receive()
    }

    pub(crate) fn is_waiting(&self, now: Cycles) -> bool {
        let polling = self.polls >= POLLS_OF_A_WAIT && now - self.last_poll <= LONGEST_POLL_GAP;
        (polling || self.awaiting_interrupt) && self.typed.is_empty()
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

    /// The program has been torn away from whatever it was doing.
    pub(crate) fn forget_waiting(&mut self) {
        (self.polls, self.awaiting_interrupt) = (0, false);
    }

    pub(crate) fn send(&mut self, byte: u8, now: Cycles) {
        self.port.send(Signal::Character(byte), now);
        self.report_awaited_until = Cycles(0);
        self.forget_waiting();
    }

    pub(crate) fn send_break(&mut self, now: Cycles) {
        self.port.send(Signal::Break, now);
    }

    pub(crate) fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.port.outbound)
    }
}

impl Board for Console {
    #[inline]
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
        [(
            Region::device("console ACIA", ACIA, 4),
            Chip::Acia(self.acia()),
        )]
    }

    fn peek(&self, address: u16) -> u8 {
        self.acia().peek(address as u8)
    }

    #[inline(never)]
    fn read(&mut self, address: u16, now: Cycles) -> u8 {
        let register = address as u8 & 1;
        let value = self.port.read(register, now);
        if register == STATUS {
            if self.is_idle() && now >= self.report_awaited_until {
                self.count_poll(now);
            } else {
                self.polls = 0;
            }
            self.data_reads = 0;
        } else {
            self.count_data_read(now);
        }
        value
    }

    #[inline(never)]
    fn write(&mut self, address: u16, value: u8, now: Cycles) {
        let register = address as u8 & 1;
        self.port.write(register, value, now);
        (self.polls, self.data_reads) = (0, 0);
        if register != STATUS {
            self.report_awaited_until = if value == REPORT_CURSOR {
                now + WAIT_FOR_REPORT
            } else {
                Cycles(0)
            };
        }
    }

    #[inline]
    fn catch_up(&mut self, now: Cycles) {
        self.port.catch_up(now);
    }

    #[inline]
    fn irq(&self) -> bool {
        self.reaches_irq() && self.acia().irq()
    }

    #[inline]
    fn next_event(&self) -> Cycles {
        if self.began_waiting {
            Cycles(0)
        } else if self.reaches_irq() {
            self.port.due()
        } else {
            Cycles::NEVER
        }
    }

    /// Each read of an idle status is counted, and so changes something.
    #[inline]
    fn steady_until(&self, address: u16) -> Cycles {
        if address as u8 & 1 == STATUS && self.polls == 0 && !self.port.is_silent() {
            self.port.due()
        } else {
            Cycles(0)
        }
    }
}
