//! Atari DOS, the TI-99/4A, OS-9 and FAT12, on diskettes that the tests make.
//!
//! The program's own tests have the real diskettes and the outside tools.

mod atari;
mod batch;
mod damage;
mod fat12;
mod model;
mod os9;
mod recognition;
#[path = "../shared/mod.rs"]
mod shared;
mod support;
mod ti;
