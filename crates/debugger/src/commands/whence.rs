//! `whence`, which says where a byte came from.

use super::arguments::Arguments;
use super::context::Context;
use crate::engine::observer::Origin;
use crate::error::Result;
use crate::mdos::prom::LoadedSector;
use crate::mdos::{self, SECTOR_SIZE};
use crate::text;
use filesystems::mdos::Role;
use machine::{Cycles, RegionKind};

pub(super) fn whence(context: &mut Context, arguments: &mut Arguments) -> Result {
    let address = context
        .evaluator()
        .address(arguments.required("the address")?)?;
    arguments.end()?;
    let (state, value) = (context.state(), context.machine.peek(address));
    let mut lines = match state.observer.origins.of(address) {
        Origin::Loaded(sector) => loaded(context, address, sector),
        Origin::Overwritten {
            pc,
            time,
            sector,
            loaded: as_loaded,
        } if *as_loaded == value => {
            let mut lines = loaded(context, address, sector);
            lines.push(format!(
                "The same value was {}",
                written(context, *pc, *time)[0]
            ));
            lines
        }
        Origin::Written { pc, time } | Origin::Overwritten { pc, time, .. } => {
            written(context, *pc, *time)
        }
        Origin::Edited(time) => vec![format!(
            "put there from the debugger at {}",
            text::time(state, *time)
        )],
        Origin::Untouched => untouched(context, address),
    };
    lines[0] = format!(
        "{} holds ${value:02X}: {}",
        text::variable(state, address),
        lines[0]
    );
    context.say_all(lines)
}

fn untouched(context: &Context, address: u16) -> Vec<String> {
    let answer = match context.machine.region_at(address) {
        Some(region) if region.kind == RegionKind::Ram => {
            "nothing has written it since the debugger started".into()
        }
        Some(region) if region.kind == RegionKind::Rom => {
            format!("it is in ROM, in the {}", region.name)
        }
        Some(region) => format!(
            "there is no memory there, but the {}; see `map`",
            region.name
        ),
        None => "there is no memory there; see `map`".into(),
    };
    let within = context.state().program_at(address);
    let within = within.map(|file| format!("It lies within {file}, which was in memory by then."));
    [answer].into_iter().chain(within).collect()
}

fn loaded(context: &Context, address: u16, sector: &LoadedSector) -> Vec<String> {
    let LoadedSector {
        entry, drive, psn, ..
    } = sector;
    let byte = address.wrapping_sub(sector.address);
    let source = match sector.role {
        Role::Data(name, lsn) => format!(
            "{name} at offset ${:04X}",
            u32::from(lsn) * u32::from(SECTOR_SIZE) + u32::from(byte)
        ),
        role => mdos::owner_name(role)
            .map_or("a sector of no file".into(), |name| format!("the {name}")),
    };
    let location = sector
        .location
        .map(|location| format!("{location}, "))
        .unwrap_or_default();
    let when = text::time(context.state(), sector.time);
    vec![
        format!("loaded from {source}, drive {drive}, PSN {psn}"),
        format!("{entry} read it at {when}: {location}byte ${byte:02X}"),
    ]
}

/// The instruction is shown as it was then, since an overlay may have replaced it.
fn written(context: &Context, pc: u16, time: Cycles) -> Vec<String> {
    let (history, when) = (&context.engine.history, text::time(context.state(), time));
    let Some(mut then) = history
        .position_at(time)
        .map(|position| history.snapshot_at(position))
    else {
        return vec![format!(
            "written at {when} by the instruction at ${pc:04X}, before the history begins"
        )];
    };
    let state = then.state(&context.engine.symbols);
    let place = text::place(state, pc);
    let mut lines = vec![
        format!("written at {when} by {place}"),
        text::trace_line(state),
    ];
    lines.extend(text::source_line(state, pc));
    match then.step().interrupt {
        Some(_) => vec![format!("pushed at {when} by an interrupt of {place}")],
        None => lines,
    }
}
