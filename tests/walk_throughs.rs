//! The debugger's walk-throughs, run straight from their pages.
//!
//! A `text NAME` block is a file. In a `console` block, `$` begins a run of the program, `(debug)` is
//! a command for that run, and any other line must be in its output, in order.

use crate::support::{Scratch, root};

#[derive(Default)]
struct Run {
    arguments: Vec<String>,
    expected: Vec<String>,
}

/// Times, and the registers that the firmware leaves behind, are no part of the story.
fn essence(line: &str) -> String {
    let is_incidental = |word: &&str| {
        word.parse::<f64>().is_ok() && word.contains('.')
            || ["B=", "X=", "SP=", "CC="]
                .iter()
                .any(|register| word.starts_with(register))
            || word.len() == 6 && word.chars().all(|flag| "HINZVC-".contains(flag))
    };
    line.split_whitespace()
        .filter(|word| !is_incidental(word))
        .collect::<Vec<_>>()
        .join(" ")
}

fn follow(page: &str, scratch: &Scratch) {
    let page = std::fs::read_to_string(root().join("docs").join(page))
        .unwrap()
        .replace('\r', "");
    let mut runs: Vec<Run> = Vec::new();
    for block in page.split("```").skip(1).step_by(2) {
        let (kind, body) = block.split_once('\n').unwrap();
        if let Some(name) = kind.strip_prefix("text ") {
            scratch.write(name, body);
            continue;
        }
        for line in body.lines() {
            if let Some(words) = line.strip_prefix("$ exorciser ") {
                let parts = words.split('"').enumerate();
                let arguments = parts.flat_map(|(index, part)| {
                    if index % 2 == 0 {
                        part.split_whitespace().collect()
                    } else {
                        vec![part]
                    }
                });
                runs.push(Run {
                    arguments: arguments.map(String::from).collect(),
                    ..Run::default()
                });
            } else if let Some(command) = line.strip_prefix("(debug) ") {
                runs.last_mut()
                    .unwrap()
                    .arguments
                    .extend(["-c".into(), command.into()]);
            } else if line != "..." {
                runs.last_mut().unwrap().expected.push(essence(line));
            }
        }
    }
    assert!(runs.iter().map(|run| run.expected.len()).sum::<usize>() > 15);

    for Run {
        arguments,
        expected,
    } in runs
    {
        let outcome = scratch.run(&arguments);
        let status = i32::from(expected.iter().any(|line| line.contains("does not boot")));
        assert_eq!(outcome.status, Some(status), "{arguments:?}: {outcome:#?}");
        let mut lines = outcome.stdout.lines().map(essence);
        for wanted in expected {
            let fits = |line: String| {
                wanted
                    .strip_suffix("...")
                    .map_or(line == wanted, |start| line.starts_with(start))
            };
            assert!(
                lines.any(fits),
                "{arguments:?} should print {wanted:?}:\n{}",
                outcome.stdout
            );
        }
    }
}

#[test]
fn a_bug_in_a_bootblock_is_found_and_mended() {
    follow("debugging-a-bootblock.md", &Scratch::new());
}

#[test]
#[ignore = "needs the test data"]
fn an_overlay_load_is_followed() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos305-ds.dsk", "mdos.dsk");
    follow("following-an-overlay.md", &scratch);
}
