//! The panels of a front end that keeps the machine's state on show.

use crate::engine::{Engine, Frame};
use crate::{hex, text};
use machine::{AnyMachine, DriveNumber};

const CODE_BEFORE: usize = 3;
const CODE_LINES: usize = 11;
const MEMORY_ROW: usize = 8;
const MEMORY_ROWS: usize = 9;

/// Lines of text, the most important first in each panel. They may hold any character.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// Whether a command is running the machine.
    pub running: bool,
    /// The registers and the time.
    pub registers: String,
    /// Disassembly from a little before the program counter.
    pub code: Vec<String>,
    /// The line of `code` that is next to run.
    pub current: usize,
    /// The lines of `code` that have a breakpoint.
    pub breakpoints: Vec<usize>,
    /// Memory, from where `mem` last began.
    pub memory: Vec<String>,
    /// The calls that have not returned, innermost first.
    pub stack: Vec<String>,
    /// Each overlay region, and what is in it.
    pub overlays: Vec<String>,
    /// Each drive.
    pub drives: Vec<String>,
    /// The call that the disk PROM is working on.
    pub call: Option<String>,
}

impl View {
    pub(crate) fn new(engine: &mut Engine, machine: &AnyMachine, first_shown: u16) -> Self {
        let catalogue = engine.catalogue(machine, DriveNumber::BOOT);
        let state = engine.state(machine);
        let mut code = text::instructions_before(state, state.pc(), CODE_BEFORE);
        let current = code.len();
        code.extend(text::instructions_from(state, state.pc()).take(CODE_LINES - current));
        let mut lines: Vec<_> = code
            .iter()
            .map(|instruction| text::code_line(state, instruction))
            .collect();
        lines[current] = text::next_instruction(state);
        let memory = state.memory(first_shown, MEMORY_ROW * MEMORY_ROWS);
        let call =
            |frame: &Frame| format!("{:12} from ${:04X}", text::callee(state, frame), frame.from);
        Self {
            running: engine.is_running(),
            registers: text::status(state),
            code: lines,
            current,
            breakpoints: (0..code.len())
                .filter(|&line| engine.breakpoints.is_set_at(state, code[line].address))
                .collect(),
            memory: hex::dump(first_shown, &memory, MEMORY_ROW).collect(),
            stack: state.frames().map(call).collect(),
            overlays: text::overlay_lines(state, &catalogue, false),
            drives: text::drive_lines(state),
            call: state.observer.call.as_ref().map(|call| call.describe(None)),
        }
    }
}
