//! The Motorola EXORciser and its EXORdisk, as one deterministic value.
