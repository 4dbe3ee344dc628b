//! PSNs and their places.

use std::collections::BTreeSet;

use diskette::{Geometry, Location, Psn, SideOrder};

const TI_DOUBLE_SIDED: Geometry = Geometry::new(40, 2, 9, 256)
    .with_first_sector(0)
    .with_order(SideOrder::OutAndBack);

#[test]
fn known_sectors_lie_where_their_systems_put_them() {
    for (geometry, psn, (cylinder, side, sector)) in [
        (Geometry::SINGLE_SIDED, 0x17, (0, 0, 24)),
        (Geometry::SINGLE_SIDED, 2001, (76, 0, 26)),
        (Geometry::DOUBLE_SIDED, 26, (0, 1, 27)),
        (Geometry::DOUBLE_SIDED, 52, (1, 0, 1)),
        (Geometry::DOUBLE_SIDED, 4003, (76, 1, 52)),
        (Geometry::new(40, 2, 8, 512), 8, (0, 1, 1)),
        (TI_DOUBLE_SIDED, 360, (39, 1, 0)),
    ] {
        assert_eq!(
            geometry.locate(Psn(psn)),
            Some(Location::new(cylinder, side, sector))
        );
    }
    assert_eq!(Psn(0x9D).to_string(), "$9D");
}

#[test]
fn every_psn_has_one_place_and_there_are_no_others() {
    for geometry in [
        Geometry::SINGLE_SIDED,
        Geometry::DOUBLE_SIDED,
        TI_DOUBLE_SIDED,
    ] {
        let end = geometry.sector_count() as u16;
        let place = |psn| geometry.locate(Psn(psn)).unwrap();
        let places: BTreeSet<_> = (0..end).map(place).collect();
        assert_eq!(places.len(), usize::from(end));
        assert_eq!(geometry.locate(Psn(end)), None);
        assert!(!places.contains(&Location::new(0, 0, 27)));
    }
}
