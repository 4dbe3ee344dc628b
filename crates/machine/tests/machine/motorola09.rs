//! What Motorola's 6809 firmware and MDOS09 do on a right model, at 1 MHz and 9600 baud.

use crate::data;
use crate::motorola::{answer, boot, boot_prints};
use diskette::{Diskette, Geometry};
use machine::{AnyMachine, Clock, Config, CpuKind, DiskProm, DriveNumber, Monitor, Revision};

const SYSTEM: &str = "m6809/media/disks/mdos09-ss.dsk";

pub fn config() -> Config {
    let memory = data("m6809/media/roms/memory09-64k.bin");
    let (monitor, prom) = (Monitor::from_file(&memory), DiskProm::from_file(&memory));
    Config::new(monitor.unwrap(), prom.unwrap()).with_cpu(CpuKind::M6809)
}

fn loaded(config: &Config, image: &str) -> AnyMachine {
    let mut machine = AnyMachine::with_config(config);
    let diskette = Diskette::from_raw(Geometry::SINGLE_SIDED, &data(image));
    machine.insert(DriveNumber::BOOT, diskette);
    machine
}

#[test]
#[ignore = "needs Motorola's ROMs"]
fn both_dumps_are_known_as_the_6809s() {
    let machine = AnyMachine::with_config(&config());
    let (monitor, prom) = (machine.monitor(), machine.disk_prom());
    assert_eq!(monitor.name(), Some("EXbug09 2.1"));
    assert!(prom.name().unwrap().contains("6809"));
    assert_eq!([monitor.cpu(), prom.cpu()], [Some(CpuKind::M6809); 2]);
    assert_eq!(prom.revision(), Revision::First);
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS09"]
fn mdos09_boots_in_ten_and_a_half_seconds() {
    let mut machine = loaded(&config(), SYSTEM);
    assert!(answer(&mut machine, b"").0.contains("EXBUG09 2.1"));
    let (text, time) = answer(&mut machine, b"MDOS\r");
    assert!(
        text.contains("MDOS09") && text.ends_with('=') && (10.2..10.8).contains(&time),
        "{text:?} after {time} s"
    );
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS09"]
fn no_diskette_is_e3_an_unformatted_one_e5_and_a_protected_one_e2() {
    let mut machine = AnyMachine::with_config(&config());
    boot_prints(machine.clone(), "E3  ");
    machine.insert(DriveNumber::BOOT, Diskette::unformatted(1));
    boot_prints(machine, "E5  ");
    let mut machine = loaded(&config(), SYSTEM);
    machine.set_write_protected(DriveNumber::BOOT, true);
    boot_prints(machine, "E2  ");
}

#[test]
#[ignore = "needs Motorola's ROMs, MDOS and MDOS09"]
fn the_bootblocks_check_memory_and_processor() {
    boot_prints(loaded(&config().with_ram_kib(8).unwrap(), SYSTEM), "EM  ");
    boot_prints(
        loaded(&config().with_ram_kib(16).unwrap(), SYSTEM),
        "MDOS09",
    );
    boot_prints(loaded(&config(), "media/disks/mdos304-ss.dsk"), "EP  ");

    // MDOS 3.00 has no check, and runs wild.
    let mut machine = loaded(&config(), "media/disks/mdos300-ss.dsk");
    machine.type_boot_command();
    machine.run(crate::seconds(&machine, 30));
    let text = String::from_utf8_lossy(&machine.take_console_output()).into_owned();
    assert!(!text.contains("EP  ") && !text.contains("MDOS"), "{text}");
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS09"]
fn format_takes_about_eighty_seconds_at_each_clock_and_offers_no_more() {
    let second_drive = DriveNumber::ALL[1];
    for clock in [Clock::Mhz1, Clock::Mhz1_5, Clock::Mhz2] {
        let mut machine = loaded(&config().with_clock(clock), SYSTEM);
        machine.insert(second_drive, Diskette::unformatted(1));
        boot(&mut machine);
        answer(&mut machine, b"FORMAT\r");
        let (text, time) = answer(&mut machine, b"Y\r");
        assert!(
            text.ends_with('=') && !text.contains('?') && (60.0..90.0).contains(&time),
            "{text:?} after {time} s"
        );
        let flat = machine.diskette(second_drive).unwrap().flat().unwrap();
        assert_eq!(
            (flat.bytes().len(), flat.damaged().count()),
            (2002 * 128, 0)
        );
    }
}
