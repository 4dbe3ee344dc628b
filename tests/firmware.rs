//! Our monitor and disk PROM, run on the modelled machine.

mod bench;
mod commands;
mod entries;
mod m6809_only;
mod mdos;
mod peers;
mod prom;
