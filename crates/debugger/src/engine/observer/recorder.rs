//! The part of observing that is done for every instruction, and so has to be quick.

use super::origins::Origins;
use super::stack::{CallStack, Frame, Transfer};
use super::step::{StackChange, Step, Write};
use super::traps::{Limit, Trap, Traps};
use crate::cpu::{Flow, Instruction, SWI};
use crate::mdos::Program;
use crate::mdos::prom::{self, Call};
use machine::{CpuKind, Cycles, Probe};

/// An observer's parts, borrowed for a run.
pub(super) struct Recorder<'a> {
    pub cpu: CpuKind,
    pub position: u64,
    pub origins: &'a mut Origins,
    pub stack: &'a mut CallStack,
    pub call: Option<&'a mut Call>,
    pub awaited: Option<&'a Program>,
    pub traps: &'a Traps,
    pub limit: Limit,
    pub step: &'a mut Step,
    /// The bytes of the instruction in hand, and those after it.
    pub code: [u8; 5],
    /// That instruction has met a trap.
    pub trapped: bool,
}

impl Recorder<'_> {
    /// Notes a call or a return, which has left the CPU at `pc` and `sp`.
    #[inline(always)]
    pub(super) fn follow(&mut self, flow: Flow, pc: u16, sp: u16) {
        match Transfer::of(flow) {
            Some(transfer) => self.enter(transfer, pc, sp),
            None if flow == Flow::Return => self.leave(sp),
            None => self.step.stack = StackChange::None,
        }
    }

    pub(super) fn enter(&mut self, transfer: Transfer, pc: u16, sp: u16) {
        let frame = Frame {
            transfer,
            from: self.step.pc,
            to: Some(pc),
            sp,
            position: Some(self.position),
        };
        self.stack.enter(frame);
        self.step.stack = StackChange::Call(frame);
        self.trapped |= self.traps.calls;
    }

    fn leave(&mut self, sp: u16) {
        let frame = self.stack.leave(sp);
        self.step.stack = StackChange::Return(frame);
        let is_system_call = |frame: Frame| matches!(frame.transfer, Transfer::Swi(_));
        self.trapped |=
            self.traps.calls || self.traps.system_calls && frame.is_some_and(is_system_call);
    }

    /// Whether the observer itself has something to note at `pc`.
    #[inline(always)]
    fn is_milestone(&self, pc: u16) -> bool {
        let in_the_prom = match self.call {
            Some(_) => !prom::holds(pc),
            None => prom::entry_at(pc).is_some(),
        };
        in_the_prom
            || self
                .awaited
                .is_some_and(|program| program.is_entered_at(pc))
    }

    #[cold]
    fn trap_read(&mut self, address: u16, value: u8, time: Cycles) {
        let cycle = (time - self.step.began).0;
        let fetches = match self.step.is_instruction {
            true => Instruction::fetch_cycles(self.cpu, self.code),
            false => 2,
        };
        // The 6809 reads the byte after its opcode twice in some modes.
        let is_fetch =
            cycle < fetches.into() && u64::from(address.wrapping_sub(self.step.pc)) <= cycle;
        if !is_fetch {
            self.step.reads.push((address, value));
            self.trapped = true;
        }
    }
}

impl Probe for Recorder<'_> {
    #[inline(always)]
    fn before(&mut self, pc: u16, code: [u8; 5], now: Cycles) {
        (self.step.pc, self.step.began, self.code) = (pc, now, code);
    }

    #[inline(always)]
    fn read(&mut self, address: u16, value: u8, time: Cycles) {
        if self.traps.has(Trap::Read, address) {
            self.trap_read(address, value, time);
        }
    }

    #[inline(never)]
    fn write(&mut self, address: u16, new: u8, is_ram: bool) {
        let old =
            is_ram.then(
                || match self.call.as_mut().and_then(|call| call.sector_for(address)) {
                    Some(sector) => self.origins.load(address, new, sector),
                    None => self
                        .origins
                        .write(address, new, self.step.pc, self.step.began),
                },
            );
        if self.traps.has(Trap::Write, address) {
            self.step.writes.push(Write { address, old, new });
            self.trapped = true;
        }
    }

    #[inline(always)]
    fn after(&mut self, pc: u16, sp: u16, next_code: [u8; 5]) -> bool {
        let flow = Flow::of(self.cpu, [self.code[0], self.code[1]]);
        self.follow(flow, pc, sp);
        self.position += 1;
        let stops = self.trapped
            || self.position >= self.limit.position
            || self.traps.has(Trap::Execute, pc)
            || self.is_milestone(pc)
            || self.traps.system_calls && next_code[0] == SWI
            || self.traps.undocumented && !Instruction::is_documented(self.cpu, next_code);
        !stops
    }

    fn may_skip(&self, addresses: [u16; 2]) -> u64 {
        let matters = |pc| self.traps.has(Trap::Execute, pc) || self.is_milestone(pc);
        match addresses.into_iter().any(matters) {
            true => 0,
            false => self.limit.position.saturating_sub(self.position + 1),
        }
    }

    #[inline(always)]
    fn skipped(&mut self, instructions: u64) {
        self.position += instructions;
    }
}
