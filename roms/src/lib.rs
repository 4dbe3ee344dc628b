//! A free monitor, disk PROM and starter diskette for the EXORciser.
//!
//! Each is 6800 assembly source in this package, assembled by its build script. Symbols come as the
//! text of a symbol file, which the assembler's `Symbols` parses, and source lines as the text of a
//! listing, which its `read_listing` reads.

/// The monitor, for `$F000-$FBFF`. It keeps EXbug's entry points and variables.
pub const MONITOR: &[u8; 3072] = include_bytes!(concat!(env!("OUT_DIR"), "/monitor.bin"));

/// The symbols of [`MONITOR`].
pub const MONITOR_SYMBOLS: &str = include_str!(concat!(env!("OUT_DIR"), "/monitor.sym"));

/// The listing of [`MONITOR`].
pub const MONITOR_LISTING: &str = include_str!(concat!(env!("OUT_DIR"), "/monitor.lst"));

/// The disk controller's PROM, for `$E800-$EBFF`. It keeps the entry points of Motorola's.
pub const DISK_PROM: &[u8; 1024] = include_bytes!(concat!(env!("OUT_DIR"), "/prom.bin"));

/// The symbols of [`DISK_PROM`].
pub const DISK_PROM_SYMBOLS: &str = include_str!(concat!(env!("OUT_DIR"), "/prom.sym"));

/// The listing of [`DISK_PROM`].
pub const DISK_PROM_LISTING: &str = include_str!(concat!(env!("OUT_DIR"), "/prom.lst"));

/// A single-sided diskette in MDOS's layout, with a small system of its own: the sectors in order.
pub const STARTER_DISKETTE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/starter.dsk"));
