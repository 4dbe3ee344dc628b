//! Commands that show the chips, and what answers where.

use super::arguments::Arguments;
use super::context::Context;
use crate::error::{Result, fail};
use crate::hex;
use crate::mdos::prom::{self, CURADR, CURDRV, FDSTAT, LSCTLN, NUMSCT, SCTCNT, SIDES, STRSCT};
use crate::memory::word_at;
use chips::{Acia, Pia, Port, Ssda};
use machine::{AnyMachine, DiskProm, Monitor, Region};

type Panel = fn(&AnyMachine) -> Vec<String>;

const BOARDS: [(&str, Panel); 4] = [
    ("disk", |machine| {
        let chips = machine.chips();
        [
            pia("Disk PIA, $EC00", chips.disk_pia),
            ssda(chips.disk_ssda),
            parameters(machine),
        ]
        .concat()
    }),
    ("console", |machine| {
        acia("Console ACIA, $FCF4", machine.chips().console_acia)
    }),
    ("printer", |machine| {
        let chips = machine.chips();
        [
            pia("Printer PIA, $EC10", chips.printer_pia),
            acia("Printer ACIA, $EC26", chips.printer_acia),
        ]
        .concat()
    }),
    ("debug", |machine| {
        pia("Debug PIA, $FCF8", machine.chips().debug_pia)
    }),
];

pub(super) fn chips(context: &mut Context, arguments: &mut Arguments) -> Result {
    let wanted = arguments.word();
    arguments.end()?;
    let boards = BOARDS
        .iter()
        .filter(|(name, _)| wanted.is_none_or(|wanted| wanted.eq_ignore_ascii_case(name)));
    let lines: Vec<_> = boards
        .flat_map(|(_, panel)| panel(context.machine))
        .collect();
    if lines.is_empty() {
        fail!("there is no such board; choose disk, console, printer or debug");
    }
    context.say_all(lines)
}

/// A register, and the data sheet's names for the bits that are set. `names` begins with bit 0.
fn bits(value: u8, names: [&str; 8]) -> String {
    let set = names
        .into_iter()
        .enumerate()
        .filter(|(bit, _)| value >> bit & 1 != 0);
    set.fold(format!("${value:02X}"), |text, (_, name)| text + " " + name)
}

fn pia(title: &str, pia: &Pia) -> Vec<String> {
    let port = |side: char, port: &Port, control: u8| {
        let irq = if port.irq() { "  IRQ" } else { "" };
        let (lines, direction, c2) = (port.lines(), port.direction(), u8::from(port.c2()));
        format!(
            "  {side}: driven ${lines:02X}  direction ${direction:02X}  control ${control:02X}  C{side}2={c2}{irq}"
        )
    };
    vec![
        title.into(),
        port('A', &pia.a, pia.peek(1)),
        port('B', &pia.b, pia.peek(3)),
    ]
}

fn acia(title: &str, acia: &Acia) -> Vec<String> {
    let control = acia.control();
    let clock = [
        "divide by 1",
        "divide by 16",
        "divide by 64",
        "master reset",
    ][usize::from(control & 3)];
    let word =
        ["7E2", "7O2", "7E1", "7O1", "8N2", "8N1", "8E1", "8O1"][usize::from(control >> 2 & 7)];
    let status = bits(
        acia.peek(0),
        ["RDRF", "TDRE", "DCD", "CTS", "FE", "OVRN", "PE", "IRQ"],
    );
    vec![
        title.into(),
        format!(
            "  control ${control:02X} ({clock}, {word})  status {status}  received ${:02X}",
            acia.peek(1)
        ),
    ]
}

fn ssda(ssda: &Ssda) -> Vec<String> {
    let [one, two, three] = ssda.controls();
    let status = bits(
        ssda.peek(0),
        ["RDA", "TDRA", "DCD", "CTS", "TUF", "OVRN", "PE", "IRQ"],
    );
    vec![
        "Disk SSDA, $EC04 (in the chip's order of bits, which the board reverses)".into(),
        format!(
            "  control ${one:02X} ${two:02X} ${three:02X}  sync ${:02X}  status {status}  received ${:02X}",
            ssda.sync_code(),
            ssda.peek(1)
        ),
    ]
}

fn parameters(machine: &AnyMachine) -> Vec<String> {
    let [drive, last, status, sides] =
        [CURDRV, LSCTLN, FDSTAT, SIDES].map(|address| machine.peek(address));
    let [first, count, address, left] =
        [STRSCT, NUMSCT, CURADR, SCTCNT].map(|address| word_at(machine, address));
    let status = if status == b'0' {
        "no error".into()
    } else {
        prom::status_text(status)
    };
    vec![
        "Disk PROM's parameters, $0000".into(),
        format!(
            "  CURDRV ${drive:02X}  STRSCT ${first:04X}  NUMSCT ${count:04X}  LSCTLN ${last:02X}  CURADR ${address:04X}"
        ),
        format!("  SCTCNT ${left:04X}  SIDES ${sides:02X}  FDSTAT: {status}"),
    ]
}

pub(super) fn map(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let state = context.state();
    let mut programs: Vec<_> = state
        .observer
        .residents
        .iter()
        .map(|resident| &resident.program)
        .collect();
    programs.sort_by_key(|program| program.memory.start());
    let mut lines = Vec::new();
    for Region {
        addresses, name, ..
    } in state.machine.memory_map()
    {
        let rom = match *addresses.start() {
            DiskProm::ADDRESS => state.machine.disk_prom().name(),
            Monitor::ADDRESS => state.machine.monitor().name(),
            _ => None,
        };
        let rom = rom.map(|rom| format!(": {rom}")).unwrap_or_default();
        lines.push(format!("{}  {name}{rom}", hex::range(&addresses)));
        let within = programs
            .iter()
            .filter(|program| addresses.contains(program.memory.start()));
        lines.extend(
            within.map(|program| format!("  {}  {}", hex::range(&program.memory), program.name)),
        );
    }
    context.say_all(lines)
}
