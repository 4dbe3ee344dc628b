//! The monitor's commands, as an operator types them.

use machine::{AnyMachine, Cycles};

use super::bench::*;

const WHAT: &str = "What? HELP lists the commands.";

fn program(cpu: CpuKind) -> [u8; 16] {
    let ldx = pick(cpu, 0xCE, 0x8E);
    [
        ldx, 0x12, 0x34, // 0100  LDX  #$1234
        0x86, 0x03, //       0103  LDAA #3
        0x5F, //             0105  CLRB
        0x5C, //             0106  INCB
        0x4A, //             0107  DECA
        0x26, 0xFC, //       0108  BNE  $0106
        0x7C, 0x02, 0x00, // 010A  INC  $0200
        0x3F, //             010D  SWI
        0x20, 0xFE, //       010E  BRA  *
    ]
}

fn with_program(cpu: CpuKind) -> Bench {
    let mut bench = Bench::new(cpu);
    bench.poke(0x0100, &program(cpu));
    bench
}

/// Where the program's SWI leaves P: after it on a 6800, and on it on a 6809.
fn after_swi(cpu: CpuKind) -> &'static str {
    pick(cpu, "P=010E", "P=010D")
}

/// Without the registers that only a 6809 has, as long as they are zero.
fn common_registers(printed: &str) -> String {
    printed.replace(" Y=0000 U=0000", "").replace(" DP=00", "")
}

/// The lines between the echo of a command and the next prompt.
#[track_caller]
fn answer(bench: &mut Bench, keys: &str) -> String {
    let printed = common_registers(&bench.type_keys(keys));
    let body = printed.strip_suffix("\n*").expect(&printed);
    let lines = body.lines().skip(1).map(str::trim_end);
    Vec::from_iter(lines.filter(|line| !line.is_empty())).join("\n")
}

fn the_banner_is_our_own(cpu: CpuKind) {
    assert_eq!(our_monitor(cpu).boot_keys(), b"E800;G");
    let mut bench = Bench::new(cpu);
    bench.machine.restart();
    let banner = pick(cpu, "\nexorciser monitor", "\nexorciser 6809 monitor");
    assert!(bench.type_keys("").starts_with(banner));
}

fn every_way_to_boot_takes_the_swi_vector_back(cpu: CpuKind) {
    for keys in [
        "E800;G",
        "MAIDE800;G",
        "maid\re800;g",
        "BOOT\r",
        "GO E800\r",
    ] {
        let mut bench = Bench::new(cpu);
        let ours = bench.word(SWI_VECTOR);
        bench.poke(SWI_VECTOR, &[0x02, 0x2F]);
        bench.machine.type_text(keys.as_bytes());
        while bench.machine.cpu().pc() != OSLOAD {
            bench.machine.step(&mut |_| {});
            assert!(bench.machine.now() < Cycles(500_000), "{keys}");
        }
        assert_eq!(bench.word(SWI_VECTOR), ours);
    }
}

fn every_word_in_the_help_is_a_command(cpu: CpuKind) {
    let mut bench = Bench::new(cpu);
    let help = answer(&mut bench, "HELP\r");
    assert_eq!(answer(&mut bench, "?\r"), help);
    let first_words = help.lines().filter_map(|line| line.split(' ').next());
    let words = Vec::from_iter(first_words.filter(|word| *word == word.to_uppercase()));
    assert_eq!(words.len(), 12);
    for word in words {
        let is_refused = |numbers| {
            let mut bench = with_program(cpu);
            bench.type_keys("P=100\r");
            let printed = bench.type_keys(&format!("{word}{numbers}\r"));
            printed.contains(WHAT)
        };
        assert!(!["", " 100", " 100 101 2"].into_iter().all(is_refused));
    }
}

fn mistakes_are_refused_and_change_nothing(cpu: CpuKind) {
    let mut bench = with_program(cpu);
    for line in [
        "XYZZY\r",
        "DUMPS 0\r",
        "DUMP\r",
        "DUMP 2 1\r",
        "DUMP 12345\r",
        "DUMP 1G\r",
        "FILL 100 101\r",
        "FILL 100 101 100\r",
        "FILL 100 101 1 1\r",
        "A=100\r",
        "Q=1\r",
        "X=\r",
        "100;Z",
        "/",
        "100/123\r",
        "100/1G",
        "THIS LINE IS MUCH TOO LONG FOR THE BUFFER TO HOLD\r",
    ] {
        assert!(answer(&mut bench, line).ends_with(WHAT), "{line}");
    }
    assert_eq!(bench.peek(0x0100, 16), program(cpu));
}

fn a_line_can_be_corrected(cpu: CpuKind) {
    let mut bench = with_program(cpu);
    let row = pick(cpu, "0100 CE  .", "0100 8E  .");
    assert_eq!(answer(&mut bench, "\x7F dx\x08 100  109\x7F0 \r"), row);
    assert_eq!(
        bench.type_keys("FILL 100 100 0\x18\r"),
        "FILL 100 100 0\n*\n*"
    );
    assert_eq!(answer(&mut bench, "D 100 100\r"), row);
}

fn memory_is_shown_and_changed(cpu: CpuKind) {
    let mut bench = Bench::new(cpu);
    answer(&mut bench, "FILL 201 210 41\r");
    assert_eq!(
        answer(&mut bench, "201/7f \n20^\r"),
        "0201 41 7f\n0202 41\n0203 41 20^\n0202 41"
    );
    assert_eq!(
        answer(&mut bench, "DUMP 200 211\r"),
        "0200 00 7F 41 20 41 41 41 41 41 41 41 41 41 41 41 41  ..A AAAAAAAAAAAA\n0210 41 00  A."
    );
    assert_eq!(answer(&mut bench, "DUMP FF80\r").lines().count(), 8);
    assert_eq!(answer(&mut bench, "FILL E7FF E801 0\r"), "No RAM at E800");
}

fn registers_are_shown_and_changed(cpu: CpuKind) {
    let mut bench = Bench::new(cpu);
    let at_first = format!("P=0000 X=0000 A=00 B=00 C={} S=FF8A", pick(cpu, "D0", "50"));
    assert_eq!(answer(&mut bench, "REGISTERS\r"), at_first);
    bench.type_keys("P=102\rx=304\rA=5\rB=6\rC=C7\rS=809\r");
    let changed = "P=0102 X=0304 A=05 B=06 C=C7 S=0809";
    assert_eq!(answer(&mut bench, ";R"), changed);
}

fn a_breakpoint_stops_each_time_round_and_leaves_no_trace(cpu: CpuKind) {
    let mut bench = with_program(cpu);
    assert_eq!(answer(&mut bench, "BREAK 106\r"), "0106");
    assert_eq!(answer(&mut bench, "107;V"), "0106 0107");
    assert_eq!(answer(&mut bench, "107;U"), "0106");
    for (keys, registers) in [("100;G", "A=03 B=00 C=D4"), (";P", "A=02 B=01 C=D0")] {
        let expected = format!("P=0106 X=1234 {registers} S=FF8A Breakpoint");
        assert_eq!(answer(&mut bench, keys), expected);
        assert_eq!(bench.peek(0x0100, 16), program(cpu));
    }
    answer(&mut bench, "UNBREAK\r");
    let end = format!("{} X=1234 A=00 B=03 C=D0 S=FF8A SWI", after_swi(cpu));
    assert_eq!(answer(&mut bench, "GO\r"), end);
}

fn there_are_eight_breakpoints_and_only_in_ram(cpu: CpuKind) {
    let mut bench = with_program(cpu);
    assert_eq!(answer(&mut bench, "B F000\r"), "No RAM at F000");
    bench.type_keys("B 301\rB 302\rB 303\rB 304\rB 305\rB 306\rB 307\rB 307\rB 10A\r");
    assert_eq!(answer(&mut bench, "B 309\r"), "All 8 are in use.");
    assert!(answer(&mut bench, "G 100\r").starts_with("P=010A"));
    assert_eq!(bench.peek(0x0100, 16), program(cpu));
    assert_eq!(bench.peek(0x0300, 10), [0; 10]);
}

fn step_runs_one_instruction_at_a_time_at_each_clock(cpu: CpuKind) {
    for clock in CLOCKS {
        let mut bench = Bench::at(cpu, clock);
        bench.poke(0x0100, &program(cpu));
        bench.type_keys("P=100\r");
        let steps = [answer(&mut bench, "STEP\r"), answer(&mut bench, "5;N")].join("\n");
        let addresses = Vec::from_iter(steps.lines().map(|line| &line[2..6]));
        assert_eq!(addresses, ["0103", "0105", "0106", "0107", "0108", "0106"]);
    }
}

fn a_programs_own_swi_stops_it_when_stepped_or_under_a_breakpoint(cpu: CpuKind) {
    for keys in ["P=10D\rSTEP 3\r", "BREAK 10D\rGO 10D\r"] {
        let printed = common_registers(&with_program(cpu).type_keys(keys));
        let end = format!("{} X=0000 A=00 B=00 C=D0 S=FF8A SWI\n*", after_swi(cpu));
        assert!(printed.ends_with(&end), "{printed}");
    }
}

fn watch_stops_after_the_instruction_that_uses_the_address(cpu: CpuKind) {
    let mut bench = with_program(cpu);
    answer(&mut bench, "WATCH 200\r");
    let stopped = "P=010D X=1234 A=00 B=03 C=D0 S=FF8A Watch";
    assert_eq!(answer(&mut bench, "GO 100\r"), stopped);
    assert_eq!(answer(&mut bench, "D 200 200\r"), "0200 01  .");
    answer(&mut bench, ";S");
    assert!(answer(&mut bench, "GO 100\r").ends_with("SWI"));
}

fn abort_and_restart_stop_a_program_and_take_the_breakpoints_out(cpu: CpuKind) {
    let stop_with = |button: fn(&mut AnyMachine)| {
        let mut bench = with_program(cpu);
        bench.machine.type_text(b"106;V10E;G");
        bench.machine.run(Cycles(100_000));
        assert_eq!(bench.machine.peek(0x0106), 0x3F);
        button(&mut bench.machine);
        let printed = common_registers(&bench.type_keys(""));
        assert_eq!(bench.peek(0x0100, 16), program(cpu));
        (bench, printed)
    };
    stop_with(AnyMachine::restart);
    let (mut bench, printed) = stop_with(AnyMachine::abort);
    assert!(printed.ends_with("P=010E X=0000 A=00 B=00 C=D0 S=FF8A ABORT\n*"));

    bench.machine.abort();
    assert_eq!(bench.type_keys(""), "\n*");
    assert!(answer(&mut bench, "R\r").starts_with("P=010E"));
    assert!(!answer(&mut bench, "S\r").contains("ABORT"));
}

fn a_punched_tape_is_s_records_and_loads_again(cpu: CpuKind) {
    let mut bench = Bench::new(cpu);
    let bytes = &pattern(3, 1)[..33];
    bench.poke(0x0FF0, bytes);
    let printed = bench.type_keys("PUNCH FF0 1010 1002\r");
    let (_, tape) = printed.split_once('\x12').unwrap();
    let (tape, _) = tape.split_once('\x14').unwrap();
    let program = srecord::parse(tape.as_bytes()).unwrap();
    let run = &program.runs()[0];
    assert_eq!((run.address, &*run.bytes), (0x0FF0, bytes));
    assert_eq!(program.start, Some(0x1002));

    let mut bench = Bench::new(cpu);
    let printed = bench.type_keys(&format!("LOAD\rS00600004844521B\r\n\0\0{tape}"));
    assert_eq!(printed, "LOAD\x11\x13\n*");
    assert_eq!(bench.peek(0x0FF0, bytes.len()), bytes);
    assert!(answer(&mut bench, "R\r").starts_with("P=1002"));
}

fn a_load_that_goes_wrong_stops_the_reader_and_says_where(cpu: CpuKind) {
    for (tape, message) in [
        ("S1040100AA51", "\nBad record at 0100 "),
        ("S1040100A\r", "\nBad record at 0100 "),
        ("S104F000AA", "\nNo RAM at F000 "),
        ("S104\x1B", ""),
        ("s1040100aa50\rS9\r", ""),
    ] {
        let printed = Bench::new(cpu).type_keys(&format!("LOAD\r{tape}"));
        assert_eq!(printed, format!("LOAD\x11\x13{message}\n*"));
    }
}

test_on_both_cpus!(
    the_banner_is_our_own,
    every_way_to_boot_takes_the_swi_vector_back,
    every_word_in_the_help_is_a_command,
    mistakes_are_refused_and_change_nothing,
    a_line_can_be_corrected,
    memory_is_shown_and_changed,
    registers_are_shown_and_changed,
    a_breakpoint_stops_each_time_round_and_leaves_no_trace,
    there_are_eight_breakpoints_and_only_in_ram,
    step_runs_one_instruction_at_a_time_at_each_clock,
    a_programs_own_swi_stops_it_when_stepped_or_under_a_breakpoint,
    watch_stops_after_the_instruction_that_uses_the_address,
    abort_and_restart_stop_a_program_and_take_the_breakpoints_out,
    a_punched_tape_is_s_records_and_loads_again,
    a_load_that_goes_wrong_stops_the_reader_and_says_where,
);
