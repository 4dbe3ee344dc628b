//! What exorciser needs of an operating system: files, images and folders, the clock, signals,
//! sockets, and the machine's thread.
//!
//! This crate is part of the program's insides, and its interface may change in any release.
//! It prints nothing: what the user should know is returned.

#![doc(hidden)]
#![allow(missing_docs, reason = "internal to the program")]

pub mod clock;
mod download;
pub mod fetch;
pub mod files;
mod folder;
pub mod image;
mod lock;
mod machine_thread;
mod medium;
mod remote;
mod remote_keys;
pub mod signals;
mod storage;
mod tcp_line;
pub mod text;

pub use lock::wait_for_locks;
pub use machine_thread::{Launch, MachineThread};
pub use remote::Remote;
pub use storage::HostStorage;
pub use tcp_line::TcpLine;
