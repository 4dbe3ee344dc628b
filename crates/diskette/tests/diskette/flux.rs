//! What the head reads and writes.

use diskette::{CELLS_PER_TRACK, Cells, Container, Diskette, Geometry};
use proptest::prelude::*;

use crate::support::{faulty, patterned, sector, sectors, seeded, stored};

/// Where the first ID mark is, and the distance to the next, in bytes.
const FIRST_ID: usize = 40 + 6 + 1 + 26 + 6;
const PITCH: usize = 188;

fn word(cells: &Cells, byte: usize) -> u16 {
    (cells.window(16 * byte) >> 48) as u16
}

fn data(cells: &Cells, bytes: std::ops::Range<usize>) -> Vec<u8> {
    let byte = |byte| {
        (0..8).fold(0, |value, bit| {
            value << 1 | u8::from(cells.get(16 * byte + 2 * bit + 1))
        })
    };
    bytes.map(byte).collect()
}

fn shifted(cells: &Cells, by: usize) -> Cells {
    let mut shifted = Cells::blank();
    (0..CELLS_PER_TRACK).for_each(|cell| shifted.set(cell + by, cells.get(cell)));
    shifted
}

#[test]
fn a_track_has_the_ibm_3740_layout() {
    let mut diskette = Diskette::from_raw(Geometry::SINGLE_SIDED, &[]);
    sector(&mut diskette, 1).data.as_mut().unwrap().deleted = true;
    let cells = diskette.cells(0, 0);
    assert_eq!(
        [0, 39, 40, 45, 46, 47].map(|at| word(&cells, at)),
        [0xFFFF, 0xFFFF, 0xAAAA, 0xAAAA, 0xF77A, 0xFFFF]
    );
    for index in 0..26 {
        assert_eq!(word(&cells, FIRST_ID + index * PITCH), 0xF57E);
        assert_eq!(
            word(&cells, FIRST_ID + index * PITCH + 24),
            if index == 1 { 0xF56A } else { 0xF56F }
        );
    }
    assert_eq!(
        data(&cells, FIRST_ID + 1..FIRST_ID + 8),
        [0, 0, 1, 0, 0xD2, 0xC3, 0xFF]
    );
    assert_eq!(
        data(&cells, FIRST_ID + 152..FIRST_ID + 156),
        [0xE5, 0x5D, 0x30, 0xFF]
    );
    assert!((16 * (FIRST_ID + 26 * PITCH - 6)..CELLS_PER_TRACK).all(|cell| cells.get(cell)));
}

#[test]
fn faults_survive_as_cells_at_any_distance_from_the_index() {
    let mut diskette = faulty();
    sector(&mut diskette, 0x60).id_crc_good = false;
    for cylinder in 0..11 {
        let track = diskette.track(cylinder, 0).unwrap();
        let recorded = |by| {
            let mut copy = diskette.clone();
            copy.record(cylinder, 0, shifted(&diskette.cells(cylinder, 0), by));
            copy.track(cylinder, 0).unwrap().clone()
        };
        for by in [0, 1, 63, 300] {
            assert_eq!(recorded(by).sectors(), track.sectors());
        }
        let mut across_the_index = track.sectors().to_vec();
        let decoded = recorded(7001);
        let first = across_the_index
            .iter()
            .position(|sector| *sector == decoded.sectors()[0]);
        across_the_index.rotate_left(first.unwrap());
        assert_eq!(decoded.sectors(), across_the_index);
    }
}

#[test]
fn a_data_field_spliced_in_out_of_phase_is_read() {
    let new = patterned(Geometry::SINGLE_SIDED);
    let mut diskette = Diskette::from_raw(Geometry::SINGLE_SIDED, &[]);
    let (mut cells, source) = (diskette.cells(0, 0), new.cells(0, 0));
    for cell in 16 * (FIRST_ID + 18)..16 * (FIRST_ID + 156) {
        cells.set(cell + 5, source.get(cell));
    }
    diskette.record(0, 0, cells.clone());
    assert_eq!(diskette.cells(0, 0), cells);
    assert_eq!(sectors(&diskette)[0][0], sectors(&new)[0][0]);
    assert!(
        sectors(&diskette)[0][1..]
            .iter()
            .all(|sector| sector.bytes() == [0xE5; 128])
    );
}

#[test]
fn a_splice_that_looks_like_a_mark_is_passed_over() {
    let original = patterned(Geometry::SINGLE_SIDED);
    for false_mark in [0xF56A_u16, 0xF56F, 0xF57E] {
        let (mut diskette, mut cells) = (original.clone(), original.cells(0, 0));
        for cell in 0..16 {
            cells.set(
                16 * (FIRST_ID + 16) + cell,
                false_mark << cell & 0x8000 != 0,
            );
        }
        diskette.record(0, 0, cells);
        assert_eq!(sectors(&diskette)[0], sectors(&original)[0]);
    }
}

#[test]
fn side_one_reaches_the_guest_as_27_to_52_and_goes_back_as_it_came() {
    let native = patterned(Geometry::DOUBLE_SIDED);
    for (lower, head) in [(0, 0), (0, 1), (26, 0), (26, 1)] {
        let mut foreign = native.clone();
        for cylinder in 0..77 {
            for sector in foreign.track_mut(cylinder, 1).unwrap().sectors_mut() {
                (sector.id.number, sector.id.head) = (sector.id.number - lower, head);
            }
        }
        for container in [Container::Imd, Container::Hfe] {
            let image = stored(container, &foreign);
            assert_eq!(image.flat().bytes(), native.flat().unwrap().bytes());
            assert_eq!(image.convert(Container::Raw).unwrap().losses, []);
            let mut diskette = image.diskette().unwrap();
            assert_eq!(diskette.cells(5, 1), native.cells(5, 1));

            diskette.record(
                5,
                1,
                Diskette::from_raw(Geometry::DOUBLE_SIDED, &[]).cells(5, 1),
            );
            let saved = diskette::Image::open(image.store(&diskette).unwrap().bytes)
                .unwrap()
                .diskette()
                .unwrap();
            let first = &saved.track(5, 1).unwrap().sectors()[0];
            assert_eq!(
                (first.id.number, first.id.head, first.bytes()),
                (27 - lower, head, &[0xE5; 128][..])
            );
        }
    }
}

#[test]
fn other_recordings_give_the_controller_nothing() {
    for geometry in [Geometry::new(40, 1, 16, 128), Geometry::new(77, 1, 26, 256)] {
        assert_eq!(patterned(geometry).cells(1, 0), Cells::blank());
    }
    assert_eq!(
        patterned(Geometry::SINGLE_SIDED).cells(0, 1),
        Cells::blank()
    );
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_window_is_the_next_64_cells(start in CELLS_PER_TRACK - 130..CELLS_PER_TRACK + 70, bits: u64) {
        let mut cells = patterned(Geometry::new(77, 1, 1, 128)).cells(0, 0);
        (0..64).for_each(|bit| cells.set(start + bit, bits << bit >> 63 != 0));
        prop_assert_eq!(cells.window(start), bits);
    }
}
