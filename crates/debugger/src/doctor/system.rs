//! What the sectors of a system diskette tell, without a boot.

use super::diagnosis::Difference;
use crate::mdos::{Program, sector_of};
use diskette::{Flat, Psn};
use filesystems::mdos::{File, Format, ID_BLOCK, Name, Rib, Role, SECTOR_SIZE, SYSTEM_RIB};
use std::ops::Range;

/// The first sector of the resident system, which begins with its version.
pub(super) const FIRST_SECTOR: Psn = Psn(SYSTEM_RIB.0 + 1);

/// Where a RIB says how its file is loaded.
pub(super) const LOAD_FIELDS: Range<usize> = 0x75..0x7C;

/// Where a sector lies in a volume.
pub(super) fn span(psn: Psn) -> Range<usize> {
    let start = usize::from(psn.0) * SECTOR_SIZE;
    start..start + SECTOR_SIZE
}

/// The one value that a sector holds, if it holds no other.
pub(super) fn filler_of(volume: &Flat, psn: Psn) -> Option<u8> {
    let [first, rest @ ..] = sector_of(volume, psn)?;
    rest.iter().all(|byte| byte == first).then_some(*first)
}

/// The version in the ID block or in the [`FIRST_SECTOR`], such as `3.05`, if it is one.
pub(super) fn version_at(volume: &Flat, psn: Psn) -> Option<String> {
    let offset = if psn == ID_BLOCK { 8 } else { 0 };
    let digits = str::from_utf8(&sector_of(volume, psn)?[offset..offset + 4]).ok()?;
    let number: u16 = digits.trim_start().parse().ok()?;
    Some(format!("{}.{:02}", number / 100, number % 100))
}

/// Where a boot finds a file's RIB. The bootblock needs no directory for MDOS.SY.
pub(super) fn rib_of(volume: &Flat, name: Name) -> Option<Psn> {
    match name.to_string().as_str() {
        "MDOS.SY" => Some(SYSTEM_RIB),
        _ => File::named(volume, &name).map(|file| file.entry.rib),
    }
}

/// Whether a sector is the RIB of a file that begins there.
pub(super) fn has_own_rib(volume: &Flat, psn: Psn) -> bool {
    let rib = sector_of(volume, psn).map(Rib::decode).unwrap_or_default();
    rib.segments
        .first()
        .is_some_and(|first| first.first_sector() == psn)
}

/// Whether a file is the resident system or one of its overlays.
pub(super) fn is_system_code(file: &File) -> bool {
    let is_overlay = Program::overlay_number(&file.entry.name.to_string()).is_some();
    (file.entry.rib == SYSTEM_RIB || is_overlay)
        && file.entry.attributes.format() == Format::MemoryImage
}

/// The sectors of the system's code that look wiped out.
///
/// A system has sectors of zeros too, as room for its buffers and overlays. But no file begins with
/// one, and the sectors round them have zeros at their edges.
pub(super) fn blank_sectors(volume: &Flat, files: &[File]) -> Vec<Difference> {
    const EDGE: usize = 8;
    let mut blank = Vec::new();
    for file in files.iter().filter(|file| is_system_code(file)) {
        let loaded = file.data_sectors().take(file.rib.load.sectors.into());
        let sectors: Vec<_> = (0u16..)
            .zip(loaded)
            .map(|(number, psn)| (number, psn, filler_of(volume, psn)))
            .collect();
        for run in sectors.chunk_by(|one, next| one.2 == next.2) {
            let ((number, first, filler), (.., last, _)) = (run[0], run[run.len() - 1]);
            let has_code_at = |psn: u16, edge: fn(&[u8]) -> &[u8]| {
                sector_of(volume, Psn(psn)).is_some_and(|sector| edge(sector) != [0; EDGE])
            };
            let cuts_code_off = || {
                usize::from(number) + run.len() < sectors.len()
                    && has_code_at(first.0 - 1, |sector| &sector[sector.len() - EDGE..])
                    && has_code_at(last.0 + 1, |sector| &sector[..EDGE])
            };
            if filler.is_some_and(|filler| filler != 0 || number == 0 || cuts_code_off()) {
                let difference =
                    |&(number, psn, _)| Difference::new(psn, Role::Data(file.entry.name, number));
                blank.extend(run.iter().map(difference));
            }
        }
    }
    blank
}
