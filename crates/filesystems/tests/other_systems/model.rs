//! Seeded runs of put, rm, mv and mkdir, against a map from paths to contents.

use std::collections::BTreeMap;

use filesystems::{Conversion, Disk, Error, Force, Value};
use proptest::prelude::*;

use crate::support::*;

const NAMES: [&str; 8] = ["A", "B", "C1", "DATA", "E", "LONGNAME", "SUB", "TOP"];

#[derive(Clone, Debug)]
enum Step {
    /// The size is in thousandths of the diskette, and then some bytes.
    Put(Path, usize, usize),
    Remove(usize),
    Move(usize, Path),
    MakeDirectory(Path),
}

/// One of the directories that there are by then, and a name.
type Path = (usize, usize);

fn step() -> impl Strategy<Value = Step> {
    let path = || (0..8usize, 0..NAMES.len());
    let share = prop_oneof![3 => Just(0), 3 => 0..30usize, 2 => 100..450usize];
    let extra = prop_oneof![Just(0), 123..130usize, 251..259usize, 0..1100usize];
    prop_oneof![
        6 => (path(), share, extra).prop_map(|(path, share, extra)| Step::Put(path, share, extra)),
        3 => (0..64usize).prop_map(Step::Remove),
        2 => (0..64usize, path()).prop_map(|(from, to)| Step::Move(from, to)),
        1 => path().prop_map(Step::MakeDirectory),
    ]
}

/// What each path holds; a directory holds `None`.
#[derive(Default)]
struct Model(BTreeMap<String, Option<Vec<u8>>>);

impl Model {
    fn path(&self, (directory, name): Path) -> String {
        let directories = self
            .0
            .iter()
            .filter(|(_, content)| content.is_none())
            .map(|(path, _)| format!("{path}/"));
        let choices: Vec<_> = directories.chain([String::new()]).collect();
        format!("{}{}", choices[directory % choices.len()], NAMES[name])
    }

    fn pick(&self, index: usize) -> Option<String> {
        self.0.keys().nth(index % self.0.len().max(1)).cloned()
    }

    fn within(&self, directory: &str) -> Vec<String> {
        self.0
            .keys()
            .filter(|path| path.starts_with(&format!("{directory}/")))
            .cloned()
            .collect()
    }

    fn apply(&mut self, disk: &mut Disk, step: &Step, seed: usize) {
        let info = disk.info().unwrap();
        // Room for a descriptor, and for a directory to grow, each rounded up to a cluster.
        let has_room = |bytes: usize| bytes / (info.sector_size - 3) + 20 <= info.free_sectors;
        match *step {
            Step::Put(path, ..) | Step::Move(_, path)
                if self.0.get(&self.path(path)) == Some(&None) => {}
            Step::Put(path, share, extra) => {
                let (path, mut content) = (
                    self.path(path),
                    data(seed, disk.volume().bytes().len() * share / 1000 + extra),
                );
                match put_with(disk, &path, &content, &Conversion::raw()) {
                    Err(Error::Exists(_)) => assert!(self.0.contains_key(&path)),
                    Err(Error::Full { .. }) => assert!(!has_room(content.len())),
                    outcome => {
                        outcome.unwrap();
                        if disk.system().name() == "ti99" {
                            content.resize(content.len().next_multiple_of(256), 0);
                        }
                        assert_eq!(self.0.insert(path, Some(content)), None);
                    }
                }
            }
            Step::Remove(index) => {
                let Some(path) = self.pick(index) else { return };
                let outcome = disk.remove(&disk.find(&path).unwrap(), Force::No);
                if self.within(&path).is_empty() {
                    outcome.unwrap();
                    self.0.remove(&path);
                } else {
                    assert_eq!(outcome, Err(Error::NotEmpty(path)));
                }
            }
            Step::Move(index, to) => {
                let (Some(from), to) = (self.pick(index), self.path(to)) else {
                    return;
                };
                match disk.rename(&disk.find(&from).unwrap(), &to, Force::Yes) {
                    Err(Error::Full { .. }) => assert!(!has_room(0)),
                    outcome if to.starts_with(&format!("{from}/")) => {
                        assert_fails(outcome, "into itself")
                    }
                    outcome => {
                        assert_eq!(outcome.unwrap(), to);
                        for old in self.within(&from).into_iter().chain([from.clone()]) {
                            let content = self.0.remove(&old).unwrap();
                            self.0
                                .insert(format!("{to}{}", &old[from.len()..]), content);
                        }
                    }
                }
            }
            Step::MakeDirectory(path) => {
                let path = self.path(path);
                match disk.make_directory(&path, None) {
                    Err(Error::Exists(_)) => assert!(self.0.contains_key(&path)),
                    Err(Error::Full { .. }) => assert!(!has_room(0)),
                    Err(Error::Unsupported(_)) => assert_ne!(disk.system().name(), "os9"),
                    outcome => {
                        outcome.unwrap();
                        assert_eq!(self.0.insert(path, None), None);
                    }
                }
            }
        }
    }

    fn compare(&self, disk: &Disk) {
        let mut found = paths(disk);
        found.sort();
        assert_eq!(found, Vec::from_iter(self.0.keys().cloned()));
        for entry in disk.list().unwrap().live() {
            let content =
                (!entry.is_directory).then(|| disk.read(entry, &Conversion::raw()).unwrap().bytes);
            assert!(content == self.0[&entry.path()], "{} differs", entry.path());
            assert!(content.is_none_or(|content| content.len() == entry.size));
        }
    }
}

fn agrees_with_the_model(system: &str, layouts: &str, cases: u32) {
    for (seed, layout) in (0..).zip(layouts.split(' ')) {
        let run = |steps: Vec<Step>| {
            let (mut disk, mut model) = (blank(system, layout), Model::default());
            let empty = free(&disk);
            for (seed, step) in steps.iter().enumerate() {
                model.apply(&mut disk, step, seed);
                assert_clean(&disk);
            }
            model.compare(&open(disk.volume().bytes()));
            for path in model.0.keys().rev() {
                remove(&mut disk, path);
            }
            assert_eq!(free(&disk), empty);
            Ok(())
        };
        let outcome = runner(seed, cases).run(&prop::collection::vec(step(), 30..60), run);
        outcome.unwrap_or_else(|failure| panic!("{layout}: {failure}"));
    }
}

#[test]
fn atari() {
    agrees_with_the_model("atari", "90k 130k 180k 360k", 2);
}

#[test]
fn ti() {
    agrees_with_the_model("ti99", "sssd dssd dsdd dsdd80 dshd80", 2);
}

#[test]
fn os9() {
    agrees_with_the_model("os9", "coco exorciser cocox4", 4);
}

#[test]
fn fat12() {
    agrees_with_the_model("fat12", "160k 320k 8in-sssd 8in-dsdd 86dos 86dos-0 360k", 1);
}

#[test]
fn a_deleted_file_comes_back_until_its_space_is_used_again() {
    for (system, layout) in [
        ("atari", "130k"),
        ("ti99", "sssd"),
        ("os9", "cocox4"),
        ("fat12", "86dos-0"),
    ] {
        let mut disk = blank(system, layout);
        put(&mut disk, "FIRST", &data(1, 512));
        put(&mut disk, "SECOND", &data(2, 5120));
        for name in ["FIRST", "SECOND"] {
            remove(&mut disk, name);
        }
        let listing = disk.list().unwrap();
        let deleted = listing
            .entries
            .iter()
            .find(|entry| entry.name.ends_with("ECOND"))
            .unwrap();
        assert_eq!(
            (deleted.deleted, &deleted.details.last().unwrap().value),
            (true, &Value::Flag(true))
        );

        let mut reused = disk.clone();
        put(&mut reused, "THIRD", &data(3, 2048));
        assert_fails(reused.undelete(deleted, "BACK"), "cannot be recovered");

        disk.undelete(deleted, "BACK").unwrap();
        assert_eq!(get(&disk, "BACK"), data(2, 5120), "{system}");
        assert_clean(&disk);
    }
}

#[test]
fn a_directory_takes_as_many_files_as_its_system_allows() {
    for (system, layout, most) in [
        ("atari", "180k", 64),
        ("ti99", "sssd", 127),
        ("fat12", "8in-sssd", 68),
    ] {
        let mut disk = blank(system, layout);
        let mut add =
            |number: usize| put_with(&mut disk, &format!("F{number}"), b"", &Conversion::raw());
        (0..most).for_each(|number| drop(add(number).unwrap()));
        assert_eq!(add(most), Err(Error::DirectoryFull));
        assert_clean(&disk);
    }
}

#[test]
fn subdirectories_grow() {
    for (system, layout) in [("os9", "coco"), ("fat12", "180k")] {
        let mut disk = blank(system, layout);
        disk.make_directory("SUB", None).unwrap();
        for number in 0..60 {
            put(&mut disk, &format!("SUB/F{number}"), &data(number, 10));
        }
        assert_eq!(
            (paths(&disk).len(), get(&disk, "SUB/F59")),
            (61, data(59, 10))
        );
        assert_clean(&disk);
    }
}
