//! The lines that have left the top of the screen. The real terminal forgets them.

use std::collections::VecDeque;
use std::sync::Arc;

use serde::{Deserialize, Serialize, Serializer};

use crate::{COLUMNS, Cell, Line};

const LINES_KEPT: usize = 5000;

/// Lines are numbered from power-on, so a number goes on meaning the same line.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Scrollback {
    forgotten: u32,
    /// Shared, so that a copy of the terminal for display costs no more than its screen.
    #[serde(serialize_with = "without_field_names")]
    lines: Arc<VecDeque<Arc<[Cell]>>>,
}

/// The names of each cell's fields would take up megabytes. A cell reads back from a pair too.
fn without_field_names<S: Serializer>(
    lines: &VecDeque<Arc<[Cell]>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let pair = |cell: &Cell| (cell.code, cell.attributes);
    let pairs = |line: &Arc<[Cell]>| line.iter().map(pair).collect::<Vec<_>>();
    serializer.collect_seq(lines.iter().map(pairs))
}

impl Scrollback {
    pub(crate) fn push(&mut self, line: &Line) {
        let last = line.iter().rposition(|&cell| cell != Cell::BLANK);
        let lines = Arc::make_mut(&mut self.lines);
        lines.push_back(line[..last.map_or(0, |column| column + 1)].into());
        if lines.len() > LINES_KEPT {
            lines.pop_front();
            self.forgotten = self.forgotten.wrapping_add(1);
        }
    }

    pub(crate) fn first(&self) -> u64 {
        self.forgotten.into()
    }

    pub(crate) fn end(&self) -> u64 {
        self.first() + self.lines.len() as u64
    }

    pub(crate) fn line(&self, number: u64) -> Option<Line> {
        let index = usize::try_from(number.checked_sub(self.first())?).ok()?;
        let kept = self.lines.get(index)?;
        let mut line = [Cell::BLANK; COLUMNS];
        for (cell, kept) in line.iter_mut().zip(kept.iter()) {
            *cell = *kept;
        }
        Some(line)
    }
}
