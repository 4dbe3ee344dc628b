//! The Motorola EXORterm 155 terminal: bytes in, cells and pixels out.
