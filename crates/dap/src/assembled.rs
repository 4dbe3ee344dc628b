//! The user's source, assembled and put on the diskette in drive 0.

use crate::client::{Client, Voice};
use anyhow::{Context, Result, anyhow, bail, ensure};
use assembler::{Assembly, Cpu, Diagnostic, Source};
use filesystems::mdos::{BOOTBLOCK, File, Mdos, SECTOR_SIZE};
use filesystems::{Conversion, Disk, FileSystem, Force, HostFile};
use machine::{CpuKind, DriveNumber};
use serde_json::json;
use station::text::escape_controls;
use station::{Station, sources};
use std::ops::RangeInclusive;
use std::path::{Component, Path};

/// Where the disk PROM loads the bootblock, and starts it.
const BOOTBLOCK_MEMORY: RangeInclusive<u16> = 0x20..=0x9F;
const LONGEST_NAME: usize = 8;

pub(crate) struct Assembled {
    pub assembly: Assembly,
    /// The source's path.
    path: String,
    /// The MDOS file that it has become, such as `HELLO.CM`. A bootblock is none.
    pub file: Option<String>,
}

impl Assembled {
    /// Assembles for the station's CPU, unless the source names another.
    pub(crate) fn new(station: &Station, path: &Path, client: &mut Client) -> Result<Self> {
        let cpu = match station.machine.cpu_kind() {
            CpuKind::M6800 => Cpu::M6800,
            CpuKind::M6809 => Cpu::M6809,
        };
        let (name, text) = read(station, path)?;
        let mut include = |including: &str, wanted: &str| {
            let path = sources::beside(&*station.storage, including, wanted);
            let found =
                read(station, &path).or_else(|error| on_drive(station, wanted).ok_or(error));
            let (name, text) = found.map_err(|error| format!("{error:#}"))?;
            Ok(Source::new(name, text))
        };
        match assembler::assemble_for(cpu, &[Source::new(&name, text)], &mut include) {
            Ok(assembly) => {
                for warning in &assembly.warnings {
                    show(warning, Voice::Debugger, client);
                }
                Ok(Self {
                    assembly,
                    path: name,
                    file: None,
                })
            }
            Err(errors) => {
                for error in &errors.first {
                    show(error, Voice::Error, client);
                }
                let text = errors.to_string();
                let first = text.lines().next().unwrap_or_default();
                match errors.count.saturating_sub(1) {
                    0 => bail!("{first}"),
                    more => bail!("{first} (and {more} more)"),
                }
            }
        }
    }

    pub(crate) fn cpu(&self) -> CpuKind {
        match self.assembly.cpu {
            Cpu::M6809 => CpuKind::M6809,
            _ => CpuKind::M6800,
        }
    }

    /// Refuses a source that names another CPU than the machine has.
    fn check_cpu(&self, station: &Station) -> Result<()> {
        let (wanted, fitted) = (self.cpu(), station.machine.cpu_kind());
        ensure!(
            wanted == fitted,
            "{}: it is for the {wanted}, and the machine has a {fitted}; see `disks` and `args`",
            self.path
        );
        Ok(())
    }

    pub(crate) fn install_bootblock(
        &self,
        station: &mut Station,
        client: &mut Client,
    ) -> Result<()> {
        self.check_cpu(station)?;
        let (first, last) = BOOTBLOCK_MEMORY.into_inner();
        let map = &self.assembly.source_map;
        let stray = map.spans().iter().find(|span| {
            span.address < first || usize::from(span.address) + span.size - 1 > last.into()
        });
        if let Some(span) = stray {
            let (file, line) = (map.file_name(span.line.file), span.line.number);
            let message = format!(
                "{file}:{line}:1: error: this is at ${:04X}, and a bootblock must lie within \
                 ${first:04X}-${last:04X}",
                span.address
            );
            show_at(file, (line, 1), &message, Voice::Error, client);
            bail!(message);
        }
        let image = (self.assembly.program.image(0)).filter(|image| image.address == first);
        let mut bytes = image
            .with_context(|| format!("{}: a bootblock must begin at ${first:04X}", self.path))?
            .bytes;
        bytes.resize(SECTOR_SIZE, 0);

        let machine = &mut station.machine;
        let mut diskette = (machine.diskette(DriveNumber::BOOT))
            .context("drive 0 is empty; name a diskette in `disks`")?;
        let sectors = diskette.track_mut(0, 0).into_iter();
        let sector = (sectors.flat_map(|track| track.sectors_mut()))
            .find(|sector| u16::from(sector.id.number) == BOOTBLOCK.0 + 1)
            .filter(|sector| sector.id.size() == SECTOR_SIZE)
            .context("the diskette in drive 0 has no PSN $17 of 128 bytes, for a bootblock")?;
        *sector = diskette::Sector::new(sector.id, &bytes);
        machine.insert(DriveNumber::BOOT, diskette);
        Ok(())
    }

    /// Stores it as `disk put` would, and gives the name of the command.
    pub(crate) fn install_command(
        &mut self,
        station: &mut Station,
        client: &mut Client,
    ) -> Result<String> {
        self.check_cpu(station)?;
        let command = command_name(Path::new(&self.path));
        let file = format!("{command}.CM");
        let volume = (station.machine.diskette(DriveNumber::BOOT))
            .and_then(|diskette| diskette.flat().ok())
            .filter(|volume| Mdos.recognise(volume).is_some())
            .context("`program` needs an MDOS diskette in drive 0; name one in `disks`")?;
        let mut disk = Disk::with_system(&Mdos, volume);
        let records = self.assembly.program.to_string();
        let host_file = HostFile::new(&file, records.as_bytes(), Some(&records));
        let stored = (disk.put(
            &file,
            &host_file,
            &Conversion::to_format("image"),
            Force::Yes,
        ))
        .map_err(|error| anyhow!("{}: cannot become {file}: {error}", self.path))?;
        for warning in stored.warnings {
            client.say(Voice::Debugger, &format!("{}: {warning}", self.path));
        }
        station.rewrite_diskette(DriveNumber::BOOT, disk.volume());
        self.file = Some(file);
        Ok(command)
    }

    /// The MDOS file that loads `address`, if this one does.
    pub(crate) fn file_at(&self, address: u16) -> Option<&str> {
        let runs = self.assembly.program.runs();
        let is_within = runs.iter().any(|run| run.address <= address)
            && runs.iter().any(|run| usize::from(address) < run.end());
        self.file.as_deref().filter(|_| is_within)
    }
}

/// A source's text, and the path by which the editor finds it from any folder.
fn read(station: &Station, path: &Path) -> Result<(String, String)> {
    let storage = &*station.storage;
    // A pipe might never end.
    ensure!(
        storage.is_file(path) || !storage.exists(path),
        "{}: this is not an ordinary file",
        path.display()
    );
    let text = sources::read(storage, path)?;
    let whole = match path.components().any(|part| part == Component::ParentDir) {
        true => storage.canonical(path),
        false => storage.absolute(path),
    };
    Ok((whole.as_deref().unwrap_or(path).display().to_string(), text))
}

/// A text file of drive 0, such as `EQU.SA`.
fn on_drive(station: &Station, name: &str) -> Option<(String, String)> {
    let volume = station.machine.diskette(DriveNumber::BOOT)?.flat().ok()?;
    let text = File::named(&volume, &name.parse().ok()?)?.text(&volume)?;
    Some((name.to_ascii_uppercase(), text))
}

/// As much of the file's name as MDOS allows.
fn command_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = name.split('.').next().unwrap_or_default();
    let letters =
        (stem.chars().filter(char::is_ascii_alphanumeric)).skip_while(char::is_ascii_digit);
    match letters.take(LONGEST_NAME).collect::<String>() {
        name if name.is_empty() => "PROGRAM".into(),
        name => name.to_ascii_uppercase(),
    }
}

fn show(diagnostic: &Diagnostic, voice: Voice, client: &mut Client) {
    let (place, text) = ((diagnostic.line, diagnostic.column), diagnostic.to_string());
    show_at(&diagnostic.file, place, &text, voice, client);
}

fn show_at(
    file: &str,
    (line, column): (usize, usize),
    text: &str,
    voice: Voice,
    client: &mut Client,
) {
    let name = Path::new(file)
        .file_name()
        .map(|name| name.to_string_lossy());
    let body = json!({
        "category": voice.category(),
        "output": escape_controls(text) + "\n",
        "source": {"name": name, "path": file},
        "line": client.lines.theirs(line),
        "column": client.columns.theirs(column),
    });
    client.event("output", body);
}

#[test]
fn any_file_gives_a_name_that_mdos_takes() {
    let names = ["a/hello.sa.txt", "01_my-long game.asm", "été", "42.asm"];
    let commands = names.map(|name| command_name(Path::new(name)));
    assert_eq!(commands, ["HELLO", "MYLONGGA", "T", "PROGRAM"]);
}
