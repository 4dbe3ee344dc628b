//! A station that a debugger runs: its output, its files, and images that follow it through time.
//!
//! Going backwards can put an ejected diskette back into a drive, or undo what was written to one.
//! So every image that has been in a drive stays mounted, and is kept as the present has it.

use crate::mount::Mount;
use crate::report::Report;
use crate::station::Station;
use crate::storage::{Limit, OutputMode, Storage, plain_words};
use anyhow::Result;
use debugger::{Debugger, DisketteId, Host, Output};
use diskette::Diskette;
use machine::{Cycles, DiskProm, DriveNumber, Monitor};
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A debugger, attached to a station.
pub(crate) struct Debugging {
    pub debugger: Debugger,
    images: Images,
}

struct Images {
    storage: Arc<dyn Storage>,
    /// By [`DisketteId`]. A drive that was empty at the start has left a gap.
    known: Vec<Option<KnownImage>>,
    /// Whose mounts the station has.
    in_drive: [Option<DisketteId>; 4],
    discard: bool,
    prom: DiskProm,
}

struct KnownImage {
    path: Option<PathBuf>,
    as_mounted: Diskette,
    /// Its mount, while it is in no drive.
    mount: Option<Mount>,
}

impl Debugging {
    pub fn attach(station: &mut Station) -> Result<Self> {
        station.feed_acias();
        let mut debugger = Debugger::new(&mut station.machine);
        for listing in firmware_listings(&station.machine.monitor(), &station.machine.disk_prom()) {
            debugger.add_firmware_symbols(listing)?;
        }
        let known = |drive| {
            let (as_mounted, path) = (station.machine.diskette(drive)?, station.image_path(drive));
            Some(KnownImage {
                path: path.map(Path::to_owned),
                as_mounted,
                mount: None,
            })
        };
        let images = Images {
            storage: station.storage.clone(),
            known: DriveNumber::ALL.map(known).into(),
            in_drive: DriveNumber::ALL.map(|drive| debugger.diskette_in(drive)),
            discard: station.drives.discard,
            prom: station.machine.disk_prom(),
        };
        Ok(Self { debugger, images })
    }

    /// Lets go of the images that are in no drive.
    pub fn detach(self, station: &mut Station) {
        let ejected = self.images.known.into_iter().flatten();
        let mounts = ejected.filter_map(|known| known.mount);
        (station.drives.notices).extend(mounts.flat_map(Mount::release));
    }

    /// Carries out a command, or runs for about `span`.
    pub fn work(&mut self, station: &mut Station, span: Cycles) -> Vec<Report> {
        let result = self
            .debugger
            .work(&mut station.machine, &mut self.images, span);
        if !self.debugger.is_running() {
            self.update_images(station);
        }
        let mut reports = self.reports(station);
        reports.extend(result.err().map(Report::DebuggerError));
        reports
    }

    /// Stops a run, and drops the commands that are waiting.
    pub fn interrupt(&mut self, station: &mut Station) -> Vec<Report> {
        self.debugger.interrupt(&mut station.machine);
        self.update_images(station);
        self.reports(station)
    }

    /// Puts an image into a drive, or empties the drive, as a part of the history.
    pub fn change_diskette(
        &mut self,
        station: &mut Station,
        drive: DriveNumber,
        path: Option<&Path>,
    ) -> Result<()> {
        let diskette = path.map(|path| self.images.open(path)).transpose()?;
        self.debugger
            .change_diskette(&mut station.machine, drive, diskette)?;
        self.update_images(station);
        Ok(())
    }

    fn reports(&mut self, station: &mut Station) -> Vec<Report> {
        // A run may have come past a change of diskettes.
        self.move_mounts(station);
        let mut reports = Vec::new();
        for output in self.debugger.take_output() {
            match output {
                Output::Line(line) => reports.push(Report::DebuggerLine(line)),
                Output::Console(bytes) => {
                    station.work_the_tape(&bytes);
                    reports.push(Report::Console(station.show(bytes)));
                }
                Output::Printer(bytes) => station.print(&bytes),
                Output::Acia(address, bytes) => station.deliver_from_acia(address, &bytes),
                Output::Quit => reports.push(Report::DebuggerQuit),
                _ => {}
            }
        }
        // The past has had its frames of tape and its serial bytes, and they are in the history.
        if !self.debugger.is_in_the_past() {
            station.work_the_tape(&[]);
            station.feed_acias();
        }
        reports
    }

    fn move_mounts(&mut self, station: &mut Station) {
        let now = DriveNumber::ALL.map(|drive| self.debugger.diskette_in(drive));
        let before = std::mem::replace(&mut self.images.in_drive, now);
        if before == now {
            return;
        }
        for (id, mount) in before.into_iter().zip(&mut station.drives.mounts) {
            if let Some(known) = self.images.get(id) {
                known.mount = mount.take();
            }
        }
        station.drives.mounts = now.map(|id| self.images.get(id)?.mount.take());
        station.drives.mark_all_unsaved();
    }

    /// Makes the images what the diskettes are now, which may be what they were long ago.
    fn update_images(&mut self, station: &mut Station) {
        self.move_mounts(station);
        station.drives.mark_all_unsaved();
        if self.debugger.is_busy() {
            return;
        }
        let mut results = station.drives.save_all(&station.machine);
        for (id, known) in self.images.known.iter_mut().enumerate() {
            if let Some(KnownImage {
                as_mounted,
                mount: Some(mount),
                ..
            }) = known
            {
                results
                    .push(mount.save(self.debugger.ejected(DisketteId(id)).unwrap_or(as_mounted)));
                station.drives.notices.extend(mount.take_notices());
            }
        }
        station.drives.notices.extend(
            results
                .into_iter()
                .filter_map(|result| Some(format!("{:#}", result.err()?))),
        );
    }
}

/// The listings of those of the ROMs that are built in. The page has only their symbols, since the
/// listings would add 70 KB to its download.
fn firmware_listings(monitor: &Monitor, prom: &DiskProm) -> Vec<&'static str> {
    #[cfg(not(target_family = "wasm"))]
    const TEXTS: [&str; 4] = [
        roms::MONITOR_LISTING,
        roms::MONITOR_6809_LISTING,
        roms::DISK_PROM_LISTING,
        roms::DISK_PROM_6809_LISTING,
    ];
    #[cfg(target_family = "wasm")]
    const TEXTS: [&str; 4] = [
        roms::MONITOR_SYMBOLS,
        roms::MONITOR_6809_SYMBOLS,
        roms::DISK_PROM_SYMBOLS,
        roms::DISK_PROM_6809_SYMBOLS,
    ];
    let monitors = [(roms::MONITOR, TEXTS[0]), (roms::MONITOR_6809, TEXTS[1])];
    let proms = [
        (roms::DISK_PROM, TEXTS[2]),
        (roms::DISK_PROM_6809, TEXTS[3]),
    ];
    let monitor = (monitors.iter()).find(|(rom, _)| Monitor::new(rom) == *monitor);
    let prom = proms.iter().find(|(rom, _)| DiskProm::new(rom) == *prom);
    let listings = [monitor.map(|found| found.1), prom.map(|found| found.1)];
    listings.into_iter().flatten().collect()
}

impl Images {
    fn get(&mut self, id: Option<DisketteId>) -> Option<&mut KnownImage> {
        self.known.get_mut(id?.0)?.as_mut()
    }

    fn open(&mut self, path: &Path) -> Result<(DisketteId, Diskette)> {
        let is_it = |known: &&KnownImage| {
            known
                .path
                .as_deref()
                .is_some_and(|other| self.storage.same_file(other, path))
        };
        let mut all = self.known.iter().enumerate();
        if let Some((id, known)) =
            all.find_map(|(id, known)| Some((id, known.as_ref().filter(is_it)?)))
        {
            return Ok((DisketteId(id), known.as_mounted.clone()));
        }
        let (mount, diskette) = Mount::open(&*self.storage, path, self.discard, &self.prom)?;
        self.known.push(Some(KnownImage {
            path: Some(path.into()),
            as_mounted: diskette.clone(),
            mount: Some(mount),
        }));
        Ok((DisketteId(self.known.len() - 1), diskette))
    }
}

fn sentence(error: anyhow::Error) -> String {
    format!("{error:#}")
}

impl Host for Images {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, String> {
        self.storage
            .read(path.as_ref(), Limit::LARGE)
            .map_err(sentence)
    }

    fn read_text(&mut self, path: &str) -> Result<String, String> {
        self.storage
            .read_text(path.as_ref(), Limit::LARGE)
            .map_err(sentence)
    }

    fn read_commands(&mut self, path: &str) -> Result<String, String> {
        self.storage
            .read_text(path.as_ref(), Limit::SMALL)
            .map_err(sentence)
    }

    fn create(&mut self, path: &str, replace: bool) -> Result<Box<dyn Write + Send>, String> {
        let mut mounted = self
            .known
            .iter()
            .flatten()
            .filter_map(|known| known.path.as_deref());
        if mounted.any(|image| self.storage.same_file(image, path.as_ref())) {
            return Err(format!(
                "{path}: this is the image of a diskette; choose another name"
            ));
        }
        let mode = if replace {
            OutputMode::Replace
        } else {
            OutputMode::Refuse
        };
        match self.storage.open_output(path.as_ref(), mode) {
            Ok(file) => Ok(Box::new(BufWriter::new(file))),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                Err(format!("{path}: exists already; add `force` to replace it"))
            }
            Err(error) => Err(format!("{path}: cannot write: {}", plain_words(error))),
        }
    }

    fn mount(&mut self, path: &str) -> Result<(DisketteId, Diskette), String> {
        self.open(path.as_ref()).map_err(sentence)
    }
}
