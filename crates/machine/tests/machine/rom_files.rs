//! ROM files as people have them.

use machine::{DiskProm, Monitor, Revision};

fn records(address: u16, bytes: &[u8]) -> Vec<u8> {
    let mut program = srecord::Program::default();
    program.push(address, bytes);
    program.to_string().into()
}

#[test]
fn every_form_gives_the_same_rom() {
    let mut memory = vec![0; 0x10000];
    memory[0xE800..0xEC00].copy_from_slice(roms::DISK_PROM);
    memory[0xF000..0xFC00].copy_from_slice(roms::MONITOR);
    let all_records = records(0xE800, &memory[0xE800..]);
    for file in [
        roms::MONITOR,
        &memory[0xF000..],
        &memory,
        &all_records,
        &records(0, roms::MONITOR),
    ] {
        assert_eq!(Monitor::from_file(file), Ok(Monitor::new(roms::MONITOR)));
    }
    for file in [roms::DISK_PROM, &memory[..], &all_records] {
        assert_eq!(
            DiskProm::from_file(file),
            Ok(DiskProm::new(roms::DISK_PROM))
        );
    }
}

#[test]
fn a_wrong_file_is_told_what_was_expected() {
    for (file, cause) in [
        (&[][..], "empty"),
        (roms::DISK_PROM, "1024 bytes"),
        (&[0; 0x10000], "blank"),
        (&b"ab".repeat(1536), "text"),
        (&records(0x2000, &[1]), "nothing at $F000"),
        (b"S1040000010F\n", "line 1"),
    ] {
        let message = Monitor::from_file(file).unwrap_err().to_string();
        assert!(
            message.contains(cause) && message.contains("expected 3,072 bytes"),
            "{message}"
        );
    }
}

#[test]
fn the_last_byte_of_a_prom_chooses_the_board() {
    assert_eq!(DiskProm::new(&[b'C'; 1024]).revision(), Revision::Later);
    assert_eq!(DiskProm::new(&[0; 1024]).revision(), Revision::First);
}
