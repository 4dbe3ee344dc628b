//! Help, completion, command files, and lines that make no sense.

use crate::support::Bench;
use machine::Cycles;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::RefCell;

fn commands(bench: &mut Bench) -> Vec<String> {
    let overview = bench.run("help");
    overview
        .lines()
        .filter_map(|line| {
            Some(
                line.strip_prefix("  ")?
                    .split([' ', ','])
                    .next()?
                    .to_owned(),
            )
        })
        .collect()
}

#[test]
fn every_command_has_examples_that_work() {
    let mut bench = Bench::at_reset();
    bench.files.put("hello.sym", "START EQU $2000\n");
    bench.files.put("setup.dbg", "regs\n");
    bench.run("continue\nmark base");
    let commands = commands(&mut bench);
    assert!(commands.len() > 40);
    for command in commands {
        let help = bench.run(&format!("help {command}"));
        let examples = help.split_once("Examples:\n").unwrap().1;
        assert!(
            examples
                .lines()
                .all(|example| example.trim().starts_with(&command))
                && !examples.is_empty()
        );
        bench.run(&format!("goto base\nbreak 7000\n{examples}").replace("able 1", "able"));
    }
}

#[test]
fn the_manual_lists_every_command() {
    let manual = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../docs/debugger.md"
    ))
    .unwrap();
    for command in commands(&mut Bench::at_prompt()) {
        assert!(
            manual.contains(&format!("`{command}`")) || manual.contains(&format!("`{command} ")),
            "{command}"
        );
    }
}

#[test]
fn completion_offers_commands_keywords_names_and_files() {
    let bench = Bench::at_prompt();
    let completer = bench.debugger.completer(&bench.machine);
    let cases: [(&str, usize, &[&str]); 7] = [
        ("reverse-c", 0, &["reverse-continue"]),
        ("bre", 0, &["break", "breaks"]),
        ("break boo", 6, &["bootblock"]),
        ("print 1+reads", 8, &["READSC"]),
        ("break scall .OP", 12, &[".OPEN"]),
        ("break command FO", 14, &["FOUR.CM"]),
        ("help whe", 5, &["whence"]),
    ];
    for (line, start, words) in cases {
        assert_eq!(
            completer.complete(line),
            (start, words.iter().map(|&word| word.to_owned()).collect())
        );
    }
    assert!(completer.wants_path("insert 1 wo") && !completer.wants_path("load a.bin 20"));
}

#[test]
fn a_command_file_stops_at_its_first_failure_and_names_the_line() {
    let mut bench = Bench::at_prompt();
    bench.files.put(
        "outer",
        "# A remark\n\nsource inner\nset b 2\nstpe\nset b 3\n",
    );
    bench.files.put("inner", "* Another\nstep\nset a 1\n");
    bench.refuses("source outer", "outer, line 5: there is no command `stpe`");
    let registers = bench.machine.cpu().registers;
    assert_eq!((registers.a, registers.b), (1, 2));
    bench.files.put("itself", "source itself\nsource itself\n");
    bench.refuses("source itself", "64 levels");
}

#[test]
fn typed_text_is_in_upper_case_unless_it_is_quoted() {
    let mut bench = Bench::with_program("jsr INCH; bra 3000");
    bench.run("set AECHO 0\ntype dir ;a\nsend \"b\\x43\"\ncontinue");
    assert_eq!(bench.console, b"DIR ;A\rbC");
    bench.refuses("type café", "only ASCII");
}

#[test]
fn no_line_causes_a_panic() {
    const PIECES: [&str; 40] = [
        " ",
        " ",
        " ",
        " ",
        " ",
        "0",
        "1",
        "FFFF",
        "10000",
        "7FFFFFFFFFFFFFFF",
        "-",
        "..",
        "[",
        "]",
        "(",
        ")",
        "\"",
        "'",
        "\\",
        "x",
        "sp",
        "é",
        ":",
        ";",
        "=",
        "$",
        "#",
        "*",
        "/",
        "<<",
        "in ",
        "if ",
        "do ",
        "at ",
        "overlay ",
        "scall ",
        "psn ",
        "DIR.CM",
        "1e99s",
        "nop",
    ];
    let mut bench = Bench::at_prompt();
    let line = (
        prop::sample::select(commands(&mut bench)),
        prop::collection::vec(prop::sample::select(&PIECES[..]), 0..6),
    );
    let completer = bench.debugger.completer(&bench.machine);
    let bench = RefCell::new(bench);
    let config = Config {
        cases: 2000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&line, |(command, pieces)| {
        let Bench {
            debugger,
            machine,
            files,
            ..
        } = &mut *bench.borrow_mut();
        let line = format!("{command} {}", pieces.concat());
        completer.complete(&line);
        debugger.submit(&line);
        for _ in 0..2 {
            if let Err(error) = debugger.work(machine, files, Cycles(200)) {
                prop_assert!(error.to_string().starts_with(&command));
            }
        }
        debugger.interrupt(machine);
        debugger.take_output();
        Ok(())
    });
    outcome.unwrap();
}
