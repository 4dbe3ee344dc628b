//! Our monitor and disk PROM, run on the modelled machine.

mod bench;
mod commands;
mod entries;
mod peers;
mod prom;
