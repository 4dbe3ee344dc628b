//! An MC6800 assembler for Motorola syntax.
