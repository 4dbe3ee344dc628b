//! All the boards together: who answers an address, and the interrupt lines that they share.

use super::added::AddedBoard;
use super::board::Board;
use super::console::Console;
use super::debug_module::DebugModule;
use super::disk::{Controller, Revision};
use super::printer::Printer;
use crate::cpu::CpuKind;
use crate::map::{Chip, Region};
use crate::time::{Clock, Cycles};
use chips::{Acia, Pia, Ssda};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Boards {
    pub disk: Controller,
    pub console: Console,
    pub printer: Printer,
    pub debug_module: DebugModule,
    #[serde(default)]
    pub added: Vec<AddedBoard>,
}

/// Does something with each board in turn. It is a macro, so that every call can be inlined.
macro_rules! each_board {
    ($boards:expr, |$board:ident| $work:expr) => {{
        let Boards {
            disk,
            console,
            printer,
            debug_module,
            added,
        } = $boards;
        {
            let $board = disk;
            $work
        }
        {
            let $board = console;
            $work
        }
        {
            let $board = printer;
            $work
        }
        {
            let $board = debug_module;
            $work
        }
        for $board in added {
            $work
        }
    }};
}

/// The chips that every machine has, to be looked at.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Chips<'a> {
    /// At `$EC00`, with A0 and A1 swapped.
    pub disk_pia: &'a Pia,
    /// At `$EC04`, with its data bus reversed.
    pub disk_ssda: &'a Ssda,
    /// At `$EC10`.
    pub printer_pia: &'a Pia,
    /// At `$EC26`.
    pub printer_acia: &'a Acia,
    /// At `$FCF4`.
    pub console_acia: &'a Acia,
    /// At `$FCF8`.
    pub debug_pia: &'a Pia,
}

/// Which lines are asking for service. No board is wired to the 6809's FIRQ.
#[derive(Clone, Copy, Default)]
pub(crate) struct InterruptLines {
    pub irq: bool,
    pub nmi: bool,
}

impl Boards {
    /// The boards that every machine has, set up for a 6800.
    pub(crate) fn new(revision: Revision, clock: Clock, baud: u32) -> Self {
        Self {
            disk: Controller::new(revision, clock),
            console: Console::new(clock, baud),
            printer: Printer::new(clock),
            debug_module: DebugModule::new(baud),
            added: Vec::new(),
        }
    }

    pub(crate) fn set_up_for(&mut self, cpu: CpuKind) {
        self.console.set_up_for(cpu);
        self.debug_module.set_up_for(cpu);
    }

    pub(crate) fn devices(&self) -> Vec<(Region, Chip<'_>)> {
        let mut devices = Vec::new();
        each_board!(self, |board| devices.extend(board.devices()));
        devices
    }

    pub(crate) fn chips(&self) -> Chips<'_> {
        Chips {
            disk_pia: self.disk.pia(),
            disk_ssda: self.disk.ssda(),
            printer_pia: self.printer.pia(),
            printer_acia: self.printer.acia(),
            console_acia: self.console.acia(),
            debug_pia: self.debug_module.pia(),
        }
    }

    pub(crate) fn reset(&mut self, now: Cycles) {
        each_board!(self, |board| board.reset(now));
    }

    #[inline]
    pub(crate) fn catch_up(&mut self, now: Cycles) {
        each_board!(self, |board| board.catch_up(now));
    }

    /// What a read would give, if a board answers.
    pub(crate) fn peek(&self, address: u16) -> Option<u8> {
        each_board!(self, |board| if board.answers(address) {
            return Some(board.peek(address) | self.irq_bit(address));
        });
        None
    }

    /// If a board answers: the byte, and until when more reads would give it too.
    #[inline]
    pub(crate) fn read(&mut self, address: u16, now: Cycles) -> Option<(u8, Cycles)> {
        if self.debug_module.shows_irq_at(address) {
            self.catch_up(now);
        }
        let irq_bit = self.irq_bit(address);
        each_board!(self, |board| if board.answers(address) {
            return Some((
                board.read(address, now) | irq_bit,
                board.steady_until(address),
            ));
        });
        None
    }

    #[inline]
    pub(crate) fn write(&mut self, address: u16, value: u8, now: Cycles) {
        each_board!(self, |board| if board.answers(address) {
            return board.write(address, value, now);
        });
    }

    /// The debug module is the one board that shows the CPU a line of the bus.
    #[inline]
    fn irq_bit(&self, address: u16) -> u8 {
        u8::from(self.debug_module.shows_irq_at(address) && self.lines().irq) << 7
    }

    #[inline]
    pub(crate) fn lines(&self) -> InterruptLines {
        let mut lines = InterruptLines::default();
        each_board!(self, |board| {
            lines.irq |= board.irq();
            lines.nmi |= board.nmi();
        });
        lines
    }

    pub(crate) fn nmi_served(&mut self) {
        each_board!(self, |board| board.nmi_served());
    }

    /// Until when the boards, if left untouched, need nothing of the CPU or its caller.
    #[inline]
    pub(crate) fn next_event(&self) -> Cycles {
        let mut first = Cycles::NEVER;
        each_board!(self, |board| {
            if board.irq() || board.nmi() {
                return Cycles(0);
            }
            first = first.min(board.next_event());
        });
        first
    }
}
