//! Takes each request to the part that answers it.

use crate::arguments::Arguments;
use crate::breakpoints::{Breakpoints, Group};
use crate::client::{Client, THREAD, Voice, reference};
use crate::console::{self, Input};
use crate::control::{Button, Control};
use crate::launch::{Environment, Launch};
use crate::sources::SourceName;
use crate::target::Target;
use crate::{memory, stack, variables, wish};
use anyhow::{Context, Result, bail, ensure};
use debugger::engine::Trigger;
use serde_json::{Value, json};
use station::HostTime;
use std::time::Duration;

/// The `initialized` event asks for the breakpoints, which can be verified only after the launch.
/// Most editors launch at once. One that waits for the event first gets it after this long.
const WAIT_FOR_LAUNCH: Duration = Duration::from_millis(200);

const SUPPORTED: [&str; 20] = [
    "ConfigurationDoneRequest",
    "TerminateRequest",
    "FunctionBreakpoints",
    "InstructionBreakpoints",
    "DataBreakpoints",
    "DataBreakpointBytes",
    "ConditionalBreakpoints",
    "HitConditionalBreakpoints",
    "LogPoints",
    "ExceptionFilterOptions",
    "StepBack",
    "SteppingGranularity",
    "GotoTargetsRequest",
    "SetVariable",
    "EvaluateForHovers",
    "CompletionsRequest",
    "ReadMemoryRequest",
    "WriteMemoryRequest",
    "DisassembleRequest",
    "LoadedSourcesRequest",
];

/// One conversation with an editor, about one launch.
pub struct Adapter {
    environment: Environment,
    client: Client,
    breakpoints: Breakpoints,
    control: Control,
    target: Option<Target>,
    /// When to send `initialized`, if that is still to do.
    ready_at: Option<HostTime>,
    is_configured: bool,
    never_stops: bool,
    /// The request in hand may have changed the machine, its names or its breakpoints.
    has_changed: bool,
    is_over: bool,
}

impl Adapter {
    pub fn new(environment: Environment) -> Self {
        Self {
            environment,
            client: Client::default(),
            breakpoints: Breakpoints::default(),
            control: Control::default(),
            target: None,
            ready_at: None,
            is_configured: false,
            never_stops: false,
            has_changed: false,
            is_over: false,
        }
    }

    /// Answers a message, whatever it holds.
    pub fn receive(&mut self, message: &[u8]) {
        let request: Value = match serde_json::from_slice(message) {
            Ok(request) => request,
            Err(error) => {
                return (self.client).say(
                    Voice::Error,
                    &format!("A message from the editor is not JSON: {error}"),
                );
            }
        };
        if request["type"] == "response" || request["type"] == "event" {
            return;
        }
        let command = request["command"].as_str().unwrap_or_default();
        let outcome = self.answer(command, Arguments(&request["arguments"]));
        self.client.respond(&request, outcome);
        if command == "terminate" {
            self.client.terminate();
        }
        self.follow_up();
    }

    /// Runs the machine for a moment, if it is running. The next call is due after the time that
    /// this gives, or else after the next message.
    pub fn work(&mut self) -> Option<Duration> {
        if let Some(time) = self.ready_at {
            let now = (self.environment.clock)();
            if now < time && self.target.is_none() {
                return Some(time - now);
            }
            self.ready_at = None;
            self.client.event("initialized", json!({}));
        }
        (self.control).work(self.target.as_mut()?, &self.breakpoints, &mut self.client)
    }

    /// The bytes for the editor, since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        self.client.take_output()
    }

    /// Whether the editor has disconnected.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Saves the diskettes, and lets go of their images.
    pub fn close(&mut self) -> Result<()> {
        (self.target.take()).map_or(Ok(()), |target| target.close(&mut self.client))
    }

    /// The events that a request causes come after its response.
    fn follow_up(&mut self) {
        let has_changed = std::mem::take(&mut self.has_changed);
        let Some(target) = &mut self.target else {
            return;
        };
        if has_changed && !self.never_stops {
            self.breakpoints.update(target, &mut self.client);
        }
        if self.is_configured {
            self.control.begin(target);
        }
        let has_moved = (self.control).report(target, &self.breakpoints, &mut self.client);
        if has_changed && !has_moved && self.is_configured {
            self.client.invalidate();
        }
    }

    fn answer(&mut self, command: &str, arguments: Arguments) -> Result<Value> {
        match command {
            "initialize" => return self.initialize(arguments),
            "launch" => self.launch(arguments)?,
            "attach" => bail!("there is nothing to attach to; the request must be `launch`"),
            "configurationDone" => self.is_configured = true,
            "terminate" => self.close()?,
            "disconnect" => {
                self.is_over = true;
                self.close()?;
            }
            "threads" => {
                let cpu = self
                    .target
                    .as_ref()
                    .map(|target| target.state().machine.cpu_kind());
                let name = cpu.map_or("CPU".into(), |cpu| format!("MC{cpu}"));
                return Ok(json!({"threads": [{"id": THREAD, "name": name}]}));
            }
            "setBreakpoints" => {
                let source = SourceName::parse(arguments.object("source"))?;
                return self.set_breakpoints(&Group::Source(source), arguments);
            }
            "setFunctionBreakpoints" => return self.set_breakpoints(&Group::Functions, arguments),
            "setInstructionBreakpoints" => {
                return self.set_breakpoints(&Group::Instructions, arguments);
            }
            "setDataBreakpoints" => return self.set_breakpoints(&Group::Data, arguments),
            "setExceptionBreakpoints" => return self.set_breakpoints(&Group::Filters, arguments),
            _ => return self.answer_about_machine(command, arguments),
        }
        Ok(json!({}))
    }

    fn answer_about_machine(&mut self, command: &str, arguments: Arguments) -> Result<Value> {
        let target = (self.target.as_mut())
            .with_context(|| format!("`{command}` is not possible without a launch"))?;
        let (client, control) = (&mut self.client, &mut self.control);
        if let Some(button) = button(command) {
            control.press(button, target, arguments)?;
            return Ok(json!({"allThreadsContinued": (command == "continue").then_some(true)}));
        }
        match command {
            "pause" => {
                control.halt("pause", target, client);
                Ok(json!({}))
            }
            "gotoTargets" => goto_targets(target, client, arguments),
            "goto" => {
                let address = arguments.required("targetId")?;
                control.halt("goto", target, client);
                target.machine_mut().cpu_mut().set_pc(address);
                Ok(json!({}))
            }
            "stackTrace" => stack::trace(target, control.stopped_at.as_ref(), client, arguments),
            "source" => {
                let name = SourceName::parse(arguments)
                    .or_else(|_| SourceName::parse(arguments.object("source")))?;
                Ok(json!({"content": target.state_and_sources().1.text(&name)?}))
            }
            "loadedSources" => Ok(json!({"sources": target.state_and_sources().1.files()})),
            "scopes" => Ok(variables::scopes(target)),
            "variables" => variables::list(target, arguments),
            "dataBreakpointInfo" => variables::watched(target, arguments),
            "readMemory" => memory::read(target, arguments),
            "disassemble" => memory::disassemble(target, client, arguments),
            "completions" => console::complete(target, client, arguments),
            "setVariable" => variables::set(target, arguments).inspect(|_| self.has_changed = true),
            "writeMemory" => memory::write(target, arguments).inspect(|_| self.has_changed = true),
            "evaluate" => match Input::parse(target, arguments)? {
                Input::Expression(text) => console::evaluate(target, text),
                Input::Hover(text) => console::hover(target, text),
                Input::Commands(text) => {
                    self.has_changed = true;
                    console::carry_out(target, client, text)
                }
            },
            _ => bail!("the request `{command}` is not supported"),
        }
    }

    fn initialize(&mut self, arguments: Arguments) -> Result<Value> {
        self.client.initialize(arguments)?;
        self.ready_at = Some((self.environment.clock)() + WAIT_FOR_LAUNCH);
        let mut capabilities = json!({"exceptionBreakpointFilters": wish::filters()});
        for feature in SUPPORTED {
            capabilities[format!("supports{feature}")] = true.into();
        }
        Ok(capabilities)
    }

    fn launch(&mut self, arguments: Arguments) -> Result<()> {
        ensure!(self.target.is_none(), "a machine has been launched already");
        let launch = Launch::parse(arguments)?;
        self.target = Some(launch.start(&self.environment, &mut self.client)?);
        self.control = Control::new(launch.stops_on_entry && !launch.never_stops);
        (self.never_stops, self.has_changed) = (launch.never_stops, true);
        Ok(())
    }

    fn set_breakpoints(&mut self, group: &Group, arguments: Arguments) -> Result<Value> {
        let target = self.target.as_mut().filter(|_| !self.never_stops);
        (self.breakpoints).replace(group, target, &self.client, arguments)
    }
}

fn button(command: &str) -> Option<Button> {
    Some(match command {
        "continue" => Button::Continue,
        "next" => Button::Next,
        "stepIn" => Button::StepIn,
        "stepOut" => Button::StepOut,
        "stepBack" => Button::StepBack,
        "reverseContinue" => Button::ReverseContinue,
        _ => return None,
    })
}

/// The addresses of a line, each of which is its own id.
fn goto_targets(target: &mut Target, client: &Client, arguments: Arguments) -> Result<Value> {
    let source = SourceName::parse(arguments.object("source"))?;
    let line = client.lines.ours(arguments.required("line")?);
    let (addresses, line) = match target.state_and_sources().1.trigger(&source, line)? {
        (Trigger::Line(code), line) => (code.addresses, line),
        (Trigger::Execute(range), line) => (range.collect(), line),
        _ => (Vec::new(), line),
    };
    let describe = |address| {
        json!({
            "id": address,
            "label": format!("${address:04X}"),
            "line": client.lines.theirs(line),
            "instructionPointerReference": reference(address),
        })
    };
    Ok(json!({"targets": addresses.into_iter().map(describe).collect::<Vec<_>>()}))
}
