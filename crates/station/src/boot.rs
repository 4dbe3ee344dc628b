//! Whether a boot worked.

use crate::station::Station;
use anyhow::{Result, bail};
use debugger::{LONGEST_BOOT, monitor_has_control};
use machine::{AnyMachine, DriveNumber};

pub fn is_over(machine: &AnyMachine, at_start: &AnyMachine) -> bool {
    machine.is_waiting_for_key()
        || machine.cpu().hang().is_some()
        || machine.clock().time(machine.now() - at_start.now()) > LONGEST_BOOT
}

/// Fails if a boot that [`is_over`] has not worked. Boots take place on the fast path, and only one
/// that has failed is run again for the doctor, from `at_start`.
pub fn check(station: &Station, at_start: &AnyMachine) -> Result<()> {
    match symptom(&station.machine) {
        Some(symptom) => bail!(verdict(station, &diagnosis(at_start).unwrap_or(symptom))),
        None => Ok(()),
    }
}

/// As [`check`], but only if the doctor agrees: a user at the keyboard may have typed ahead.
pub(crate) fn diagnosed_failure(station: &Station, at_start: &AnyMachine) -> Option<String> {
    symptom(&station.machine)?;
    Some(verdict(station, &diagnosis(at_start)?))
}

fn symptom(machine: &AnyMachine) -> Option<String> {
    if let Some(hang) = machine.cpu().hang() {
        Some(hang.to_string())
    } else if !machine.is_waiting_for_key() {
        Some(format!(
            "no prompt after {} emulated seconds",
            LONGEST_BOOT.as_secs()
        ))
    } else {
        monitor_has_control(machine).then(|| "it fell back into the monitor".into())
    }
}

fn diagnosis(at_start: &AnyMachine) -> Option<String> {
    Some(debugger::diagnose(at_start).failure?.to_string())
}

fn verdict(station: &Station, cause: &str) -> String {
    let name = station
        .image_path(DriveNumber::BOOT)
        .map_or("drive 0".into(), |path| path.display().to_string());
    format!("{name} does not boot: {cause}")
}
