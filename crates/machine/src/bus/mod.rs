//! The CPU's bus, twice over: a plain one that is easy to trust, and a fast one that must agree
//! with it on every cycle.

mod cycle;
mod devices;
mod fast;
mod fast_cpu;
mod fast_run;
mod idle_loop;
mod plain;
mod probe;

pub use cycle::{Access, BusCycle};
pub(crate) use fast_run::run_fast;
pub(crate) use plain::PlainBus;
pub use probe::Probe;
pub(crate) use probe::run_probed;
