//! The drives, and MDOS's overlay regions.

use super::status::time;
use crate::engine::State;
use crate::hex;
use crate::mdos::{Catalogue, Program};
use machine::DriveNumber;
use std::collections::BTreeMap;

pub(crate) fn drive_lines(state: State) -> Vec<String> {
    let line = |drive| {
        let status = state.machine.drive(drive);
        let Some(sides) = status.sides else {
            return format!("{drive}: empty");
        };
        let states = [
            (status.write_protected, ", protected"),
            (status.head_loaded, ", head loaded"),
            (status.writing, ", writing"),
        ];
        let states: String = states
            .into_iter()
            .filter(|(on, _)| *on)
            .map(|(_, words)| words)
            .collect();
        format!(
            "{drive}: cyl {}, side {} of {sides}{states}",
            status.cylinder, status.side
        )
    };
    DriveNumber::ALL.map(line).into()
}

/// A line for each region: the overlays that load at one address.
pub(crate) fn overlay_lines(state: State, catalogue: &Catalogue, in_full: bool) -> Vec<String> {
    let residents = || state.observer.residents.iter();
    let mut regions: BTreeMap<u16, BTreeMap<u8, &Program>> = BTreeMap::new();
    for program in catalogue
        .programs()
        .chain(residents().map(|resident| &resident.program))
    {
        if let Some(number) = program.overlay {
            regions
                .entry(*program.memory.start())
                .or_default()
                .insert(number, program);
        }
    }
    let line = |(first, overlays): (u16, BTreeMap<u8, &Program>)| {
        let last = overlays
            .values()
            .map(|program| *program.memory.end())
            .max()
            .unwrap_or(first);
        // A command may take the place of an overlay. The system lies under them all.
        let inside = |program: &Program| (first..=last).contains(program.memory.start());
        let resident = residents()
            .filter(|resident| inside(&resident.program))
            .last();
        let name = resident.map_or("nothing", |resident| &resident.program.name);
        if !in_full {
            return format!("${first:04X} {name}");
        }
        let numbers: Vec<_> = overlays.keys().map(u8::to_string).collect();
        let since = resident.and_then(|resident| {
            Some(format!(
                "  from PSN {} at {}",
                resident.program.psn,
                time(state, resident.since?)
            ))
        });
        format!(
            "{}  overlay {:5} {name:11}{}",
            hex::range(&(first..=last)),
            numbers.join(", ") + ":",
            since.unwrap_or_default()
        )
        .trim_end()
        .to_owned()
    };
    regions.into_iter().map(line).collect()
}
