//! Tells whether a dump's sectors are in their places, and puts them there if it can.

use std::ops::Range;

use diskette::{BAD_SECTOR_FILLER, FILLER, Geometry, Notice};

use super::gaps::{Aligned, Gap, believable};
use super::landmarks::{Kind, Landmark, Survey};
use super::order::better_orders;
use crate::Numbering;
use crate::mdos::tables::{
    CLUSTER_SECTORS, ClusterTable, LAYOUTS, MOST_CLUSTERS, SECTOR_SIZE, Sector,
};

pub(crate) enum Dump {
    /// Or no dump of MDOS at all.
    InOrder,
    /// In an order that is not known, for the reason given.
    Shuffled(String),
    Mended {
        geometry: Geometry,
        /// The sectors by PSN. Those that were skipped are marked as bad.
        data: Vec<u8>,
        /// The bytes that lie near a gap, on which side of it is not known.
        uncertain: Vec<Range<usize>>,
        notice: Notice,
    },
}

pub(crate) fn examine(bytes: &[u8]) -> Dump {
    let sectors = bytes.as_chunks().0;
    if sectors.len() > 2 * MOST_CLUSTERS * CLUSTER_SECTORS {
        return Dump::InOrder;
    }
    let mut orders = better_orders(sectors);
    if orders.len() > 1 {
        return shuffled("its sides do not alternate");
    } else if let Some((how, data)) = orders.pop() {
        return Dump::Mended {
            geometry: Geometry::DOUBLE_SIDED,
            data,
            uncertain: Vec::new(),
            notice: Notice::remark(format!(
                "its tracks are in another order than MDOS's, and are put right: {how}"
            )),
        };
    }

    let survey = Survey::of(sectors);
    let landmarks = survey.landmarks();
    let tables = survey.cluster_tables();
    let has_ribs = landmarks.iter().any(|landmark| landmark.kind == Kind::Rib);
    let geometry = geometry(sectors, &tables);
    let total = geometry.sector_count();
    let chain = believable(&landmarks, total as isize - sectors.len() as isize);
    if has_ribs && is_interleaved(&tables, &landmarks, &chain) {
        return shuffled("its tracks are interleaved or skewed");
    }
    // Old RIBs and misplaced entries alone are too little to go by, unless the dump is short too.
    let has_moved = |kind| {
        chain
            .iter()
            .any(|landmark| landmark.kind == kind && landmark.shift() != 0)
    };
    let is_short = sectors.len() < total && !tables.is_empty();
    let chain: Vec<_> = if has_moved(Kind::Rib) || !has_ribs && is_short && has_moved(Kind::OldRib)
    {
        chain
    } else {
        landmarks
            .into_iter()
            .filter(|landmark| landmark.shift() == 0)
            .collect()
    };
    let gaps = Aligned::new(&survey, &chain).gaps(total);
    if gaps.is_empty() {
        return Dump::InOrder;
    }
    let bytes_of = |gap: &Gap| gap.stretch.start * SECTOR_SIZE..gap.stretch.end * SECTOR_SIZE;
    Dump::Mended {
        geometry,
        data: realigned(sectors, &gaps, total),
        uncertain: gaps.iter().map(bytes_of).collect(),
        notice: describe(&gaps),
    }
}

fn shuffled(how: &str) -> Dump {
    Dump::Shuffled(format!(
        "it is a dump of MDOS in another sector order ({how}); dump it again in logical order, or as IMD"
    ))
}

/// The layout whose last cluster the tables offer, or else the nearest in size.
fn geometry(sectors: &[Sector], tables: &[usize]) -> Geometry {
    let last_free = |&position: &usize| {
        (0..MOST_CLUSTERS).rfind(|&cluster| !ClusterTable(sectors[position]).is_set(cluster))
    };
    let clusters = tables
        .iter()
        .take(2)
        .filter_map(last_free)
        .max()
        .map(|last| last + 1);
    let geometries = LAYOUTS.iter().map(|layout| layout.geometry);
    let best = geometries.min_by_key(|geometry| {
        let count = geometry.sector_count();
        (
            count != sectors.len(),
            Some(count / CLUSTER_SECTORS) != clusters,
            count.abs_diff(sectors.len()),
        )
    });
    best.unwrap_or(Geometry::SINGLE_SIDED)
}

/// Skipped sectors move all that follows one way. Another order moves sectors to and fro.
fn is_interleaved(tables: &[usize], landmarks: &[Landmark], chain: &[Landmark]) -> bool {
    let changes = |sign: isize| {
        let pairs = chain.windows(2);
        pairs
            .filter(|pair| (pair[1].shift() - pair[0].shift()).signum() == sign)
            .count()
    };
    let ribs = |landmarks: &[Landmark]| {
        let mut psns: Vec<_> = landmarks
            .iter()
            .filter(|it| it.kind == Kind::Rib)
            .map(|it| it.psn)
            .collect();
        psns.dedup();
        psns.len()
    };
    let are_apart = matches!(*tables, [cat, lcat] if lcat != cat + 1 || cat > 3);
    are_apart || changes(1).min(changes(-1)) > 1 || 4 * ribs(chain) + 4 < 3 * ribs(landmarks)
}

fn realigned(sectors: &[Sector], gaps: &[Gap], total: usize) -> Vec<u8> {
    let (mut data, mut rest) = (Vec::new(), sectors.as_flattened());
    for gap in gaps {
        let before = (gap.at * SECTOR_SIZE).saturating_sub(data.len());
        let (kept, after) = rest.split_at(before.min(rest.len()));
        data.extend_from_slice(kept);
        let length = gap.count.unsigned_abs() * SECTOR_SIZE;
        rest = if gap.count > 0 {
            data.extend(BAD_SECTOR_FILLER.iter().cycle().take(length));
            after
        } else {
            after.get(length..).unwrap_or_default()
        };
    }
    data.extend_from_slice(rest);
    // What was cut off the end is missing too, but for the last sectors, which are in no cluster.
    let clustered = (total - total % CLUSTER_SECTORS) * SECTOR_SIZE;
    data.extend(
        BAD_SECTOR_FILLER
            .iter()
            .cycle()
            .take(clustered.saturating_sub(data.len())),
    );
    data.resize(total * SECTOR_SIZE, FILLER);
    data
}

fn describe(gaps: &[Gap]) -> Notice {
    const MOST_NAMED: usize = 8;
    let place = |gap: &Gap| {
        let what = if gap.count > 0 { "skipped" } else { "repeated" };
        let stretch = gap.stretch.start..gap.stretch.end.max(gap.stretch.start + 1);
        format!(
            "{} {what} within {}",
            gap.count.abs(),
            Numbering::Psn.describe(stretch)
        )
    };
    let mut places: Vec<_> = gaps.iter().take(MOST_NAMED).map(place).collect();
    places.extend((gaps.len() > MOST_NAMED).then(|| "and more".into()));
    Notice::damage(format!(
        "the dump is realigned by its RIBs, as it seems to have skipped or repeated sectors: {}",
        places.join(", ")
    ))
}
