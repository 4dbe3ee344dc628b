//! Whether a boot worked, and in brief why not. `doctor` looks deeper.

use crate::station::Station;
use anyhow::{Result, bail};
use machine::{Cycles, DiskProm, DriveNumber, Machine};
use std::time::Duration;

/// MDOS needs 10 s at 9600 baud, and 15 s at 110.
const LONGEST_BOOT: Duration = Duration::from_secs(60);
/// Long enough for any program to take a key from the monitor's input routine.
const TIME_TO_TAKE_A_KEY: Cycles = Cycles(300_000);

pub(super) fn is_over(machine: &Machine) -> bool {
    machine.is_waiting_for_key()
        || machine.cpu().hang().is_some()
        || machine.clock().time(machine.now()) > LONGEST_BOOT
}

/// `console` is all that has been printed.
pub(super) fn judge(station: &Station, console: &[u8]) -> Result<()> {
    let machine = &station.machine;
    let cause = if let Some(hang) = machine.cpu().hang() {
        hang.to_string()
    } else if !machine.is_waiting_for_key() {
        format!(
            "no prompt after {} emulated seconds",
            LONGEST_BOOT.as_secs()
        )
    } else if !monitor_has_control(machine) {
        return Ok(());
    } else if let Some((code, meaning)) = disk_error(console) {
        format!("error E{code}, {meaning}")
    } else {
        "it fell back into the monitor".into()
    };
    let Some(path) = station.image_path(DriveNumber::BOOT) else {
        bail!("drive 0 does not boot: {cause}");
    };
    let advice = match machine.disk_prom().name() {
        Some(prom) if machine.drive(DriveNumber::BOOT).sides > Some(1) => {
            format!("{prom} reads one side only, so leave out --disk-rom")
        }
        _ => "`exorciser doctor` can say more".into(),
    };
    bail!("{}: does not boot: {cause}; {advice}", path.display())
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

/// The PROM prints `E`, the status and two spaces, for itself and for the bootblock.
fn disk_error(console: &[u8]) -> Option<(char, &'static str)> {
    console.windows(4).rev().find_map(|text| match *text {
        [b'E', code, b' ', b' '] => Some((code.into(), meaning(code)?)),
        _ => None,
    })
}

fn meaning(code: u8) -> Option<&'static str> {
    Some(match code {
        b'1' => "a sector's data has a bad CRC",
        b'2' => "the diskette is write-protected, and this MDOS writes as it boots",
        b'3' => "there is no diskette in the drive",
        b'4' => "a sector has a deleted-data mark",
        b'5' => "the drive timed out, as with an unformatted diskette",
        b'6' => "a sector number is beyond the diskette",
        b'7' => "a track or sector was not found",
        b'8' => "a sector has no data mark",
        b'9' => "a sector's ID has a bad CRC",
        b'P' => "the diskette is for another processor",
        b'M' => "there is too little RAM",
        b'?' => "the RIB of MDOS.SY is bad",
        _ => return None,
    })
}
