//! A diskette held against a good one: which system sectors differ, and which of them stop the boot.

use super::diagnosis::{Difference, Failure};
use super::quick::boots;
use super::system::{LOAD_FIELDS, is_system_code, span};
use crate::mdos::{sector_of, volume_in};
use diskette::{Diskette, Flat, Geometry, Psn};
use filesystems::mdos::{Attributes, BOOTBLOCK, File, Rib, Role, SYSTEM_RIB, Sector};
use machine::{AnyMachine, DriveNumber};

/// A sector that differs, and what the good diskette would have there.
struct Change {
    difference: Difference,
    good: Sector,
}

pub(super) struct Comparison {
    volume: Flat,
    changes: Vec<Change>,
}

impl Comparison {
    /// Compares the tables, the bootblock, and the good diskette's system files. A file may lie
    /// elsewhere on each diskette.
    pub(super) fn of(machine: &AnyMachine, good: &Flat) -> Self {
        let mut comparison = Self {
            volume: volume_in(machine, DriveNumber::BOOT),
            changes: Vec::new(),
        };
        for psn in (0..=BOOTBLOCK.0).map(Psn) {
            comparison.compare(psn, Role::of(psn, &[]), sector_of(good, psn));
        }
        let mut files = File::all(good);
        files.retain(|file| {
            is_system_code(file)
                || file.entry.attributes.has(Attributes::SYSTEM)
                    && file.entry.name.to_string().ends_with(".SY")
        });
        files.sort_by_key(|file| file.entry.rib);
        files
            .iter()
            .for_each(|file| comparison.compare_file(file, good));
        comparison
    }

    fn compare_file(&mut self, file: &File, good: &Flat) {
        let name = file.entry.name;
        // An entry that has gone astray is no sign that the file lies elsewhere.
        let others = File::all(&self.volume);
        let elsewhere = others.iter().find(|own| {
            let is_shared = others
                .iter()
                .filter(|other| other.entry.rib == own.entry.rib)
                .count()
                > 1;
            own.entry.name == name
                && file.entry.rib != SYSTEM_RIB
                && own.entry.rib != file.entry.rib
                && !own.rib.segments.is_empty()
                && !is_shared
        });
        let (here, rib) = (elsewhere.unwrap_or(file), Role::Rib(name));
        if elsewhere.is_none() {
            self.compare(file.entry.rib, rib, sector_of(good, file.entry.rib));
        } else if let Some((own, theirs)) =
            sector_of(&self.volume, here.entry.rib).zip(sector_of(good, file.entry.rib))
            && Rib::decode(own).load != Rib::decode(theirs).load
        {
            let mut mended = *own;
            mended[LOAD_FIELDS].copy_from_slice(&theirs[LOAD_FIELDS]);
            self.compare(here.entry.rib, rib, Some(&mended));
        }
        for (number, (psn, theirs)) in
            (0..).zip(here.rib.sectors().skip(1).zip(file.data_sectors()))
        {
            self.compare(psn, Role::Data(name, number), sector_of(good, theirs));
        }
    }

    fn compare(&mut self, psn: Psn, role: Role, good: Option<&Sector>) {
        let is_unreadable = self.volume.damage(span(psn)).is_some();
        if let Some(&good) = good.filter(|_| is_unreadable || sector_of(&self.volume, psn) != good)
        {
            self.changes.push(Change {
                difference: Difference::new(psn, role),
                good,
            });
        }
    }

    pub(super) fn differences(&self) -> Vec<Difference> {
        self.changes
            .iter()
            .map(|change| change.difference)
            .collect()
    }

    /// The file or table whose mending is all that the boot needs, found by trying each.
    pub(super) fn proven_cause(&self, machine: &AnyMachine) -> Option<Failure> {
        // The copies have no faults of the medium, which must not pass for a cure.
        if self.boots_with(machine, &[]) {
            return None;
        }
        let mut parts = self
            .changes
            .chunk_by(|one, next| one.difference.part() == next.difference.part());
        let cure = parts.find(|changes| self.boots_with(machine, changes))?;
        let sectors = Difference::psns(cure.iter().map(|change| &change.difference));
        Some(Failure::new(
            format!("{} is damaged", cure[0].difference.part()),
            format!(
                "It differs from the good diskette at {sectors}. With those sectors put right, a copy boots."
            ),
            "`exorciser disk sector` reads a sector with --raw, and writes one with --put.",
        ))
    }

    fn boots_with(&self, machine: &AnyMachine, changes: &[Change]) -> bool {
        let mut volume = self.volume.clone();
        for change in changes {
            // A sector beyond the diskette's end cannot be put right.
            let _ = volume.write(span(change.difference.psn).start, &change.good);
        }
        let geometry = volume.geometry().unwrap_or(Geometry::SINGLE_SIDED);
        let mut copy = machine.clone();
        copy.insert(
            DriveNumber::BOOT,
            Diskette::from_raw(geometry, volume.bytes()),
        );
        copy.set_write_protected(
            DriveNumber::BOOT,
            machine.drive(DriveNumber::BOOT).write_protected,
        );
        boots(copy)
    }
}
