//! An ACIA of the user's own, and a patient sender at the far end of its line.
//!
//! The host's bytes come with no regard for emulated time. So each is held back until the program
//! looks for one, by reading the status or by enabling the receive interrupt, and none is lost.

use crate::boards::board::{Board, Jumpers};
use crate::boards::serial::{DATA, STATUS, SerialPort, Signal};
use crate::map::{Chip, Region};
use crate::time::Cycles;
use chips::Acia;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct AciaBoard {
    pub address: u16,
    irq_wired: bool,
    port: SerialPort,
    /// What the program has yet to read.
    unread: VecDeque<u8>,
    /// The first of those is on the line, or in the receiver.
    first_is_sent: bool,
}

impl AciaBoard {
    pub(super) fn new(jumpers: Jumpers) -> Self {
        Self {
            address: jumpers.address,
            irq_wired: jumpers.irq,
            port: SerialPort::new(jumpers.clock, jumpers.baud),
            unread: VecDeque::new(),
            first_is_sent: false,
        }
    }

    pub(crate) fn queue_input(&mut self, bytes: &[u8], now: Cycles) {
        self.unread.extend(bytes);
        self.send_if_interrupting(now);
    }

    pub(crate) fn input_pending(&self) -> usize {
        self.unread.len()
    }

    pub(crate) fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.port.outbound)
    }

    fn register(&self, address: u16) -> u8 {
        (address - self.address) as u8
    }

    fn send_if_interrupting(&mut self, now: Cycles) {
        if self.port.acia().interrupts_on_receive() {
            self.send_next(now);
        }
    }

    fn send_next(&mut self, now: Cycles) {
        if !self.first_is_sent
            && !self.port.acia().is_in_reset()
            && let Some(&byte) = self.unread.front()
        {
            self.port.send(Signal::Character(byte), now);
            self.first_is_sent = true;
        }
    }
}

impl Board for AciaBoard {
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
        [(
            Region::device("added ACIA", self.address, 2),
            Chip::Acia(self.port.acia()),
        )]
    }

    fn peek(&self, address: u16) -> u8 {
        self.port.acia().peek(self.register(address))
    }

    fn read(&mut self, address: u16, now: Cycles) -> u8 {
        self.catch_up(now);
        let was_full = self.port.acia().peek(STATUS) & Acia::RDRF != 0;
        let register = self.register(address);
        let value = self.port.read(register, now);
        if register != DATA {
            self.send_next(now);
        } else if was_full {
            self.unread.pop_front();
            self.first_is_sent = false;
            self.send_if_interrupting(now);
        }
        value
    }

    fn write(&mut self, address: u16, value: u8, now: Cycles) {
        self.port.write(self.register(address), value, now);
        if self.port.acia().is_in_reset() {
            // The byte that a master reset has dropped is sent again.
            self.port.cancel_inbound();
            self.first_is_sent = false;
        }
        self.send_if_interrupting(now);
    }

    fn catch_up(&mut self, now: Cycles) {
        self.port.catch_up(now);
    }

    fn irq(&self) -> bool {
        self.irq_wired && self.port.acia().irq()
    }

    fn next_event(&self) -> Cycles {
        if self.irq_wired {
            self.port.due()
        } else {
            Cycles::NEVER
        }
    }

    fn steady_until(&self, address: u16) -> Cycles {
        if self.register(address) == STATUS {
            self.port.due()
        } else {
            Cycles(0)
        }
    }
}
