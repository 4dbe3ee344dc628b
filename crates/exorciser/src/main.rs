//! The `exorciser` program.

fn main() {}
