//! `--load`: a program from S-records, with no diskette.

use crate::storage::Storage;
use anyhow::{Context, Result, ensure};
use machine::AnyMachine;
use std::path::Path;
use std::time::Duration;

/// Enough for a banner at 110 baud.
const MONITOR_START_UP: Duration = Duration::from_secs(30);
/// The stack that the monitor gives a program.
const STACK: u16 = 0xFF8A;

/// Lets the monitor set up its console and vectors, then loads. With `run`, a program that has a
/// start address is started.
pub(crate) fn load(
    machine: &mut AnyMachine,
    storage: &dyn Storage,
    path: &Path,
    run: bool,
) -> Result<()> {
    let program =
        srecord::parse(&storage.read_records(path)?).with_context(|| path.display().to_string())?;
    machine.run(machine.clock().cycles(MONITOR_START_UP));
    for run in program.runs() {
        for (address, &byte) in (run.address..=u16::MAX).zip(&run.bytes) {
            ensure!(
                machine.is_ram(address),
                "{}: it loads at ${address:04X}, where this machine has no RAM",
                path.display()
            );
            machine.poke(address, byte);
        }
    }
    if let Some(start) = program.start.filter(|_| run) {
        machine.cpu_mut().set_pc(start);
        machine.cpu_mut().set_sp(STACK);
    }
    Ok(())
}
