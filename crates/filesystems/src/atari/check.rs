//! Walking and repairing a diskette.

use std::ops::Range;

use diskette::Flat;

use super::boot;
use super::directory::{self, DELETED, OPEN, Slot};
use super::file::{self, File};
use super::vtoc::{BOOT_SECTORS, DOS_2_REACH, ROOT, Variety, Vtoc};
use crate::common::Survey;
use crate::{Entry, Fault, Finding, Result};

/// A walk over a diskette.
struct Walk<'a> {
    volume: &'a Flat,
    vtoc: Vtoc,
    survey: Survey,
    /// Files with a good chain but a wrong count, flag or file number, and what is wrong.
    repairable: Vec<(Slot, Vec<usize>, String)>,
    starts: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn new(volume: &'a Flat, vtoc: Vtoc) -> Self {
        let mut survey = Survey::new(volume, vtoc.sectors, '/', |sector| {
            vtoc.is_free(volume, sector)
        });
        let boot_sectors = if vtoc.variety == Variety::Dos1 {
            1
        } else {
            BOOT_SECTORS
        };
        survey
            .map
            .claim_for_system("the boot sectors", 0..boot_sectors);
        survey.map.claim_for_system("the VTOC", vtoc.tables());
        survey.map.claim_for_system("the directory", ROOT);
        survey.enter_root(ROOT.start);

        let mut walk = Self {
            volume,
            vtoc,
            survey,
            repairable: Vec::new(),
            starts: Vec::new(),
        };
        walk.directory(ROOT, &[]);
        walk.survey.finish(volume, 0, 1);
        walk.survey
            .reserve("the boot program", 0..boot::length(volume));
        let unreached = vtoc.reach..vtoc.sectors.count;
        walk.survey.reserve(
            "sectors that DOS does not use",
            [DOS_2_REACH].into_iter().chain(unreached),
        );
        walk
    }

    fn directory(&mut self, sectors: Range<usize>, parents: &[String]) {
        self.survey
            .reading_directory(self.volume, &Vec::from_iter(sectors.clone()));
        let mut ended = false;
        for slot in directory::slots(self.volume, &self.vtoc, sectors) {
            ended |= slot.flags == 0;
            if !self.survey.spend(1)
                || !(slot.is_live() || (slot.flags == DELETED && slot.has_usual_name()))
            {
                continue;
            }
            let entry = slot.entry(parents);
            match (ended, entry.is_directory) {
                _ if self.survey.is_noise(&entry) => {}
                (true, _) if slot.is_live() && slot.has_usual_name() => {
                    self.survey.hidden_entry(&entry)
                }
                (true, _) => {}
                (false, true) => self.subdirectory(entry, &slot),
                (false, false) => self.file(entry, slot),
            }
        }
    }

    fn subdirectory(&mut self, entry: Entry, slot: &Slot) {
        let Some(sectors) = slot.subdirectory(&self.vtoc) else {
            self.survey.broken_directory(format!(
                "the directory {} is not on the diskette",
                entry.path()
            ));
            return self.survey.add(entry, &[]);
        };
        if let Some(parents) =
            self.survey
                .add_directory(entry, sectors.start, &Vec::from_iter(sectors.clone()))
        {
            self.directory(sectors, &parents);
        }
    }

    fn file(&mut self, mut entry: Entry, slot: Slot) {
        let file = File::follow(self.volume, &self.vtoc, &slot);
        let sectors = &file.chain.pieces;
        self.survey.spend(sectors.len());
        entry.size = file.size();
        if !slot.is_live() {
            let is_whole = file.is_whole(&slot) && file.misnumbered.is_empty();
            return self.survey.add_deleted(entry, sectors, is_whole);
        }
        self.starts.push(slot.start);
        let unclosed = slot.is_unclosed().then(|| "it was never closed".to_owned());
        let fault = file.fault(&self.vtoc);
        // A chain that is shorter than its count may have been cut, and is left as evidence.
        let is_good = file.is_whole(&slot) || (fault.is_none() && sectors.len() > slot.count);
        match fault.or(unclosed).or_else(|| file.miscount(&slot)) {
            Some(fault) if is_good => {
                self.repairable
                    .push((slot, sectors.clone(), format!("{}: {fault}", entry.path())))
            }
            Some(fault) => self.survey.broken_file(&entry, &fault),
            None => {}
        }
        if file::has_long_links(&self.vtoc, &slot) {
            self.survey.add(entry, sectors);
        } else {
            // Each sector has a file's number, and reading reports any that is another's.
            self.survey.add_self_identifying(entry, sectors);
        }
    }
}

pub(super) fn survey(volume: &Flat, vtoc: Vtoc) -> Survey {
    let mut walk = Walk::new(volume, vtoc);
    for (_, sectors, message) in std::mem::take(&mut walk.repairable) {
        let finding = Finding::problem(Fault::BadFile, message)
            .repairable_if(walk.survey.may_rewrite(sectors));
        walk.survey.report(finding);
    }
    if !vtoc.is_consistent(volume) {
        let message =
            "the VTOC's count of free sectors, or its second bitmap, disagrees with its bitmap";
        walk.survey
            .report(Finding::note(Fault::BadTable, message).repairable_if(true));
    }
    if let Some(start) = boot::dos_start(volume).filter(|start| !walk.starts.contains(start)) {
        let message =
            format!("the boot sectors load DOS from sector {start}, where no file begins");
        walk.survey.report(Finding::note(Fault::Boot, message));
    }
    walk.survey
}

pub(super) fn repair(volume: &mut Flat, vtoc: Vtoc) -> Result<()> {
    let before = volume.clone();
    let walk = Walk::new(&before, vtoc);
    for (slot, sectors, _) in walk
        .repairable
        .iter()
        .filter(|(_, sectors, _)| walk.survey.may_rewrite(sectors.clone()))
    {
        let mut slot = Slot {
            count: sectors.len(),
            ..*slot
        };
        if slot.is_unclosed() {
            slot.flags &= !OPEN;
        }
        file::link(volume, &vtoc, &slot, sectors)?;
        slot.store(volume)?;
    }
    let map = &walk.survey.map;
    vtoc.mark(volume, map.select(|sector| sector.owner.is_some()), false)?;
    vtoc.mark(
        volume,
        (0..vtoc.reach).filter(|&sector| map.should_be_free(sector)),
        true,
    )
}
