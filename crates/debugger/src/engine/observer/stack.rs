//! The calls that have not returned yet.
//!
//! Programs move the stack and leave by way of jumps, so returns are not paired with calls: a frame
//! lasts until the stack pointer has passed it.

use crate::cpu::{Flow, Instruction, Operand, stacked_return};
use m6800::Interrupt;
use machine::AnyMachine;

const MOST_FRAMES: usize = 64;
/// A search for return addresses takes this many bytes without one for the end of the stack.
const MOST_BYTES_BETWEEN_FRAMES: u16 = 12;

/// How a routine was entered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    Subroutine,
    /// SWI, and the byte that follows it.
    Swi(u8),
    Swi2,
    Swi3,
    Interrupt(Interrupt),
}

impl Transfer {
    #[inline(always)]
    pub(super) fn of(flow: Flow) -> Option<Self> {
        match flow {
            Flow::Straight | Flow::Return => None,
            Flow::Call => Some(Self::Subroutine),
            Flow::Swi(function) => Some(Self::Swi(function)),
            Flow::Swi2 => Some(Self::Swi2),
            Flow::Swi3 => Some(Self::Swi3),
        }
    }
}

/// A call that has not returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub transfer: Transfer,
    /// The address of the calling or the interrupted instruction.
    pub from: u16,
    /// The routine's address, which a guessed frame may not tell.
    pub to: Option<u16>,
    /// The stack pointer with the return address pushed.
    pub sp: u16,
    /// The position in the history just before the call.
    pub(crate) position: Option<u64>,
}

impl Frame {
    /// Whether the call was made before the debugger started, and is inferred from the stack.
    pub fn is_guessed(&self) -> bool {
        self.position.is_none()
    }
}

/// Outermost first.
#[derive(Clone, Default)]
pub(crate) struct CallStack(Vec<Frame>);

impl CallStack {
    /// Searches the stack for addresses that follow a call. Data can pass for one.
    pub(super) fn guess(machine: &AnyMachine) -> Self {
        let mut frames = Vec::new();
        let mut next = machine.cpu().sp();
        while frames.len() < MOST_FRAMES {
            let mut candidates = next..next.saturating_add(MOST_BYTES_BETWEEN_FRAMES);
            let Some((sp, call)) =
                candidates.find_map(|sp| Some((sp, stacked_return(machine, sp)?)))
            else {
                break;
            };
            frames.extend(Transfer::of(call.flow).map(|transfer| Frame {
                transfer,
                from: call.from,
                to: match Instruction::at(machine, call.from).operand {
                    Operand::Address(address) => Some(address),
                    _ => None,
                },
                sp,
                position: None,
            }));
            next = sp.saturating_add(call.size);
        }
        frames.reverse();
        Self(frames)
    }

    pub(super) fn forget_guesses(&mut self) {
        self.0.retain(|frame| !frame.is_guessed());
    }

    #[inline]
    pub(super) fn enter(&mut self, frame: Frame) {
        self.leave(frame.sp.saturating_add(1));
        if self.0.len() == MOST_FRAMES {
            self.0.remove(0);
        }
        self.0.push(frame);
    }

    /// Drops the frames that `sp` has passed, and gives the outermost of them.
    #[inline]
    pub(super) fn leave(&mut self, sp: u16) -> Option<Frame> {
        let mut outermost = None;
        while let Some(frame) = self.0.pop_if(|frame| frame.sp < sp) {
            outermost = Some(frame);
        }
        outermost
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// The frames that `sp` has not passed, innermost first.
    pub(crate) fn frames(&self, sp: u16) -> impl Iterator<Item = &Frame> {
        self.0.iter().rev().filter(move |frame| frame.sp >= sp)
    }
}
