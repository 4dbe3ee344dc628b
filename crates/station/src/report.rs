//! What comes of running a station.

use exorterm::Response;
use machine::AnyHang;

/// What the emulated program has sent to the console.
#[derive(Default)]
pub struct ConsoleOutput {
    pub bytes: Vec<u8>,
    /// The terminal's answer, for a front end that shows the terminal to pass on.
    pub response: Response,
}

pub enum Report {
    Console(ConsoleOutput),
    /// What the printer has been sent. It has reached the paper and `--printer` already.
    Printer(Vec<u8>),
    /// The CPU has just hung. Under the debugger, that is a line of the debugger's instead.
    Hung(AnyHang),
    DebuggerLine(String),
    /// A command has failed, and those that were waiting behind it are dropped.
    DebuggerError(debugger::Error),
    /// The user has told the debugger to `quit`.
    DebuggerQuit,
}
