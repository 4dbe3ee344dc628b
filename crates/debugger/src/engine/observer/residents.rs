//! Which program or overlay is where in memory.

use crate::mdos::{Catalogue, Program, volume_in};
use machine::{AnyMachine, Cycles, DriveNumber};
use std::cmp::Reverse;
use std::sync::Arc;

const MOST_RESIDENTS: usize = 32;

#[derive(Clone)]
pub(crate) struct Resident {
    pub program: Arc<Program>,
    /// `None` if it was there before the debugger.
    pub since: Option<Cycles>,
}

/// In the order of loading: a later one hides what it covers of an earlier.
#[derive(Clone, Default)]
pub(crate) struct Residents(Vec<Resident>);

impl Residents {
    /// Recognises programs whose loading was not seen, by comparing memory with the diskette.
    pub(crate) fn recognise(machine: &AnyMachine, catalogue: &Catalogue) -> Self {
        let volume = volume_in(machine, DriveNumber::BOOT);
        let mut found: Vec<_> = catalogue
            .programs()
            .filter(|program| program.is_in_memory(&volume, machine))
            .collect();
        found.sort_by_key(|program| (program.overlay.is_some(), Reverse(program.memory.len())));
        let mut residents = Self::default();
        for program in found {
            residents.load(program.clone(), None);
        }
        residents
    }

    /// An overlay is gone once any of it is covered; a program, whose own overlays land inside it,
    /// only once its beginning is.
    pub(crate) fn load(&mut self, program: Arc<Program>, since: Option<Cycles>) {
        let covered = &program.memory;
        self.0.retain(|Resident { program: old, .. }| {
            let overlaps = old.memory.contains(covered.start()) && old.overlay.is_some();
            !overlaps && !covered.contains(old.memory.start())
        });
        if self.0.len() == MOST_RESIDENTS {
            self.0.remove(0);
        }
        self.0.push(Resident { program, since });
    }

    pub(crate) fn at(&self, address: u16) -> Option<&Arc<Program>> {
        let mut programs = self.0.iter().rev().map(|resident| &resident.program);
        programs.find(|program| program.memory.contains(&address))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Resident> {
        self.0.iter()
    }
}
