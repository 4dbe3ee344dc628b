//! The engine is compiled once, for [`AnyMachine`]. This lets it serve a plain `Machine` too.

use machine::{AnyCpu, AnyMachine, Machine, Processor};
use std::borrow::Cow;

/// The CPU of a machine that can be debugged: [`m6800::Cpu`] or [`AnyCpu`].
pub trait Cpu: Processor {
    #[doc(hidden)]
    fn as_any(machine: &Machine<Self>) -> Cow<'_, AnyMachine>;

    #[doc(hidden)]
    fn as_any_mut<T>(machine: &mut Machine<Self>, work: impl FnOnce(&mut AnyMachine) -> T) -> T;
}

impl Cpu for AnyCpu {
    fn as_any(machine: &AnyMachine) -> Cow<'_, AnyMachine> {
        Cow::Borrowed(machine)
    }

    fn as_any_mut<T>(machine: &mut AnyMachine, work: impl FnOnce(&mut AnyMachine) -> T) -> T {
        work(machine)
    }
}

impl Cpu for m6800::Cpu {
    fn as_any(machine: &Machine) -> Cow<'_, AnyMachine> {
        Cow::Owned(machine.clone().into())
    }

    fn as_any_mut<T>(machine: &mut Machine, work: impl FnOnce(&mut AnyMachine) -> T) -> T {
        let mut any = machine.clone().into();
        let result = work(&mut any);
        // Only a debugger that was given a 6809 earlier can have one in its history.
        if let Ok(changed) = any.try_into() {
            *machine = changed;
        }
        result
    }
}
