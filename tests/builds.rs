//! `exec` as a compiler: statuses, error messages, and the example's Makefile.

use crate::fetch::FETCHED;
use crate::support::{Outcome, Scratch, program_path, root};
use std::fs;
use std::process::Command;

const SOUND: &str = " NAM HELLO\n ORG $2000\nS SWI\n FCB $1A\n BSZ 80\n END S\n";
const FAULTY: &str = " NAM BAD\n ORG $2000\nS LDX #NOPE\n END S\n";

/// MDOS 3.05 is the default diskette, and the folder `src` has these files.
fn project(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    fs::create_dir_all(scratch.path(FETCHED).parent().unwrap()).unwrap();
    scratch.copy("media/disks/mdos305-ds.dsk", FETCHED);
    fs::create_dir(scratch.path("src")).unwrap();
    for (name, text) in files {
        scratch.write(&format!("src/{name}"), text);
    }
    scratch
}

fn exec(scratch: &Scratch, commands: &[&str]) -> Outcome {
    scratch.guest(&["--quiet", "src"], commands)
}

#[test]
#[ignore = "needs MDOS"]
fn an_assemblers_error_names_the_hosts_file_and_leaves_no_object() {
    let scratch = project(&[("bad.sa", FAULTY)]);
    for command in [
        "RASM BAD:1",
        "RASM EQU,BAD:1;O=BAD:1",
        "RASM BAD:1;L=#CN",
        "ASM09 BAD:1",
    ] {
        exec(&scratch, &[command]).fails_with("src/bad.sa:3: undefined symbol");
        assert_eq!(scratch.names_in("src"), ["bad.sa"]);
    }
}

#[test]
#[ignore = "needs MDOS"]
fn a_failed_link_leaves_nothing_that_spoils_the_next() {
    let source = |line| format!(" NAM U\n OPT REL\n {line}\nS JMP FAR\n RMB 80\n END S\n");
    let scratch = project(&[("u.sa", &source("XREF FAR"))]);
    let steps = "DEL U.RO:1|RASM U:1|RLOAD|IF=T|BASE|LOAD=U:1|OBJA=U.CM:1|EXIT";
    let steps: Vec<_> = steps.split('|').collect();
    for _ in 0..2 {
        exec(&scratch, &steps).fails_with("undefined symbol FAR");
        assert!(!scratch.path("src/U.CM").exists());
    }
    scratch.write("src/u.sa", source("NOP\nFAR RTS"));
    exec(&scratch, &steps).success();
    assert!(scratch.path("src/U.CM").exists());
}

#[test]
#[ignore = "needs MDOS"]
fn a_fall_into_the_monitor_is_a_failure() {
    let scratch = project(&[("c.sa", " NAM C\n ORG $2000\nS JMP $F564\n BSZ 80\n END S\n")]);
    exec(&scratch, &["RASM C:1;A", "LOAD C:1;G", "FREE"]).fails_with("monitor");
}

#[test]
#[ignore = "needs MDOS"]
fn an_error_of_mdos_2_is_a_failure() {
    let scratch = Scratch::new();
    scratch.copy("cases/files/mdos201.dsk", "a.dsk");
    scratch.guest(&["a.dsk"], &["DIR"]).success();
    scratch
        .guest(&["a.dsk"], &["LIST NOSUCH"])
        .fails_with("NOT FOUND");
}

#[test]
#[ignore = "needs MDOS"]
fn listing_the_text_of_an_error_is_no_failure() {
    let log = "WHAT?\n** 04 FILE NAME NOT FOUND\n****ERROR   211--00000\nERR-UDS X\n** 06 X\n";
    let scratch = project(&[("log.sa", log)]);
    for command in ["LIST LOG:1", "COPY LOG:1,#CN"] {
        assert!(exec(&scratch, &[command]).success().contains("ERR-UDS X"));
    }
}

#[test]
#[ignore = "needs MDOS"]
fn a_file_that_is_made_again_gets_a_new_date() {
    let scratch = project(&[("hello.sa", &format!("* café “quoted”\n{SOUND}"))]);
    let steps = ["DEL HELLO.LX:1", "RASM HELLO:1"];
    let outcome = exec(&scratch, &steps);
    assert!(outcome.stderr.contains("plain ASCII"), "{outcome:?}");
    outcome.success();
    let object = || fs::File::open(scratch.path("src/HELLO.LX")).unwrap();
    object().set_modified(std::time::UNIX_EPOCH).unwrap();
    exec(&scratch, &steps).success();
    assert!(object().metadata().unwrap().modified().unwrap() > std::time::UNIX_EPOCH);
    assert!(
        scratch
            .read("src/hello.sa")
            .starts_with("* café".as_bytes())
    );
}

#[test]
fn quiet_prints_only_what_the_commands_print() {
    let scratch = Scratch::new();
    let all = scratch.run(["exec", "-c", "FREE"]).success();
    let quiet = scratch.run(["exec", "--quiet", "-c", "FREE"]).success();
    assert!(quiet.contains("SECTORS") && all.ends_with(&format!("=FREE\n{quiet}=\n")));
}

#[test]
#[cfg(unix)]
#[ignore = "needs MDOS and make"]
fn the_example_builds_with_make() {
    let scratch = project(&[]);
    let example = root().join("examples/primes");
    for name in ["Makefile", "src/MAIN.SA", "src/SIEVE.SA", "src/PRINT.SA"] {
        fs::copy(example.join(name), scratch.path(name)).unwrap();
    }
    let make = |goals: &[&str]| {
        let mut make = Command::new("make");
        make.current_dir(scratch.path(""))
            .env("HOME", scratch.path("home"))
            .env("EXORCISER", program_path())
            .env_remove("XDG_DATA_HOME");
        Outcome::from(make.arg("-j4").args(goals).output().unwrap())
    };
    let jobs = |said: String| ["\"RASM ", "RLOAD"].map(|tool| said.matches(tool).count());
    let fetched = scratch.read(FETCHED);

    assert_eq!(jobs(make(&[]).success()), [3, 1]);
    assert_eq!(jobs(make(&[]).success()), [0, 0]);
    let printed = make(&["--silent", "run"]).success();
    let numbers = printed.split_whitespace().map(|word| word.parse().unwrap());
    let primes = (2..256u32).filter(|n| (2..*n).all(|factor| n % factor != 0));
    assert_eq!(numbers.collect::<Vec<u32>>(), primes.collect::<Vec<_>>());

    let source = String::from_utf8(scratch.read("src/SIEVE.SA")).unwrap();
    scratch.write("src/SIEVE.SA", source.replace("#16", "#2+1"));
    assert_eq!(jobs(make(&[]).success()), [1, 1]);
    assert!(make(&["run"]).success().contains(" 009 "));

    // One that the assembler misses, then one that the linker misses.
    for (old, new, message) in [
        ("#16", "#NOPE", "src/SIEVE.SA:21: undefined symbol"),
        ("SIEVE,ISPRIM", "SIEVE", "undefined symbol ISPRIM"),
    ] {
        scratch.write("src/SIEVE.SA", source.replace(old, new));
        for _ in 0..2 {
            let outcome = make(&[]);
            assert!(
                outcome.status == Some(2) && outcome.stderr.contains(message),
                "{outcome:?}"
            );
        }
    }
    scratch.write("src/SIEVE.SA", source);
    assert_eq!(make(&["--silent", "build/PRIMES.CM"]).status, Some(0));
    assert_eq!(make(&["--silent", "run"]).success(), printed);
    assert!(scratch.read(FETCHED) == fetched);
}
