use debugger::*;

use crate::checks::*;

implements!(Completer: Plain, Clone, Debug, Default, Eq);
function!(Completer::complete: (&Completer, &str) -> (usize, Vec<String>));
function!(Completer::wants_path: (&Completer, &str) -> bool);

implements!(Debugger: Send, Unpin);
function!(Debugger::completer: (&Debugger, &machine::Machine) -> Completer);
function!(Debugger::new: (&mut machine::Machine) -> Debugger);
function!(Debugger::add_firmware_symbols: (&mut Debugger, &str) -> Result<(), Error>);
function!(Debugger::set_has_keyboard: (&mut Debugger, bool));
function!(Debugger::submit: (&mut Debugger, &str));
function!(Debugger::enter: (&mut Debugger, &str));
function!(Debugger::is_busy: (&Debugger) -> bool);
function!(Debugger::is_running: (&Debugger) -> bool);
function!(Debugger::is_running_backwards: (&Debugger) -> bool);
function!(Debugger::is_in_the_past: (&Debugger) -> bool);
function!(Debugger::cycles_run: (&Debugger) -> machine::Cycles);
function!(Debugger::work: (&mut Debugger, &mut machine::Machine, &mut dyn Host, machine::Cycles)
    -> Result<(), Error>);
function!(Debugger::interrupt: (&mut Debugger, &mut machine::Machine));
function!(Debugger::take_output: (&mut Debugger) -> Vec<Output>);
function!(Debugger::change_diskette: (&mut Debugger, &mut machine::Machine, machine::DriveNumber,
    Option<(DisketteId, diskette::Diskette)>) -> Result<(), Error>);
function!(Debugger::diskette_in: (&Debugger, machine::DriveNumber) -> Option<DisketteId>);
function!(Debugger::ejected: (&Debugger, DisketteId) -> Option<&diskette::Diskette>);
function!(Debugger::view: (&mut Debugger, &mut machine::Machine) -> View);

implements!(Error: Plain, Clone, Eq, std::error::Error, From<String>);

variants!(Output: Line { 0: String }, Console { 0: Vec<u8> }, Printer { 0: Vec<u8> }, Quit);
implements!(Output: Plain, Clone, Debug, Eq);

fields!(Diagnosis { stages: Vec<Stage>, console: Vec<u8>, failure: Option<Failure>,
    warnings: Vec<String> });
implements!(Diagnosis: Plain, Clone, Debug);

fields!(Failure {
    cause: String,
    evidence: String,
    advice: String
});
implements!(Failure: Plain, Clone, Debug, Display);
function!(Failure::of_foreign: (&diskette::Flat) -> Option<Failure>);
constant!(LONGEST_BOOT: Duration);

fields!(Stage {
    time: Duration,
    what: String
});
implements!(Stage: Plain, Clone, Debug);
function!(diagnose: (&machine::Machine) -> Diagnosis);

whole_struct!(DisketteId { 0: usize });
implements!(DisketteId: Plain, Copy, Debug, Ord, From<machine::DriveNumber>);

impl Host for Theirs {
    fn read(&mut self, _: &str) -> Result<Vec<u8>, String> {
        any()
    }
    fn read_text(&mut self, _: &str) -> Result<String, String> {
        any()
    }
    fn read_commands(&mut self, _: &str) -> Result<String, String> {
        any()
    }
    fn create(&mut self, _: &str, _: bool) -> Result<Box<dyn std::io::Write + Send>, String> {
        any()
    }
    fn mount(&mut self, _: &str) -> Result<(DisketteId, diskette::Diskette), String> {
        any()
    }
}

impl Host for Text {}

whole_struct!(NoFiles {});
implements!(NoFiles: Plain, Copy, Debug, Host);

fields!(View { running: bool, registers: String, code: Vec<String>, current: usize,
    breakpoints: Vec<usize>, memory: Vec<String>, stack: Vec<String>, overlays: Vec<String>,
    drives: Vec<String>, call: Option<String> });
implements!(View: Plain, Clone, Debug, Default, Eq);
