//! The manual's examples, run straight from their pages.
//!
//! A block such as `text NAME` is a file. In a `console` block, `$` begins a line for the shell, and
//! `(debug)` a command for the debugger that it has started. Any other line must be in the output,
//! in order; `...` stands for the rest of a line, or for whole lines. A command must succeed, unless
//! its comment says `status 1`.

use super::{pages, parts};
use crate::fetch::{FETCHED, serve};
use crate::support::{Scratch, data, program_path, root};
use diskette::Image;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs};
use test_support::captures::{self, TURN};

const MDOS: &str = "media/disks/mdos305-ds.dsk";

#[derive(Debug, Default)]
struct Example {
    line: String,
    debugger_commands: Vec<String>,
    status: i32,
    expected: Vec<String>,
}

/// Times, and the registers that the firmware leaves behind, are no part of the story.
fn essence(line: &str) -> String {
    let words: Vec<_> = line.split_whitespace().collect();
    let is_incidental = |index: usize, word: &str| {
        let unit = words.get(index + 1).map(|next| next.trim_end_matches(':'));
        word.parse::<f64>().is_ok() && unit == Some("s")
            || ["B=", "X=", "SP=", "CC="]
                .iter()
                .any(|register| word.starts_with(register))
            || word.len() == 6 && word.chars().all(|flag| "HINZVC-".contains(flag))
    };
    let kept = (words.iter().enumerate()).filter(|&(index, word)| !is_incidental(index, word));
    kept.map(|(_, word)| *word).collect::<Vec<_>>().join(" ")
}

/// Reads the page's examples, and writes its files to `scratch`.
fn examples(page: &Path, scratch: &Scratch) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    for block in parts(page).iter().skip(1).step_by(2) {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some((_, name)) = kind.split_once(' ') {
            fs::create_dir_all(scratch.path(name).parent().unwrap()).unwrap();
            scratch.write(name, body);
        }
        for line in body.lines().filter(|_| kind == "console") {
            if let Some(line) = line.strip_prefix("$ ") {
                let (line, comment) = line.split_once(" # ").unwrap_or((line, ""));
                examples.push(Example {
                    line: line.trim().into(),
                    status: comment.contains("status 1").into(),
                    ..Example::default()
                });
            } else if let Some(command) = line.strip_prefix("(debug) ") {
                let commands = &mut examples.last_mut().unwrap().debugger_commands;
                commands.extend(["-c".into(), command.into()]);
            } else if !["...", ""].contains(&line.trim()) {
                examples.last_mut().unwrap().expected.push(essence(line));
            }
        }
    }
    examples
}

/// A shell that has the program on its `PATH`, and the folder and environment of `scratch`.
fn shell(scratch: &Scratch) -> Command {
    let folder = program_path().parent().unwrap().to_owned();
    let mut shell = Command::new("sh");
    for (name, value) in scratch.program().get_envs() {
        match value {
            Some(value) => shell.env(name, value),
            None => shell.env_remove(name),
        };
    }
    let path = format!("{}:{}", folder.display(), env::var("PATH").unwrap());
    shell.current_dir(scratch.path("")).env("PATH", path);
    shell.stdin(Stdio::null());
    shell
}

impl Example {
    fn check(&self, scratch: &Scratch) {
        let mut arguments = self.debugger_commands.clone();
        if self.line.contains("fetch") {
            assert_eq!(self.line, "exorciser fetch", "no test may go online");
            let mdos = fs::read(data(MDOS)).unwrap();
            arguments.extend(["--from".into(), serve("200 OK", mdos.len(), &mdos)]);
        }
        let script = format!("exec 2>&1; {} \"$@\"", self.line);
        let mut shell = shell(scratch);
        shell.args(["-c", &script, "sh"]).args(arguments);
        let outcome = shell.output().unwrap();
        let (line, printed) = (&self.line, String::from_utf8_lossy(&outcome.stdout));
        assert_eq!(
            outcome.status.code(),
            Some(self.status),
            "{line}\n{printed}"
        );
        let mut lines = printed.lines().map(essence);
        for wanted in &self.expected {
            let fits = |line: String| {
                wanted
                    .strip_suffix("...")
                    .map_or(line == *wanted, |start| line.starts_with(start))
            };
            assert!(
                lines.any(fits),
                "{line} should print {wanted:?}:\n{printed}"
            );
        }
    }
}

/// Returns how many commands the page has.
fn follow(page: &Path, scratch: &Scratch) -> usize {
    println!("{}", page.display());
    let examples = examples(page, scratch);
    examples.iter().for_each(|example| example.check(scratch));
    examples.len()
}

/// A folder with those parts of the project that examples name.
fn checkout() -> Scratch {
    let scratch = Scratch::new();
    let mut copy = Command::new("cp");
    copy.current_dir(root()).args(["-R", "examples", "roms"]);
    assert!(copy.arg(scratch.path("")).status().unwrap().success());
    // A reader may have built the example in this checkout.
    let _ = fs::remove_dir_all(scratch.path("examples/primes/build"));
    scratch
}

/// The same, with what the manual takes its reader to have.
fn readers_folder() -> Scratch {
    let scratch = checkout();
    for (source, name) in [
        (MDOS, "mdos.dsk"),
        ("media/disks/blank-ss.dsk", "work.dsk"),
        ("m6809/media/disks/mdos09-ds.dsk", "mdos09.dsk"),
        ("m6809/media/disks/mdos09-302.dsk", "disk21.dsk"),
        ("m6809/media/disks/os9-system.dsk", "disk16.dsk"),
    ] {
        scratch.copy(source, name);
    }
    fs::create_dir_all(scratch.path(FETCHED).parent().unwrap()).unwrap();
    scratch.copy(MDOS, FETCHED);
    fs::create_dir(scratch.path("src")).unwrap();
    scratch.write("hello.sa", "HELLO\n");
    scratch.write("in.bin", "HELLO");
    scratch.write("table.s19", "S105ED0001020A\nS9030000FC\n");
    // A sector of MDOSOV4.SY is wiped.
    let mut damaged = scratch.read("mdos.dsk");
    damaged[0x8D * 128..][..128].fill(0xE5);
    scratch.write("old.dsk", damaged);
    scratch
}

/// A scratch across one track, which shows in the first so many turns.
struct Flaw {
    cylinder: u8,
    turns: usize,
}

/// An SCP file of MDOS 3.00, with two turns of each track.
fn worn_capture(flaws: &[Flaw]) -> Vec<u8> {
    let image = Image::open(fs::read(data("media/disks/mdos300-ss.dsk")).unwrap()).unwrap();
    let diskette = image.diskette().unwrap();
    let track = |cylinder| {
        let cells = diskette.cells(cylinder, 0);
        let turn = |number| {
            let is_here = |flaw: &Flaw| flaw.cylinder == cylinder && number < flaw.turns;
            let is_scratched = flaws.iter().any(is_here);
            captures::turn(|cell| {
                cells.get(cell) && !(is_scratched && (36_000..36_200).contains(&cell))
            })
        };
        (2 * cylinder, vec![turn(0), turn(1)])
    };
    captures::scp((0..77).map(track), TURN)
}

const README: &str = "README.md";
const BOOTBLOCK: &str = "docs/debugging-a-bootblock.md";
const RESCUING: &str = "docs/rescuing.md";
const STARTER: &str = "docs/starter-diskette.md";

#[test]
fn a_bug_in_a_bootblock_is_found_and_mended() {
    assert!(follow(&root().join(BOOTBLOCK), &Scratch::new()) > 5);
}

#[test]
fn the_starter_diskette_boots_until_mdos_is_fetched() {
    assert!(follow(&root().join(STARTER), &Scratch::new()) > 0);
}

#[test]
#[ignore = "needs the test data, and make"]
fn readme_gets_a_new_user_to_mdos_and_works_a_second_time() {
    let scratch = checkout();
    scratch.copy("media/disks/mdos300-ss.dsk", "old.dsk");
    for _ in 0..2 {
        assert!(follow(&root().join(README), &scratch) > 5);
    }
}

#[test]
#[ignore = "needs the test data"]
fn a_worn_capture_is_rescued() {
    let scratch = Scratch::new();
    let flaws = [(10, 1), (20, 2), (66, 2)].map(|(cylinder, turns)| Flaw { cylinder, turns });
    scratch.write("worn.scp", worn_capture(&flaws));
    let (cylinder, turns) = (40, 2);
    scratch.write("again.scp", worn_capture(&[Flaw { cylinder, turns }]));
    assert!(follow(&root().join(RESCUING), &scratch) > 5);
}

#[test]
#[ignore = "needs the test data, and make"]
fn every_other_page_prints_what_it_shows() {
    let tested_above = [README, BOOTBLOCK, RESCUING, STARTER].map(|page| root().join(page));
    let others = pages()
        .into_iter()
        .filter(|page| !tested_above.contains(page));
    let commands: usize = others.map(|page| follow(&page, &readers_folder())).sum();
    assert!(commands > 30, "{commands}");
}
