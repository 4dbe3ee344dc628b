//! Whether a boot worked.

use anyhow::{Result, bail};
use debugger::LONGEST_BOOT;
use machine::{Cycles, DiskProm, DriveNumber, Machine};
use station::Station;

/// Long enough for any program to take a key from the monitor's input routine.
const TIME_TO_TAKE_A_KEY: Cycles = Cycles(300_000);

pub(super) fn is_over(machine: &Machine) -> bool {
    machine.is_waiting_for_key()
        || machine.cpu().hang().is_some()
        || machine.clock().time(machine.now()) > LONGEST_BOOT
}

/// Boots take place on the fast path, and only one that has failed is run again for the doctor,
/// from `at_start`.
pub(super) fn check(station: &Station, at_start: &Machine) -> Result<()> {
    let machine = &station.machine;
    let symptom = if let Some(hang) = machine.cpu().hang() {
        hang.to_string()
    } else if !machine.is_waiting_for_key() {
        format!(
            "no prompt after {} emulated seconds",
            LONGEST_BOOT.as_secs()
        )
    } else if monitor_has_control(machine) {
        "it fell back into the monitor".into()
    } else {
        return Ok(());
    };
    let name = station
        .image_path(DriveNumber::BOOT)
        .map_or("drive 0".into(), |path| path.display().to_string());
    let cause = debugger::diagnose(at_start)
        .failure
        .map_or(symptom, |failure| failure.to_string());
    bail!("{name} does not boot: {cause}")
}

/// MDOS waits in the monitor's input routine too. The difference is who gets the key.
fn monitor_has_control(machine: &Machine) -> bool {
    let mut copy = machine.clone();
    copy.type_text(b"\r");
    let end = copy.now() + TIME_TO_TAKE_A_KEY;
    while copy.now() < end && copy.cpu().registers.pc >= DiskProm::ADDRESS {
        copy.step(&mut |_| {});
    }
    copy.now() >= end
}
