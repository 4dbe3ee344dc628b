//! What one step did, and what it has brought the machine to.

use super::stack::Frame;
use crate::mdos::Program;
use crate::mdos::prom::{Call, Ending};
use m6800::Interrupt;
use machine::{BusCycle, Cycles};
use std::sync::Arc;

/// A step is an instruction, the entry into an interrupt, or one cycle of a wait for one.
#[derive(Default)]
pub(crate) struct Step {
    /// The program counter and the time before it.
    pub pc: u16,
    pub began: Cycles,
    pub is_instruction: bool,
    pub interrupt: Option<Interrupt>,
    /// Empty after a fast run.
    pub cycles: Vec<BusCycle>,
    /// The reads of data that met a trap, as address and value.
    pub reads: Vec<(u16, u8)>,
    /// The writes that met a trap.
    pub writes: Vec<Write>,
    pub stack: StackChange,
    /// The call of the disk PROM that it has ended.
    pub finished: Option<(Call, Ending)>,
    pub arrival: Option<Arrival>,
    /// The program has begun to wait for a key, or the CPU has hung.
    pub stalled: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Write {
    pub address: u16,
    /// `None` where there is no RAM.
    pub old: Option<u8>,
    pub new: u8,
}

#[derive(Clone, Copy, Default)]
pub(crate) enum StackChange {
    #[default]
    None,
    Call(Frame),
    /// A return, and the frame that it has left, if it was more than a jump.
    Return(Option<Frame>),
}

/// What the next instruction is the first of.
pub(crate) enum Arrival {
    Prom(Call),
    Bootblock,
    Program(Arc<Program>),
}
