//! What both forms of the map show: a key for each sector, and a legend of the keys.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use diskette::Geometry;
use filesystems::{Disk, Numbering, SectorMap, SectorUse};

use crate::disk::table::cell;

/// Red, green and blue, as `0xRRGGBB`.
pub type Colour = u32;

const FILE_SYMBOLS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

pub struct Chart {
    pub title: String,
    pub numbering: Numbering,
    /// The diskette's shape, if it is known and has the sectors that the file system counts.
    pub geometry: Option<Geometry>,
    /// For each sector, its place in the legend.
    pub sectors: Vec<usize>,
    /// What is no file, and then the files in the order in which they lie.
    pub legend: Vec<Key>,
}

pub struct Key {
    pub name: String,
    pub symbol: char,
    pub colour: Colour,
    pub first_sector: usize,
    pub sectors: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Class {
    Unreadable,
    CrossLinked,
    HardToRead,
    Lost,
    Free,
    System(usize),
    File(usize),
}

impl Class {
    fn of(sector: &SectorUse, is_hard: bool, map: &SectorMap) -> Self {
        match sector.owner {
            _ if sector.damaged => Self::Unreadable,
            _ if sector.rival.is_some() => Self::CrossLinked,
            _ if is_hard => Self::HardToRead,
            Some(owner) if map.owners[owner].location.is_some() => Self::File(owner),
            Some(owner) => Self::System(owner),
            None if sector.marked_free => Self::Free,
            None => Self::Lost,
        }
    }
}

impl Chart {
    pub fn of(disk: &Disk, name: &str) -> Result<Self> {
        let (map, info) = (disk.map()?, disk.info()?);
        let size = info.sector_size.max(1);
        let hard = disk.volume().hard_to_read();
        let hard: HashSet<_> = hard
            .flat_map(|bytes| bytes.start / size..bytes.end.div_ceil(size))
            .collect();
        let classes: Vec<_> = (map.sectors.iter().enumerate())
            .map(|(index, sector)| Class::of(sector, hard.contains(&index), &map))
            .collect();
        let mut extents: HashMap<Class, (usize, usize)> = HashMap::new();
        for (sector, &class) in classes.iter().enumerate() {
            extents.entry(class).or_insert((sector, 0)).1 += 1;
        }
        let mut order: Vec<_> = extents.keys().copied().collect();
        order.sort_by_key(|&class| (class.min(Class::File(0)), extents[&class]));
        let first_file = order.partition_point(|&class| class < Class::File(0));

        let key = |(place, &class): (usize, &Class)| {
            let owner = |owner: usize| cell(&map.owners[owner].name);
            let (name, symbol, colour) = match class {
                Class::Unreadable => ("unreadable".into(), '*', 0xFF_20_20),
                Class::CrossLinked => ("cross-linked".into(), '!', 0xFF_20_FF),
                Class::HardToRead => ("hard to read".into(), '~', 0xFF_90_00),
                Class::Lost => ("lost".into(), '?', 0xFF_F0_00),
                Class::Free => ("free".into(), '.', 0x3A_40_4A),
                Class::System(table) => (
                    cell(map.owners[table].name.trim_start_matches("the ")),
                    '#',
                    [0xF0_F0_F0, 0x98_A0_A8, 0xC4_C8_D0][table % 3],
                ),
                Class::File(file) => {
                    let number = place - first_file;
                    (
                        owner(file),
                        char::from(FILE_SYMBOLS[number % FILE_SYMBOLS.len()]),
                        file_colour(number),
                    )
                }
            };
            let (first_sector, sectors) = extents[&class];
            Key {
                name,
                symbol,
                colour,
                first_sector,
                sectors,
            }
        };
        let places: HashMap<_, _> = order.iter().copied().zip(0..).collect();
        let geometry = disk
            .system()
            .geometry(disk.volume())
            .or(disk.volume().geometry());
        let fits = |geometry: &Geometry| {
            usize::from(geometry.sector_size) == info.sector_size
                && geometry.sector_count() >= classes.len()
        };
        let label = if info.label.is_empty() {
            String::new()
        } else {
            format!(" \"{}\"", info.label)
        };
        Ok(Self {
            title: cell(&format!(
                "{name}: {}{label}, {} of {} sectors free",
                info.variant, info.free_sectors, info.sectors
            )),
            numbering: map.numbering,
            geometry: geometry.filter(fits),
            sectors: classes.iter().map(|class| places[class]).collect(),
            legend: order.iter().enumerate().map(key).collect(),
        })
    }

    /// The sectors on a track; for a diskette of no known shape, a number that makes a map of the
    /// usual size.
    pub fn sectors_per_track(&self) -> usize {
        const TRACKS: usize = 80;
        self.geometry
            .map_or(self.sectors.len().div_ceil(TRACKS).max(16), |geometry| {
                geometry.sectors_per_track.into()
            })
    }
}

/// Soft colours, so that those of faults stand out. Steps of the golden angle keep neighbours apart
/// in hue.
fn file_colour(number: usize) -> Colour {
    const GOLDEN_ANGLE: f32 = 2.399_963;
    let hue = 3.6 + number as f32 * GOLDEN_ANGLE;
    let lightness = [165.0, 135.0, 185.0][number % 3];
    let channel = |third: f32| {
        (lightness + 65.0 * (hue - third * std::f32::consts::TAU / 3.0).cos()) as Colour
    };
    channel(0.0) << 16 | channel(1.0) << 8 | channel(2.0)
}
