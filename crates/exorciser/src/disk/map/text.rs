//! The map in a terminal: a character for each sector, and a gap after each track.

use std::io::{self, IsTerminal};

use anyhow::Result;
use crossterm::style::{Color, Stylize};

use super::chart::{Chart, Key};
use crate::output;

const WIDTH: usize = 80;
/// For the number of each line's first sector.
const MARGIN: usize = 6;

pub fn print(chart: &Chart) -> Result<()> {
    let coloured = io::stdout().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let symbol = |key: &Key| {
        let [_, r, g, b] = key.colour.to_be_bytes();
        if coloured && key.symbol != '.' {
            key.symbol.black().on(Color::Rgb { r, g, b }).to_string()
        } else {
            key.symbol.to_string()
        }
    };
    let symbols: Vec<_> = chart.legend.iter().map(symbol).collect();
    let mut text = format!("{}\n\n", chart.title);

    let per_track = chart.sectors_per_track().min(WIDTH - MARGIN - 1);
    // An even number of tracks keeps the two sides of a cylinder on one line.
    let per_line = per_track * (((WIDTH - MARGIN) / (per_track + 1)) & !1).max(1);
    for (line, sectors) in chart.sectors.chunks(per_line).enumerate() {
        text += &format!("{:>MARGIN$}", chart.numbering.number(line * per_line));
        for track in sectors.chunks(per_track) {
            text.push(' ');
            text.extend(track.iter().map(|&key| symbols[key].as_str()));
        }
        text.push('\n');
    }

    let names = chart
        .legend
        .iter()
        .map(|key| key.name.chars().count())
        .max()
        .unwrap_or(0);
    let describe = |key: &Key| {
        format!(
            "{:names$} {:>4} from {:<5}",
            key.name,
            key.sectors,
            chart.numbering.number(key.first_sector)
        )
    };
    let entry_width = chart
        .legend
        .first()
        .map_or(0, |key| describe(key).chars().count())
        + "A   ".len();
    let lines = chart.legend.len().div_ceil((WIDTH / entry_width).max(1));
    text.push('\n');
    for line in 0..lines {
        let entries = (line..chart.legend.len())
            .step_by(lines)
            .map(|key| format!("{} {}", symbols[key], describe(&chart.legend[key])));
        text += entries.collect::<Vec<_>>().join("  ").trim_end();
        text.push('\n');
    }
    output::write(text.as_bytes())
}
