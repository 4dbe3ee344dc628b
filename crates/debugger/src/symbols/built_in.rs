//! The names that every machine has. Those of the ROMs are Motorola's; those of the chips are ours.

use super::names::{Definition, Kind};
use crate::mdos::{prom, scall};
use machine::CpuKind;

#[rustfmt::skip]
const ADDRESSES: &[(&str, u16)] = &[
    // The disk PROM's parameters, and those of its entry points that do not work the drives.
    ("CURDRV", prom::CURDRV), ("LSCTLN", prom::LSCTLN), ("FDSTAT", prom::FDSTAT), ("SIDES", prom::SIDES),
    ("CHKERR", prom::CHKERR), ("PRNTER", prom::PRNTER), ("LIST", 0xEBCC), ("LDATA", 0xEBE4), ("LDATA1", 0xEBF2),
    // The monitor.
    ("PWRUP", 0xF000), ("BEGEND", 0xF003), ("CBCDHX", 0xF006), ("CHEXL", 0xF009), ("CHEXR", 0xF00C),
    ("INADDR", 0xF00F), ("INCH", 0xF012), ("INCHNP", 0xF015), ("OUTCH", 0xF018), ("OUT2HS", 0xF01B),
    ("OUT4HS", 0xF01E), ("PCRLF", 0xF021), ("PDATA", 0xF024), ("PDATA1", 0xF027), ("PSPACE", 0xF02A),
    ("MAID", 0xF0F3),
    // The chips: a PIA's ports and their controls; an ACIA's or SSDA's status and data.
    ("DISK.PA", 0xEC00), ("DISK.PB", 0xEC01), ("DISK.CRA", 0xEC02), ("DISK.CRB", 0xEC03),
    ("SSDA.ST", 0xEC04), ("SSDA.DAT", 0xEC05),
    ("LP.PA", 0xEC10), ("LP.CRA", 0xEC11), ("LP.PB", 0xEC12), ("LP.CRB", 0xEC13),
    ("LP.ST", 0xEC26), ("LP.DAT", 0xEC27),
    ("ACIA.ST", 0xFCF4), ("ACIA.DAT", 0xFCF5),
    ("DBG.PA", 0xFCF8), ("DBG.CRA", 0xFCF9), ("DBG.PB", 0xFCFA), ("DBG.CRB", 0xFCFB),
    ("SBIT$", 0xFCFD),
];

#[rustfmt::skip]
const WORDS: &[(&str, u16)] = &[
    ("STRSCT", prom::STRSCT), ("NUMSCT", prom::NUMSCT), ("CURADR", prom::CURADR), ("SCTCNT", prom::SCTCNT),
    ("IRQ$VC", 0xFFF8), ("SWI$VC", 0xFFFA), ("NMI$VC", 0xFFFC), ("RES$VC", 0xFFFE),
];

type Table = &'static [(&'static str, u16)];

/// The addresses and the words that only one CPU's machine has.
#[rustfmt::skip]
fn own_names(cpu: CpuKind) -> (Table, Table) {
    match cpu {
        CpuKind::M6800 => (&[("AECHO", 0xFF53), ("U23", 0xFCFC)], &[]),
        CpuKind::M6809 => (
            &[("AECHO", 0xFF58), ("MAP.PA", 0xFCFC), ("MAP.CRA", 0xFCFE), ("MAP.CRB", 0xFCFF)],
            &[("SW3$VC", 0xFFF2), ("SW2$VC", 0xFFF4), ("FIR$VC", 0xFFF6)],
        ),
    }
}

/// The entry points and variables of the ROMs, and the registers of the chips.
pub fn addresses(cpu: CpuKind) -> impl Iterator<Item = (&'static str, u16)> {
    let (addresses, words) = own_names(cpu);
    let entries = prom::ENTRIES
        .iter()
        .map(|entry| (entry.name, entry.address));
    [ADDRESSES, WORDS, addresses, words]
        .into_iter()
        .flatten()
        .copied()
        .chain(entries)
}

/// The system calls by number and name: the starter diskette's own, and then MDOS's.
pub fn system_calls() -> impl Iterator<Item = (u8, &'static str)> {
    scall::all()
}

pub(crate) fn definitions(cpu: CpuKind) -> impl Iterator<Item = Definition> {
    let define = |name, value, kind| Definition { name, value, kind };
    let addresses =
        addresses(cpu).map(move |(name, address)| define(name.into(), address, Kind::Address));
    let words = WORDS.iter().chain(own_names(cpu).1);
    let low_bytes =
        words.map(move |(name, address)| define(format!("{name}+1"), address + 1, Kind::Address));
    let calls =
        system_calls().map(move |(number, name)| define(name.into(), number.into(), Kind::Number));
    addresses.chain(low_bytes).chain(calls)
}
