//! Commands that set up traces and the profile.

use super::arguments::Arguments;
use super::context::Context;
use crate::error::{Result, fail};
use crate::text::{Profile, TraceFile, Traces};

pub(super) fn trace(context: &mut Context, arguments: &mut Arguments) -> Result {
    let Some(kind) = arguments.word().map(str::to_ascii_lowercase) else {
        let traces = &context.session.tracer.traces;
        let destination = traces
            .file
            .as_ref()
            .map(|file| format!(", to {}", file.name))
            .unwrap_or_default();
        let active = Some(traces.active().join(", ")).filter(|active| !active.is_empty());
        return context.say(format!(
            "Tracing {}{destination}.",
            active.as_deref().unwrap_or("nothing")
        ));
    };
    if kind == "to" {
        let (path, replace) = (
            arguments.path_before(&["force"])?,
            arguments.keyword("force"),
        );
        arguments.end()?;
        context.session.tracer.traces.file =
            Some(TraceFile::new(path, context.host.create(path, replace)?));
        return Ok(());
    }
    let functions = if kind == "scall" {
        context.evaluator().system_calls(arguments, &["off"])?
    } else {
        Vec::new()
    };
    let on = !arguments.keyword("off");
    arguments.end()?;
    let traces = &mut context.session.tracer.traces;
    match kind.as_str() {
        "disk" => traces.disk = on,
        "loads" | "overlay" | "overlays" => traces.loads = on,
        "scall" => traces.system_calls = on.then_some(functions),
        "instructions" | "on" => traces.instructions = on,
        "bus" => traces.bus = on,
        "off" => *traces = Traces::default(),
        _ => fail!("there is no trace `{kind}`; choose disk, loads, scall, instructions or bus"),
    }
    Ok(())
}

pub(super) fn profile(context: &mut Context, arguments: &mut Arguments) -> Result {
    if let Some(word) = ["on", "off"]
        .into_iter()
        .find(|word| arguments.keyword(word))
    {
        arguments.end()?;
        context.session.tracer.profile = (word == "on").then(Profile::default);
        return Ok(());
    }
    let count = context.only_count(arguments, 0x10)?;
    let Some(profile) = &context.session.tracer.profile else {
        fail!("nothing has been counted; give `profile on`, and run");
    };
    let lines = profile.report(count as usize);
    context.say_all(lines)
}
