//! What real drives and their stand-ins expect of the files that are written.

use diskette::{Container, Error, Geometry, Image};

use crate::known::{KNOWN, known, open};
use crate::medium::Medium;

fn converted(file: Vec<u8>, to: Container) -> Vec<u8> {
    open(file).convert(to).unwrap().0.bytes
}

#[test]
fn atari_data_is_inverted_on_the_medium_and_older_files_keep_their_polarity() {
    let known = known("atari", "90k");
    let real = Medium::of(known);
    let mut older = real.clone();
    older
        .sectors()
        .flat_map(|sector| &mut sector.data)
        .for_each(|byte| *byte ^= 0xFF);
    for file in [known.raw.clone(), real.dump(), real.imd(), older.imd()] {
        assert!(converted(file.clone(), Container::Raw) == known.raw);
        for container in [Container::Imd, Container::Hfe] {
            let medium = Image::open(converted(file.clone(), container)).unwrap();
            assert!(medium.flat().bytes() == real.dump());
        }
    }
    assert!(
        !open(known.after_put(&open(older.imd())).unwrap())
            .image
            .is_inverted()
    );
}

#[test]
fn an_hfe_file_of_mdos_has_the_ids_that_an_exordisk_looks_for() {
    let known = known("mdos", "double-sided");
    let mut medium = Medium::of(known);
    medium
        .sectors()
        .for_each(|sector| sector.id[2] = (sector.id[2] - 1) % 26 + 1);
    let (stored, notices) = open(medium.imd()).convert(Container::Hfe).unwrap();
    assert!(notices[0].text.contains("27 to 52"));
    let opened = open(stored.bytes);
    let id = opened
        .image
        .diskette()
        .unwrap()
        .track(5, 1)
        .unwrap()
        .sectors()[0]
        .id;
    assert_eq!((id.cylinder, id.head, id.number), (5, 0, 27));
    known.assert_whole(&opened);
}

#[test]
fn an_hfe_file_of_fat12_asks_for_the_pc_interface() {
    let interface =
        |system, layout| converted(known(system, layout).raw.clone(), Container::Hfe)[16];
    assert_eq!(
        [interface("fat12", "160k"), interface("os9", "coco")],
        [0, 7]
    );
}

#[test]
fn an_hfe_file_keeps_its_cell_width_whatever_rate_it_gives() {
    let known = known("mdos", "single-sided");
    let honest = converted(known.raw.clone(), Container::Hfe);
    let mut labelled = honest.clone();
    labelled[12..14].copy_from_slice(&250_u16.to_le_bytes());
    let [honest, labelled] = [honest, labelled].map(|file| known.after_put(&open(file)).unwrap());
    assert!(honest[14..] == labelled[14..]);
}

#[test]
fn a_write_protected_hfe_file_is_not_changed_but_its_copy_is() {
    let geometry = Geometry::new(2, 1, 9, 512);
    let mut file = Image::from_raw(geometry, Vec::new())
        .convert(Container::Hfe)
        .unwrap()
        .bytes;
    file[20] = 0;
    let change = |file| {
        let image = Image::open(file).unwrap();
        let mut volume = image.flat();
        volume.bytes_mut()[0] = 1;
        image.store_flat(&volume)
    };
    assert!(matches!(change(file.clone()), Err(Error::Unwritable(_))));
    assert!(change(converted(file, Container::Hfe)).is_ok());
}

#[test]
fn a_raw_file_has_the_sides_in_the_order_of_its_system() {
    for known in KNOWN.iter() {
        assert!(
            converted(Medium::of(known).imd(), Container::Raw) == known.raw,
            "{}",
            known.layout
        );
    }
}
