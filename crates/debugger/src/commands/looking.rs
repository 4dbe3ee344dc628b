//! Commands that show registers, memory and calls. None of them changes the machine.

use super::Context;
use crate::arguments::Arguments;
use crate::mdos::{self, SECTOR_SIZE, printable, prom};
use crate::observer::{LoadedSector, Moment, Origin, bytes_at, is_memory};
use crate::scene::{dump, span};
use crate::{Result, fail};
use filesystems::mdos::Role;
use machine::Cycles;

const ROW: usize = 16;
const MOST_LINES: u64 = 0x10000;
const MOST_MATCHES: usize = 64;

pub(super) fn registers(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let scene = context.scene();
    let mut lines = vec![scene.status(), scene.next_instruction()];
    if let shown @ 1.. = context.debugger.cycles_shown {
        lines.push(format!(
            "Cycle {} of this instruction is next. Registers and memory change with its last.",
            shown + 1
        ));
    }
    context.say_all(lines)
}

/// The first address of a listing, its last if that is given, and else how much is wanted.
fn extent(
    context: &Context,
    arguments: &mut Arguments,
    onwards: u16,
    usual: u64,
) -> Result<(u16, Option<u16>, u64)> {
    let evaluator = context.evaluator();
    let word = arguments.word();
    if let Some(range) = word
        .map(|word| evaluator.explicit_range(word))
        .transpose()?
        .flatten()
    {
        arguments.end()?;
        return Ok((*range.start(), Some(*range.end()), MOST_LINES));
    }
    let first = word.map_or(Ok(onwards), |word| evaluator.address(word))?;
    Ok((
        first,
        None,
        context.only_count(arguments, usual)?.min(MOST_LINES),
    ))
}

pub(super) fn memory(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (first, last, count) = extent(context, arguments, context.debugger.data_shown.end, 0x80)?;
    let count = (first..=last.unwrap_or(u16::MAX)).len().min(count as usize);
    context.debugger.data_shown = first..first.wrapping_add(count as u16);
    context.say_all(dump(first, &bytes_at(context.machine, first, count), ROW).collect())
}

pub(super) fn disassemble(context: &mut Context, arguments: &mut Arguments) -> Result {
    let scene = context.scene();
    let onwards = context.debugger.next_code.unwrap_or(scene.registers().pc);
    let (mut address, last, count) = extent(context, arguments, onwards, 0x10)?;
    let mut lines = Vec::new();
    while (lines.len() as u64) < count {
        let (line, next) = scene.code_line(address);
        lines.push(line);
        let wrapped = next < std::mem::replace(&mut address, next);
        if wrapped || last.is_some_and(|last| next > last) {
            break;
        }
    }
    context.debugger.next_code = Some(address);
    context.say_all(lines)
}

pub(super) fn print(context: &mut Context, arguments: &mut Arguments) -> Result {
    let value = context.evaluator().expression(arguments.rest())?;
    let hex = match value {
        0..=0xFF => format!("${value:02X}"),
        -0x8000..0 => format!("${:04X}", value as u16),
        _ => format!("${value:04X}"),
    };
    let gloss = match u16::try_from(value) {
        Ok(byte @ 0x20..0x7F) => format!("%{byte:08b}  '{}'", printable(&[byte as u8])),
        Ok(byte @ ..=0xFF) => format!("%{byte:08b}"),
        Ok(address) => context.scene().place(address)[hex.len()..]
            .trim()
            .to_owned(),
        Err(_) => String::new(),
    };
    context.say(format!("{hex}  {value}  {gloss}").trim_end())
}

pub(super) fn find(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (scene, evaluator) = (context.scene(), context.evaluator());
    let mut pattern = Vec::new();
    while let Some(word) = arguments.word_before(&["in"]) {
        match word {
            "??" => pattern.push(None),
            _ => pattern.extend(evaluator.bytes(word)?.into_iter().map(Some)),
        }
    }
    let range = if arguments.keyword("in") {
        evaluator.range(arguments.required("the range")?)?
    } else {
        0..=u16::MAX
    };
    arguments.end()?;
    if pattern.is_empty() {
        fail!("the bytes to find are missing");
    }
    let bytes = bytes_at(scene.machine, *range.start(), range.len());
    let fits = |window: &[u8]| {
        window
            .iter()
            .zip(&pattern)
            .all(|(byte, wanted)| wanted.is_none_or(|wanted| wanted == *byte))
    };
    let candidates = bytes.windows(pattern.len()).zip(range.clone());
    let found: Vec<_> = candidates
        .filter(|&(window, address)| fits(window) && is_memory(scene.machine, address))
        .map(|(_, address)| address)
        .collect();
    let mut lines: Vec<_> = found
        .iter()
        .take(MOST_MATCHES)
        .map(|&address| scene.place(address))
        .collect();
    match found.len() {
        0 => lines.push(format!("Not found in {}.", span(&range))),
        count if count > MOST_MATCHES => {
            lines.push(format!("There are {} more.", count - MOST_MATCHES))
        }
        _ => {}
    }
    context.say_all(lines)
}

pub(super) fn stack(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let scene = context.scene();
    let mut lines = vec![format!("at {}", scene.place(scene.registers().pc))];
    lines.extend(scene.frames().map(|frame| {
        format!(
            "in {:12}  from {}",
            scene.callee(frame),
            scene.place(frame.from)
        )
    }));
    context.say_all(lines)
}

/// The instructions are replayed rather than kept, which costs nothing until they are asked for.
pub(super) fn history(context: &mut Context, arguments: &mut Arguments) -> Result {
    let count = context.only_count(arguments, 0x10)?.min(MOST_LINES);
    let (timeline, names) = (&context.debugger.timeline, &context.debugger.names);
    let mut lines = Vec::new();
    timeline.replay(
        timeline.position().saturating_sub(count),
        |state, moment| {
            let line = state.scene(names).trace_line();
            state.observer.step(&mut state.machine, moment);
            lines.push(match (moment.code, moment.interrupt) {
                (Some(_), _) => line,
                (_, Some(interrupt)) => {
                    format!("${:04X}  {interrupt:?}", moment.before.pc).to_uppercase()
                }
                _ => format!("${:04X}  waiting", moment.before.pc),
            });
        },
    );
    context.say_all(lines)
}

pub(super) fn whence(context: &mut Context, arguments: &mut Arguments) -> Result {
    let address = context
        .evaluator()
        .address(arguments.required("the address")?)?;
    arguments.end()?;
    let (scene, machine) = (context.scene(), &*context.machine);
    let (answer, detail) = match scene.observer.origins.of(address) {
        Origin::Loaded(sector) => loaded(context, address, sector),
        Origin::Written { pc, time } => written(context, *pc, *time),
        Origin::Edited(time) => (
            format!("put there from the debugger at {}", scene.time(*time)),
            None,
        ),
        Origin::Untouched if prom::holds(address) => ("it is in the disk PROM".into(), None),
        Origin::Untouched if mdos::MONITOR.contains(&address) => {
            ("it is in the monitor's ROM".into(), None)
        }
        Origin::Untouched if !machine.is_ram(address) => {
            ("there is no memory there; see `map`".into(), None)
        }
        Origin::Untouched => {
            let within = scene
                .occupant(address)
                .map(|file| format!("It lies within {file}, which was in memory by then."));
            (
                "nothing has written it since the debugger started".into(),
                within,
            )
        }
    };
    let answer = format!(
        "{} holds ${:02X}: {answer}",
        scene.variable(address),
        machine.peek(address)
    );
    context.say_all([answer].into_iter().chain(detail).collect())
}

fn loaded(context: &Context, address: u16, sector: &LoadedSector) -> (String, Option<String>) {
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
    (
        format!("loaded from {source}, drive {drive}, PSN {psn}"),
        Some(format!(
            "{entry} read it at {}: {location}byte ${byte:02X}",
            context.scene().time(sector.time)
        )),
    )
}

/// The instruction is shown as it was then, since an overlay may have replaced it.
fn written(context: &Context, pc: u16, time: Cycles) -> (String, Option<String>) {
    let (timeline, when) = (&context.debugger.timeline, context.scene().time(time));
    let Some(mut then) = timeline
        .position_at(time)
        .map(|position| timeline.state_at(position))
    else {
        return (
            format!("written at {when} by the instruction at ${pc:04X}, before the history begins"),
            None,
        );
    };
    let scene = then.scene(&context.debugger.names);
    let (place, line) = (scene.place(pc), scene.trace_line());
    let mut moment = Moment::default();
    then.observer.step(&mut then.machine, &mut moment);
    match moment.interrupt {
        Some(_) => (format!("pushed at {when} by an interrupt of {place}"), None),
        None => (format!("written at {when} by {place}"), Some(line)),
    }
}
