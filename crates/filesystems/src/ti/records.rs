//! How a file's content lies in its sectors. No record crosses from one sector to the next.
//!
//! A PROGRAM fills its sectors. FIXED records lie end to end. A VARIABLE record follows a length
//! byte, and `$FF` ends the sector, except as its first byte, where it is the length of a record
//! that fills it. DISPLAY and INTERNAL only say whether the records are meant to be read as text.

use std::fmt;

use super::SECTOR;
use crate::{Error, Result};

const END_OF_SECTOR: u8 = 0xFF;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Program,
    Fixed {
        internal: bool,
        length: u8,
    },
    /// `length` is the most that a record may have.
    Variable {
        internal: bool,
        length: u8,
    },
}

impl Kind {
    /// What the editors write.
    pub(super) const TEXT: Self = Self::Variable {
        internal: false,
        length: 80,
    };

    /// Reads `program`, or a type and a record length such as `dis/var 80` or `if128`, in lower
    /// case.
    pub(super) fn parse(words: &str) -> Option<Self> {
        let words = words.replace([' ', '/', '-'], "");
        let (letters, digits) = words.split_at(
            words
                .find(|letter: char| letter.is_ascii_digit())
                .unwrap_or(words.len()),
        );
        let length = if digits.is_empty() {
            80
        } else {
            digits.parse().ok().filter(|&length| length > 0)?
        };
        match letters {
            "program" if digits.is_empty() => Some(Self::Program),
            "disfix" | "df" => Some(Self::Fixed {
                internal: false,
                length,
            }),
            "intfix" | "if" => Some(Self::Fixed {
                internal: true,
                length,
            }),
            "disvar" | "dv" => Some(Self::Variable {
                internal: false,
                length,
            }),
            "intvar" | "iv" => Some(Self::Variable {
                internal: true,
                length,
            }),
            _ => None,
        }
    }

    pub(super) fn is_display(self) -> bool {
        matches!(
            self,
            Self::Fixed {
                internal: false,
                ..
            } | Self::Variable {
                internal: false,
                ..
            }
        )
    }

    /// How many records of the full length fit.
    pub(super) fn records_in_a_sector(self) -> usize {
        match self {
            Self::Program => 0,
            Self::Fixed { length, .. } => SECTOR / usize::from(length.max(1)),
            Self::Variable { length, .. } => SECTOR / (usize::from(length) + 1),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let meaning = if self.is_display() { "DIS" } else { "INT" };
        match self {
            Self::Program => f.write_str("PROGRAM"),
            Self::Fixed { length, .. } => write!(f, "{meaning}/FIX {length}"),
            Self::Variable { length, .. } => write!(f, "{meaning}/VAR {length}"),
        }
    }
}

/// What a descriptor says of its file's content.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    pub kind: Kind,
    /// The bytes used in the last sector, where 0 is all. A VARIABLE file's closing `$FF` is not
    /// counted.
    pub end: u8,
    /// The records of a FIXED file, or the sectors of a VARIABLE one.
    pub count: usize,
}

/// A file's data sectors. The last may be short.
pub(super) struct Packed {
    pub packing: Packing,
    pub data: Vec<u8>,
}

impl Packed {
    /// Lays records out in sectors. A short FIXED record is filled up, and a PROGRAM is its records
    /// end to end.
    pub(super) fn from_records(kind: Kind, records: &[Vec<u8>]) -> Result<Self> {
        let (length, variable) = match kind {
            Kind::Program => return Self::from_sectors(kind, records.concat()),
            Kind::Fixed { length, .. } => (usize::from(length), false),
            Kind::Variable { length, .. } => (usize::from(length), true),
        };
        if let Some(index) = records.iter().position(|record| record.len() > length) {
            let (what, number, found) = (
                if kind.is_display() { "line" } else { "record" },
                index + 1,
                records[index].len(),
            );
            return Err(Error::Invalid(format!(
                "{what} {number} is {found} bytes long, too long for {kind}; \
                 choose a format with longer records, such as dis/var254"
            )));
        }
        let mut sectors: Vec<Vec<u8>> = Vec::new();
        for record in records {
            let mut stored = record.clone();
            if variable {
                stored.insert(0, record.len() as u8);
            } else {
                stored.resize(length, if kind.is_display() { b' ' } else { 0 });
            }
            match sectors.last_mut() {
                Some(sector) if sector.len() + stored.len() + usize::from(variable) <= SECTOR => {
                    sector.extend(stored)
                }
                _ => sectors.push(stored),
            }
        }
        let (end, count) = match sectors.last() {
            Some(last) if variable => (last.len() as u8, sectors.len()),
            _ => (0, records.len()),
        };
        for sector in &mut sectors {
            sector.extend(variable.then_some(END_OF_SECTOR));
            sector.resize(SECTOR, 0);
        }
        Self::new(Packing { kind, end, count }, sectors.concat())
    }

    /// Takes data that is laid out already. Every place for a FIXED record is taken to hold one.
    pub(super) fn from_sectors(kind: Kind, data: Vec<u8>) -> Result<Self> {
        let (end, count) = match kind {
            Kind::Program => (data.len() as u8, 0),
            Kind::Fixed { length, .. } => (
                0,
                data.chunks(SECTOR)
                    .map(|sector| sector.len() / usize::from(length))
                    .sum(),
            ),
            Kind::Variable { .. } => {
                let last = variable_records(data.chunks(SECTOR).last().unwrap_or_default()).0;
                (
                    last.iter().map(|record| 1 + record.len()).sum::<usize>() as u8,
                    data.len().div_ceil(SECTOR),
                )
            }
        };
        Self::new(Packing { kind, end, count }, data)
    }

    fn new(packing: Packing, data: Vec<u8>) -> Result<Self> {
        if packing.count > u16::MAX.into() {
            return Err(Error::Invalid(format!(
                "a TI-99/4A file has at most {} records",
                u16::MAX
            )));
        }
        Ok(Self { packing, data })
    }

    /// The records, or a PROGRAM as one; an error if the sectors do not hold what the descriptor
    /// says.
    pub(super) fn records(&self) -> Result<Vec<&[u8]>, String> {
        let Packing { kind, end, count } = self.packing;
        let sectors = self.data.chunks(SECTOR);
        match kind {
            Kind::Program => {
                let unused = usize::from(end.wrapping_neg());
                Ok(vec![&self.data[..self.data.len().saturating_sub(unused)]])
            }
            Kind::Fixed { length: 0, .. } => Err("its records have no length".into()),
            Kind::Fixed { length, .. } => {
                let records: Vec<_> = sectors
                    .flat_map(|sector| sector.chunks_exact(length.into()))
                    .take(count)
                    .collect();
                if records.len() < count {
                    return Err(format!(
                        "it counts {count} records, but has room for {}",
                        records.len()
                    ));
                }
                Ok(records)
            }
            // More sectors may be allocated than are used. Some tools leave the count 0, or store
            // it high byte first.
            Kind::Variable { .. } => {
                let used = sectors.take(if count == 0 { usize::MAX } else { count });
                let mut records = Vec::new();
                for (index, (found, sound)) in used.map(variable_records).enumerate() {
                    if !sound {
                        return Err(format!(
                            "a record runs off the end of its data sector {index}"
                        ));
                    }
                    records.extend(found);
                }
                Ok(records)
            }
        }
    }
}

/// The VARIABLE records of a sector, and whether the last of them ends within it.
fn variable_records(sector: &[u8]) -> (Vec<&[u8]>, bool) {
    let (mut records, mut rest) = (Vec::new(), sector);
    while let [length, after @ ..] = rest {
        if *length == END_OF_SECTOR && !records.is_empty() {
            break;
        }
        let Some((record, next)) = after.split_at_checked(usize::from(*length)) else {
            return (records, false);
        };
        records.push(record);
        rest = next;
    }
    (records, true)
}
