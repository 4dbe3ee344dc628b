//! Going backwards, and forwards again.

use crate::support::Bench;
use debugger::DisketteId;
use machine::DriveNumber;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::RefCell;

/// Writes two sectors from `$0100` to PSN `$200`, prints a `P`, and goes back to the prompt.
const WRITER: &str = "ldx #200; stx STRSCT; ldx #2; stx NUMSCT; ldx #100; stx CURADR; jsr WRVERF; \
                      jsr LPINIT; ldaa #'P; jsr LIST; scall .MDENT";

/// A boot, a command, pokes, a write, a change of diskettes and a reset.
fn eventful() -> Bench {
    let mut bench = Bench::at_reset();
    bench.run(&format!("continue\ntype FREE\nrun 0.3s\nset 5000 1 2 3\ncontinue\nasm 3000 {WRITER}\nset pc 3000\ncontinue"));
    bench.run("insert 1 other\ntype FREE :1\ncontinue\neject 1\nboot\nrun 0.6s");
    bench
}

fn instructions_behind(bench: &mut Bench) -> u64 {
    let said = bench.run("time");
    said.split("reaches ")
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
fn going_back_any_number_of_steps_and_forwards_again_reaches_the_identical_state() {
    const OBSERVED: &str = "regs\nstack\noverlays\ndrives\nmap\nwhence 100\nwhence C00\nwhence 2000\nwhence 5000\nwhence sp+1";
    let mut bench = eventful();
    let (length, printed) = (
        instructions_behind(&mut bench),
        (bench.console.clone(), bench.printer.clone()),
    );
    let bench = RefCell::new(bench);
    // Short distances as often as long ones.
    let distance = || (0..=length.ilog2() + 1).prop_flat_map(move |bits| 1..=length.min(1 << bits));
    let config = Config {
        cases: 40,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&(0..length, distance()), |(start, steps)| {
        let bench = &mut *bench.borrow_mut();
        bench.run(&format!("goto end\nback {:X}", start + 1));
        let steps = steps
            .min(length - start - 1)
            .max(1)
            .min(instructions_behind(bench));
        prop_assume!(steps > 0);
        let (machine, observed) = (bench.machine.clone(), bench.run(OBSERVED));
        bench.run(&format!("back {steps:X}"));
        prop_assert!(bench.machine.now() < machine.now());
        bench.run(&format!("step {steps:X}"));
        prop_assert!(bench.machine == machine);
        prop_assert_eq!(bench.run(OBSERVED), observed);
        Ok(())
    });
    outcome.unwrap();
    let bench = bench.into_inner();
    assert_eq!((bench.console, bench.printer), printed);
}

#[test]
fn the_past_is_the_state_that_was_really_there() {
    let mut bench = Bench::with_program(WRITER);
    let mut states = vec![bench.machine.clone()];
    for _ in 0..12 {
        bench.run("step 3001");
        states.push(bench.machine.clone());
    }
    assert_ne!(
        bench.machine.diskette(DriveNumber::BOOT),
        states[0].diskette(DriveNumber::BOOT)
    );
    for state in states.iter().rev().skip(1) {
        bench.run("back 3001");
        assert!(bench.machine == *state);
    }
}

#[test]
fn a_whole_history_replays_with_its_edits_and_prints_nothing_twice() {
    let mut bench = eventful();
    let (end, console, length) = (
        bench.machine.clone(),
        bench.console.clone(),
        instructions_behind(&mut bench),
    );
    assert_eq!(bench.printer, b"P");
    bench.says("back FFFFFFFF", &["as far back", "PC=F000"]);
    assert!(bench.machine == Bench::at_reset().machine && bench.debugger.is_in_the_past());
    bench.run(&format!("step {length:X}"));
    assert!(bench.machine == end);
    assert_eq!((&bench.console, &bench.printer[..]), (&console, &b"P"[..]));
}

#[test]
fn output_is_not_lost_where_the_replay_meets_new_ground() {
    let (mut straight, mut wavering) = (Bench::at_prompt(), Bench::at_prompt());
    straight.run("type HELP\ncontinue");
    wavering.run("type HELP");
    for _ in 0..20 {
        wavering.run("run 90ms\nback 1000");
    }
    wavering.run("continue");
    assert_eq!(wavering.console, straight.console);
}

#[test]
fn a_change_in_the_past_drops_the_future() {
    let mut bench = Bench::with_program("inca; bra 3000");
    bench.run("set a 0\nstep 8\nmark later\nset b 7\nstep 8\nback C");
    bench.says(
        "set a 80\ntime\nmark",
        &["and 0 forwards", "Marks: start, end"],
    );
    bench.run("step C");
    let registers = bench.machine.cpu().registers;
    assert!(registers.a == 0x86 && registers.b != 7);
}

#[test]
fn what_the_caller_does_to_the_machine_is_history_too() {
    let mut bench = Bench::at_prompt();
    bench.run("step 10");
    bench.machine.type_text(b"FREE\r");
    bench.run("continue");
    let end = bench.machine.clone();
    bench.run("goto start\ncontinue");
    assert!(bench.machine == end);
}

#[test]
fn reverse_continue_finds_the_last_write_and_the_last_breakpoint() {
    let mut bench = Bench::with_program("inc 3100; nop; bra 3000");
    bench.says(
        "step F\nwatch 3100\nreverse-continue",
        &["$04 -> $05", "PC=3000", "[$3100]=$04"],
    );
    bench.says("rc", &["$03 -> $04"]);
    bench.says("delete\nbreak 3004 if [3100] == 1\nrc", &["PC=3004"]);
    assert_eq!(bench.machine.peek(0x3100), 1);
    bench.says("rc", &["as far back"]);
}

#[test]
fn reverse_continue_crosses_disk_reads() {
    let mut bench = Bench::at_reset();
    bench.run("type FREE\ntype DIR\ncontinue\nbreak command");
    bench.says(
        "rc\nrc\nrc",
        &["DIR.CM is loaded", "FREE.CM is loaded", "as far back"],
    );
    bench.says(
        "goto end\ndelete\nwatch 2000\nrc\ndrives\nwhence 2000",
        &["$2000 written", "READPS", "DIR.CM", "loaded from FREE.CM"],
    );
}

#[test]
fn diskettes_go_back_to_where_they_were() {
    let (mut bench, one) = (Bench::with_program(WRITER), DriveNumber::ALL[1]);
    bench.run("set CURDRV 1\nstep\ninsert 1 other\nstep\nmark in\ncontinue\neject 1\nstep");
    let written = bench.debugger.ejected(DisketteId(4)).unwrap().clone();
    bench.run("goto in");
    assert_eq!(
        (
            bench.debugger.diskette_in(one),
            bench.debugger.ejected(DisketteId(4))
        ),
        (Some(DisketteId(4)), None)
    );
    assert_ne!(bench.machine.diskette(one).unwrap(), written);
    bench.run("goto start");
    assert_eq!(
        (bench.debugger.diskette_in(one), bench.machine.diskette(one)),
        (None, None)
    );
    bench.run("goto end\ninsert 1 other");
    assert_eq!(bench.machine.diskette(one).unwrap(), written);
    bench.refuses("insert 2 other", "is in drive 1");
}

#[test]
fn goto_takes_a_time_and_history_shows_edited_code_as_it_ran() {
    let mut bench = Bench::at_reset();
    bench.says(
        "continue\ngoto 0.5s\ngoto &1000\ntime",
        &["0.4999", "cycle 99"],
    );
    let mut bench = Bench::with_program("inca; bra 3000");
    bench.says(
        "step 2\nasm 3000 deca\nstep 2\nhistory 4",
        &["INCA", "BRA", "DECA", "BRA"],
    );
}
