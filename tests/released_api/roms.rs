use roms::*;

use crate::checks::*;

constant!(MONITOR: &[u8; 3072]);
constant!(MONITOR_SYMBOLS: &str);
constant!(DISK_PROM: &[u8; 1024]);
constant!(DISK_PROM_SYMBOLS: &str);
constant!(STARTER_DISKETTE: &[u8]);
