//! Why the machine has stopped.

use super::code::{place, variable};
use super::status::interrupt_name;
use crate::engine::{Cause, Hit, State, Stop};
use crate::hex;
use crate::mdos::{prom, scall};
use crate::memory::array_at;
use machine::CpuKind;

/// A sentence for each reason of a stop, which `state` is the result of. Reaching a goal needs none.
pub fn stop_lines(state: State, stop: &Stop) -> Vec<String> {
    let line = match stop {
        Stop::Reached => return Vec::new(),
        Stop::Hit(hits) => return hits.iter().map(|hit| hit_line(state, hit)).collect(),
        Stop::Hung(hang) => &format!("Stopped: {hang}. `back` or `press restart` brings it round."),
        Stop::WaitingForKey => "The program waits for a key: `type` gives it a line.",
        Stop::WaitingForInterrupt => "The CPU waits for an interrupt, and none is coming.",
        Stop::StartOfHistory => "This is as far back as the history goes.",
        Stop::Interrupted => "Interrupted.",
    };
    vec![line.to_owned()]
}

fn hit_line(state: State, Hit { id, cause, .. }: &Hit) -> String {
    let kind = if cause.is_watched_access() {
        "Watchpoint"
    } else {
        "Breakpoint"
    };
    format!("{kind} {id}: {}", cause_text(state, cause))
}

fn cause_text(state: State, cause: &Cause) -> String {
    let access = |address, what: String, by| {
        format!(
            "{}{what}, by {}",
            variable(state, address),
            place(state, by)
        )
    };
    match *cause {
        Cause::Execute => place(state, state.pc()),
        Cause::Write {
            address,
            old: Some(old),
            new,
            by,
        } => access(address, format!(" written, ${old:02X} -> ${new:02X}"), by),
        Cause::Write {
            address,
            old: None,
            new,
            by,
        } => access(address, format!(" written with ${new:02X}"), by),
        Cause::Read { address, value, by } => access(address, format!(" read as ${value:02X}"), by),
        Cause::UnwrittenRead { address, value, by } => access(
            address,
            format!(", never written, read as ${value:02X}"),
            by,
        ),
        Cause::Condition { by } => {
            format!("the condition has turned true, by {}", place(state, by))
        }
        Cause::Bootblock => format!("the bootblock is loaded at ${:04X}", prom::BOOTBLOCK),
        Cause::Loaded(ref program) => format!(
            "{} is loaded at {}, from PSN {}",
            program.name,
            hex::range(&program.memory),
            program.psn
        ),
        Cause::DiskCall(ref call) => call.describe(None),
        Cause::DiskCallFailed(ref call, ending) => call.describe(Some(ending)),
        Cause::DiskError(status) => {
            format!("the PROM is about to print {}", prom::status_text(status))
        }
        Cause::UnknownCommand => "WHAT? is about to be printed".into(),
        Cause::SystemCall(function) => scall::describe(function, state.machine),
        Cause::Undocumented => format!("{} is not in the data sheet", undocumented(state)),
        Cause::Interrupt { interrupt, at } => {
            format!("{}, at {}", interrupt_name(interrupt), place(state, at))
        }
    }
}

/// The part of the next instruction that is at fault.
fn undocumented(state: State) -> String {
    let code = array_at(state.machine, state.pc());
    let (opcode, postbyte) = match (
        state.machine.cpu_kind(),
        m6809::Instruction::decode(0, code),
    ) {
        (CpuKind::M6800, _) => (code[0].into(), None),
        (_, Ok(instruction)) => (instruction.opcode.code, None),
        (_, Err(undefined)) => (undefined.opcode, undefined.postbyte),
    };
    match postbyte {
        Some(postbyte) => format!("postbyte ${postbyte:02X} after opcode ${opcode:02X}"),
        None => format!("opcode ${opcode:02X}"),
    }
}
