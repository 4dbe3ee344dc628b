//! What the debugger hands to its caller.

use machine::AnyMachine;

/// What comes of the work, in the order in which it happened.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// A line of the debugger's. It may hold any character.
    Line(String),
    /// What the emulated program has sent to the console. Going back and forwards again does not
    /// repeat it.
    Console(Vec<u8>),
    /// Likewise for the printer.
    Printer(Vec<u8>),
    /// Likewise for the added ACIA at this address.
    Acia(u16, Vec<u8>),
    /// The user has asked to leave.
    Quit,
}

/// Moves what the machine has printed to `output`.
pub(crate) fn collect_printed(machine: &mut AnyMachine, output: &mut Vec<Output>) {
    let (console, printer) = (machine.take_console_output(), machine.take_printer_output());
    if !console.is_empty() {
        output.push(Output::Console(console));
    }
    if !printer.is_empty() {
        output.push(Output::Printer(printer));
    }
    let sent = machine
        .take_acia_output()
        .into_iter()
        .filter(|(_, bytes)| !bytes.is_empty());
    output.extend(sent.map(|(address, bytes)| Output::Acia(address, bytes)));
}

/// Drops what a replay has printed for the second time.
pub(crate) fn discard_printed(machine: &mut AnyMachine) {
    collect_printed(machine, &mut Vec::new());
}
