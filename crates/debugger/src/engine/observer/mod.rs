//! Runs the machine, and keeps what the machine itself forgets: calls, loads, who wrote each byte.
//!
//! An [`Observer`] follows from the machine's past alone, never from breakpoints or traces. So it is
//! saved with each checkpoint, and a replay brings it to the same state as the first run did.

mod observe;
mod origins;
mod recorder;
mod residents;
mod stack;
mod step;
mod traps;

pub(crate) use observe::Observer;
pub(crate) use origins::Origin;
pub use stack::{Frame, Transfer};
pub(crate) use step::{Arrival, StackChange, Step};
pub(crate) use traps::{Limit, Trap, Traps};
