//! Registers, times, values and calls.

use super::code::{next_instruction, next_instruction_with, place, source_line};
use crate::cpu::Register;
use crate::engine::{Frame, State, Transfer};
use crate::hex;
use crate::mdos::scall;
use m6800::Interrupt;
use machine::{CpuKind, Cycles};

/// `7.301254 s`.
pub(crate) fn time(state: State, time: Cycles) -> String {
    format!("{:.6} s", state.machine.clock().time(time).as_secs_f64())
}

/// A number in hexadecimal and in decimal, and as bits, a character or a place.
pub fn value(state: State, value: i64) -> String {
    let hex = hex::number(value);
    let gloss = match u16::try_from(value) {
        Ok(byte @ 0x20..0x7F) => format!("%{byte:08b}  '{}'", hex::printable(&[byte as u8])),
        Ok(byte @ ..=0xFF) => format!("%{byte:08b}"),
        Ok(address) => place(state, address)[hex.len()..].trim().to_owned(),
        Err(_) => String::new(),
    };
    format!("{hex}  {value}  {gloss}").trim_end().to_owned()
}

/// `HINZVC`, or `EFHINZVC` on the 6809, with a dash for each flag that is clear.
pub fn flags(state: State) -> String {
    let flags: Vec<_> = state.flags().collect();
    let letters = "EFHINZVC".chars().skip(8 - flags.len());
    let show = |(letter, (_, value))| if value == 0 { '-' } else { letter };
    letters.zip(flags).map(show).collect()
}

/// All but the program counter.
fn working_registers(state: State) -> String {
    let shown = state
        .registers()
        .filter(|(register, _)| ![Register::PC, Register::D].contains(register));
    let cells = shown.map(|(register, value)| {
        let digits = if register.largest() > 0xFF { 4 } else { 2 };
        format!(
            "{}={value:0digits$X} ",
            register.name().to_ascii_uppercase()
        )
    });
    cells.chain([flags(state)]).collect()
}

/// The registers, the time, and the file that is running.
pub(crate) fn status(state: State) -> String {
    let (cpu, pc) = (state.machine.cpu(), state.pc());
    let remark = match (cpu.kind(), state.program_at(pc)) {
        _ if cpu.hang().is_some() => "  hung".into(),
        (CpuKind::M6800, _) if !cpu.is_running() => "  in WAI".into(),
        (CpuKind::M6809, _) if !cpu.is_running() => "  in CWAI or SYNC".into(),
        (_, Some(file)) => format!("  in {file}"),
        (_, None) => String::new(),
    };
    format!(
        "PC={pc:04X} {}  {}{remark}",
        working_registers(state),
        time(state, state.machine.now())
    )
}

/// Where the machine stands: its registers, its next instruction, and that one's source line.
pub(crate) fn position_lines(state: State) -> Vec<String> {
    let lines = [status(state), next_instruction(state)];
    lines
        .into_iter()
        .chain(source_line(state, state.pc()))
        .collect()
}

/// The next instruction with the registers before it.
pub(crate) fn trace_line(state: State) -> String {
    next_instruction_with(state, &working_registers(state))
}

pub(super) fn interrupt_name(interrupt: Interrupt) -> &'static str {
    match interrupt {
        Interrupt::Irq => "IRQ",
        Interrupt::Nmi => "NMI",
    }
}

/// What a frame is a call of. A question mark follows a guess.
pub fn callee(state: State, frame: &Frame) -> String {
    let name = match (frame.transfer, frame.to) {
        (Transfer::Subroutine, Some(to)) => state
            .name(to)
            .map_or_else(|| format!("${to:04X}"), str::to_owned),
        (Transfer::Subroutine, None) => "a routine".into(),
        (Transfer::Swi(function), _) if scall::has_handler(state.machine) => {
            format!("SCALL {}", scall::name(function))
        }
        (Transfer::Swi(_), _) => "SWI".into(),
        (Transfer::Swi2, _) => "SWI2".into(),
        (Transfer::Swi3, _) => "SWI3".into(),
        (Transfer::Interrupt(interrupt), _) => interrupt_name(interrupt).into(),
    };
    if frame.is_guessed() { name + "?" } else { name }
}
