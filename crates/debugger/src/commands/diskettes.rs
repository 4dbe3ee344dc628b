//! Commands that show the drives, and MDOS's structures on a diskette or in memory.

use super::arguments::Arguments;
use super::context::Context;
use crate::cpu::Register;
use crate::error::{Result, fail};
use crate::hex;
use crate::mdos::iocb::Iocb;
use crate::mdos::{Catalogue, SECTOR_SIZE, sector_of, volume_in};
use crate::memory::bytes_at;
use crate::text::{drive_lines, overlay_lines};
use diskette::Psn;
use filesystems::mdos::{Attributes, DirectoryEntry, ENTRY_SIZE, Load, Rib, Role, Sector};
use machine::DriveNumber;
use std::sync::Arc;

impl Context<'_> {
    fn catalogue(&mut self, drive: DriveNumber) -> Arc<Catalogue> {
        self.engine.catalogue(self.machine, drive)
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

pub(super) fn drives(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let state = context.state();
    let call = state.observer.call.as_ref().map(|call| call.describe(None));
    context.say_all(drive_lines(state).into_iter().chain(call).collect())
}

pub(super) fn overlays(context: &mut Context, arguments: &mut Arguments) -> Result {
    arguments.end()?;
    let catalogue = context.catalogue(DriveNumber::BOOT);
    let lines = overlay_lines(context.state(), &catalogue, true);
    if lines.is_empty() {
        return context.say("The diskette in drive 0 has no overlays.");
    }
    context.say_all(lines)
}

pub(super) fn sector(context: &mut Context, arguments: &mut Arguments) -> Result {
    let (heading, sector) = context.sector(arguments)?;
    context.say_all(
        [heading]
            .into_iter()
            .chain(hex::dump(0, &sector, 16))
            .collect(),
    )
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
    let address = match arguments.word() {
        Some(word) => context.evaluator().address(word)?,
        None => Register::X.get(context.machine.cpu()),
    };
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
