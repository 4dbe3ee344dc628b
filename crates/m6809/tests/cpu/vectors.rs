//! Bus-cycle vectors from a model of the data sheet's charts, which was checked against real chips.

use crate::{Cycle, Recorder, digests};
use m6809::{Cpu, OPCODES, Registers};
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
    /// An undocumented opcode has only the `length`.
    cycles: Option<Vec<Cycle>>,
    length: Option<usize>,
    irq: Option<usize>,
    firq: Option<usize>,
    nmi: Option<usize>,
}

#[derive(Deserialize)]
struct State {
    pc: u16,
    a: u8,
    b: u8,
    dp: u8,
    x: u16,
    y: u16,
    u: u16,
    s: u16,
    cc: u8,
    ram: Vec<(u16, u8)>,
}

impl State {
    fn registers(&self) -> Registers {
        Registers {
            a: self.a,
            b: self.b,
            dp: self.dp,
            x: self.x,
            y: self.y,
            u: self.u,
            s: self.s,
            pc: self.pc,
            cc: self.cc.into(),
        }
    }
}

fn mismatch(case: &Case, fast: bool) -> Option<String> {
    let length = case.cycles.as_ref().map(Vec::len).or(case.length).unwrap();
    let mut bus = Recorder::new(case.initial.ram.iter().copied());
    (bus.irq_from, bus.firq_from, bus.nmi_from) = (case.irq, case.firq, case.nmi);
    let mut cpu = Cpu::default();
    cpu.registers = case.initial.registers();
    if fast {
        cpu.run_while(&mut bus, |bus, _| bus.cycles.is_empty(), |_, _, _| true);
    }
    while bus.cycles.len() < length {
        cpu.step(&mut bus);
    }
    let (cycles, expected) = (&bus.cycles, case.r#final.registers());
    let stored = |&(address, value): &(u16, u8)| bus.ram[usize::from(address)] == value;
    if cycles.len() != length || case.cycles.as_ref().is_some_and(|known| known != cycles) {
        Some(format!(
            "{cycles:X?}, expected {length}: {:X?}",
            case.cycles
        ))
    } else if !cpu.is_running() || cpu.registers != expected {
        Some(format!("{cpu:X?}, expected {expected:X?}"))
    } else if !case.r#final.ram.iter().all(stored) {
        Some("memory differs".into())
    } else {
        None
    }
}

/// The file of every opcode and that of the interrupts, which must exist, and any others there.
fn vector_files(root: &Path) -> BTreeSet<PathBuf> {
    let folders = [root.join("undocumented"), root.join("documented")];
    let expected = OPCODES.iter().map(|opcode| {
        folders[usize::from(opcode.documented)].join(format!("{:02x}.json.gz", opcode.code))
    });
    let present = (folders.iter().map(PathBuf::as_path).chain([root]))
        .flat_map(|folder| fs::read_dir(folder).into_iter().flatten())
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.to_string_lossy().ends_with(".json.gz"));
    (expected
        .chain([root.join("interrupts.json.gz")])
        .chain(present))
    .collect()
}

#[test]
#[ignore = "needs the vectors in EXORCISER_TEST_DATA"]
fn every_case_matches() {
    let (mut total, mut failures) = (0, Vec::new());
    for path in vector_files(&data("m6809/cpu09")) {
        let file = fs::File::open(&path).unwrap_or_else(|e| panic!("{}: {e}", path.display()));
        let mut json = String::new();
        let mut unpacked = flate2::read::GzDecoder::new(file);
        unpacked.read_to_string(&mut json).unwrap();
        let cases: Vec<Case> = serde_json::from_str(&json).unwrap();
        assert!(!cases.is_empty(), "no cases in {}", path.display());
        total += cases.len();
        for case in cases {
            let fault = mismatch(&case, false).or_else(|| mismatch(&case, true));
            failures.extend(fault.map(|fault| format!("{}: {fault}", case.name)));
        }
    }
    println!("{total} cases");
    let (count, first) = (failures.len(), &failures[..failures.len().min(20)]);
    assert!(
        count == 0,
        "{count} of {total} failed:\n{}",
        first.join("\n")
    );
    Digests::record_if_asked(digests::digests, digests::FILE);
}
