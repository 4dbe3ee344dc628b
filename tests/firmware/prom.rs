//! The disk PROM's entry points, error codes and timing.

use std::time::Duration;

use diskette::Diskette;
use machine::{Cycles, DiskProm, DriveNumber};

use super::bench::*;

const REVOLUTION: Duration = Duration::from_micros(166_667);
const UNTOUCHED: u8 = 0x55;

/// A fault in a sector, and the status that reading it gives.
pub const FAULTS: [(Harm, char); 6] = [
    (|sector| sector.data.as_mut().unwrap().crc_good = false, '1'),
    (|sector| sector.data.as_mut().unwrap().deleted = true, '4'),
    (|sector| sector.id.number = 99, '5'),
    (|sector| sector.id_crc_good = false, '9'),
    (|sector| sector.id.cylinder = 9, '7'),
    (|sector| sector.data = None, '8'),
];

fn sectors(bench: &Bench, drive: usize, psn: u16, count: usize) -> Vec<u8> {
    let flat = bench.diskette(drive).flat().unwrap();
    assert_eq!(flat.damaged().count(), 0);
    flat.bytes()[usize::from(psn) * SECTOR..][..count * SECTOR].to_vec()
}

fn at_each_clock(cpu: CpuKind, diskette: &Diskette) -> impl Iterator<Item = Bench> {
    let bench = move |clock| Bench::at(cpu, clock).loaded(diskette.clone());
    CLOCKS.into_iter().map(bench)
}

fn the_bytes_that_mdos_reads_are_right(cpu: CpuKind) {
    let prom = pick(cpu, roms::DISK_PROM, roms::DISK_PROM_6809);
    assert_eq!(prom[0], pick(cpu, 0x8E, 0x10));
    assert_eq!(prom[1022..], [0, b'C']);
}

fn reads_and_writes_across_sides_and_cylinders_at_each_clock(cpu: CpuKind) {
    for mut bench in at_each_clock(cpu, &patterned(2)) {
        assert_eq!(bench.disk(READSC, 0, 2270, 70), '0');
        assert_eq!(bench.peek(BUFFER, 70 * SECTOR), pattern(2270, 70));
        assert_eq!(bench.disk(WRVERF, 0, 20, 70), '0');
        let expected = [pattern(19, 1), pattern(2270, 70), pattern(90, 1)].concat();
        assert_eq!(sectors(&bench, 0, 19, 72), expected);
    }
}

fn four_drives_keep_their_own_heads_and_sides(cpu: CpuKind) {
    let mut bench = Bench::new(cpu).loaded(patterned(1));
    let sides = [1, 2, 2, 1];
    for (drive, sides) in sides.into_iter().enumerate() {
        bench.insert(drive, patterned(sides));
    }
    for (drive, sides) in (0..).zip(sides) {
        let psn = 2002 * sides - 1 - u16::from(drive) * 300;
        bench.poke(BUFFER, &[drive; SECTOR]);
        assert_eq!(bench.disk(WRITSC, drive, psn, 1), '0');
        assert_eq!(bench.machine.peek(SIDES) >= 0x80, sides == 1);
        assert_eq!(sectors(&bench, drive.into(), psn, 1), [drive; SECTOR]);
    }
    let steps = |bench: &Bench| DriveNumber::ALL.map(|drive| bench.machine.drive(drive).steps);
    let before = steps(&bench);
    for (drive, sides) in (0..).zip(sides) {
        let psn = 2002 * sides - 1 - u16::from(drive) * 300;
        assert_eq!(bench.disk(READSC, drive, psn, 1), '0');
        assert_eq!(bench.peek(BUFFER, SECTOR), [drive; SECTOR]);
    }
    assert_eq!(steps(&bench), before);
}

fn consecutive_sectors_lose_no_revolution(cpu: CpuKind) {
    for mut bench in at_each_clock(cpu, &patterned(2)) {
        // A write waits for the head to settle, so it is timed within one cylinder.
        for (entry, tracks) in [(READSC, 6), (RDCRC, 6), (WRITSC, 2), (WRTEST, 2)] {
            bench.disk(READSC, 0, 51, 1);
            bench.disk(READSC, 0, 103, 1);
            bench.ask(0, 52, 26 * tracks);
            let time = bench.call(entry).time;
            assert!(
                time < REVOLUTION * tracks.into() + REVOLUTION / 50,
                "{time:?}"
            );
        }
    }
}

/// Rewrites a track over and over, with each of `writers` at each clock, so that its splices pile
/// up. Our PROM must read it every time.
pub fn survives_rewriting(cpu: CpuKind, writers: &[DiskProm]) {
    let benches = |prom: &DiskProm| {
        CLOCKS.map(|clock| {
            Bench::with(cpu, our_monitor(cpu), prom.clone(), clock).loaded(patterned(1))
        })
    };
    let mut writers = Vec::from_iter(writers.iter().flat_map(benches));
    let mut readers = benches(&our_prom(cpu));
    let mut diskette = patterned(1);
    for round in 0..18 {
        let count = writers.len();
        let writer = &mut writers[(round + round / count) % count];
        let data = pattern(round as u16, 26);
        writer.insert(0, diskette);
        writer.poke(BUFFER, &data);
        assert_eq!(writer.disk(WRITSC, 0, 0, 26), '0');
        diskette = writer.diskette(0);
        for reader in &mut readers {
            reader.insert(0, diskette.clone());
            assert_eq!(reader.disk(READSC, 0, 0, 26), '0', "round {round}");
            assert_eq!(reader.peek(BUFFER, data.len()), data);
        }
    }
}

fn splices_are_never_taken_for_marks(cpu: CpuKind) {
    survives_rewriting(cpu, &[our_prom(cpu)]);
}

fn interleaved_tracks_are_read_and_written(cpu: CpuKind) {
    let mut diskette = patterned(1);
    let (track, _) = track_of(&mut diskette, 26);
    track.sort_by_key(|sector| u16::from(sector.id.number) * 7 % 26);
    for mut bench in at_each_clock(cpu, &diskette) {
        assert_eq!(bench.disk(READSC, 0, 26, 26), '0');
        assert_eq!(bench.peek(BUFFER, 26 * SECTOR), pattern(26, 26));
        bench.poke(BUFFER, &pattern(500, 26));
        assert_eq!(bench.disk(WRVERF, 0, 26, 26), '0');
        assert_eq!(sectors(&bench, 0, 26, 26), pattern(500, 26));
    }
}

fn readps_stores_the_last_sector_to_a_multiple_of_eight(cpu: CpuKind) {
    for mut bench in at_each_clock(cpu, &patterned(1)) {
        for (asked, stored) in [(1, 8), (8, 8), (9, 16), (121, 128), (128, 128)] {
            bench.poke(BUFFER, &[UNTOUCHED; 3 * SECTOR]);
            bench.poke(LSCTLN, &[asked]);
            assert_eq!(bench.disk(READPS, 0, 7, 2), '0');
            let mut expected = pattern(7, 2)[..SECTOR + stored].to_vec();
            expected.resize(3 * SECTOR, UNTOUCHED);
            assert_eq!(bench.peek(BUFFER, 3 * SECTOR), expected);
        }
    }
}

fn rdcrc_and_a_count_of_zero_store_nothing(cpu: CpuKind) {
    let mut bench = Bench::new(cpu).loaded(patterned(1));
    bench.poke(BUFFER, &[UNTOUCHED; SECTOR]);
    assert_eq!(bench.disk(RDCRC, 0, 7, 2), '0');
    assert_eq!(bench.disk(READSC, 0, 7, 0), '0');
    assert_eq!(bench.peek(BUFFER, SECTOR), [UNTOUCHED; SECTOR]);
}

fn test_patterns_and_deleted_marks_are_written(cpu: CpuKind) {
    for mut bench in at_each_clock(cpu, &patterned(1)) {
        for (entry, psn, deleted) in [(WRTEST, 30, false), (RWTEST, 40, false), (WRDDAM, 45, true)]
        {
            bench.poke(BUFFER, &[0x12, 0x34, 0x56]);
            assert_eq!(bench.disk(entry, 0, psn, 2), '0');
            let mut diskette = bench.diskette(0);
            let (track, index) = track_of(&mut diskette, psn);
            for sector in &track[index..][..2] {
                let data = sector.data.as_ref().unwrap();
                assert_eq!(data.bytes, [0x12, 0x34].repeat(SECTOR / 2));
                assert_eq!((data.deleted, data.crc_good), (deleted, true));
            }
        }
    }
}

fn seek_loads_the_head_and_restor_lifts_it(cpu: CpuKind) {
    let mut bench = Bench::new(cpu).loaded(patterned(2));
    for (entry, cylinder, loaded) in [(SEEK, 50, true), (RESTOR, 0, false)] {
        bench.poke(SIDES, &[0xFF]);
        assert_eq!(bench.disk(entry, 0, 50 * 52 + 3, 0), '0');
        let drive = bench.machine.drive(DriveNumber::BOOT);
        assert!(drive.selected && bench.machine.peek(SIDES) < 0x80);
        assert_eq!((drive.cylinder, drive.head_loaded), (cylinder, loaded));
    }
}

fn a_step_takes_eight_milliseconds_at_each_clock(cpu: CpuKind) {
    for mut bench in at_each_clock(cpu, &patterned(1)) {
        bench.disk(SEEK, 0, 0, 1);
        bench.ask(0, 49 * 26, 1);
        // Settling takes as long as one step more.
        let step = bench.call(SEEK).time / 50;
        assert!((8000..8500).contains(&step.as_micros()), "{step:?}");
        assert!(bench.call(SEEK).time < Duration::from_millis(1));
    }
}

fn a_faulty_sector_gives_its_code_and_its_psn(cpu: CpuKind) {
    for (fault, status) in FAULTS {
        for mut bench in at_each_clock(cpu, &damaged(102, fault)) {
            assert_eq!(bench.disk(READSC, 0, 100, 4), status);
            assert_eq!(bench.bad_psn(), 102);
            assert_eq!(bench.peek(BUFFER, 2 * SECTOR), pattern(100, 2));
            assert_eq!(bench.disk(RDCRC, 0, 102, 1), status);
            assert_eq!(bench.disk(READSC, 0, 103, 1), '0', "the one after {status}");
        }
    }
}

fn a_passing_fault_is_cured_by_a_retry(cpu: CpuKind) {
    for (fault, _) in FAULTS.into_iter().filter(|&(_, status)| status != '4') {
        let mut bench = Bench::new(cpu).loaded(damaged(102, fault));
        bench.ask(0, 102, 1);
        bench.enter(READSC);
        bench.machine.run(Cycles(500_000));
        bench.insert(0, patterned(1));
        bench.machine.run(Cycles(500_000));
        assert_eq!(bench.peek(FDSTAT, 1), b"0");
        assert_eq!(bench.peek(BUFFER, SECTOR), pattern(102, 1));
    }
}

fn a_head_that_is_not_where_it_was_left_is_found_again(cpu: CpuKind) {
    let symbols = pick(cpu, roms::DISK_PROM_SYMBOLS, roms::DISK_PROM_6809_SYMBOLS);
    let symbols: assembler::Symbols = symbols.parse().unwrap();
    let mut bench = Bench::new(cpu).loaded(patterned(1));
    bench.disk(SEEK, 0, 1000, 1);
    bench.poke(symbols.get("HEADS").unwrap(), &[5]);
    assert_eq!(bench.disk(READSC, 0, 300, 1), '0');
    assert_eq!(bench.peek(BUFFER, SECTOR), pattern(300, 1));
}

fn a_protected_diskette_is_read_but_not_written(cpu: CpuKind) {
    let mut bench = Bench::new(cpu).loaded(patterned(1));
    bench.machine.set_write_protected(DriveNumber::BOOT, true);
    for entry in [WRITSC, WRVERF, WRTEST, RWTEST, WRDDAM] {
        assert_eq!(bench.disk(entry, 0, 100, 3), '2');
        assert_eq!(bench.bad_psn(), 100);
    }
    assert_eq!(bench.disk(READSC, 0, 100, 3), '0');
}

fn an_empty_or_absent_drive_is_not_ready(cpu: CpuKind) {
    let mut bench = Bench::new(cpu).loaded(patterned(1));
    for drive in [1, 2, 3, 4, 0x80, 0xFF] {
        for entry in [READSC, WRITSC, SEEK, RESTOR, CLOCK] {
            assert_eq!(bench.disk(entry, drive, 100, 3), '3');
        }
    }
}

fn sectors_off_the_diskette_are_refused_before_any_is_written(cpu: CpuKind) {
    for sides in [1, 2] {
        let end = 2002 * sides;
        let mut bench = Bench::new(cpu).loaded(patterned(sides));
        for (psn, count) in [
            (end, 1),
            (end - 1, 2),
            (0x1A00, 1),
            (0x8000, 1),
            (5, 0xFFFF),
        ] {
            assert_eq!(bench.disk(WRITSC, 0, psn, count), '6', "{psn}+{count}");
        }
        assert_eq!(bench.disk(SEEK, 0, end, 1), '6');
        assert_eq!(bench.machine.drive(DriveNumber::BOOT).cells_written, 0);
    }
}

fn the_callers_interrupt_mask_comes_back(cpu: CpuKind) {
    let mut bench = Bench::new(cpu).loaded(patterned(1));
    for (mask, drive) in [(false, 0), (true, 0), (false, 1), (true, 1)] {
        bench.change_registers(|r| r.cc.interrupt_mask = mask);
        bench.disk(READSC, drive, 0, 1);
        assert_eq!(bench.registers().cc.interrupt_mask, mask);
    }
}

fn abort_during_a_write_closes_the_gate_and_reaches_the_monitor(cpu: CpuKind) {
    let mut bench = Bench::new(cpu).loaded(patterned(1));
    bench.ask(0, 0, 26);
    bench.enter(WRITSC);
    while !bench.machine.drive(DriveNumber::BOOT).writing {
        bench.machine.run(Cycles(1000));
        assert!(bench.machine.now() < Cycles(5_000_000));
    }
    bench.machine.abort();
    assert!(bench.type_keys("").ends_with("ABORT\n*"));
    assert!(!bench.machine.drive(DriveNumber::BOOT).writing);
}

fn osload_runs_the_bootblock_or_says_why_not(cpu: CpuKind) {
    let mut bootable = patterned(1);
    let (track, index) = track_of(&mut bootable, 0x17);
    track[index].data.as_mut().unwrap().bytes[0] = 0x3F; // SWI
    for (diskette, ending) in [
        (Some(bootable), "S=FF8A SWI\n*"),
        (Some(Diskette::unformatted(1)), "\nE5  \n*"),
        (None, "\nE3  \n*"),
    ] {
        let mut bench = Bench::new(cpu);
        if let Some(diskette) = diskette {
            bench.insert(0, diskette);
        }
        bench.poke(CURDRV, &[3]);
        let printed = bench.type_keys(&format!("{OSLOAD:X};G"));
        assert!(printed.ends_with(ending), "{printed}");
        if printed.contains("SWI") {
            assert!(printed.contains(pick(cpu, "P=0021", "P=0020")));
            assert_eq!(bench.peek(0xA0, SECTOR), pattern(0x18, 1));
        }
    }
}

fn chkerr_prints_fdstat_only_if_carry_is_set(cpu: CpuKind) {
    let mut bench = Bench::new(cpu);
    bench.poke(FDSTAT, b"M");
    bench.change_registers(|r| r.cc.carry = false);
    assert_eq!(bench.call(CHKERR).stack, 0);
    bench.call(PRNTER);
    assert_eq!(bench.printed(), "EM  ");
    bench.change_registers(|r| r.cc.carry = true);
    bench.enter(CHKERR);
    assert_eq!(bench.type_keys(""), "EM  \n*");
}

fn the_printer_entries_print(cpu: CpuKind) {
    let (lpinit, list, ldata, ldata1) = (0xEBC0, 0xEBCC, 0xEBE4, 0xEBF2);
    let mut bench = Bench::new(cpu);
    bench.poke(BUFFER, b"TEXT\x04");
    bench.call(lpinit);
    bench.change_registers(|r| r.cc.carry = true);
    let after = bench.call_with(list, b'>', 0x77, 0x1234).registers;
    assert_eq!((after.a, after.b, after.x), (b'>', 0x77, 0x1234));
    assert!(!after.cc.carry);
    for entry in [ldata1, ldata] {
        assert_eq!(bench.call_with(entry, 0, 0, BUFFER).registers.x, BUFFER + 4);
    }
    assert_eq!(bench.machine.take_printer_output(), b">TEXT\r\nTEXT");
}

test_on_both_cpus!(
    the_bytes_that_mdos_reads_are_right,
    reads_and_writes_across_sides_and_cylinders_at_each_clock,
    four_drives_keep_their_own_heads_and_sides,
    consecutive_sectors_lose_no_revolution,
    splices_are_never_taken_for_marks,
    interleaved_tracks_are_read_and_written,
    readps_stores_the_last_sector_to_a_multiple_of_eight,
    rdcrc_and_a_count_of_zero_store_nothing,
    test_patterns_and_deleted_marks_are_written,
    seek_loads_the_head_and_restor_lifts_it,
    a_step_takes_eight_milliseconds_at_each_clock,
    a_faulty_sector_gives_its_code_and_its_psn,
    a_passing_fault_is_cured_by_a_retry,
    a_head_that_is_not_where_it_was_left_is_found_again,
    a_protected_diskette_is_read_but_not_written,
    an_empty_or_absent_drive_is_not_ready,
    sectors_off_the_diskette_are_refused_before_any_is_written,
    the_callers_interrupt_mask_comes_back,
    abort_during_a_write_closes_the_gate_and_reaches_the_monitor,
    osload_runs_the_bootblock_or_says_why_not,
    chkerr_prints_fdstat_only_if_carry_is_set,
    the_printer_entries_print,
);
