//! What MDOS does with our firmware, beyond the recorded runs.

use std::fs;

use diskette::{Diskette, Image};
use machine::{Clock, Cycles};

use super::bench::*;
use crate::support::data;

fn booted(name: &str, clock: Clock) -> Bench {
    let cpu = if name.starts_with("mdos09") {
        M6809
    } else {
        M6800
    };
    let folder = pick(cpu, "media/disks", "m6809/media/disks");
    let image = fs::read(data(&format!("{folder}/{name}"))).unwrap();
    let mut bench = Bench::at(cpu, clock);
    bench.insert(0, Image::open(image).unwrap().diskette().unwrap());
    assert!(bench.type_keys("E800;G").ends_with("\n="));
    bench
}

fn mdos_305() -> Bench {
    booted("mdos305-ds.dsk", Clock::Mhz1)
}

#[test]
#[ignore = "needs MDOS"]
fn format_and_dosgen_make_a_double_sided_diskette() {
    for (system, clock, drive, again) in [
        ("mdos305-ds.dsk", Clock::Mhz1, 1, "N\r"),
        ("mdos305-ds.dsk", Clock::Mhz2, 3, "N\r"),
        ("mdos300-ss.dsk", Clock::Mhz1_5, 1, ""),
    ] {
        let mut bench = booted(system, clock);
        bench.insert(drive, Diskette::unformatted(2));
        let mut printed = bench.type_keys(&format!("FORMAT :{drive}\rY\r{again}"));
        printed += &bench.type_keys(&format!("DOSGEN :{drive};U\rY\rNEW\r122180\rTESTS\rN\r"));
        printed += &bench.type_keys(&format!("FREE :{drive}\r"));
        assert!(printed.contains(" 3824/$EF0 SECTORS"), "{printed}");
        let flat = bench.diskette(drive).flat().unwrap();
        assert_eq!((flat.bytes().len(), flat.damaged().count()), (512_512, 0));
    }
}

#[test]
#[ignore = "needs MDOS"]
fn a_program_from_load_stops_at_a_breakpoint_and_still_reaches_mdos() {
    let mut bench = mdos_305();
    assert!(bench.type_keys("LOAD FREE.CM\r").ends_with("\n*"));
    // This is just after the program's first system call.
    let printed = bench.type_keys("BREAK 201A\rGO\r");
    assert!(printed.contains("\nP=201A") && printed.ends_with("Breakpoint\n*"));
    assert!(
        bench
            .type_keys("STEP 3\rGO\r")
            .contains("1448/$5A8 SECTORS")
    );
}

#[test]
#[ignore = "needs MDOS"]
fn after_abort_mdos_carries_on_or_boots_again() {
    let mut bench = mdos_305();
    for command in ["GO\r", "BOOT\r", "E800;G", "GO\rEXBUG\rBOOT\r"] {
        bench.machine.abort();
        assert!(bench.type_keys("").ends_with("ABORT\n*"));
        let printed = bench.type_keys(&format!("{command}FREE\r"));
        assert!(printed.contains("1448/$5A8 SECTORS"), "{printed}");
    }
}

#[test]
#[ignore = "needs MDOS"]
fn echo_copies_the_console_to_the_printer() {
    let mut bench = mdos_305();
    bench.type_keys("ECHO\rFREE\rECHO ;N\rDIR\r");
    let paper = String::from_utf8(bench.machine.take_printer_output()).unwrap();
    assert!(paper.contains("1448/$5A8 SECTORS") && !paper.contains("DIR"));
}

#[test]
#[ignore = "needs MDOS"]
fn a_file_goes_to_paper_tape_and_comes_back() {
    let (reader_on, punch_on, reader_off, punch_off) = (0x11, 0x12, 0x13, 0x14);
    let mut bench = mdos_305();
    bench.type_keys("BINEX FREE.CM\r");
    bench.machine.type_text(b"COPY FREE.LX,#CP;N\r");
    bench.machine.run(Cycles(30_000_000));
    let console = bench.printed_bytes();
    let bursts = console.split(|&byte| byte == punch_on).skip(1);
    let mut tape = bursts.flat_map(|burst| burst.iter().take_while(|&&byte| byte != punch_off));

    bench.machine.type_text(b"COPY #CR,BACK.LX;N\r");
    let (mut reading, mut console) = (false, Vec::new());
    while !console.ends_with(b"=") {
        bench.machine.run(Cycles(5000));
        for byte in bench.machine.take_console_output() {
            reading = byte == reader_on || (reading && byte != reader_off);
            console.push(byte);
        }
        if reading && bench.machine.is_waiting_for_key() {
            bench.machine.type_text(tape.next().copied().as_slice());
        }
        assert!(bench.machine.now() < Cycles(200_000_000));
    }
    let printed = bench.type_keys("EXBIN BACK,BACK.CM\rBACK\r");
    assert!(printed.contains(" SECTORS  096/$60 FILES"), "{printed}");
}

fn mdos09() -> Bench {
    booted("mdos09-ss.dsk", Clock::Mhz1)
}

/// What FREE says of drive 0, from the figures on.
fn free_space(bench: &mut Bench) -> String {
    let printed = bench.type_keys("FREE\r");
    let line = printed.lines().find(|line| line.contains(" SECTORS "));
    line.expect(&printed).to_owned()
}

#[test]
#[ignore = "needs MDOS09"]
fn mdos09_formats_and_backs_up_at_each_clock() {
    for (system, sides, clock, drive) in [
        ("mdos09-ds.dsk", 2, Clock::Mhz1, 1),
        ("mdos09-ss.dsk", 1, Clock::Mhz1_5, 2),
        ("mdos09-ds.dsk", 2, Clock::Mhz2, 3),
    ] {
        let mut bench = booted(system, clock);
        bench.insert(drive, Diskette::unformatted(sides));
        let mut printed = bench.type_keys(&format!("FORMAT :{drive}\rY\r"));
        printed += &bench.type_keys(&format!("BACKUP :0,:{drive};U\rY\r"));
        let [source, copy] = [0, drive].map(|drive| bench.diskette(drive).flat().unwrap());
        assert_eq!(copy.damaged().count(), 0, "{printed}");
        assert!(source.bytes() == copy.bytes(), "{printed}");
    }
}

#[test]
#[ignore = "needs MDOS09"]
fn a_program_from_load_is_stepped_and_stopped_and_still_reaches_mdos09() {
    let mut bench = mdos09();
    let free = free_space(&mut bench);
    assert!(bench.type_keys("LOAD FREE.CM\r").ends_with("\n*"));
    let steps = bench.type_keys("STEP 3\r");
    let third = &steps[steps.rfind("\nP=").unwrap() + 1..][..6];
    assert!(bench.type_keys("GO\r").contains(&free));
    let printed = bench.type_keys(&format!("LOAD FREE.CM\rBREAK {}\rGO\r", &third[2..]));
    assert!(
        printed.contains(third) && printed.ends_with("Breakpoint\n*"),
        "{printed}"
    );
    assert!(bench.type_keys("GO\r").contains(&free));
}

#[test]
#[ignore = "needs MDOS09"]
fn from_the_monitor_mdos09_carries_on_or_boots_again() {
    let mut bench = mdos09();
    let free = free_space(&mut bench);
    for keys in ["LOAD\r;P", "LOAD FREE.CM\rMDOS\r", "LOAD FREE.CM;V\rE800;G"] {
        let printed = bench.type_keys(keys);
        assert!(printed.ends_with("\n="), "{printed}");
        assert_eq!(free_space(&mut bench), free);
    }
    for keys in ["GO\r", "BOOT\r"] {
        bench.machine.abort();
        assert!(bench.type_keys("").ends_with("ABORT\n*"));
        bench.type_keys(keys);
        assert_eq!(free_space(&mut bench), free);
    }
}

#[test]
#[ignore = "needs MDOS09"]
fn mdos09s_echo_copies_the_console_to_the_printer() {
    let mut bench = mdos09();
    bench.type_keys("ECHO\r");
    let free = free_space(&mut bench);
    bench.type_keys("ECHO ;N\rDIR\r");
    let paper = String::from_utf8(bench.machine.take_printer_output()).unwrap();
    assert!(paper.contains(&free) && !paper.contains("DIR"), "{paper}");
}
