//! The fast path against the plain one: the same state on the same cycle.

use crate::{BOTH_CPUS, PROGRAM, data, data_path, our_config, poke, running, running_on, seconds};
use diskette::{Diskette, Geometry, Image};
use machine::{
    AnyMachine, BoardKind, Clock, Config, CpuKind, Cycles, DiskProm, DriveNumber, Machine, Monitor,
    Processor, Revision, Stop,
};
use std::fmt::Debug;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) % limit
    }

    fn byte(&mut self) -> u8 {
        self.below(256) as u8
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }
}

/// Runs `fast` for a span, steps `plain` to the same cycle, and compares.
#[track_caller]
pub fn run_both<P: Processor + PartialEq + Debug>(
    fast: &mut Machine<P>,
    plain: &mut Machine<P>,
    span: Cycles,
) -> Stop {
    let end = plain.now() + span;
    let stop = fast.run(span);
    let mut plain_stop = None;
    while plain.now() < end && plain_stop.is_none() {
        plain_stop = plain.step(&mut |_| {}).stop;
    }
    assert_eq!(
        (fast.now(), stop),
        (plain.now(), plain_stop.unwrap_or(Stop::Elapsed))
    );
    assert!(
        fast == plain,
        "{:X?}\n{:X?}",
        (fast.cpu(), fast.chips()),
        (plain.cpu(), plain.chips())
    );
    stop
}

/// Reads and writes of device registers, with delays, polls, WAI and any other opcode between.
fn random_program(random: &mut Random) -> Vec<u8> {
    const DISK: [u16; 8] = [
        0xEC00, 0xEC01, 0xEC02, 0xEC03, 0xEC04, 0xEC04, 0xEC05, 0xEC05,
    ];
    const OTHERS: [u16; 13] = [
        0xEC10, 0xEC11, 0xEC12, 0xEC13, 0xEC26, 0xEC27, 0xFCF4, 0xFCF5, 0xFCF8, 0xFCF9, 0xFCFA,
        0xFCFB, 0xFCFD,
    ];
    let wildness = random.pick(&[0, 1, 8]);
    let mut program = Vec::new();
    for _ in 0..200 {
        let registers = if random.below(10) < wildness {
            &OTHERS[..]
        } else {
            &DISK
        };
        let [high, low] = random.pick(registers).to_be_bytes();
        let byte = random.byte();
        match random.below(100 + wildness) {
            0..35 => program.extend([0x86, byte, 0xB7, high, low]),
            35..65 => program.extend([0xBB, high, low, 0x97, byte & 0x7F]),
            65..72 => program.extend([random.pick(&[0x7C, 0x7A, 0x73, 0xFE, 0xFF]), high, low]),
            72..82 => program.extend([0xCE, random.below(4) as u8, byte | 1, 0x09, 0x26, 0xFD]),
            82..86 => program.extend([0xC6, byte, 0x5A, 0x26, 0xFD]),
            86..96 => program.extend([0xC6, byte, 0x5A, 0x27, 0x05, 0xB6, high, low, 0x2A, 0xF8]),
            96..100 => program.push(random.pick(&[0x0E, 0x0F, 0x06])),
            _ => {
                let oddities: [&[u8]; 4] = [
                    &[0x3E],
                    &[0x8E, high, low],
                    &[0xBD, high, low],
                    &[byte, high, low],
                ];
                program.extend(random.pick(&oddities));
            }
        }
    }
    program.extend([0x7E, 0x01, 0x00]);
    program
}

fn with_starter<P: Processor>(mut machine: Machine<P>) -> Machine<P> {
    for drive in DriveNumber::ALL {
        machine.insert(
            drive,
            Diskette::from_raw(Geometry::SINGLE_SIDED, roms::STARTER_DISKETTE),
        );
    }
    machine
}

#[test]
fn random_programs_that_poke_the_devices() {
    let (mut cells_written, mut bytes_read) = (0, 0);
    for seed in 0..150 {
        let random = &mut Random(seed);
        let config = our_config()
            .with_clock(random.pick(&[Clock::Mhz1, Clock::Mhz1_5, Clock::Mhz2]))
            .with_revision(random.pick(&[Revision::First, Revision::Later]));
        // Half begin in the middle of a real read, a state that chance would seldom reach.
        let mut fast = with_starter(running(&config, &[0x7E, 0xE8, 0x00]));
        if seed % 2 == 0 {
            fast.run(seconds(&fast, 1) + Cycles(random.below(500_000)));
        }
        poke(&mut fast, PROGRAM, &random_program(random));
        poke(&mut fast, 0x00F0, &[0x3B]);
        poke(&mut fast, 0xFFF8, &[0x01, 0x00, 0x00, 0xF0, 0x00, 0xF0]);
        fast.registers_mut().pc = PROGRAM;
        let mut plain = fast.clone();
        for _ in 0..40 {
            let longest = random.pick(&[20, 2_000, 150_000]);
            run_both(&mut fast, &mut plain, Cycles(random.below(longest)));
            let (action, key) = (random.below(30), random.byte());
            for machine in [&mut fast, &mut plain] {
                match action {
                    0 => machine.abort(),
                    1 => machine.send_break(),
                    2 | 3 => machine.press_key(key),
                    4 => machine.set_write_protected(DriveNumber::BOOT, key & 1 != 0),
                    _ => {}
                }
            }
            bytes_read += u32::from(fast.peek(0xEC04) >> 7);
        }
        cells_written += DriveNumber::ALL
            .map(|drive| fast.drive(drive).cells_written)
            .iter()
            .sum::<u64>();
    }
    assert!(
        cells_written > 100_000 && bytes_read > 100,
        "too tame: {cells_written}, {bytes_read}"
    );
}

/// The same for either CPU, with the boards that can interrupt, and with loops that can be skipped.
fn random_program_with_interrupts(random: &mut Random, cpu: CpuKind) -> Vec<u8> {
    const REGISTERS: [u16; 18] = [
        0xEC01, 0xEC03, 0xEC04, 0xEC26, 0xEC27, 0xECB0, 0xECB0, 0xECB1, 0xECB2, 0x8001, 0xEF00,
        0xFCF4, 0xFCF4, 0xFCF5, 0xFCFC, 0xFCFD, 0xFCFE, 0xFCFF,
    ];
    const ACIA_MODES: [u8; 6] = [0x03, 0x15, 0x14, 0x95, 0x94, 0xB4];
    let mut program = Vec::new();
    for _ in 0..100 {
        let [high, low] = random.pick(&REGISTERS).to_be_bytes();
        let (byte, mode) = (random.byte(), random.pick(&ACIA_MODES));
        let of_6800: [&[u8]; 8] = [
            &[0x0E],
            &[0x0F],
            &[0x0E, 0x3E],
            &[0xCE, 0x00, byte | 1, 0x09, 0x26, 0xFD],
            &[0xCE, mode, byte, 0xFF, high, low],
            &[0xFE, high, low],
            &[0x7C, high, low],
            &[0x8E, high, low, 0x36, 0x32, 0x8E, 0x00, 0xEF],
        ];
        let of_6809: [&[u8]; 8] = [
            &[0x1C, 0xEF],
            &[0x1A, 0x10],
            random.pick(&[&[0x3C, 0xEF][..], &[0x13]]),
            &[
                0x10,
                0x8E,
                0x00,
                byte | 1,
                0x31,
                0x3F,
                0x26,
                0xFC,
                0x8E,
                0x01,
                byte,
                0x30,
                0x1F,
                0x26,
                0xFC,
            ],
            &[0xCC, mode, byte, 0xFD, high, low],
            &[0xFC, high, low],
            &[0x7C, high, low],
            // Pushes and pulls touch a device long before their last cycle.
            &[
                0xCE,
                high,
                low.saturating_add(2),
                0x86,
                mode,
                0x36,
                0x36,
                0x37,
                0x36,
            ],
        ];
        match random.below(10) {
            0..2 => program.extend([0x86, random.pick(&[byte, mode, mode]), 0xB7, high, low]),
            2 => program.extend([0xBB, high, low, 0x97, byte & 0x7F]),
            3 => program.extend([
                0xB6,
                high,
                low,
                0x85,
                1 << (byte & 7),
                random.pick(&[0x26, 0x27]),
                0xF9,
            ]),
            _ if cpu == CpuKind::M6800 => program.extend(random.pick(&of_6800)),
            _ => program.extend(random.pick(&of_6809)),
        }
    }
    program.extend([0x7E, 0x01, 0x00]);
    program
}

fn with_every_added_board(config: Config) -> Config {
    (config.with_ram_kib(32))
        .and_then(|config| config.with_board(BoardKind::Pia, 0x8000, true))
        .and_then(|config| config.with_board(BoardKind::Acia, 0xECB0, true))
        .and_then(|config| config.with_ram_at(0xECB2, 16))
        .and_then(|config| config.with_board(BoardKind::Os9Clock, 0xEF00, true))
        .unwrap()
}

#[test]
fn random_programs_that_poll_wait_and_are_interrupted() {
    for cpu in BOTH_CPUS {
        let (mut interrupts, mut waits) = (0, 0);
        for seed in 0..100 {
            let random = &mut Random(seed);
            let program = random_program_with_interrupts(random, cpu);
            // LDS arms the 6809's NMI. The handler counts, silences two ACIAs, and returns.
            let load_s = if cpu == CpuKind::M6809 {
                &[0x10, 0xCE, 0x00, 0xEF][..]
            } else {
                &[]
            };
            let config = with_every_added_board(our_config());
            let mut fast = with_starter(running_on(cpu, &config, &[load_s, &program].concat()));
            poke(
                &mut fast,
                0x2000,
                &[
                    0x7C, 0x30, 0x00, 0x86, 0x15, 0xB7, 0xEC, 0xB0, 0xB7, 0xFC, 0xF4, 0x3B,
                ],
            );
            poke(&mut fast, 0xFFF8, &[0x20, 0x00, 0x20, 0x00, 0x20, 0x00]);
            let mut plain = fast.clone();
            for _ in 0..100 {
                let longest = random.pick(&[20, 300, 5_000]);
                run_both(&mut fast, &mut plain, Cycles(random.below(longest)));
                let (action, key) = (random.below(12), random.byte());
                let elsewhere = PROGRAM + random.below(program.len() as u64) as u16;
                for machine in [&mut fast, &mut plain] {
                    match action {
                        0 => machine.abort(),
                        1 => machine.type_text(&[key]),
                        2 => machine.send_to_acia(0xECB0, &[key]),
                        3 if machine.cpu().hang().is_some() => machine.restart(),
                        _ => {}
                    }
                    // Out of a poll that would never end.
                    if action < 6 && machine.peek(elsewhere) == 0x86 {
                        machine.cpu_mut().set_pc(elsewhere);
                    }
                }
                waits += u32::from(fast.cpu().is_waiting());
            }
            interrupts += u32::from(fast.peek(0x3000));
        }
        assert!(
            interrupts > 500 && waits > 100,
            "too tame: {interrupts}, {waits}"
        );
    }
}

/// The fast bus runs BNE and BEQ together with some of the 6800's opcodes.
#[test]
fn every_opcode_before_a_branch_and_a_deadline() {
    let config = our_config();
    for (opcode, row) in (0..=255).zip(&m6800::OPCODES) {
        for (branch, value) in [(0x26, 0), (0x27, 0), (0x26, 1), (0x27, 1)] {
            let mut program = vec![opcode];
            program.resize(1 + usize::from(row.mode.operand_bytes()), 0);
            program.extend([branch, 0xF0]);
            let mut start = running(&config, &program);
            let registers = start.registers_mut();
            (registers.a, registers.b, registers.x) = (value, value, value.into());
            for span in [0, 1, 4].map(|more| u64::from(row.cycles) + more) {
                run_both(&mut start.clone(), &mut start.clone(), Cycles(span));
            }
        }
    }
}

#[test]
fn the_starter_diskette_at_each_clock() {
    for clock in [Clock::Mhz1, Clock::Mhz1_5, Clock::Mhz2] {
        let mut fast = with_starter(Machine::new(&our_config().with_clock(clock)));
        fast.type_boot_command();
        fast.type_text(b"DIR :2\r");
        let mut plain = fast.clone();
        let mut spans = (0..10_000).map(|_| run_both(&mut fast, &mut plain, Cycles(30_011)));
        assert_eq!(
            spans.find(|stop| *stop != Stop::Elapsed),
            Some(Stop::WaitingForKey)
        );
        assert!(String::from_utf8_lossy(&fast.take_console_output()).contains("FOUR"));
    }
}

/// A machine with a recorded run's diskettes, and all its keys queued.
fn set_up(script: &str, config: &Config) -> AnyMachine {
    let mut machine = AnyMachine::with_config(config);
    if !script.contains("no automatic boot") {
        machine.type_boot_command();
    }
    for (step, text) in script.lines().filter_map(|line| line.split_once(' ')) {
        let keys = text
            .replace("\\r", "\r")
            .replace("\\n", "\n")
            .replace("\\e", "\x1B");
        match (
            step,
            text.strip_prefix("drive")
                .and_then(|rest| rest.split_once(": ")),
        ) {
            ("send", _) => machine.type_text(keys.as_bytes()),
            ("line", _) => machine.type_text((keys + "\r").as_bytes()),
            ("#", Some((number, name))) => {
                let diskette = match name {
                    "unformatted" => Diskette::unformatted(1),
                    _ => Image::open(data(&format!(
                        "{}media/disks/{name}",
                        if name.contains("09") { "m6809/" } else { "" }
                    )))
                    .unwrap()
                    .diskette()
                    .unwrap(),
                };
                machine.insert(DriveNumber::new(number.parse().unwrap()).unwrap(), diskette);
            }
            _ => {}
        }
    }
    machine
}

/// Each runs on Motorola's ROMs if they can run it, and else on ours.
fn check_recorded_runs(folder: &str, motorolas: &Config, ours: &Config) {
    let paths = std::fs::read_dir(data_path(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let scripts: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|end| end == "script"))
        .collect();
    assert!(!scripts.is_empty());
    for path in scripts {
        let script = std::fs::read_to_string(&path).unwrap();
        let double_sided = script.contains("# needs: four double-sided");
        let mut fast = set_up(&script, if double_sided { ours } else { motorolas });
        let mut plain = fast.clone();
        let mut spans = (0..3600).map(|_| run_both(&mut fast, &mut plain, Cycles(1_000_003)));
        assert_eq!(
            spans.find(|stop| *stop != Stop::Elapsed),
            Some(Stop::WaitingForKey),
            "{}",
            path.display()
        );
    }
}

#[test]
#[ignore = "needs the recorded runs"]
fn the_recorded_runs() {
    check_recorded_runs("runs", &crate::motorola::later_pair(), &our_config());
}

#[test]
#[ignore = "needs the recorded runs"]
fn the_recorded_runs_of_the_6809() {
    let (monitor, prom) = (
        Monitor::new(roms::MONITOR_6809),
        DiskProm::new(roms::DISK_PROM_6809),
    );
    let ours = Config::new(monitor, prom).with_cpu(CpuKind::M6809);
    check_recorded_runs("m6809/runs", &crate::motorola09::config(), &ours);
}

#[test]
fn a_stored_machine_is_the_same_machine() {
    let mut machine = with_starter(Machine::new(&our_config()));
    machine.type_boot_command();
    machine.run(seconds(&machine, 1));
    let mut stored = postcard::to_stdvec(&machine).unwrap();
    assert!(postcard::from_bytes::<Machine>(&stored).unwrap() == machine);
    // The first field is the time.
    stored[1] ^= 1;
    assert!(postcard::from_bytes::<Machine>(&stored).is_err());
}
