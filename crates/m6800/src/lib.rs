//! The Motorola MC6800, exact on every bus cycle.
