//! The calls that have not returned yet.
//!
//! Programs move the stack and leave by way of jumps, so returns are not paired with calls: a frame
//! lasts until the stack pointer has passed it.

use m6800::Interrupt;

const MOST_FRAMES: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Transfer {
    Subroutine,
    /// SWI, and the byte that follows it.
    Software(u8),
    Hardware(Interrupt),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub transfer: Transfer,
    pub from: u16,
    pub to: u16,
    /// The stack pointer with the return address pushed.
    pub sp: u16,
}

#[derive(Clone, Default)]
pub(crate) struct CallStack(Vec<Frame>);

impl CallStack {
    pub(crate) fn enter(&mut self, frame: Frame) {
        self.leave(frame.sp.saturating_add(1));
        if self.0.len() == MOST_FRAMES {
            self.0.remove(0);
        }
        self.0.push(frame);
    }

    /// Drops the frames that `sp` has passed, and gives the outermost of them.
    pub(crate) fn leave(&mut self, sp: u16) -> Option<Frame> {
        let kept = self.0.partition_point(|frame| frame.sp >= sp);
        self.0.drain(kept..).next()
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    /// The frames that `sp` has not passed, innermost first.
    pub(crate) fn frames(&self, sp: u16) -> impl Iterator<Item = &Frame> {
        self.0.iter().rev().filter(move |frame| frame.sp >= sp)
    }
}
