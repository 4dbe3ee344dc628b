//! Where each panel of the debugger's pane lies.

use exorterm::{Attributes, Key, Position};

use super::command_line::CommandLine;
use crate::bindings::CHORD;
use crate::grid::{Grid, Size};
use crate::text::wrap;
use station::live::{DebuggerView, LogLine};

pub const SIZE: Size = Size {
    columns: 84,
    rows: 40,
};

const CODE_TOP: usize = 1;
const MEMORY_TOP: usize = 13;
const DRIVES_TOP: usize = 18;
const LOG_TOP: usize = 23;
const PROMPT_ROW: usize = SIZE.rows - 2;
pub const LOG_ROWS: usize = PROMPT_ROW - LOG_TOP - 1;

const STACK_LEFT: usize = 60;
const OVERLAYS_LEFT: usize = 44;
const PROMPT: &str = "> ";

/// The function keys, the command that each gives, and the word for it at the foot of the pane.
pub const SHORTCUTS: [(Key, &str, &str); 6] = [
    (Key::Function(5), "continue", "F5 continue"),
    (Key::Function(6), "reverse-continue", "F6 reverse"),
    (Key::Function(7), "back", "F7 back"),
    (Key::Function(8), "step", "F8 step"),
    (Key::Function(9), "next", "F9 next"),
    (Key::Function(10), "finish", "F10 finish"),
];

/// What the pane shows besides the debugger's own view.
pub struct PaneState<'a> {
    pub has_keyboard: bool,
    pub line: &'a CommandLine,
    pub rows_back: usize,
}

pub fn draw(pane: &PaneState, view: &DebuggerView, shows_cursor: bool) -> Grid {
    let (mut grid, panels) = (Grid::new(SIZE), &view.panels);
    grid.write(0, 0, &panels.registers, Attributes::NONE);
    if panels.running {
        grid.write(0, SIZE.columns - 9, " RUNNING ", Attributes::INVERSE);
    }

    let mut place =
        |title: &str, [top, bottom]: [usize; 2], [left, right]: [usize; 2], lines: &[String]| {
            let mut panel = Grid::new(Size {
                columns: right - left,
                rows: bottom - top,
            });
            panel.write(
                0,
                0,
                &format!("─ {title} {}", "─".repeat(SIZE.columns)),
                Attributes::DIM,
            );
            (1..)
                .zip(lines)
                .for_each(|(row, line)| panel.write(row, 0, line, Attributes::NONE));
            grid.overlay(Position::new(top, left), &panel);
        };
    let marked = |(index, line)| {
        format!(
            "{} {line}",
            if panels.breakpoints.contains(&index) {
                '*'
            } else {
                ' '
            }
        )
    };
    let code: Vec<_> = panels.code.iter().enumerate().map(marked).collect();
    place("Code", [CODE_TOP, MEMORY_TOP], [0, STACK_LEFT - 1], &code);
    place(
        "Stack",
        [CODE_TOP, MEMORY_TOP],
        [STACK_LEFT, SIZE.columns],
        &panels.stack,
    );
    place(
        "Memory",
        [MEMORY_TOP, LOG_TOP],
        [0, OVERLAYS_LEFT - 1],
        &panels.memory,
    );
    place(
        "Overlays",
        [MEMORY_TOP, DRIVES_TOP],
        [OVERLAYS_LEFT, SIZE.columns],
        &panels.overlays,
    );
    place(
        "Drives",
        [DRIVES_TOP, LOG_TOP],
        [OVERLAYS_LEFT, SIZE.columns],
        &panels.drives,
    );
    let call = panels
        .call
        .as_ref()
        .map(|call| call.split_whitespace().collect::<Vec<_>>().join(" "));
    place(
        call.as_deref().unwrap_or("Commands"),
        [LOG_TOP, LOG_TOP + 1],
        [0, SIZE.columns],
        &[],
    );
    grid.row_mut(CODE_TOP + 1 + panels.current)
        .iter_mut()
        .take(STACK_LEFT - 1)
        .for_each(|glyph| glyph.invert());

    let shown: Vec<_> = log_rows(view).skip(pane.rows_back).take(LOG_ROWS).collect();
    for (row, (text, attributes)) in (0..PROMPT_ROW).rev().zip(shown) {
        grid.write(row, 0, &text, attributes);
    }
    draw_prompt(&mut grid, pane, shows_cursor);
    grid.write(SIZE.rows - 1, 0, &hint(pane), Attributes::DIM);
    grid
}

fn draw_prompt(grid: &mut Grid, pane: &PaneState, shows_cursor: bool) {
    let (line, room) = (&pane.line, SIZE.columns - PROMPT.len() - 1);
    let typed = line.before.chars().count();
    let visible: String = line
        .before
        .chars()
        .skip(typed.saturating_sub(room))
        .collect();
    grid.write(
        PROMPT_ROW,
        0,
        &format!("{PROMPT}{visible}{}", line.after),
        Attributes::NONE,
    );
    if shows_cursor {
        grid.row_mut(PROMPT_ROW)[PROMPT.len() + typed.min(room)].invert();
    }
}

fn hint(pane: &PaneState) -> String {
    if !pane.has_keyboard {
        format!("Keys go to the terminal. Click here, or press {CHORD}+J.")
    } else if pane.rows_back > 0 {
        format!("↑ {} lines back; any key returns", pane.rows_back)
    } else if !pane.line.choices.is_empty() {
        pane.line.choices.join("  ")
    } else {
        SHORTCUTS.map(|(.., words)| words).join("  ") + "  Esc stop"
    }
}

pub fn styled(line: &LogLine) -> (String, Attributes) {
    match line {
        LogLine::Command(text) => (format!("{PROMPT}{text}"), Attributes::DIM),
        LogLine::Answer(text) => (text.clone(), Attributes::NONE),
        LogLine::Error(text) => (text.clone(), Attributes::INVERSE),
    }
}

/// The rows of the log, from the last upwards.
pub fn log_rows(view: &DebuggerView) -> impl Iterator<Item = (String, Attributes)> {
    view.log
        .iter()
        .rev()
        .map(styled)
        .flat_map(|(text, attributes)| {
            let rows = wrap(&text, SIZE.columns).into_iter().rev();
            rows.map(move |row| (row, attributes))
        })
}
