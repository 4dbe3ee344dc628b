//! A free monitor and disk PROM for each of the EXORciser's CPUs, and a starter diskette.
//!
//! Each is assembly source in this package, assembled by its build script. Symbols come as the
//! text of a symbol file, which the assembler's `Symbols` parses, and source lines as the text of a
//! listing, which its `read_listing` reads.

/// The monitor for the 6800, at `$F000-$FBFF`. It keeps EXbug's entry points and variables.
pub const MONITOR: &[u8; 3072] = include_bytes!(concat!(env!("OUT_DIR"), "/monitor.bin"));

/// The symbols of [`MONITOR`].
pub const MONITOR_SYMBOLS: &str = include_str!(concat!(env!("OUT_DIR"), "/monitor.sym"));

/// The listing of [`MONITOR`].
pub const MONITOR_LISTING: &str = include_str!(concat!(env!("OUT_DIR"), "/monitor.lst"));

/// The disk controller's PROM for the 6800, at `$E800-$EBFF`. It keeps the entry points of Motorola's.
pub const DISK_PROM: &[u8; 1024] = include_bytes!(concat!(env!("OUT_DIR"), "/prom.bin"));

/// The symbols of [`DISK_PROM`].
pub const DISK_PROM_SYMBOLS: &str = include_str!(concat!(env!("OUT_DIR"), "/prom.sym"));

/// The listing of [`DISK_PROM`].
pub const DISK_PROM_LISTING: &str = include_str!(concat!(env!("OUT_DIR"), "/prom.lst"));

/// The monitor for the 6809. It keeps EXbug09's entry points and variables.
pub const MONITOR_6809: &[u8; 3072] = include_bytes!(concat!(env!("OUT_DIR"), "/monitor09.bin"));

/// The symbols of [`MONITOR_6809`].
pub const MONITOR_6809_SYMBOLS: &str = include_str!(concat!(env!("OUT_DIR"), "/monitor09.sym"));

/// The listing of [`MONITOR_6809`].
pub const MONITOR_6809_LISTING: &str = include_str!(concat!(env!("OUT_DIR"), "/monitor09.lst"));

/// The disk controller's PROM for the 6809. Like [`DISK_PROM`], it is for the later board.
pub const DISK_PROM_6809: &[u8; 1024] = include_bytes!(concat!(env!("OUT_DIR"), "/prom09.bin"));

/// The symbols of [`DISK_PROM_6809`].
pub const DISK_PROM_6809_SYMBOLS: &str = include_str!(concat!(env!("OUT_DIR"), "/prom09.sym"));

/// The listing of [`DISK_PROM_6809`].
pub const DISK_PROM_6809_LISTING: &str = include_str!(concat!(env!("OUT_DIR"), "/prom09.lst"));

/// A single-sided diskette in MDOS's layout, with a small system of its own: the sectors in order.
pub const STARTER_DISKETTE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/starter.dsk"));
