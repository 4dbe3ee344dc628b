//! Setting the machine going, and telling the editor when and why it has stopped.

use crate::arguments::Arguments;
use crate::breakpoints::Breakpoints;
use crate::client::{Client, THREAD, Voice};
use crate::stack::Position;
use crate::target::Target;
use anyhow::Result;
use debugger::engine::{Breakpoint, BreakpointId, Cause, Hit, Motion, SourceLine, Stop, Trigger};
use debugger::text;
use serde_json::json;
use station::folders::is_at_mdos_prompt;
use std::time::Duration;

/// The host's time between looks at the editor's requests, while the machine runs flat out.
const LONGEST_STRETCH: Duration = Duration::from_millis(20);

/// The editor's buttons.
#[derive(Clone, Copy)]
pub(crate) enum Button {
    Continue,
    Next,
    StepIn,
    StepOut,
    StepBack,
    ReverseContinue,
}

/// What the editor believes.
#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    /// It is still setting its breakpoints.
    #[default]
    Configuring,
    Running,
    Stopped,
}

#[derive(Default)]
pub(crate) struct Control {
    phase: Phase,
    stops_on_entry: bool,
    /// Our own breakpoint for `stopOnEntry`.
    entry: Option<BreakpointId>,
    /// Our own breakpoint for the present run, and the reason to give for it.
    goal: Option<(BreakpointId, &'static str)>,
    /// A step back that ends within a macro is to go on to the macro's start.
    leaves_macro: bool,
    /// Why the machine has stopped or been moved, if that was our own doing.
    own_stop: Option<&'static str>,
    was_waiting_for_key: bool,
    has_explained_typing: bool,
    /// The line of the breakpoint at which the machine stands.
    pub stopped_at: Option<SourceLine>,
}

impl Control {
    pub(crate) fn new(stops_on_entry: bool) -> Self {
        Self {
            stops_on_entry,
            ..Self::default()
        }
    }

    /// The editor has set its breakpoints.
    pub(crate) fn begin(&mut self, target: &mut Target) {
        if self.phase != Phase::Configuring {
            return;
        }
        self.phase = Phase::Running;
        match (self.stops_on_entry, target.entry.clone()) {
            (true, None) => return self.own_stop = Some("entry"),
            (true, Some(trigger)) => self.entry = Some(add_temporary(target, trigger)),
            (false, _) => {}
        }
        target.start(Motion::Continue);
    }

    pub(crate) fn press(
        &mut self,
        button: Button,
        target: &mut Target,
        arguments: Arguments,
    ) -> Result<()> {
        let by_instruction = arguments.optional("granularity")? == Some("instruction");
        let state = target.state();
        let position = Position::of(state, state.pc(), self.stopped_at.as_ref());
        let is_in_macro = position
            .as_ref()
            .is_some_and(|position| position.in_body.is_some());
        let by_line = !by_instruction && !is_in_macro;
        self.forget_goal(target);
        let motion = match button {
            Button::Continue => Motion::Continue,
            Button::Next => (position.and_then(|position| position.expansion))
                .filter(|_| by_line)
                .map_or(Motion::Next(1), Motion::NextOutOf),
            Button::StepIn => Motion::Step(1),
            Button::StepOut => Motion::Finish,
            Button::StepBack if by_instruction => Motion::Back(1),
            Button::StepBack => {
                self.leaves_macro = by_line;
                Motion::ReverseNext(1)
            }
            Button::ReverseContinue => {
                self.goal =
                    (target.entry.clone()).map(|entry| (add_temporary(target, entry), "entry"));
                Motion::ReverseContinue
            }
        };
        self.phase = Phase::Running;
        target.start(motion);
        Ok(())
    }

    /// Stops the machine, for a reason in the protocol's words.
    pub(crate) fn halt(&mut self, reason: &'static str, target: &mut Target, client: &mut Client) {
        target.interrupt(client);
        self.own_stop = Some(reason);
    }

    /// Lets the machine run for a moment, and says how long to wait if it is still running.
    pub(crate) fn work(
        &mut self,
        target: &mut Target,
        breakpoints: &Breakpoints,
        client: &mut Client,
    ) -> Option<Duration> {
        let end = (target.clock)() + LONGEST_STRETCH;
        while target.debugger().is_busy() {
            target.take_turn(client).show(client);
            self.notice_waiting(target, breakpoints, client);
            self.report(target, breakpoints, client);
            let rest = target.rest();
            if !rest.is_zero() || (target.clock)() >= end {
                return target.debugger().is_busy().then_some(rest);
            }
        }
        None
    }

    /// A program that begins to wait for a key either wants one, or has given way to MDOS.
    fn notice_waiting(
        &mut self,
        target: &mut Target,
        breakpoints: &Breakpoints,
        client: &mut Client,
    ) {
        let (debugger, machine) = (target.debugger(), target.state().machine);
        if !debugger.is_running() || debugger.is_running_backwards() {
            return;
        }
        let is_waiting = machine.is_waiting_for_key();
        if std::mem::replace(&mut self.was_waiting_for_key, is_waiting) || !is_waiting {
            return;
        }
        let command = target.assembled.iter().find_map(|code| code.file.as_ref());
        if let Some(command) = command.filter(|_| is_at_mdos_prompt(machine)) {
            client.say(Voice::Debugger, &format!("{command} has ended."));
            match breakpoints.stop_at_end() {
                true => self.halt("end", target, client),
                false => client.terminate(),
            }
        } else if !std::mem::replace(&mut self.has_explained_typing, true) {
            let advice =
                "The machine waits for a key. In this console, `type TEXT` gives it a line.";
            client.say(Voice::Debugger, advice);
        }
    }

    /// Tells the editor if the machine has started, stopped or moved, and says whether it has.
    pub(crate) fn report(
        &mut self,
        target: &mut Target,
        breakpoints: &Breakpoints,
        client: &mut Client,
    ) -> bool {
        if target.debugger().is_busy() {
            if std::mem::replace(&mut self.phase, Phase::Running) != Phase::Running {
                client.event(
                    "continued",
                    json!({"threadId": THREAD, "allThreadsContinued": true}),
                );
            }
            return true;
        }
        let (stop, own_stop) = (target.debugger_mut().take_stop(), self.own_stop.take());
        if stop.is_none() && own_stop.is_none() && self.phase != Phase::Running {
            return false;
        }
        let stop = stop
            .filter(|_| own_stop.is_none())
            .unwrap_or(Stop::Interrupted);
        if matches!(stop, Stop::Reached) && self.goes_on_to_start_of_macro(target) {
            return true;
        }
        let hits = match &stop {
            Stop::Hit(hits) => &hits[..],
            _ => &[],
        };
        let reason = own_stop.unwrap_or_else(|| self.reason(&stop, breakpoints));
        let description = self.description(target, &stop);
        // Where the editor's own marker says it all, the console is left in peace.
        let needs_words =
            !hits.iter().all(|hit| matches!(hit.cause, Cause::Execute)) || hits.is_empty();
        if let Some(description) = description.as_ref().filter(|_| needs_words) {
            client.say(Voice::Debugger, description);
        }
        let ids: Vec<_> = hits
            .iter()
            .filter_map(|hit| Some(breakpoints.find(hit.id)?.id))
            .collect();
        let body = json!({
            "reason": reason,
            "text": description,
            "threadId": THREAD,
            "allThreadsStopped": true,
            "hitBreakpointIds": (!ids.is_empty()).then_some(ids),
        });
        client.event("stopped", body);
        self.stopped_at = hits.iter().find_map(|hit| line_of(target, hit));
        self.was_waiting_for_key = target.state().machine.is_waiting_for_key() && reason == "end";
        self.forget_goal(target);
        self.phase = Phase::Stopped;
        true
    }

    fn goes_on_to_start_of_macro(&mut self, target: &mut Target) -> bool {
        let state = target.state();
        let position = Position::of(state, state.pc(), None)
            .filter(|_| std::mem::take(&mut self.leaves_macro));
        let call = position.and_then(|position| {
            position
                .line
                .code()
                .ok()
                .filter(|_| position.expansion.is_some())
        });
        let Some(call) = call.filter(|call| !call.addresses.contains(&state.pc())) else {
            return false;
        };
        self.goal = Some((add_temporary(target, Trigger::Line(call)), "step"));
        target.start(Motion::ReverseContinue);
        true
    }

    fn forget_goal(&mut self, target: &mut Target) {
        self.leaves_macro = false;
        if let Some((id, _)) = self.goal.take() {
            target.breakpoints_mut().remove(id);
        }
    }

    fn own_reason(&self, hit: &Hit) -> Option<&'static str> {
        let mut own = self
            .entry
            .map(|id| (id, "entry"))
            .into_iter()
            .chain(self.goal);
        own.find_map(|(id, reason)| (id == hit.id).then_some(reason))
    }

    fn reason(&self, stop: &Stop, breakpoints: &Breakpoints) -> &'static str {
        let users_reason = |hit: &Hit| match breakpoints.find(hit.id) {
            Some(entry) => entry.group.reason(),
            None if hit.cause.is_watched_access() => "data breakpoint",
            None => "breakpoint",
        };
        match stop {
            Stop::Reached => "step",
            Stop::Hit(hits) => (hits.iter().find_map(|hit| self.own_reason(hit)))
                .unwrap_or_else(|| hits.first().map_or("breakpoint", users_reason)),
            Stop::Hung(_) => "exception",
            Stop::StartOfHistory => "entry",
            Stop::WaitingForKey | Stop::WaitingForInterrupt | Stop::Interrupted => "pause",
        }
    }

    fn description(&self, target: &Target, stop: &Stop) -> Option<String> {
        let stop = match stop {
            Stop::Interrupted => return None,
            Stop::Hit(hits) => Stop::Hit(
                hits.iter()
                    .filter(|hit| self.own_reason(hit).is_none())
                    .cloned()
                    .collect(),
            ),
            other => other.clone(),
        };
        let lines = text::stop_lines(target.state(), &stop);
        (!lines.is_empty()).then(|| station::text::escape_controls(&lines.join("\n")))
    }
}

fn add_temporary(target: &mut Target, trigger: Trigger) -> BreakpointId {
    target.breakpoints_mut().add(Breakpoint {
        temporary: true,
        ..trigger.into()
    })
}

fn line_of(target: &Target, hit: &Hit) -> Option<SourceLine> {
    let mut all = target.debugger().engine().breakpoints.iter();
    match &all.find(|listed| listed.id == hit.id)?.breakpoint.trigger {
        Trigger::Line(code) => Some(code.line.clone()),
        _ => None,
    }
}
