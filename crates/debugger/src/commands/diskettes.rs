//! Commands that show the drives, and MDOS's structures on a diskette or in memory.

use super::Context;
use crate::arguments::Arguments;
use crate::mdos::iocb::Iocb;
use crate::mdos::{Catalogue, Program, SECTOR_SIZE, sector_of, volume_in};
use crate::observer::bytes_at;
use crate::scene::{Scene, dump, span};
use crate::{Result, fail};
use diskette::Psn;
use filesystems::mdos::{Attributes, DirectoryEntry, ENTRY_SIZE, File, Load, Rib, Role, Sector};
use machine::{DriveNumber, Machine};
use std::collections::BTreeMap;
use std::sync::Arc;

impl Context<'_> {
    fn catalogue(&mut self, drive: DriveNumber) -> Arc<Catalogue> {
        self.debugger
            .timeline
            .observer
            .catalogue(self.machine, drive)
    }

    /// The last argument, `at ADDRESS`, if that is what is there.
    fn address_in_memory(&self, arguments: &mut Arguments) -> Result<Option<u16>> {
        let address = arguments
            .keyword("at")
            .then(|| self.evaluator().address(arguments.required("the address")?))
            .transpose()?;
        address.map_or(Ok(None), |address| arguments.end().map(|()| Some(address)))
    }

    /// The last argument, `WORD` or `WORD:DRIVE`, for a drive that has a diskette.
    fn on_drive<'a>(&self, word: &'a str, arguments: &Arguments) -> Result<(&'a str, DriveNumber)> {
        arguments.end()?;
        let (word, drive) = match word.rsplit_once(':') {
            Some((word, drive)) => (word, Arguments::new(drive).drive()?),
            None => (word, DriveNumber::BOOT),
        };
        if self.machine.drive(drive).sides.is_none() {
            fail!("drive {drive} is empty");
        }
        Ok((word, drive))
    }

    /// The sector that the last argument names by its PSN or as a file's RIB, and a heading for it.
    fn sector(&mut self, arguments: &mut Arguments) -> Result<(String, Sector)> {
        let (word, drive) =
            self.on_drive(arguments.required("the PSN or the file's name")?, arguments)?;
        let (catalogue, volume) = (self.catalogue(drive), volume_in(self.machine, drive));
        let psn = match (catalogue.file(word), self.evaluator().address(word)) {
            (Some(file), _) => file.entry.rib,
            (None, Err(_)) if word.contains('.') => fail!("drive {drive} has no file {word}"),
            (None, psn) => Psn(psn?),
        };
        let (Some(sector), Some(location)) = (sector_of(&volume, psn), catalogue.locate(psn))
        else {
            fail!("the diskette in drive {drive} has no PSN {psn}");
        };
        let offset = usize::from(psn.0) * sector.len();
        let damage = volume
            .damage(offset..offset + sector.len())
            .map(|damage| format!("; {damage}"))
            .unwrap_or_default();
        Ok((
            format!(
                "Drive {drive}, PSN {psn} ({location}): {}{damage}",
                catalogue.role(psn)
            ),
            *sector,
        ))
    }
}

pub(crate) fn text_on_diskette(
    machine: &Machine,
    drive: DriveNumber,
    name: &str,
) -> Option<String> {
    let volume = volume_in(machine, drive);
    File::named(&volume, &name.parse().ok()?)?.text(&volume)
}

pub(super) fn drives(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let scene = context.scene();
    let call = scene.observer.call.as_ref().map(|call| call.describe(None));
    context.say_all(drive_lines(scene).into_iter().chain(call).collect())
}

pub(crate) fn drive_lines(scene: Scene) -> Vec<String> {
    let line = |drive| {
        let status = scene.machine.drive(drive);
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

pub(super) fn overlays(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let catalogue = context.catalogue(DriveNumber::BOOT);
    let lines = overlay_lines(context.scene(), &catalogue, true);
    if lines.is_empty() {
        return context.say("The diskette in drive 0 has no overlays.");
    }
    context.say_all(lines)
}

/// A line for each region: the overlays that load at one address.
pub(crate) fn overlay_lines(scene: Scene, catalogue: &Catalogue, in_full: bool) -> Vec<String> {
    let residents = || scene.observer.residents.iter();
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
                scene.time(resident.since?)
            ))
        });
        format!(
            "{}  overlay {:5} {name:11}{}",
            span(&(first..=last)),
            numbers.join(", ") + ":",
            since.unwrap_or_default()
        )
        .trim_end()
        .to_owned()
    };
    regions.into_iter().map(line).collect()
}

pub(super) fn sector(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (heading, sector) = context.sector(arguments)?;
    context.say_all([heading].into_iter().chain(dump(0, &sector, 16)).collect())
}

pub(super) fn rib(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (heading, sector) = match context.address_in_memory(arguments)? {
        Some(address) => {
            let bytes = bytes_at(context.machine, address, SECTOR_SIZE.into());
            (
                format!("The RIB at ${address:04X}"),
                std::array::from_fn(|offset| bytes[offset]),
            )
        }
        None => context.sector(arguments)?,
    };
    let Rib {
        segments,
        last_sector,
        load,
        ..
    } = Rib::decode(&sector);
    let mut lines = vec![heading];
    lines.extend(segments.iter().map(|segment| {
        format!(
            "  segment: ${:02X} sectors from PSN {}",
            segment.sector_count(),
            segment.first_sector()
        )
    }));
    lines.push(
        last_sector.map_or("  no terminator, so this is no sound RIB".into(), |last| {
            format!("  ends in LSN ${last:02X}")
        }),
    );
    if load != Load::default() {
        let Load {
            sectors,
            bytes_in_last_sector: last,
            address,
            start,
            ..
        } = load;
        let end = load.addresses().end.saturating_sub(1);
        lines.push(format!("  loads ${sectors:02X} sectors, ${last:02X} bytes of the last, to ${address:04X}-${end:04X}"));
        lines.push(format!("  starts at ${start:04X}"));
    }
    context.say_all(lines)
}

pub(super) fn directory(context: &mut Context, arguments: &mut Arguments) -> Result {
    if let Some(address) = context.address_in_memory(arguments)? {
        let bytes = bytes_at(context.machine, address, ENTRY_SIZE);
        let entry = bytes.first_chunk().and_then(DirectoryEntry::decode);
        return context.say(
            entry.map_or("The entry has never been used.".into(), |entry| {
                entry_line(&entry)
            }),
        );
    }
    let (start, drive) = context.on_drive(arguments.word().unwrap_or_default(), arguments)?;
    let (start, catalogue) = (start.to_ascii_uppercase(), context.catalogue(drive));
    let entries = catalogue.files().iter().map(|file| &file.entry);
    let mut lines: Vec<_> = entries
        .filter(|entry| entry.name.to_string().starts_with(&start))
        .map(entry_line)
        .collect();
    if lines.is_empty() {
        fail!("drive {drive} has no such MDOS file");
    }
    lines.sort();
    context.say_all(lines)
}

fn entry_line(entry: &DirectoryEntry) -> String {
    const FLAGS: [(Attributes, &str); 5] = [
        (Attributes::WRITE_PROTECTED, ", write-protected"),
        (Attributes::DELETE_PROTECTED, ", delete-protected"),
        (Attributes::SYSTEM, ", system"),
        (Attributes::CONTIGUOUS, ", contiguous"),
        (Attributes::UNCOMPRESSED, ", uncompressed"),
    ];
    let DirectoryEntry {
        name,
        rib,
        attributes,
        ..
    } = entry;
    let flags: String = FLAGS
        .into_iter()
        .filter(|(flag, _)| attributes.has(*flag))
        .map(|(_, words)| words)
        .collect();
    let deleted = if entry.is_deleted() { ", deleted" } else { "" };
    format!(
        "{:11}  RIB at PSN {rib:4}  ${:04X} {}{flags}{deleted}",
        name.to_string(),
        attributes.0,
        attributes.format().name()
    )
}

pub(super) fn iocb(context: &mut Context, arguments: &mut Arguments) -> Result {
    let address = context
        .evaluator()
        .address(arguments.word().unwrap_or("x"))?;
    arguments.end()?;
    let iocb = Iocb::at(context.machine, address);
    let role =
        DriveNumber::new(iocb.unit()).map(|drive| context.catalogue(drive).role(Psn(iocb.rib())));
    let file = match role {
        Some(Role::Rib(name)) => Some(name.to_string()),
        _ => None,
    };
    context.say_all(iocb.fields(file.as_deref()))
}
