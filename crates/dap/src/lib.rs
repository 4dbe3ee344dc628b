//! The debugger, served to an editor by the Debug Adapter Protocol.
//!
//! This crate is part of the program's insides, and its interface may change in any release.
//! The caller owns the streams and the thread: it hands an [`Adapter`] each message that
//! [`read_message`] finds, lets it work, and sends on its output.

#![doc(hidden)]
#![allow(missing_docs, reason = "internal to the program")]
#![warn(unreachable_pub)]

mod adapter;
mod arguments;
mod assembled;
mod breakpoints;
mod client;
mod console;
mod control;
mod launch;
mod memory;
mod sources;
mod stack;
mod target;
mod variables;
mod wire;
mod wish;

pub use adapter::Adapter;
pub use launch::Environment;
pub use wire::read_message;
