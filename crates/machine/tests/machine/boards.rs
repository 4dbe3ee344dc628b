//! The memory map, the debug module, the console, the printers and the controller's lines.

use crate::{FOR_EVER, PROGRAM, our_config, poke, running, seconds, stores};
use diskette::{Diskette, Geometry};
use m6800::Interrupt;
use machine::{Clock, Config, Cycles, DriveNumber, Machine, Revision, Stop};

const CONSOLE_SET_UP: [(u16, u8); 2] = [(0xFCF4, 0x03), (0xFCF4, 0x35)];
/// PA0 to PA4 as outputs, with nothing selected and the step line high.
const DISK_SET_UP: [(u16, u8); 5] = [
    (0xEC02, 0x3C),
    (0xEC00, 0xFF),
    (0xEC02, 0x38),
    (0xEC00, 0x1F),
    (0xEC02, 0x3C),
];

/// A machine that has made the stores, and now idles.
fn after(config: &Config, pairs: &[(u16, u8)]) -> Machine {
    let mut machine = running(config, &[stores(pairs), FOR_EVER.into()].concat());
    machine.run(Cycles(7 * pairs.len() as u64));
    machine
}

/// The time at which the next interrupt's sequence begins.
fn next_interrupt(machine: &mut Machine) -> (Interrupt, Cycles) {
    let mut steps = (0..1_000_000).map(|_| (machine.now(), machine.step(&mut |_| {}).interrupt));
    steps
        .find_map(|(time, interrupt)| Some((interrupt?, time)))
        .unwrap()
}

/// Echoes each key, after a pause in which it throws away what arrives, as MDOS does.
fn forgetful_echo() -> Machine {
    let echo = [
        0xB6, 0xFC, 0xF4, 0x47, 0x24, 0xFA, // wait
        0xB6, 0xFC, 0xF5, 0xB7, 0xFC, 0xF5, // echo
        0xCE, 0x04, 0x00, 0x09, 0x26, 0xFD, // pause
        0xB6, 0xFC, 0xF5, 0x20, 0xE9, // discard
    ];
    running(
        &our_config(),
        &[&stores(&CONSOLE_SET_UP)[..], &echo].concat(),
    )
}

#[test]
fn only_ram_takes_writes() {
    let config = our_config().with_ram_kib(16).unwrap();
    let addresses = [
        0x3FFF, 0xFF00, 0xFFFF, 0x4000, 0xE800, 0xF000, 0xFCFE, 0xFEFF,
    ];
    let machine = after(&config, &addresses.map(|address| (address, 0x5A)));
    let expected = [
        0x5A,
        0x5A,
        0x5A,
        0xFF,
        roms::DISK_PROM[0],
        roms::MONITOR[0],
        0xF0,
        0xFF,
    ];
    assert_eq!(addresses.map(|address| machine.peek(address)), expected);
}

#[test]
fn u23_gives_the_reset_vector_and_the_stop_bits() {
    let mut machine = after(&our_config(), &[(0xFFFE, 0x12), (0x0020, 0x34)]);
    machine.restart();
    assert_eq!(
        (
            machine.cpu().registers.pc,
            machine.peek(0x0020),
            machine.peek(0xFCFD)
        ),
        (0xF000, 0x34, 0x75)
    );
    assert_eq!(
        Machine::new(&our_config().with_baud(110).unwrap()).peek(0xFCFD),
        0x71
    );
}

#[test]
fn abort_and_stop_on_address_raise_nmi_and_their_flags() {
    let mut machine = after(&our_config(), &[]);
    machine.abort();
    assert_eq!(
        (next_interrupt(&mut machine).0, machine.peek(0xFCF9)),
        (Interrupt::Nmi, 0x80)
    );

    let watch_1234 = [
        (0xFCF8, 0xFF),
        (0xFCFA, 0xFF),
        (0xFCFB, 0x04),
        (0xFCF9, 0x04),
        (0xFCF8, 0x34),
        (0xFCFA, 0x12),
        (0xFCF9, 0x34),
    ];
    let program = stores(&[&watch_1234[..], &[(0x1235, 1), (0x1234, 2), (0x1233, 3)]].concat());
    let mut machine = running(&our_config(), &program);
    next_interrupt(&mut machine);
    assert_eq!(
        [0x1235, 0x1234, 0x1233, 0xFCFB].map(|address| machine.peek(address)),
        [1, 2, 0, 0x84]
    );
}

#[test]
fn cb2_lets_one_instruction_follow_an_rti() {
    let program = [stores(&[(0xFCFB, 0x34), (0xFCFB, 0x3C)]), vec![0x3B]].concat();
    let mut machine = running(&our_config(), &program);
    machine.registers_mut().sp = 0x0080;
    poke(&mut machine, 0x0081, &[0, 0, 0, 0, 0, 0x20, 0x00]);
    poke(&mut machine, 0x2000, &[0x4C; 4]);
    next_interrupt(&mut machine);
    assert_eq!(machine.cpu().registers.a, 1);
}

#[test]
fn typed_text_outlasts_a_guest_that_discards_and_sent_text_does_not() {
    let (mut typed, mut sent) = (forgetful_echo(), forgetful_echo());
    typed.type_text(b"ABCDEF");
    assert_eq!(typed.run(seconds(&typed, 1)), Stop::WaitingForKey);
    assert_eq!(typed.take_console_output(), b"ABCDEF");
    sent.run(seconds(&sent, 1));
    sent.send(b"ABCDEF");
    sent.run(seconds(&sent, 1));
    assert_ne!(sent.take_console_output(), b"ABCDEF");
}

#[test]
fn typing_waits_for_the_answer_to_a_cursor_report() {
    let mut machine = forgetful_echo();
    machine.type_text(b"\xC6A");
    machine.run(seconds(&machine, 1));
    assert_eq!(machine.take_console_output(), b"\xC6");
    machine.run(seconds(&machine, 1));
    assert_eq!(machine.take_console_output(), b"A");
}

#[test]
fn a_control_key_and_the_key_after_it_do_not_queue() {
    let mut machine = after(&our_config(), &CONSOLE_SET_UP);
    for (key, in_receiver, queued) in [(b'A', 0, 1), (0x17, 0x17, 1)] {
        machine.press_key(key);
        machine.run(Cycles(50_000));
        assert_eq!(
            (machine.peek(0xFCF7), machine.keys_pending()),
            (in_receiver, queued)
        );
    }
    machine.press_key(b'B');
    assert_eq!(machine.keys_pending(), 1);
}

#[test]
fn a_character_takes_its_time_at_any_clock_and_break_is_a_framing_error() {
    for clock in [Clock::Mhz1, Clock::Mhz2] {
        let mut machine = after(
            &our_config().with_clock(clock).with_baud(300).unwrap(),
            &CONSOLE_SET_UP,
        );
        machine.send_break();
        machine.run(Cycles(clock.hertz() * 31 / 1000));
        assert_eq!(machine.peek(0xFCF4) & 0x11, 0);
        machine.run(Cycles(clock.hertz() / 1000));
        assert_eq!(
            (machine.peek(0xFCF4) & 0x11, machine.peek(0xFCF5)),
            (0x11, 0)
        );
    }
}

#[test]
fn both_printer_interfaces_reach_the_paper() {
    let parallel = stores(&[
        (0xEC10, 0xFF),
        (0xEC11, 0x2C),
        (0xEC13, 0x04),
        (0xEC10, b'P'),
    ]);
    let serial = stores(&[(0xEC26, 0x03), (0xEC26, 0x15), (0xEC27, b'S')]);
    let strobe = [0xB6, 0xEC, 0x10];
    let mut machine = running(
        &our_config(),
        &[&parallel[..], &strobe, &serial, &FOR_EVER].concat(),
    );
    machine.run(Cycles(1000));
    assert_eq!(machine.take_printer_output(), b"PS");
    assert_eq!(
        (machine.peek(0xEC11) & 0x80, machine.peek(0xEC12) & 3),
        (0x80, 1)
    );
}

#[test]
fn each_board_steps_and_senses_protection_its_own_way() {
    let pulse_ca2 = [(0xEC02, 0x34), (0xEC02, 0x3C)];
    let pulse_pa3 = [(0xEC00, 0x15), (0xEC00, 0x1D)];
    let select_1 = [(0xEC03, 0x04), (0xEC00, 0x1D)];
    let pairs = [
        &DISK_SET_UP[..],
        &select_1,
        &pulse_pa3,
        &pulse_pa3,
        &pulse_pa3,
        &pulse_ca2,
    ]
    .concat();
    for (revision, cylinder, protected) in [(Revision::First, 2, 0x10), (Revision::Later, 1, 0)] {
        let mut machine = after(&our_config().with_revision(revision), &pairs);
        let drive = DriveNumber::ALL[1];
        assert_eq!(
            (machine.drive(drive).cylinder, machine.peek(0xEC00) & 0xE0),
            (cylinder, 0x60)
        );
        machine.insert(drive, Diskette::from_raw(Geometry::DOUBLE_SIDED, &[]));
        machine.set_write_protected(drive, true);
        assert_eq!(
            (machine.peek(0xEC00) & 0xE0, machine.peek(0xEC01) & 0x10),
            (0, protected)
        );
    }
}

#[test]
fn the_index_comes_360_times_a_minute() {
    let count_pulses = [
        0xB6, 0xEC, 0x03, 0x2A, 0xFB, 0xB6, 0xEC, 0x01, 0x08, 0x20, 0xF5,
    ];
    let select_0 = stores(&[&DISK_SET_UP[..], &[(0xEC00, 0x1E), (0xEC03, 0x06)]].concat());
    let mut machine = running(
        &our_config().with_clock(Clock::Mhz1_5),
        &[&select_0[..], &count_pulses].concat(),
    );
    machine.insert(DriveNumber::BOOT, Diskette::unformatted(1));
    machine.run(Cycles(1000));
    machine.registers_mut().x = 0;
    machine.run(seconds(&machine, 10));
    assert_eq!(machine.cpu().registers.x, 60);
}

#[test]
fn the_time_out_raises_nmi_after_800_ms() {
    let mut machine = after(&our_config(), &[(0xEC02, 0x05), (0xEC03, 0x34)]);
    let start = machine.now();
    let (interrupt, time) = next_interrupt(&mut machine);
    assert_eq!((interrupt, (time - start).0 / 10), (Interrupt::Nmi, 80_000));
}

#[test]
fn a_hang_is_reported_once() {
    let mut machine = running(&our_config(), &[0x01, 0x9D, 0x00]);
    assert!(matches!(machine.run(Cycles(100)), Stop::Hung(hang) if hang.address == PROGRAM + 1));
    assert_eq!(machine.run(Cycles(100)), Stop::Elapsed);
}
