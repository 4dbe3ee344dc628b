//! An ACIA with its baud-rate generator, and the line to whatever is plugged in.

use crate::time::{Clock, Cycles};
use chips::{Acia, Frame};
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// An ACIA's registers, by the level of RS. A write to the first is to the control register.
pub(super) const STATUS: u8 = 0;
pub(super) const DATA: u8 = 1;

/// The generator runs at 16 times the baud rate.
const TICKS_PER_BIT: u64 = 16;
/// How long an EXORterm's BREAK key holds the line low.
const BREAK_MILLISECONDS: u64 = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Signal {
    Character(u8),
    Break,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct SerialPort {
    acia: Acia,
    clock: Clock,
    baud: std::num::NonZeroU32,
    /// What the far end has yet to send, and the tick from which the line is free for it.
    inbound: VecDeque<Signal>,
    line_free: u64,
    /// What the far end has received.
    pub outbound: Vec<u8>,
    /// The cycle of the next event.
    due: Cycles,
}

impl SerialPort {
    pub(super) fn new(clock: Clock, baud: u32) -> Self {
        Self {
            acia: Acia::default(),
            clock,
            baud: baud.try_into().unwrap_or(std::num::NonZeroU32::MIN),
            inbound: VecDeque::new(),
            line_free: 0,
            outbound: Vec::new(),
            due: Cycles::NEVER,
        }
    }

    pub(super) fn acia(&self) -> &Acia {
        &self.acia
    }

    #[inline]
    pub(super) fn due(&self) -> Cycles {
        self.due
    }

    /// Whether no character is on its way, in either direction.
    #[inline]
    pub(super) fn is_silent(&self) -> bool {
        self.due == Cycles::NEVER
    }

    #[inline]
    pub(super) fn read(&mut self, register: u8, now: Cycles) -> u8 {
        self.catch_up(now);
        self.acia.read(register)
    }

    pub(super) fn write(&mut self, register: u8, value: u8, now: Cycles) {
        self.catch_up(now);
        self.acia.write(register, value, self.tick_at(now));
        self.schedule();
    }

    /// The far end sends, as soon as the line is free.
    pub(super) fn send(&mut self, signal: Signal, now: Cycles) {
        self.line_free = self.line_free.max(self.tick_at(now) + 1);
        self.inbound.push_back(signal);
        self.schedule();
    }

    /// The far end drops what it has yet to send.
    pub(super) fn cancel_inbound(&mut self) {
        self.inbound.clear();
        self.schedule();
    }

    #[inline]
    pub(super) fn catch_up(&mut self, now: Cycles) {
        while self.due <= now {
            self.run_next_event();
        }
    }

    #[inline(never)]
    fn run_next_event(&mut self) {
        let tick = self.next_event().unwrap_or(0);
        self.outbound.extend(self.acia.advance(tick));
        if self.line_free <= tick
            && let Some(signal) = self.inbound.pop_front()
        {
            let (frame, held_low) = match signal {
                Signal::Character(byte) => (self.acia.frame(byte), 0),
                Signal::Break => (
                    Frame::BREAK,
                    self.ticks_per_second() * BREAK_MILLISECONDS / 1000,
                ),
            };
            self.acia.receive(frame, tick);
            self.line_free = tick + held_low + self.acia.frame_time();
        }
        self.schedule();
    }

    fn next_event(&self) -> Option<u64> {
        let next_start_bit = (!self.inbound.is_empty()).then_some(self.line_free);
        self.acia
            .next_event()
            .into_iter()
            .chain(next_start_bit)
            .min()
    }

    fn schedule(&mut self) {
        self.due = self.next_event().map_or(Cycles::NEVER, |tick| {
            let cycle = (u128::from(tick) * u128::from(self.clock.hertz()))
                .div_ceil(self.ticks_per_second().into());
            Cycles(cycle.try_into().unwrap_or(u64::MAX))
        });
    }

    fn tick_at(&self, Cycles(cycle): Cycles) -> u64 {
        (u128::from(cycle) * u128::from(self.ticks_per_second()) / u128::from(self.clock.hertz()))
            as u64
    }

    fn ticks_per_second(&self) -> u64 {
        u64::from(self.baud.get()) * TICKS_PER_BIT
    }
}
