//! Where the time goes, by routine.

use crate::observer::{Flow, Moment};
use crate::scene::Scene;
use std::cmp::Reverse;
use std::collections::HashMap;

#[derive(Clone, Copy, Default)]
struct Tally {
    /// Spent in the routine itself, not in those that it calls.
    cycles: u64,
    calls: u64,
}

#[derive(Default)]
pub(crate) struct Profile {
    routines: HashMap<String, Tally>,
    /// The routine that is running, and what it has spent since that was looked up.
    current: Option<String>,
    unbooked: u64,
}

impl Profile {
    /// Must come before a run of [`count`](Self::count)s, since the machine may be anywhere by now.
    pub(crate) fn prime(&mut self, scene: Scene) {
        self.book();
        self.current = Some(routine(scene));
    }

    #[inline]
    pub(crate) fn count(&mut self, scene: Scene, moment: &Moment) {
        self.unbooked += moment.cycles.len() as u64;
        if !matches!(moment.flow, Flow::Straight) || moment.arrival.is_some() {
            self.prime(scene);
        }
        if let (Flow::Call(_), Some(routine)) = (moment.flow, &self.current) {
            self.routines.entry(routine.clone()).or_default().calls += 1;
        }
    }

    fn book(&mut self) {
        if let Some(routine) = &self.current {
            self.routines.entry(routine.clone()).or_default().cycles +=
                std::mem::take(&mut self.unbooked);
        }
    }

    /// The `count` routines that have taken longest.
    pub(crate) fn report(&mut self, count: usize) -> Vec<String> {
        self.book();
        let mut routines: Vec<_> = self.routines.iter().collect();
        routines.sort_by_key(|(name, tally)| (Reverse(tally.cycles), *name));
        let total: u64 = routines.iter().map(|(_, tally)| tally.cycles).sum();
        let row = |(name, tally): &(&String, &Tally)| {
            let share = tally.cycles as f64 * 100.0 / total.max(1) as f64;
            format!("{:11} {share:5.1}% {:8}  {name}", tally.cycles, tally.calls)
        };
        let mut lines = vec!["     cycles  share    calls  routine".to_owned()];
        lines.extend(routines.iter().take(count).map(row));
        lines.push(format!("{total:11} in all"));
        lines
    }
}

fn routine(scene: Scene) -> String {
    let Some(frame) = scene.frames().next() else {
        return format!(
            "the top level of {}",
            scene
                .occupant(scene.registers().pc)
                .unwrap_or("the firmware or a program")
        );
    };
    match scene.occupant(frame.to) {
        Some(file) => format!("{} in {file}", scene.callee(frame)),
        None => scene.callee(frame),
    }
}
