//! End-to-end tests of the program, a module for each topic.

mod added_boards;
mod asm;
mod asm_and_crasm;
mod asm_and_rasm;
mod builds;
mod configurations;
mod debug;
mod disk;
mod doctor;
mod exec;
mod fetch;
mod firmware;
mod first_half_hour;
mod host_terminal;
mod layering;
mod m6809;
mod manual;
mod media;
mod peripherals;
mod portability;
mod runs;
mod snapshots;
mod starter;
mod starter_game;
mod support;
mod window;
