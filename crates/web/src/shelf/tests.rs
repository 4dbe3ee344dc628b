use std::path::Path;

use diskette::{Container, Damage, Diskette, Geometry};
use station::Storage;

use super::{Item, Kind, Shelf};

fn holding(first_bytes: &[u8]) -> Diskette {
    Diskette::from_raw(Geometry::SINGLE_SIDED, first_bytes)
}

fn raw(first_bytes: &[u8]) -> Item {
    let stored = Container::Raw.write(&holding(first_bytes)).unwrap();
    Item::new(Kind::Diskette, stored.bytes)
}

fn shelf_with(name: &str) -> Shelf {
    let shelf = Shelf::default();
    shelf.files().show(name, raw(b"OLD"));
    shelf
}

fn changed_names(shelf: &Shelf) -> Vec<String> {
    let changes = shelf.files().take_changes();
    changes.into_iter().map(|change| change.name).collect()
}

fn first_bytes(shelf: &Shelf, name: &str) -> Vec<u8> {
    let image = shelf.files().get(name).unwrap().image().unwrap();
    image.flat().bytes()[..3].into()
}

#[test]
fn only_a_changed_diskette_is_stored() {
    let shelf = shelf_with("a.dsk");
    let (mut medium, diskette) = shelf.mount("a.dsk".as_ref(), false).unwrap();
    medium.save(&diskette).unwrap();
    assert!(changed_names(&shelf).is_empty());
    medium.save(&holding(b"NEW")).unwrap();
    assert_eq!(changed_names(&shelf), ["a.dsk"]);
    assert_eq!(first_bytes(&shelf, "a.dsk"), b"NEW");
}

#[test]
fn an_image_has_one_writer_and_stays_while_it_has() {
    let (shelf, path) = (shelf_with("a.dsk"), Path::new("./a.dsk"));
    let mounted = shelf.mount(path, false).unwrap();
    assert!(shelf.mount(path, false).is_err());
    assert!(shelf.write(path, b"").is_err());
    assert!(shelf.files().remove("a.dsk").is_err());
    drop(mounted);
    shelf.files().remove("a.dsk").unwrap();
    assert_eq!(shelf.files().take_changes()[0].bytes, None);
}

#[test]
fn what_the_container_cannot_hold_moves_the_drive_to_a_copy() {
    let shelf = shelf_with("a.dsk");
    let (mut medium, _) = shelf.mount("a.dsk".as_ref(), false).unwrap();
    for text in [b"ONE", b"TWO"] {
        let mut diskette = holding(text);
        diskette.track_mut(1, 0).unwrap().sectors_mut()[0].id_crc_good = false;
        medium.save(&diskette).unwrap();
    }
    let notices = medium.take_notices();
    assert!(matches!(&notices[..], [only] if only.contains("PSN $1A: bad ID CRC")));
    assert_eq!(medium.path(), "a.dsk.hfe");
    assert_eq!(first_bytes(&shelf, "a.dsk"), b"OLD");
    assert_eq!(first_bytes(&shelf, "a.dsk.hfe"), b"TWO");
    let copy = shelf.files().get("a.dsk.hfe").unwrap().image().unwrap();
    assert_eq!(copy.flat().damage(0..256_256), Some(Damage::BadIdCrc));
}

#[test]
fn a_drive_follows_its_diskette_out_of_another_tabs_way() {
    let shelf = shelf_with("a.dsk");
    let (mut medium, _) = shelf.mount("a.dsk".as_ref(), false).unwrap();
    medium.save(&holding(b"ONE")).unwrap();
    let moved = shelf.files().make_way("a.dsk", raw(b"TAB"));
    assert_eq!(moved.as_deref(), Some("a-2.dsk"));
    medium.save(&holding(b"TWO")).unwrap();
    assert_eq!(changed_names(&shelf), ["a-2.dsk"]);
    assert_eq!(first_bytes(&shelf, "a.dsk"), b"TAB");
    assert_eq!(first_bytes(&shelf, "a-2.dsk"), b"TWO");
}

#[test]
fn a_path_of_another_computer_is_not_taken_for_its_namesake() {
    let shelf = shelf_with("a.dsk");
    for path in ["/a.dsk", "disks/a.dsk", "../a.dsk"] {
        assert!(shelf.mount(path.as_ref(), false).is_err(), "{path}");
    }
}
