//! Calls of the disk PROM, seen from outside: its entry points, and its parameters at `$00-$0D`.

use super::catalogue::{Catalogue, Program, SECTOR_SIZE, owner_name};
use crate::cpu::Register;
use crate::memory::word_at;
use diskette::{Location, Psn};
use filesystems::mdos::{self, Role};
use machine::{AnyMachine, Cycles, DiskProm, DriveNumber};
use std::ops::Range;
use std::sync::Arc;

pub(crate) const CURDRV: u16 = 0x00;
pub(crate) const STRSCT: u16 = 0x01;
pub(crate) const NUMSCT: u16 = 0x03;
pub(crate) const LSCTLN: u16 = 0x05;
pub(crate) const CURADR: u16 = 0x06;
pub(crate) const FDSTAT: u16 = 0x08;
pub(crate) const SCTCNT: u16 = 0x0B;
pub(crate) const SIDES: u16 = 0x0D;

pub(crate) const CHKERR: u16 = 0xE853;
pub(crate) const PRNTER: u16 = 0xE85A;

/// OSLOAD reads the bootblock and the RIB after it to here, and jumps to it.
pub(crate) const BOOTBLOCK: u16 = 0x0020;

/// What an entry point does with the parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    Boot,
    Read,
    /// Reads only LSCTLN bytes of the last sector.
    ReadPart,
    Write,
    /// Works on sectors with no buffer in memory.
    Check,
    Seek,
    Restore,
    SetUp,
}

#[derive(Debug)]
pub(crate) struct Entry {
    pub address: u16,
    pub name: &'static str,
    pub job: Job,
}

const fn entry(address: u16, name: &'static str, job: Job) -> Entry {
    Entry { address, name, job }
}

pub(crate) static ENTRIES: [Entry; 14] = [
    entry(0xE800, "OSLOAD", Job::Boot),
    entry(0xE822, "FDINIT", Job::SetUp),
    entry(0xE869, "READSC", Job::Read),
    entry(0xE86D, "READPS", Job::ReadPart),
    entry(0xE86F, "RDCRC", Job::Check),
    entry(0xE872, "RWTEST", Job::Write),
    entry(0xE875, "RESTOR", Job::Restore),
    entry(0xE878, "SEEK", Job::Seek),
    entry(0xE87B, "WRTEST", Job::Write),
    entry(0xE87E, "WRDDAM", Job::Check),
    entry(0xE881, "WRVERF", Job::Write),
    entry(0xE884, "WRITSC", Job::Write),
    entry(0xE887, "CLOCK", Job::SetUp),
    entry(0xEBC0, "LPINIT", Job::SetUp),
];

#[inline]
pub(crate) fn holds(address: u16) -> bool {
    matches!(address, DiskProm::ADDRESS..=0xEBFF)
}

#[inline]
pub(crate) fn entry_at(address: u16) -> Option<&'static Entry> {
    if !holds(address) {
        return None;
    }
    ENTRIES.iter().find(|entry| entry.address == address)
}

/// The status that the PROM is about to print, if it is.
#[inline]
pub(crate) fn error_about_to_print(machine: &AnyMachine) -> Option<u8> {
    let cpu = machine.cpu();
    (cpu.pc() == CHKERR && Register::CARRY.get(cpu) != 0).then(|| machine.peek(FDSTAT))
}

/// A status of FDSTAT as the PROM prints it, and what it means. The letters are MDOS's own, and
/// their meanings are inferred from the damage that brings them on.
pub(crate) fn status_text(status: u8) -> String {
    let meaning = match status {
        b'1' => "bad data CRC",
        b'2' => "write-protected",
        b'3' => "drive not ready",
        b'4' => "deleted-data mark",
        b'5' => "time-out",
        b'6' => "no such PSN",
        b'7' => "sector not found",
        b'8' => "no data mark",
        b'9' => "bad ID CRC",
        b'P' => "wrong processor",
        b'M' => "too little memory",
        b'?' => "bad system file",
        b'V' => "overlay not found",
        b'U' => "system file not opened",
        b'I' => "ID block of another version",
        b'!'..=b'~' => return format!("E{}", char::from(status)),
        _ => return format!("status ${status:02X}"),
    };
    format!("E{} {meaning}", char::from(status))
}

/// A sector that was read into memory.
#[derive(Debug)]
pub(crate) struct LoadedSector {
    /// The PROM's entry point, and when it was called.
    pub entry: &'static str,
    pub time: Cycles,
    pub drive: DriveNumber,
    pub psn: Psn,
    pub address: u16,
    pub location: Option<Location>,
    pub role: Role,
}

/// A call, with its parameters as they were at the entry point.
#[derive(Clone)]
pub struct Call {
    pub(crate) entry: &'static Entry,
    pub time: Cycles,
    pub drive: DriveNumber,
    pub psn: Psn,
    pub count: u16,
    pub address: u16,
    /// The bytes that it reads into memory.
    pub length: usize,
    pub(crate) catalogue: Arc<Catalogue>,
    /// The sector that it is reading.
    current: Option<Arc<LoadedSector>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Done,
    Failed {
        status: u8,
        psn: Psn,
    },
    /// By ABORT, say.
    Interrupted,
}

impl Call {
    /// The call that `machine` is about to make of `entry`.
    pub(crate) fn new(
        entry: &'static Entry,
        machine: &AnyMachine,
        catalogue: impl FnOnce(DriveNumber) -> Arc<Catalogue>,
    ) -> Self {
        let word = |address| word_at(machine, address);
        let (drive, psn, count, address) = match entry.job {
            Job::Boot => (0, mdos::BOOTBLOCK, 2, BOOTBLOCK),
            _ => (
                machine.peek(CURDRV),
                Psn(word(STRSCT)),
                word(NUMSCT),
                word(CURADR),
            ),
        };
        let drive = DriveNumber::ALL[usize::from(drive) % DriveNumber::ALL.len()];
        let whole = usize::from(count) * usize::from(SECTOR_SIZE);
        let length = match entry.job {
            Job::Boot | Job::Read => whole,
            Job::ReadPart => {
                let last = u16::from(machine.peek(LSCTLN)).next_multiple_of(8);
                whole.saturating_sub(SECTOR_SIZE.saturating_sub(last).into())
            }
            _ => 0,
        };
        Self {
            entry,
            time: machine.now(),
            drive,
            psn,
            count,
            address,
            length,
            catalogue: catalogue(drive),
            current: None,
        }
    }

    pub(crate) fn is_boot(&self) -> bool {
        self.entry.job == Job::Boot
    }

    /// The sectors that it reads, writes or goes to.
    pub(crate) fn sectors(&self) -> impl Iterator<Item = Psn> + use<> {
        let count = match self.entry.job {
            Job::Restore | Job::SetUp => 0,
            Job::Seek => 1,
            _ => self.count,
        };
        Range {
            start: self.psn.0,
            end: self.psn.0.saturating_add(count),
        }
        .map(Psn)
    }

    /// The program that it loads: from its first sector, to the address in its RIB. Copying a
    /// program reads it too, but to a buffer.
    pub(crate) fn program(&self) -> Option<&Arc<Program>> {
        let mut programs = self.catalogue.programs();
        programs.find(|program| {
            self.length > 0 && program.psn == self.psn && *program.memory.start() == self.address
        })
    }

    /// The sector that a byte written to `address` comes from, if it is within the buffer.
    pub(crate) fn sector_for(&mut self, address: u16) -> Option<Arc<LoadedSector>> {
        let offset = address.wrapping_sub(self.address);
        if usize::from(offset) >= self.length {
            return None;
        }
        let psn = Psn(self.psn.0.wrapping_add(offset / SECTOR_SIZE));
        self.current.take_if(|sector| sector.psn != psn);
        let sector = self.current.get_or_insert_with(|| {
            Arc::new(LoadedSector {
                entry: self.entry.name,
                time: self.time,
                drive: self.drive,
                psn,
                address: address.wrapping_sub(offset % SECTOR_SIZE),
                location: self.catalogue.locate(psn),
                role: self.catalogue.role(psn),
            })
        });
        Some(sector.clone())
    }

    /// How it went, now that `machine` has left the PROM.
    pub(crate) fn ending(&self, machine: &AnyMachine, interrupted: bool) -> Ending {
        let status = machine.peek(FDSTAT);
        if interrupted {
            Ending::Interrupted
        } else if status == b'0' || self.entry.job == Job::SetUp {
            Ending::Done
        } else {
            // SCTCNT counts the sectors after the bad one. It is stale if the first was never sought.
            let done = self
                .count
                .saturating_sub(word_at(machine, SCTCNT))
                .saturating_sub(1);
            let done = if matches!(status, b'2' | b'3' | b'6') {
                0
            } else {
                done
            };
            Ending::Failed {
                status,
                psn: Psn(self.psn.0.saturating_add(done)),
            }
        }
    }

    /// What those of its sectors that the diskette has are for.
    pub(crate) fn roles(&self) -> impl Iterator<Item = Role> {
        let present = self
            .sectors()
            .take_while(|&psn| self.catalogue.locate(psn).is_some());
        present.map(|psn| self.catalogue.role(psn))
    }

    /// Whether it writes to files' data, and to no table or RIB.
    pub(crate) fn writes_only_data(&self) -> bool {
        self.entry.job == Job::Write && self.roles().all(|role| matches!(role, Role::Data(..)))
    }

    /// The files and tables that its sectors belong to.
    fn parts(&self) -> String {
        const MOST_NAMED: usize = 4;
        let mut names: Vec<_> = self.roles().filter_map(owner_name).collect();
        names.dedup();
        if names.len() > MOST_NAMED {
            let more = names.drain(MOST_NAMED - 1..).count();
            names.push(format!("{more} more"));
        }
        names.join(", ")
    }

    /// The call in columns, with its ending if it has one.
    pub(crate) fn describe(&self, ending: Option<Ending>) -> String {
        let job = self.entry.job;
        let mut text = format!("{:6}", self.entry.name);
        if job != Job::SetUp {
            text += &format!("  drive {}", self.drive);
        }
        if !matches!(job, Job::SetUp | Job::Restore) {
            let place = self
                .catalogue
                .locate(self.psn)
                .map_or("not on the diskette".into(), |at| {
                    format!("cyl {:2} side {} sec {:2}", at.cylinder, at.side, at.sector)
                });
            text += &format!("  PSN {:4}  {place}", self.psn);
            if job != Job::Seek {
                text += &format!("  count ${:02X}", self.count);
            }
        }
        match job {
            Job::Boot | Job::Read | Job::ReadPart => text += &format!("  to ${:04X}", self.address),
            Job::Write => text += &format!("  from ${:04X}", self.address),
            _ => {}
        }
        text += &match ending {
            None => String::new(),
            Some(Ending::Done) => "  ok".into(),
            Some(Ending::Interrupted) => "  interrupted".into(),
            Some(Ending::Failed { status, psn }) if self.sectors().count() > 1 => {
                format!("  {} at PSN {psn}", status_text(status))
            }
            Some(Ending::Failed { status, .. }) => format!("  {}", status_text(status)),
        };
        format!("{text}  {}", self.parts()).trim_end().to_owned()
    }
}
