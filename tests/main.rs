//! End-to-end tests of the program, a module for each topic.

mod asm;
mod asm_and_rasm;
mod disk;
mod fetch;
mod firmware;
mod manual;
mod media;
mod starter;
mod starter_game;
mod support;
mod window;
