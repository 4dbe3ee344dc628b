//! Whether a diskette boots, found out at full speed and with no reasons.

use super::record::{LONGEST_BOOT, ends_in_prompt};
use crate::mdos::Catalogue;
use machine::{AnyMachine, Cycles, DiskProm, DriveNumber};

/// Long enough for any program to take a key from the monitor's input routine.
const TIME_TO_TAKE_A_KEY: Cycles = Cycles(300_000);

/// Runs a machine that is about to boot, and says whether it comes to a prompt. A diskette that has
/// no overlays may have any program wait for a key.
pub fn boots(mut machine: AnyMachine) -> bool {
    let end = machine.now() + machine.clock().cycles(LONGEST_BOOT);
    while machine.now() < end && !machine.is_waiting_for_key() && machine.cpu().hang().is_none() {
        machine.run(end - machine.now());
    }
    let stands_alone = |machine| {
        !Catalogue::read(machine, DriveNumber::BOOT)
            .programs()
            .any(|program| program.overlay.is_some())
    };
    let console = machine.take_console_output();
    machine.is_waiting_for_key()
        && (ends_in_prompt(&console) || stands_alone(&machine))
        && !monitor_has_control(&machine)
}

/// Whether a machine that waits for a key is in the monitor. MDOS waits in the monitor's input
/// routine too, and the difference is who gets the key.
pub fn monitor_has_control(machine: &AnyMachine) -> bool {
    let mut copy = machine.clone();
    copy.type_text(b"\r");
    let end = copy.now() + TIME_TO_TAKE_A_KEY;
    while copy.now() < end && copy.cpu().pc() >= DiskProm::ADDRESS {
        copy.step(&mut |_| {});
    }
    copy.now() >= end
}
