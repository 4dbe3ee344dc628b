//! The instructions that call and return, and what they leave on the stack.

use super::instruction::Instruction;
use crate::memory::{array_at, word_at};
use m6809::Indexing;
use machine::{AnyMachine, CpuKind};

/// The same opcode on both CPUs.
pub(crate) const SWI: u8 = 0x3F;

/// What an instruction does to the call stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Straight,
    Call,
    /// SWI, and the byte that follows it.
    Swi(u8),
    Swi2,
    Swi3,
    Return,
}

impl Flow {
    /// That of the instruction that begins with these bytes.
    #[inline]
    pub(crate) fn of(cpu: CpuKind, code: [u8; 2]) -> Self {
        match (cpu, code) {
            (_, [SWI, next]) => Self::Swi(next),
            // RTS and RTI; a JSR that the CPU stops at; BSR and JSR.
            (_, [0x39 | 0x3B, _]) => Self::Return,
            (CpuKind::M6809, [0xAD, postbyte]) if Indexing::from_postbyte(postbyte).is_none() => {
                Self::Straight
            }
            (_, [0x8D | 0xAD | 0xBD, _]) => Self::Call,
            // LBSR and the direct JSR; a PULS that includes PC.
            (CpuKind::M6809, [0x17 | 0x9D, _]) => Self::Call,
            (CpuKind::M6809, [0x35, 0x80..=0xFF]) => Self::Return,
            (CpuKind::M6809, [0x10, SWI]) => Self::Swi2,
            (CpuKind::M6809, [0x11, SWI]) => Self::Swi3,
            _ => Self::Straight,
        }
    }
}

/// What a call has pushed, as far as that can be told from the stack alone.
pub(crate) struct StackedReturn {
    /// The address of the JSR, BSR or SWI.
    pub from: u16,
    pub flow: Flow,
    /// The bytes that it takes on the stack.
    pub size: u16,
}

/// The call that would have left the stack pointer at `sp`, if the stack and the code agree on one.
pub(crate) fn stacked_return(machine: &AnyMachine, sp: u16) -> Option<StackedReturn> {
    let cpu = machine.cpu_kind();
    // Where the last byte pushed is, what SWI pushes, and the bits that are set in its CC.
    let (top, swi_size, cc_bits) = match cpu {
        CpuKind::M6800 => (sp.checked_add(1)?, 7, 0xC0),
        CpuKind::M6809 => (sp, 12, 0x80),
    };
    let before = |return_at: u16, distance| {
        let from = word_at(machine, return_at).wrapping_sub(distance);
        (from, Flow::of(cpu, array_at(machine, from)))
    };
    // A system's handler moves the return address past the function byte.
    let swi = (1..=2).map(|distance| before(top.wrapping_add(swi_size - 2), distance));
    let mut swi = swi.filter(|_| machine.peek(top) & cc_bits == cc_bits);
    let mut call = (2..=4).map(|distance| (before(top, distance), distance));
    let is_call = |&((from, flow), distance): &((u16, Flow), u16)| {
        flow == Flow::Call && Instruction::at(machine, from).size == distance
    };
    match call.find(is_call) {
        Some(((from, flow), _)) => Some(StackedReturn {
            from,
            flow,
            size: 2,
        }),
        None => {
            let (from, flow) = swi.find(|(_, flow)| matches!(flow, Flow::Swi(_)))?;
            let size = swi_size;
            Some(StackedReturn { from, flow, size })
        }
    }
}
