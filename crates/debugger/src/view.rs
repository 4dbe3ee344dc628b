//! The panels of a front end that keeps the machine's state on show.

use crate::Debugger;
use crate::commands::{drive_lines, overlay_lines};
use crate::observer::bytes_at;
use crate::scene::{Scene, dump};
use machine::{DriveNumber, Machine};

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

impl Debugger {
    /// The panels for the machine as it is now.
    pub fn view(&mut self, machine: &mut Machine) -> View {
        self.resume(machine);
        let catalogue = self.timeline.observer.catalogue(machine, DriveNumber::BOOT);
        let scene = self.scene(machine);
        let pc = scene.registers().pc;
        let mut addresses = lead_in(scene, pc);
        let current = addresses.len();
        addresses.extend(instructions_from(scene, pc).take(CODE_LINES - current));
        let line = |&address: &u16| {
            if address == pc {
                scene.next_instruction()
            } else {
                scene.code_line(address).0
            }
        };
        let first = self.data_shown.start;
        View {
            running: self.is_running(),
            registers: scene.status(),
            code: addresses.iter().map(line).collect(),
            current,
            breakpoints: (0..addresses.len())
                .filter(|&line| self.breakpoints.is_set_at(addresses[line]))
                .collect(),
            memory: dump(
                first,
                &bytes_at(machine, first, MEMORY_ROW * MEMORY_ROWS),
                MEMORY_ROW,
            )
            .collect(),
            stack: scene
                .frames()
                .map(|frame| format!("{:12} from ${:04X}", scene.callee(frame), frame.from))
                .collect(),
            overlays: overlay_lines(scene, &catalogue, false),
            drives: drive_lines(scene),
            call: scene.observer.call.as_ref().map(|call| call.describe(None)),
        }
    }
}

fn instructions_from(scene: Scene, first: u16) -> impl Iterator<Item = u16> {
    std::iter::successors(Some(first), move |&address| {
        Some(address.wrapping_add(scene.instruction(address).1))
    })
}

/// The instructions before `pc`. Code cannot be read backwards, so this is the longest way of
/// reading forwards that lands on it.
fn lead_in(scene: Scene, pc: u16) -> Vec<u16> {
    const FURTHEST: u16 = 16;
    let path = |distance: u16| {
        let first = pc - distance;
        let mut path: Vec<_> = instructions_from(scene, first)
            .take_while(|address| (first..=pc).contains(address))
            .collect();
        (path.pop() == Some(pc)).then_some(path)
    };
    let mut path = (1..=FURTHEST.min(pc))
        .rev()
        .find_map(path)
        .unwrap_or_default();
    path.split_off(path.len().saturating_sub(CODE_BEFORE))
}
