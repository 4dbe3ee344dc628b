//! A free monitor, disk PROM and starter diskette for the EXORciser.
