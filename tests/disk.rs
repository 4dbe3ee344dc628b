//! `exorciser disk`.

mod collections;
mod commands;
mod judged_by_mdos;
mod misread;
mod odd_cases;
mod other_systems;
mod outside_tools;
mod rescue;
mod users_data;

use serde_json::Value;

use crate::support::{Outcome, Scratch};

/// Runs `exorciser disk` with these words.
fn disk(scratch: &Scratch, words: &str) -> Outcome {
    scratch.run(["disk"].into_iter().chain(words.split(' ')))
}

fn json(scratch: &Scratch, words: &str) -> Value {
    serde_json::from_str(&disk(scratch, &format!("{words} --json")).success()).unwrap()
}

fn names(scratch: &Scratch, words: &str) -> Vec<String> {
    let files = json(scratch, &format!("ls {words}"));
    let name = |file: &Value| file["path"].as_str().unwrap().to_owned();
    files.as_array().unwrap().iter().map(name).collect()
}

const HELLO: &str = " NAM HELLO\n END\n";

/// A folder with `a.dsk`, which holds HELLO.SA and RUN.CM.
fn with_diskette() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("hello.sa", HELLO);
    scratch.write("run.cm", "S106200001397F20\nS9032001DB\n");
    disk(&scratch, "new a.dsk --label work --date 1982-06-29").success();
    disk(&scratch, "put a.dsk hello.sa run.cm").success();
    scratch
}

/// Replaces the first `old` in `a.dsk`.
fn patch(scratch: &Scratch, old: &[u8], new: &[u8]) {
    let mut image = scratch.read("a.dsk");
    let place = image
        .windows(old.len())
        .position(|bytes| bytes == old)
        .unwrap();
    image[place..][..new.len()].copy_from_slice(new);
    scratch.write("a.dsk", image);
}
