//! End-to-end tests of the program, a module for each topic.

mod asm;
mod fetch;
mod firmware;
mod support;
