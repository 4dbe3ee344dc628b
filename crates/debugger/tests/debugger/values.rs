//! The engine, as a client that wants no text uses it.

use crate::support::{about_to_boot, config, starter};
use debugger::engine::{Breakpoint, Cause, Motion, Register, Stop, Trigger, Watch};
use debugger::{Debugger, NoFiles, Output, text};
use machine::{AnyMachine, Cycles};

fn run(debugger: &mut Debugger, machine: &mut AnyMachine, motion: Motion) -> Stop {
    debugger.engine_mut().start(machine, motion);
    while debugger.is_busy() {
        debugger
            .work(machine, &mut NoFiles, Cycles(100_000))
            .unwrap();
    }
    debugger.take_stop().unwrap()
}

#[test]
fn stops_frames_and_registers_come_as_values() {
    let machine = &mut AnyMachine::from(about_to_boot(&config(), starter()));
    let debugger = &mut Debugger::new(machine);
    debugger.hide_stops();
    let breakpoint = debugger
        .parse_breakpoint(machine, "READPS if w[STRSCT] == 19")
        .unwrap();
    let id = debugger.engine_mut().breakpoints.add(breakpoint);
    assert!(
        matches!(run(debugger, machine, Motion::Continue), Stop::Hit(hits) if hits[0].id == id)
    );

    let state = debugger.engine().state(machine);
    let call = *state.frames().next().unwrap();
    assert_eq!(
        (call.to, text::disassemble(state, call.from).text),
        (Some(0xE86D), "JSR   READPS".into())
    );
    let pc = Register::named(machine.cpu_kind(), "pc").unwrap();
    assert_eq!(state.registers().next(), Some((pc, 0xE86D)));

    let watchpoint = Breakpoint::from(Trigger::Watch(Watch::Change, 2..=2));
    debugger.engine_mut().breakpoints.add(watchpoint);
    let Stop::Hit(hits) = run(debugger, machine, Motion::ReverseContinue) else {
        panic!("the bootblock writes STRSCT");
    };
    assert!(
        matches!(hits[0].cause, Cause::Write { address: 2, new: 0x19, by, .. } if by == machine.cpu().pc())
    );
    assert!(matches!(
        run(debugger, machine, Motion::Back(u64::MAX)),
        Stop::StartOfHistory
    ));
    assert!(
        !debugger
            .take_output()
            .iter()
            .any(|output| matches!(output, Output::Line(_)))
    );
}
