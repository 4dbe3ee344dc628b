//! Bus-cycle vectors from a transistor-level simulation of the die.

use crate::{Cycle, Recorder, digests};
use m6800::{Cpu, OPCODES, Registers};
use serde::Deserialize;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io::Read};
use test_support::{Digests, data};

#[derive(Deserialize)]
struct Case {
    name: String,
    initial: State,
    r#final: State,
    cycles: Vec<Cycle>,
    irq: Option<usize>,
    nmi: Option<usize>,
    #[serde(default)]
    halts: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct State {
    pc: u16,
    a: u8,
    b: u8,
    x: u16,
    sp: u16,
    cc: u8,
    ram: Vec<(u16, u8)>,
}

impl State {
    fn registers(&self) -> Registers {
        let Self {
            pc,
            a,
            b,
            x,
            sp,
            cc,
            ..
        } = *self;
        Registers {
            a,
            b,
            x,
            sp,
            pc,
            cc: cc.into(),
        }
    }
}

fn mismatch(case: &Case, fast: bool) -> Option<String> {
    let mut bus = Recorder::new(case.initial.ram.iter().copied());
    (bus.irq_from, bus.nmi_from) = (case.irq, case.nmi);
    let mut cpu = Cpu::default();
    cpu.registers = case.initial.registers();
    if fast {
        cpu.run_uninterrupted(&mut bus, |bus, _| bus.cycles.is_empty(), |_, _, _| {});
    }
    while bus.cycles.len() < case.cycles.len() {
        cpu.step(&mut bus);
    }
    let expected = case.r#final.registers();
    let stored = |&(address, value): &(u16, u8)| bus.ram[usize::from(address)] == value;
    if bus.cycles != case.cycles {
        Some(format!(
            "cycles {:X?}, expected {:X?}",
            bus.cycles, case.cycles
        ))
    } else if cpu.hang().is_some() != case.halts || cpu.is_running() == case.halts {
        Some(format!("ended as {cpu:X?}"))
    } else if !case.halts && cpu.registers != expected {
        Some(format!("{:X?}, expected {expected:X?}", cpu.registers))
    } else if !case.r#final.ram.iter().all(stored) {
        Some("memory differs".into())
    } else {
        None
    }
}

fn vector_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    entries
        .map(|entry| entry.unwrap().path())
        .flat_map(|path| {
            if path.is_dir() {
                vector_files(&path)
            } else {
                vec![path]
            }
        })
        .filter(|path| path.to_string_lossy().ends_with(".json.gz"))
        .collect()
}

/// The file of every opcode and that of the interrupts, which must exist, and any others there.
fn all_files(root: &Path) -> BTreeSet<PathBuf> {
    let names = OPCODES.iter().enumerate().map(|(code, opcode)| {
        let kind = if opcode.documented { "" } else { "un" };
        format!("{kind}documented/{code:02x}.json.gz")
    });
    let expected = names.chain(["interrupts.json.gz".into()]);
    (expected
        .map(|name| root.join(name))
        .chain(vector_files(root)))
    .collect()
}

#[test]
#[ignore = "needs the vectors in EXORCISER_TEST_DATA"]
fn every_case_matches_the_die() {
    let (mut total, mut failures) = (0, Vec::new());
    for path in all_files(&data("cpu")) {
        let mut json = String::new();
        let file = fs::File::open(&path).unwrap_or_else(|e| panic!("{}: {e}", path.display()));
        flate2::read::GzDecoder::new(file)
            .read_to_string(&mut json)
            .unwrap();
        let cases: Vec<Case> = serde_json::from_str(&json).unwrap();
        assert!(!cases.is_empty(), "no cases in {}", path.display());
        for case in cases {
            total += 1;
            let fault = mismatch(&case, false).or_else(|| mismatch(&case, true));
            failures.extend(fault.map(|fault| format!("{}: {fault}", case.name)));
        }
    }
    println!("{total} cases");
    let first = &failures[..failures.len().min(20)];
    assert!(
        failures.is_empty(),
        "{} of {total} failed:\n{}",
        failures.len(),
        first.join("\n")
    );
    Digests::record_if_asked(digests::digests, digests::FILE);
}
