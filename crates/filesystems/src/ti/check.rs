//! Walking and repairing a diskette.

use diskette::Flat;

use super::descriptor::Descriptor;
use super::records::Packed;
use super::volume::{self, Header, ROOT_INDEX};
use crate::common::Survey;
use crate::{Entry, Fault, Finding, Result};

pub(super) fn survey(volume: &Flat, header: &Header) -> Survey {
    let mut survey = Survey::new(volume, header.sectors, '.', |sector| {
        header.bitmap.is_free(volume, sector)
    });
    survey
        .map
        .claim_for_system("the volume information block", [0]);
    survey.map.claim_for_system("the index", [ROOT_INDEX]);
    survey.enter_root(ROOT_INDEX);
    walk_index(&mut survey, volume, header, ROOT_INDEX, &[]);
    for found in header.subdirectories() {
        let entry = Entry {
            name: found.name,
            location: found.location,
            is_directory: true,
            ..Entry::default()
        };
        if let Some(parents) = survey.add_directory(entry, found.index, &[found.index]) {
            walk_index(&mut survey, volume, header, found.index, &parents);
        }
    }
    survey.finish(volume, 0, header.bitmap.cluster_size);
    survey.reserve(
        "sectors beyond the bitmap",
        header.bitmap.end()..header.sectors.count,
    );
    survey
}

fn walk_index(
    survey: &mut Survey,
    volume: &Flat,
    header: &Header,
    index: usize,
    parents: &[String],
) {
    survey.reading_directory(volume, &[index]);
    let place = header.sectors.name(index);
    for sector in volume::sorted(volume, volume::read_index(volume, index)) {
        let descriptor = Descriptor::read(volume, header, sector)
            .filter(|descriptor| !survey.is_noise(&descriptor.entry(sector, parents)));
        let Some(descriptor) = descriptor else {
            let target = header.sectors.name(sector);
            survey.broken_directory(format!(
                "the index in {place} points to {target}, where no descriptor can be read"
            ));
            continue;
        };
        let (entry, (sectors, fault)) = (descriptor.entry(sector, parents), descriptor.sectors());
        if let Some(fault) = fault {
            survey.broken_file(&entry, &fault);
        }
        survey.add(entry, &[&[sector], &sectors[..]].concat());
    }
}

/// Adds the files whose descriptors lie in free sectors. Deleting only takes a file out of the
/// index and the bitmap.
pub(super) fn add_deleted(survey: &mut Survey, volume: &Flat, header: &Header) {
    for sector in header.bitmap.available(&survey.map) {
        if let Some(descriptor) =
            Descriptor::read(volume, header, sector).filter(Descriptor::is_plausible)
            && survey.spend(descriptor.sector_count())
        {
            let sectors = [vec![sector], descriptor.sectors().0].concat();
            survey.add_deleted(descriptor.entry(sector, &[]), &sectors, true);
        }
    }
}

/// Notes the files whose sectors do not hold the records that they should. Programs keep all sorts
/// in such files.
fn check_records(survey: &mut Survey, volume: &Flat, header: &Header) {
    let check = |entry: &Entry| {
        let descriptor = Descriptor::of(volume, header, entry).ok()?;
        let data = header
            .sectors
            .gather(volume, &descriptor.sectors().0, entry.size)
            .bytes;
        let fault = Packed {
            packing: descriptor.packing(),
            data,
        }
        .records()
        .err()?;
        Some(Finding::note(
            Fault::BadContent,
            format!("{}: {fault}", entry.path()),
        ))
    };
    let findings: Vec<_> = survey.live().filter_map(check).collect();
    findings
        .into_iter()
        .for_each(|finding| survey.report(finding));
}

/// The indexes that are out of order, and whether sorting each is safe: one with stray words may be
/// no index at all.
fn unsorted_indexes(survey: &Survey, volume: &Flat, header: &Header) -> Vec<(usize, bool)> {
    let judge = |index: usize| {
        let listed = volume::read_index(volume, index);
        let is_safe = survey.may_rewrite([index])
            && listed
                .iter()
                .all(|&sector| Descriptor::read(volume, header, sector).is_some());
        (volume::sorted(volume, listed.clone()) != listed).then_some((index, is_safe))
    };
    let subdirectories = header.subdirectories().into_iter().map(|found| found.index);
    subdirectories
        .chain([ROOT_INDEX])
        .filter_map(judge)
        .collect()
}

pub(super) fn check(volume: &Flat, header: &Header) -> Vec<Finding> {
    let mut survey = survey(volume, header);
    for (index, is_safe) in unsorted_indexes(&survey, volume, header) {
        let place = header.sectors.name(index);
        let message = format!(
            "the index in {place} is out of order or repeats a file, so some files cannot be opened"
        );
        survey.report(Finding::problem(Fault::Unreachable, message).repairable_if(is_safe));
    }
    check_records(&mut survey, volume, header);
    survey.findings()
}

pub(super) fn repair(volume: &mut Flat, header: &Header) -> Result<()> {
    let survey = survey(volume, header);
    for (index, is_safe) in unsorted_indexes(&survey, volume, header) {
        if is_safe {
            volume::update_index(volume, index, |_| ())?;
        }
    }
    header.bitmap.repair(volume, &survey.map)
}
