//! Why the machine has stopped.

use crate::mdos::Program;
use crate::mdos::prom::{Call, Ending};
use m6800::Interrupt;
use machine::AnyHang;
use std::fmt;
use std::sync::Arc;

/// The number of a breakpoint or a watchpoint. It is never used for another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BreakpointId(pub usize);

impl fmt::Display for BreakpointId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Why a run has ended.
#[derive(Clone)]
pub enum Stop {
    /// It has gone as far as it was asked to.
    Reached,
    /// One breakpoint or more.
    Hit(Vec<Hit>),
    /// The CPU has met an opcode that stops it until a reset.
    Hung(AnyHang),
    /// The program waits for a key, none is queued, and there is no keyboard.
    WaitingForKey,
    /// The CPU has waited so long for an interrupt that none will come.
    WaitingForInterrupt,
    StartOfHistory,
    /// By the caller.
    Interrupted,
}

#[derive(Clone)]
pub struct Hit {
    pub id: BreakpointId,
    pub cause: Cause,
    /// The breakpoint's commands.
    pub actions: Vec<String>,
}

/// What has set a breakpoint off. `by` is the address of the instruction that has done it.
#[derive(Clone)]
pub enum Cause {
    /// The next instruction's address or line.
    Execute,
    /// `old` is `None` where there is no RAM.
    Write {
        address: u16,
        old: Option<u8>,
        new: u8,
        by: u16,
    },
    Read {
        address: u16,
        value: u8,
        by: u16,
    },
    UnwrittenRead {
        address: u16,
        value: u8,
        by: u16,
    },
    Condition {
        by: u16,
    },
    Bootblock,
    /// A program or an overlay is loaded, and about to run.
    Loaded(Arc<Program>),
    /// The disk PROM is about to be entered.
    DiskCall(Call),
    DiskCallFailed(Call, Ending),
    /// The disk PROM is about to print this status.
    DiskError(u8),
    /// MDOS is about to say that it has no such command.
    UnknownCommand,
    /// This function is about to be called.
    SystemCall(u8),
    /// The next instruction is not in the data sheet.
    Undocumented,
    Interrupt {
        interrupt: Interrupt,
        at: u16,
    },
}

impl Cause {
    /// Whether it is a watchpoint's.
    pub fn is_watched_access(&self) -> bool {
        matches!(self, Self::Write { .. } | Self::Read { .. })
    }

    /// Whether it lies in the step just made, rather than in the one to come.
    pub(super) fn is_past(&self) -> bool {
        self.is_watched_access()
            || matches!(self, Self::UnwrittenRead { .. } | Self::Condition { .. })
    }
}
