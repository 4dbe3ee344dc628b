//! Breakpoints and watchpoints, and the list of those that are set.

use super::expression::{Access, Expression};
use super::message::Message;
use super::observer::{Step, Traps};
use super::state::State;
use super::stop::{BreakpointId, Hit};
use super::trigger::Trigger;
use crate::mdos::is_named;
use crate::output::Output;
use std::num::NonZeroU64;
use std::ops::RangeInclusive;

/// A breakpoint or a watchpoint.
#[derive(Clone, Debug)]
pub struct Breakpoint {
    pub trigger: Trigger,
    /// It is quiet while anything else is loaded at the address.
    pub scope: Option<Scope>,
    pub condition: Option<Expression>,
    /// Commands that follow a hit.
    pub actions: Vec<String>,
    /// It is deleted at its first hit.
    pub temporary: bool,
    /// The command that has set it, if one has.
    pub typed: Option<String>,
    /// A run forwards passes the other hits. Going backwards, nothing is counted.
    pub wanted_hits: Option<WantedHits>,
    /// It prints this in place of stopping, and only on the way forwards.
    pub message: Option<Message>,
}

/// Some of a breakpoint's hits, by their numbers from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum WantedHits {
    Within(RangeInclusive<u64>),
    Every(NonZeroU64),
}

impl WantedHits {
    fn include(&self, number: u64) -> bool {
        match self {
            Self::Within(range) => range.contains(&number),
            Self::Every(period) => number.is_multiple_of(period.get()),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Scope {
    Overlay(u8),
    File(String),
}

impl From<Trigger> for Breakpoint {
    fn from(trigger: Trigger) -> Self {
        Self {
            trigger,
            scope: None,
            condition: None,
            actions: Vec::new(),
            temporary: false,
            typed: None,
            wanted_hits: None,
            message: None,
        }
    }
}

impl Breakpoint {
    /// Whether the scope and the condition allow a stop.
    fn allows(&self, state: State, access: Access) -> bool {
        let is_within = |scope: &Scope| {
            let program = state.observer.residents.at(access.address);
            program.is_some_and(|program| match scope {
                Scope::Overlay(number) => program.overlay == Some(*number),
                Scope::File(name) => is_named(&program.name, name),
            })
        };
        let is_true = |condition: &Expression| condition.value(state.machine, access) != 0;
        self.scope.as_ref().is_none_or(is_within) && self.condition.as_ref().is_none_or(is_true)
    }
}

/// A breakpoint that is set.
pub struct ListedBreakpoint {
    pub id: BreakpointId,
    pub breakpoint: Breakpoint,
    pub enabled: bool,
    pub hits: u64,
    /// For [`Trigger::Condition`]: whether it was true a step ago.
    was_true: bool,
}

#[derive(Default)]
pub struct Breakpoints {
    all: Vec<ListedBreakpoint>,
    last_id: usize,
}

impl Breakpoints {
    pub fn add(&mut self, breakpoint: Breakpoint) -> BreakpointId {
        self.last_id += 1;
        let id = BreakpointId(self.last_id);
        self.all.push(ListedBreakpoint {
            id,
            breakpoint,
            enabled: true,
            hits: 0,
            was_true: false,
        });
        id
    }

    pub fn remove(&mut self, id: BreakpointId) {
        self.all.retain(|listed| listed.id != id);
    }

    pub fn set_enabled(&mut self, id: BreakpointId, enabled: bool) {
        if let Some(listed) = self.get_mut(id) {
            listed.enabled = enabled;
        }
    }

    /// In the order in which they were set.
    pub fn iter(&self) -> impl Iterator<Item = &ListedBreakpoint> {
        self.all.iter()
    }

    /// Whether one waits for an instruction at `address`.
    pub fn is_set_at(&self, state: State, address: u16) -> bool {
        self.enabled()
            .any(|listed| match &listed.breakpoint.trigger {
                Trigger::Execute(range) => range.contains(&address),
                Trigger::Line(line) => line.is_at(state.machine, address),
                _ => false,
            })
    }

    fn get_mut(&mut self, id: BreakpointId) -> Option<&mut ListedBreakpoint> {
        self.all.iter_mut().find(|listed| listed.id == id)
    }

    pub(super) fn enabled(&self) -> impl Iterator<Item = &ListedBreakpoint> {
        self.all.iter().filter(|listed| listed.enabled)
    }

    /// Gets ready for a run from `state`, and gives the traps that it needs.
    pub(super) fn prepare(&mut self, state: State) -> Traps {
        let mut traps = Traps::NONE;
        for listed in self.all.iter_mut().filter(|listed| listed.enabled) {
            listed.was_true = listed.breakpoint.allows(state, Access::at(state.pc()));
            listed.breakpoint.trigger.set_traps(state, &mut traps);
        }
        traps
    }

    /// The breakpoints that `step` sets off.
    #[inline]
    pub(super) fn check(&mut self, state: State, step: &Step) -> Vec<Hit> {
        let mut hits = Vec::new();
        for listed in self.all.iter_mut().filter(|listed| listed.enabled) {
            let breakpoint = &listed.breakpoint;
            let cause = breakpoint
                .trigger
                .cause(state, step, |access| breakpoint.allows(state, access));
            let is_old_news = matches!(breakpoint.trigger, Trigger::Condition)
                && std::mem::replace(&mut listed.was_true, cause.is_some());
            if let Some(cause) = cause.filter(|_| !is_old_news) {
                let (id, actions) = (listed.id, breakpoint.actions.clone());
                hits.push(Hit { id, cause, actions });
            }
        }
        hits
    }

    /// Says whether a hit ends a run forwards. If it does not, it is counted and logged here.
    pub(super) fn stops(&mut self, hit: &Hit, state: State, output: &mut Vec<Output>) -> bool {
        let Some(listed) = self.get_mut(hit.id) else {
            return false;
        };
        let breakpoint = &listed.breakpoint;
        if (breakpoint.wanted_hits.as_ref()).is_none_or(|wanted| wanted.include(listed.hits + 1)) {
            match &breakpoint.message {
                Some(message) => output.push(Output::Line(message.filled_in(state))),
                None => return true,
            }
        }
        listed.hits += 1;
        false
    }

    pub(super) fn only_logs(&self, id: BreakpointId) -> bool {
        self.iter()
            .any(|listed| listed.id == id && listed.breakpoint.message.is_some())
    }

    /// Counts a hit that has ended a run.
    pub(super) fn count(&mut self, hit: &Hit) {
        if let Some(listed) = self.get_mut(hit.id) {
            listed.hits += 1;
            if listed.breakpoint.temporary {
                self.remove(hit.id);
            }
        }
    }
}
