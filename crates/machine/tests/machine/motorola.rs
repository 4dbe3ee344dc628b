//! What Motorola's firmware and MDOS do on a right model, at 1 MHz and 9600 baud unless said.

use crate::{data, seconds};
use diskette::{Diskette, Geometry};
use machine::{Clock, Config, DiskProm, DriveNumber, Machine, Monitor, Processor, Revision, Stop};

const SECOND_DRIVE: DriveNumber = DriveNumber::ALL[1];
const SYSTEM_RIB: usize = 0x18 * 128;

fn config(monitor: &str, prom: &str) -> Config {
    Config::new(
        Monitor::from_file(&data(&format!("media/roms/{monitor}.bin"))).unwrap(),
        DiskProm::from_file(&data(&format!("media/roms/{prom}.bin"))).unwrap(),
    )
}

pub fn later_pair() -> Config {
    config("exbug12", "disk-v2")
}

fn both_pairs() -> [Config; 2] {
    [later_pair(), config("exbug11", "disk-v1")]
}

fn image(name: &str) -> Vec<u8> {
    data(&format!("media/disks/{name}.dsk"))
}

fn loaded(config: &Config, image: &[u8]) -> Machine {
    let mut machine = Machine::new(config);
    machine.insert(
        DriveNumber::BOOT,
        Diskette::from_raw(Geometry::SINGLE_SIDED, image),
    );
    machine
}

/// What the program prints until it waits again, and how many seconds that takes.
pub fn answer(machine: &mut Machine<impl Processor>, keys: &[u8]) -> (String, f64) {
    let start = machine.now();
    machine.type_text(keys);
    assert_eq!(machine.run(seconds(machine, 600)), Stop::WaitingForKey);
    let text = machine
        .take_console_output()
        .iter()
        .map(|byte| char::from(byte & 0x7F))
        .collect();
    (
        text,
        machine.clock().time(machine.now() - start).as_secs_f64(),
    )
}

pub fn boot(machine: &mut Machine<impl Processor>) -> (String, f64) {
    answer(machine, machine.monitor().boot_keys())
}

#[track_caller]
pub fn boot_prints(mut machine: Machine<impl Processor>, expected: &str) {
    let (text, _) = boot(&mut machine);
    assert!(text.contains(expected), "{expected:?} in {text:?}");
}

#[test]
#[ignore = "needs Motorola's ROMs"]
fn known_dumps_are_named_in_any_form() {
    let memory = data("media/roms/memory-64k.bin");
    assert_eq!(
        Monitor::from_file(&memory).unwrap().name(),
        Some("EXbug 1.1")
    );
    assert!(
        DiskProm::from_file(&memory)
            .unwrap()
            .name()
            .unwrap()
            .contains("first board")
    );
    let misplaced = DiskProm::from_file(&data("media/roms/exbug12.bin")).unwrap_err();
    assert!(misplaced.to_string().contains("it is EXbug 1.2"));
    let mut unmarked = data("media/roms/disk-v2.bin");
    unmarked[1023] = 0;
    assert_eq!(
        DiskProm::from_file(&unmarked).unwrap().revision(),
        Revision::Later
    );
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn mdos_boots_in_about_nine_seconds() {
    let (text, time) = boot(&mut loaded(&later_pair(), &image("mdos304-ss")));
    assert!(
        text.contains("MDOS  3.05") && (8.5..9.6).contains(&time),
        "{text:?} after {time} s"
    );
}

#[test]
#[ignore = "needs Motorola's ROMs"]
fn no_diskette_is_e3_and_an_unformatted_one_e5() {
    for config in both_pairs() {
        let mut machine = Machine::new(&config);
        boot_prints(machine.clone(), "E3  ");
        machine.insert(DriveNumber::BOOT, Diskette::unformatted(1));
        boot_prints(machine, "E5  ");
    }
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn protection_stops_mdos_300_only() {
    for config in both_pairs() {
        for (name, expected) in [("mdos300-ss", "E2  "), ("mdos304-ss", "MDOS  3.05")] {
            let mut machine = loaded(&config, &image(name));
            machine.set_write_protected(DriveNumber::BOOT, true);
            boot_prints(machine, expected);
        }
    }
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn the_bootblock_checks_processor_memory_and_rib() {
    let mut system = image("mdos304-ss");
    let mut as_if_6809 = loaded(&later_pair(), &system);
    answer(&mut as_if_6809, b"");
    // A 6809's PROM begins with a byte below $8E. EXbug's own stack will do for this boot.
    crate::poke(&mut as_if_6809, 0xE800, &[0x86, 0xFF, 0x01]);
    boot_prints(as_if_6809, "EP  ");
    boot_prints(
        loaded(&later_pair().with_ram_kib(8).unwrap(), &system),
        "EM  ",
    );
    // A terminator in place of the first segment.
    system[SYSTEM_RIB] = 0x80;
    boot_prints(loaded(&later_pair(), &system), "E?  ");
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn format_then_dosgen_makes_a_user_diskette_at_each_clock() {
    let faster = [Clock::Mhz1_5, Clock::Mhz2].map(|clock| later_pair().with_clock(clock));
    for config in both_pairs().iter().chain(&faster) {
        let mut machine = loaded(config, &image("mdos304-ss"));
        machine.insert(SECOND_DRIVE, Diskette::unformatted(1));
        boot(&mut machine);
        answer(&mut machine, b"FORMAT\r");
        let (text, time) = answer(&mut machine, b"Y\r");
        assert!(
            text.contains("FORMAT DRIVE 1?") && (60.0..90.0).contains(&time),
            "{text:?} after {time} s"
        );
        let flat = machine.diskette(SECOND_DRIVE).unwrap().flat().unwrap();
        assert_eq!(
            (flat.bytes().len(), flat.damaged().count()),
            (2002 * 128, 0)
        );

        let (text, _) = answer(
            &mut machine,
            b"N\rDOSGEN ;U\rY\rSCRATCH\r122180\rTESTS\rN\rFREE :1\r",
        );
        assert!(text.contains("1820/$71C SECTORS  151/$97 FILES"), "{text}");
    }
}

#[test]
#[ignore = "needs Motorola's ROMs and MDOS"]
fn backup_copies_every_byte() {
    for config in both_pairs() {
        let mut machine = loaded(&config, &image("mdos304-ss"));
        machine.insert(
            SECOND_DRIVE,
            Diskette::from_raw(Geometry::SINGLE_SIDED, &image("blank-ss")),
        );
        boot(&mut machine);
        answer(&mut machine, b"BACKUP ;U\rY\r");
        assert!(
            machine
                .diskette(SECOND_DRIVE)
                .unwrap()
                .flat()
                .unwrap()
                .bytes()
                == image("mdos304-ss")
        );
    }
}
