//! Stepping, breakpoints, watchpoints, traces and the profile.

use crate::support::Bench;
use machine::Cycles;

/// `$3000` calls `$3007` for ever, which calls `$300E` to count at `$3100`.
const NESTED: &str = "jsr 3007; inca; bra 3000; nop; jsr 300E; ldab 3101; rts; inc 3100; rts";

#[test]
fn step_enters_next_passes_over_and_finish_leaves() {
    let mut bench = Bench::with_program(NESTED);
    for (command, pc) in [
        ("next", 0x3003),
        ("step 3", 0x3007),
        ("step", 0x300E),
        ("finish", 0x300A),
        ("finish", 0x3003),
        ("next 3", 0x3003),
        ("until 3011", 0x3011),
    ] {
        bench.run(command);
        assert_eq!(bench.pc(), pc, "{command}");
    }
    bench.says(
        "stack",
        &[
            "at $3011",
            "in $300E",
            "from $3007",
            "in $3007",
            "from $3000",
        ],
    );
}

#[test]
fn next_takes_a_system_call_and_its_function_byte_as_one() {
    let mut bench = Bench::with_program("ldx #3006; scall .DSPLZ; nop; fcc /HI/; fcb 4");
    bench.says("step", &["$3003  3F 0C", "SCALL .DSPLZ", "$3006 \"HI\""]);
    bench.run("next");
    assert_eq!(bench.pc(), 0x3005);
}

#[test]
fn cycles_are_shown_one_by_one_and_add_up_to_steps() {
    let (mut by_cycle, mut by_step) = (
        Bench::with_program("inc 3100; nop"),
        Bench::with_program("inc 3100; nop"),
    );
    let before = by_cycle.machine.clone();
    by_cycle.says(
        "cycle 5",
        &[
            "read  $3000  $7C",
            "1 of 6",
            "read  $3100  $00",
            "idle  $3100",
            "5 of 6",
        ],
    );
    assert_eq!(by_cycle.machine, before);
    by_cycle.says(
        "cycle 3",
        &["write $3100  $01", "6 of 6", "PC=3003", "2 of 2"],
    );
    by_step.run("step 2");
    assert_eq!(by_cycle.machine, by_step.machine);
}

#[test]
fn run_takes_decimal_time_and_passes_a_wait_for_a_key() {
    let mut bench = Bench::at_prompt();
    let start = bench.machine.now();
    bench.run("run 20ms\nrun 0.01s\nrun 100");
    assert!((30_256..30_292).contains(&(bench.machine.now() - start).0));
}

#[test]
fn a_run_ends_when_nothing_more_can_happen() {
    Bench::at_reset().says(
        "continue\ncontinue",
        &["waits for a key", "waits for a key"],
    );
    Bench::with_program("fcb 9D").says("continue\ncontinue", &["Stopped", "hung", "Stopped"]);
    Bench::with_program("wai").says("continue", &["waits for an interrupt", "in WAI"]);
}

#[test]
fn with_a_keyboard_a_wait_is_no_reason_to_stop_and_an_interrupt_is() {
    let mut bench = Bench::at_prompt();
    bench.debugger.set_has_keyboard(true);
    bench.debugger.submit("continue");
    for _ in 0..10 {
        bench
            .debugger
            .work(&mut bench.machine, &mut bench.files, Cycles(10_000))
            .unwrap();
    }
    assert!(bench.debugger.is_running());
    bench.debugger.interrupt(&mut bench.machine);
    assert!(bench.finish_work().unwrap().starts_with("Interrupted"));
}

#[test]
fn a_debugger_that_only_watches_leaves_the_machine_as_a_plain_run_does() {
    let mut bench = Bench::at_reset();
    let mut plain = bench.machine.clone();
    bench.run("trace disk\ntrace scall\nprofile on\nwatch read 7000\ncontinue");
    plain.run(Cycles(10_000_000));
    assert_eq!(plain.take_console_output(), bench.console);
    assert_eq!(plain, bench.machine);
}

#[test]
fn breakpoints_have_ranges_conditions_and_commands() {
    let mut bench = Bench::with_program(NESTED);
    bench.says(
        "break 300E-3011 if [3100] == 3\ncontinue",
        &["Breakpoint 1: $3011"],
    );
    bench.says(
        "disable 1\nbreak if [3100] >= 10\ncontinue",
        &["Breakpoint 2: the condition has turned true, by $300E"],
    );
    assert_eq!(bench.machine.peek(0x3100), 0x10);
    bench.says(
        "break 3003 if [3100] < 13 do print [3100]; continue\nbreak 3003 if [3100] == 13\ncontinue",
        &["$10  16", "$11  17", "$12  18", "Breakpoint 4"],
    );
    bench.says(
        "delete 2\nbreaks",
        &[
            "1  break 300E-3011",
            "1 hit, disabled",
            "3  break 3003",
            "3 hits",
        ],
    );
    bench.refuses("delete 2", "no breakpoint");
    bench.refuses("break 3000 do frobnicate", "no command");
}

#[test]
fn watchpoints_tell_reads_writes_and_changes_apart() {
    let program = "ldaa 3100; staa 3100; inca; staa 3100; bra 3000";
    Bench::with_program(program).says(
        "watch read 3000-3100\ncontinue",
        &["$3100 read as $00, by $3000"],
    );
    Bench::with_program(program).says(
        "watch 3100\ncontinue",
        &["$3100 written, $00 -> $00, by $3003"],
    );
    Bench::with_program(program).says(
        "watch change 30FF..3101\ncontinue",
        &["$00 -> $01, by $3007"],
    );
    Bench::with_program(program).says(
        "watch access 3100 if value == 5\ncontinue\ncontinue",
        &["$04 -> $05", "read as $05"],
    );
}

#[test]
fn faults_of_the_program_can_be_caught() {
    Bench::with_program("nop; fcb 2").says(
        "break illegal\ncontinue",
        &["opcode $02", "PC=3001", "(undocumented)"],
    );
    Bench::with_program("clr 3100; ldaa 3100; ldaa 3101").says(
        "break unwritten\ncontinue",
        &["$3101, never written, read as $00, by $3006"],
    );
    Bench::with_program("bra 3000").says(
        "break interrupt\npress abort\ncontinue\nstack",
        &["NMI, at $3000", "in NMI"],
    );
}

#[test]
fn instructions_and_cycles_are_traced_to_the_user_or_to_a_file() {
    let mut bench = Bench::with_program("ldaa #41; staa 3100; nop");
    bench.says(
        "trace instructions\ntrace bus\nstep",
        &["$3000  86 41", "LDAA  #$41", "read  $3001  $41"],
    );
    assert!(!bench.run("trace to log\nstep").contains("cycle"));
    assert!(
        String::from_utf8(bench.files.get("log").unwrap())
            .unwrap()
            .contains("write $3100  $41")
    );
    bench.says(
        "trace bus off\ntrace\ntrace off\ntrace",
        &["Tracing instructions, to log.", "Tracing nothing."],
    );
}

#[test]
fn the_profile_counts_each_routine_without_its_callees() {
    let mut bench = Bench::with_program(NESTED);
    let report = bench.run("label COUNT 300E\nprofile on\nnext 1E\nprofile");
    let rows: Vec<Vec<_>> = report
        .lines()
        .skip(3)
        .map(|line| line.split_whitespace().collect())
        .collect();
    // Ten rounds of JSR, LDAB and RTS; of JSR, INCA and BRA; and of INC and RTS.
    assert_eq!(rows[0], ["180", "40.9%", "10", "$3007"]);
    assert_eq!(rows[1][0], "150");
    assert_eq!(rows[2], ["110", "25.0%", "10", "COUNT"]);
}

#[test]
fn an_empty_line_repeats_a_step_and_goes_on_with_a_listing() {
    let mut bench = Bench::with_program("nop; nop; nop; nop");
    for line in ["step", "", "mem 3000 4", "", "set a 1", ""] {
        bench.debugger.enter(line);
        let said = bench.finish_work().unwrap();
        assert!(!said.contains("$3080"));
    }
    assert_eq!(bench.pc(), 0x3002);
    bench.says("mem", &["$3084"]);
}

#[test]
fn reverse_next_passes_over_calls_and_reverse_finish_leaves_one() {
    let mut bench = Bench::with_program(NESTED);
    for (command, pc) in [
        ("next 4", 0x3003),
        ("reverse-next", 0x3000),
        ("reverse-next 2", 0x3003),
        ("back 3", 0x3011),
        ("reverse-finish", 0x3007),
        ("reverse-finish", 0x3000),
        ("next\nbreak 300E\nreverse-next", 0x300E),
    ] {
        bench.run(command);
        assert_eq!(bench.pc(), pc, "{command}");
    }
    bench.says("delete\nreverse-next 10", &["as far back", "PC=3000"]);
    bench.refuses("reverse-finish", "in no subroutine");
}

#[test]
fn a_temporary_breakpoint_stops_once_and_a_display_shows_at_each_stop() {
    let mut bench = Bench::with_program(NESTED);
    bench.says(
        "display [3100]\ntbreak 3003\ncontinue\nbreaks",
        &[
            "1: [3100] = $00",
            "Breakpoint 1:",
            "1: [3100] = $01",
            "no breakpoints",
        ],
    );
    bench.refuses("undisplay 2", "no display");
    assert!(!bench.run("undisplay 1\nstep").contains("[3100] ="));
}

/// A condition is tried after every instruction, on the plain bus.
#[test]
fn a_fast_run_stops_where_a_slow_one_does_and_has_seen_the_same() {
    let transcript = |slow: bool| {
        let mut bench = Bench::at_reset();
        for event in [
            "command",
            "overlay",
            "psn 3-16",
            "scall .MDENT .LOAD",
            "error",
            "illegal",
            "unwritten",
            "PDATA",
        ] {
            bench.run(&format!(
                "break {event} do stack; whence sp+1; whence 2000; time; continue"
            ));
        }
        bench.run("watch change CURADR do continue\nwatch read FDSTAT do continue");
        bench.run(if slow { "break if 0" } else { "" });
        let said = bench
            .run("trace disk\ntrace scall\nprofile on\ntype FREE\ntype NOSUCH\ncontinue\nprofile");
        (said, bench.machine, bench.console)
    };
    let (fast, slow) = (transcript(false), transcript(true));
    assert!(fast.0.contains("WHAT?") && fast.0.contains("FREE.CM is loaded"));
    assert_eq!(fast, slow);
}
