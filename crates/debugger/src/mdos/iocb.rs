//! The I/O control block, through which a program uses a file or a device.

use crate::hex::printable;
use crate::memory::bytes_at;
use filesystems::mdos::Name;
use machine::AnyMachine;

const LENGTH: usize = 37;

// The fields, by Motorola's names. Once a file is open, its name makes room for its position.
const IOCSTA: usize = 0;
const IOCDTT: usize = 1;
const IOCDBP: usize = 2;
const IOCDBS: usize = 4;
const IOCDBE: usize = 6;
const IOCGDW: usize = 8;
const IOCLUN: usize = 10;
const IOCNAM: usize = 11;
const IOCMLS: usize = 11;
const IOCSDW: usize = 13;
const IOCSLS: usize = 15;
const IOCLSN: usize = 17;
const IOCEOF: usize = 19;
const IOCRIB: usize = 21;
const IOCFDF: usize = 23;
const IOCDEN: usize = 27;
const IOCSBP: usize = 29;
const IOCSBS: usize = 31;
const IOCSBE: usize = 33;
const IOCSBI: usize = 35;

/// In IOCDTT.
const CLOSED: u8 = 0x10;
/// In IOCLUN.
const RESERVED: u8 = 0x40;

/// In the order of their numbers.
const STATUSES: [(&str, &str); 26] = [
    ("I$NOER", "all is well"),
    ("I$NODV", "unknown device"),
    ("I$RESV", "the device is taken"),
    ("I$NORV", "the device must be reserved first"),
    ("I$NRDY", "the device is not ready"),
    ("I$IVDV", "the wrong kind of device"),
    ("I$DUPE", "the name is taken"),
    ("I$NONM", "no file has the name"),
    ("I$CLOS", "open when it should be closed, or the reverse"),
    ("I$EOF", "the file has ended"),
    ("I$FTYP", "the wrong kind of file"),
    ("I$DTYP", "the wrong kind of transfer"),
    ("I$EOM", "the medium has ended"),
    ("I$BUFO", "the record does not fit the buffer"),
    ("I$CKSM", "a bad checksum"),
    ("I$WRIT", "the file may not be written"),
    ("I$DELT", "the file may not be deleted"),
    ("I$RANG", "the LSN lies outside the file"),
    ("I$FSPC", "the diskette is full"),
    ("I$DSPC", "the directory is full"),
    ("I$SSPC", "the RIB has no room for a segment"),
    ("I$IDEN", "a bad directory entry number"),
    ("I$RIB", "a bad RIB"),
    ("I$DEAL", "not all the space could be freed"),
    ("I$RECL", "a binary record is too long"),
    ("I$SECB", "the sector buffer has the wrong size"),
];

pub(crate) struct Iocb {
    address: u16,
    bytes: Vec<u8>,
}

impl Iocb {
    pub(crate) fn at(machine: &AnyMachine, address: u16) -> Self {
        Self {
            address,
            bytes: bytes_at(machine, address, LENGTH),
        }
    }

    fn word(&self, field: usize) -> u16 {
        u16::from_be_bytes([self.bytes[field], self.bytes[field + 1]])
    }

    fn is_reserved(&self) -> bool {
        self.bytes[IOCLUN] & RESERVED != 0
    }

    fn is_open(&self) -> bool {
        self.bytes[IOCDTT] & CLOSED == 0 && self.is_reserved()
    }

    pub(crate) fn unit(&self) -> u8 {
        self.bytes[IOCLUN] & 0x0F
    }

    pub(crate) fn rib(&self) -> u16 {
        self.word(IOCRIB)
    }

    pub(crate) fn status(&self) -> String {
        let status = self.bytes[IOCSTA];
        match STATUSES.get(usize::from(status)) {
            Some((name, meaning)) => format!("{name}, {meaning}"),
            None => format!("status ${status:02X}"),
        }
    }

    /// Reserving a device puts the address of its descriptor in place of its two letters.
    fn device(&self) -> String {
        if !self.is_reserved() {
            format!("device {}", printable(&self.bytes[IOCGDW..][..2]))
        } else {
            format!("reserved, descriptor at ${:04X}", self.word(IOCGDW))
        }
    }

    pub(crate) fn name(&self) -> Option<String> {
        let is_named = !self.is_open() && self.bytes[IOCNAM].is_ascii_alphabetic();
        Some(Name::from(*self.bytes[IOCNAM..].first_chunk()?).to_string()).filter(|_| is_named)
    }

    /// On one line.
    pub(crate) fn summary(&self) -> String {
        let what = match self.name() {
            Some(name) => format!("{name}:{}", self.unit()),
            None if self.is_open() && self.rib() != 0 => {
                format!(
                    "open on drive {}, RIB at PSN ${:02X}, LSN ${:02X}",
                    self.unit(),
                    self.rib(),
                    self.word(IOCLSN)
                )
            }
            None => self.device(),
        };
        format!("IOCB ${:04X}: {what}", self.address)
    }

    /// A line for each field. `file` is the one whose RIB it names.
    pub(crate) fn fields(&self, file: Option<&str>) -> Vec<String> {
        let line = |name: &str, field: usize, value: String, meaning: &str| {
            format!(
                "${:04X}  {name}  {value:11}  {meaning}",
                self.address.wrapping_add(field as u16)
            )
        };
        let byte = |name, field: usize, meaning: &str| {
            line(name, field, format!("${:02X}", self.bytes[field]), meaning)
        };
        let word = |name, field, meaning: &str| {
            line(name, field, format!("${:04X}", self.word(field)), meaning)
        };

        let mut lines = vec![
            byte("IOCSTA", IOCSTA, &self.status()),
            byte("IOCDTT", IOCDTT, &self.transfer()),
            word("IOCDBP", IOCDBP, "position in the data buffer"),
            word("IOCDBS", IOCDBS, "start of the data buffer"),
            word("IOCDBE", IOCDBE, "end of the data buffer"),
            word("IOCGDW", IOCGDW, &self.device()),
            byte("IOCLUN", IOCLUN, &format!("unit {}", self.unit())),
        ];
        // The rest is for files on a diskette.
        if self.is_open() && self.rib() == 0 {
            return lines;
        }
        if self.is_open() {
            lines.extend([
                word("IOCMLS", IOCMLS, "highest LSN used"),
                word("IOCSDW", IOCSDW, "the present segment"),
                word("IOCSLS", IOCSLS, "its first LSN"),
                word("IOCLSN", IOCLSN, "the present LSN"),
                word("IOCEOF", IOCEOF, "the last LSN"),
            ]);
        } else {
            lines.push(line(
                "IOCNAM",
                IOCNAM,
                self.name().unwrap_or_default(),
                "the file's name",
            ));
        }
        lines.extend([
            word(
                "IOCRIB",
                IOCRIB,
                &format!("PSN of the RIB of {}", file.unwrap_or("the file")),
            ),
            word("IOCFDF", IOCFDF, "the file's attributes"),
            byte("IOCDEN", IOCDEN, "its directory entry"),
            word("IOCSBP", IOCSBP, "position in the sector buffer"),
            word("IOCSBS", IOCSBS, "start of the sector buffer"),
            word("IOCSBE", IOCSBE, "end of the sector buffer"),
            word("IOCSBI", IOCSBI, "end of its valid data"),
        ]);
        lines
    }

    fn transfer(&self) -> String {
        let bits = self.bytes[IOCDTT];
        let mode = ["update or input", "input", "output", "update"][usize::from(bits & 3)];
        let mut words = vec![if self.is_open() { "open" } else { "closed" }, mode];
        let flags = [
            (0x04, "not as a file"),
            (0x08, "truncate"),
            (0x20, "by sectors"),
            (0x40, "writing"),
            (0x80, "reading"),
        ];
        words.extend(
            flags
                .iter()
                .filter(|(bit, _)| bits & bit != 0)
                .map(|(_, word)| word),
        );
        words.join(", ")
    }
}
