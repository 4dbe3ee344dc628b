//! What the catalogue says of one image.

use std::path::Path;

use anyhow::Result;
use diskette::{Container, Geometry};
use filesystems::{Conversion, Disk, Entry, Error, Opened, Severity, mdos};
use machine::{AnyMachine, Config, CpuKind, DriveNumber};
use sha2::{Digest as _, Sha256};
use station::image::container_named_by;

use crate::disk::target::{Reader, Target};
use crate::disk::volume::is_blank;

/// SHA-256.
pub(super) type Digest = [u8; 32];

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum State {
    Sound,
    Damaged,
    /// Its container, recording or file system is one that is only named.
    Unsupported,
    /// It has sectors, but no file system that is known.
    Unknown,
    /// It is no diskette image, or it cannot be opened.
    #[default]
    Unreadable,
}

#[derive(Default)]
pub(super) struct Record {
    pub path: String,
    pub state: State,
    /// The first thing that is wrong, unless it is sound.
    pub problem: Option<String>,
    /// Whether neither its content nor its name is that of an image.
    pub is_other_file: bool,
    pub container: Option<Container>,
    /// Of all its sectors, so it is the same in any container.
    pub digest: Option<Digest>,
    /// As for `--fs`.
    pub filesystem: Option<&'static str>,
    /// Such as `MDOS 3.05`.
    pub variant: Option<String>,
    /// Such as `3.05`.
    pub version: Option<String>,
    pub label: Option<String>,
    /// What an MDOS diskette's system is for.
    pub cpu: Option<CpuKind>,
    /// Whether this emulator boots it.
    pub boots: bool,
    pub files: Vec<FileRecord>,
}

pub(super) struct FileRecord {
    pub path: String,
    pub size: usize,
    /// Of the bytes that `get --raw` gives; none if the file is damaged.
    pub digest: Option<Digest>,
}

impl State {
    /// A name for scripts, which never changes.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Sound => "sound",
            Self::Damaged => "damaged",
            Self::Unsupported => "unsupported",
            Self::Unknown => "unknown",
            Self::Unreadable => "unreadable",
        }
    }
}

impl Record {
    pub(super) fn of(path: &Path, reader: &Reader) -> Self {
        let mut record = Self {
            path: path.display().to_string(),
            ..Self::default()
        };
        if let Err(error) = record.examine(&reader.target(path)) {
            use diskette::Error::{ForeignRecording, Unsupported};
            if let Some(Unsupported(_) | ForeignRecording(_)) = error.downcast_ref() {
                record.state = State::Unsupported;
            }
            let message = format!("{error:#}");
            let own_name = format!("{}: ", record.path);
            record.problem = Some(message.trim_start_matches(&own_name).to_owned());
        }
        record
    }

    /// The error becomes the record's problem.
    fn examine(&mut self, target: &Target) -> Result<()> {
        let opened = target.opened(host::image::read(&target.path)?)?;
        let image = &opened.image;
        self.state = match &opened.disk {
            Ok(_) => State::Damaged,
            Err(Error::Foreign(name)) => {
                self.variant = Some((*name).into());
                State::Unsupported
            }
            Err(_) if image.geometry().is_some() => State::Unknown,
            Err(error) => {
                self.is_other_file = image.container() == Container::Raw
                    && container_named_by(&target.path).is_none();
                return Err(error.clone().into());
            }
        };
        self.container = Some(image.container());
        let volume =
            (opened.disk.as_ref()).map_or_else(|_| image.flat(), |disk| disk.volume().clone());
        self.digest = Some(Sha256::digest(volume.bytes()).into());
        self.try_booting(&opened);

        self.describe(opened.disk.as_ref().map_err(Clone::clone)?)?;
        let mut findings = opened.check()?.into_iter();
        self.problem = findings
            .find(|finding| finding.severity == Severity::Problem)
            .map(|finding| finding.message);
        if self.problem.is_none() {
            self.state = State::Sound;
        }
        Ok(())
    }

    fn describe(&mut self, disk: &Disk) -> Result<()> {
        self.filesystem = Some(disk.system().name());
        let info = disk.info()?;
        let mut words = info.variant.split([' ', ',']);
        let version = words.find(|word| {
            word.starts_with(|first: char| first.is_ascii_digit()) && word.contains('.')
        });
        self.version = version.map(str::to_owned);
        self.variant = Some(info.variant);
        self.label = Some(info.label).filter(|label| !label.is_empty());
        let record = |entry: &Entry| {
            let whole = disk
                .read(entry, &Conversion::raw())
                .ok()
                .filter(|file| file.damage.is_empty());
            FileRecord {
                path: entry.path(),
                size: entry.size,
                digest: whole.map(|file| Sha256::digest(file.bytes).into()),
            }
        };
        let listing = disk.list()?;
        self.files = listing
            .live()
            .filter(|entry| !entry.is_directory)
            .map(record)
            .collect();
        self.files.sort_by(|one, other| one.path.cmp(&other.path));
        Ok(())
    }

    fn try_booting(&mut self, opened: &Opened) {
        let is_mdos = opened
            .system()
            .is_some_and(|system| system.name() == "mdos");
        let volume = opened.image.flat();
        let (sectors, _) = volume.bytes().as_chunks::<{ mdos::SECTOR_SIZE }>();
        let has_bootblock = sectors
            .get(usize::from(mdos::BOOTBLOCK.0))
            .is_some_and(|sector| !is_blank(sector));
        let is_exordisk = matches!(
            volume.geometry(),
            Some(Geometry::SINGLE_SIDED | Geometry::DOUBLE_SIDED)
        );
        if !has_bootblock || !(is_mdos || is_exordisk && opened.system().is_none()) {
            return;
        }
        let cpu = debugger::cpu_of_system(&volume).unwrap_or(CpuKind::M6800);
        if let Some(diskette) = opened.image.diskette().ok().filter(|_| is_exordisk) {
            let (monitor, prom) = station::cpu_choice::built_in_firmware(cpu);
            let mut machine = AnyMachine::with_config(&Config::new(monitor, prom).with_cpu(cpu));
            machine.insert(DriveNumber::BOOT, diskette);
            machine.type_boot_command();
            self.boots = debugger::boots(machine);
        }
        self.cpu = (is_mdos || self.boots).then_some(cpu);
    }
}
