//! Lamps and sounds, gathered between views: flat out, a whole job can pass in one frame.

use super::messages::Sound;
use crate::time::HostTime;
use machine::{AnyMachine, DriveNumber, DriveStatus};
use std::mem::{replace, take};
use std::time::Duration;

const LAMP_AFTERGLOW: Duration = Duration::from_millis(150);

pub(super) struct Indicators {
    last_seen: [DriveStatus; 4],
    lamp_until: [HostTime; 4],
    pub bell: bool,
    head_load: bool,
    steps: u64,
}

impl Indicators {
    pub fn new(machine: &AnyMachine) -> Self {
        Self {
            last_seen: DriveNumber::ALL.map(|number| machine.drive(number)),
            lamp_until: Default::default(),
            bell: false,
            head_load: false,
            steps: 0,
        }
    }

    pub fn watch(&mut self, machine: &AnyMachine, now: HostTime) {
        for number in DriveNumber::ALL {
            let status = machine.drive(number);
            let before = replace(&mut self.last_seen[number.index()], status);
            self.steps += status.steps.saturating_sub(before.steps);
            self.head_load |= status.head_loaded && !before.head_loaded;
            if status.head_loaded && machine.is_disk_busy() {
                self.lamp_until[number.index()] = now + LAMP_AFTERGLOW;
            }
        }
    }

    pub fn is_lit(&self, number: DriveNumber, now: HostTime) -> bool {
        now < self.lamp_until[number.index()]
    }

    pub fn take_sounds(&mut self) -> impl Iterator<Item = Sound> + use<> {
        let steps = u32::try_from(take(&mut self.steps)).unwrap_or(u32::MAX);
        let sounds = [
            take(&mut self.head_load).then_some(Sound::HeadLoad),
            (steps > 0).then_some(Sound::Steps(steps)),
            take(&mut self.bell).then_some(Sound::Bell),
        ];
        sounds.into_iter().flatten()
    }
}
