//! A station that a debugger runs: its output, its files, and images that follow it through time.
//!
//! Going backwards can put an ejected diskette back into a drive, or undo what was written to one.
//! So every image that has been in a drive stays mounted, and is kept as the present has it.

use super::drives::{Bay, same_file};
use super::{Heard, Station};
use crate::host::files::{self, Limit, plain_words};
use crate::host::text;
use anyhow::Result;
use debugger::{Debugger, DisketteId, Host, Output};
use diskette::Diskette;
use machine::{Cycles, DiskProm, DriveNumber, Monitor};
use std::fs::File;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// A debugger, attached to a station.
pub struct Debugging {
    pub debugger: Debugger,
    images: Images,
}

/// What comes of the debugger's work.
pub enum Report {
    Line(String),
    Heard(Heard),
    Quit,
}

struct Images {
    /// By [`DisketteId`]. A drive that was empty at the start has left a gap.
    known: Vec<Option<Known>>,
    /// Whose bays the station has.
    in_drive: [Option<DisketteId>; 4],
    discard: bool,
    prom: DiskProm,
}

struct Known {
    path: Option<PathBuf>,
    as_mounted: Diskette,
    /// Its bay, while it is in no drive.
    bay: Option<Bay>,
}

impl Debugging {
    pub fn attach(station: &mut Station) -> Result<Self> {
        let mut debugger = Debugger::new(&mut station.machine);
        if station.machine.monitor() == Monitor::new(roms::MONITOR) {
            debugger.add_firmware_symbols(roms::MONITOR_SYMBOLS)?;
        }
        if station.machine.disk_prom() == DiskProm::new(roms::DISK_PROM) {
            debugger.add_firmware_symbols(roms::DISK_PROM_SYMBOLS)?;
        }
        let known = |drive| {
            let (as_mounted, path) = (station.machine.diskette(drive)?, station.image_path(drive));
            Some(Known {
                path: path.map(Path::to_owned),
                as_mounted,
                bay: None,
            })
        };
        let images = Images {
            known: DriveNumber::ALL.map(known).into(),
            in_drive: DriveNumber::ALL.map(|drive| debugger.diskette_in(drive)),
            discard: station.discard,
            prom: station.machine.disk_prom(),
        };
        Ok(Self { debugger, images })
    }

    /// Does a slice of the debugger's work, and attends to the station.
    pub fn work(&mut self, station: &mut Station, span: Cycles) -> (Result<()>, Vec<Report>) {
        let result = self
            .debugger
            .work(&mut station.machine, &mut self.images, span);
        if !self.debugger.is_running() {
            self.follow(station);
        }
        (result.map_err(Into::into), self.reports(station))
    }

    /// Stops a run, and drops the commands that are waiting.
    pub fn interrupt(&mut self, station: &mut Station) -> Vec<Report> {
        self.debugger.interrupt(&mut station.machine);
        self.follow(station);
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
        self.follow(station);
        Ok(())
    }

    fn reports(&mut self, station: &mut Station) -> Vec<Report> {
        // A run may have come past a change of diskettes.
        self.move_bays(station);
        let mut reports = Vec::new();
        for output in self.debugger.take_output() {
            match output {
                Output::Line(line) => reports.push(Report::Line(line)),
                Output::Console(bytes) => {
                    station
                        .tape
                        .work(&bytes, &mut station.machine, &mut station.notices);
                    reports.push(Report::Heard(station.pass_on(bytes)));
                }
                Output::Printer(bytes) => station.print(&bytes),
                Output::Quit => reports.push(Report::Quit),
                _ => {}
            }
        }
        // The past has had its frames of tape, and they are in the history.
        if self.debugger.is_in_the_past() {
            station.save_quiet_drives();
        } else {
            station.attend();
        }
        reports
    }

    fn move_bays(&mut self, station: &mut Station) {
        let now = DriveNumber::ALL.map(|drive| self.debugger.diskette_in(drive));
        let before = std::mem::replace(&mut self.images.in_drive, now);
        if before == now {
            return;
        }
        for (id, bay) in before.into_iter().zip(&mut station.bays) {
            if let Some(known) = self.images.get(id) {
                known.bay = bay.take();
            }
        }
        station.bays = now.map(|id| self.images.get(id)?.bay.take());
        station.bays.iter_mut().flatten().for_each(Bay::doubt);
    }

    /// Makes the images what the diskettes are now, which may be what they were long ago.
    fn follow(&mut self, station: &mut Station) {
        self.move_bays(station);
        station.bays.iter_mut().flatten().for_each(Bay::doubt);
        if self.debugger.is_busy() {
            return;
        }
        let mut results = Vec::from(DriveNumber::ALL.map(|drive| station.save(drive)));
        for (id, known) in self.images.known.iter_mut().enumerate() {
            if let Some(Known {
                as_mounted,
                bay: Some(bay),
                ..
            }) = known
            {
                results.push(
                    bay.medium
                        .save(self.debugger.ejected(DisketteId(id)).unwrap_or(as_mounted)),
                );
                station.notices.extend(bay.medium.take_notices());
            }
        }
        station.notices.extend(
            results
                .into_iter()
                .filter_map(|result| Some(format!("{:#}", result.err()?))),
        );
    }
}

impl Images {
    fn get(&mut self, id: Option<DisketteId>) -> Option<&mut Known> {
        self.known.get_mut(id?.0)?.as_mut()
    }

    fn open(&mut self, path: &Path) -> Result<(DisketteId, Diskette)> {
        let is_it = |known: &&Known| {
            known
                .path
                .as_deref()
                .is_some_and(|other| same_file(other, path))
        };
        let mut all = self.known.iter().enumerate();
        if let Some((id, known)) =
            all.find_map(|(id, known)| Some((id, known.as_ref().filter(is_it)?)))
        {
            return Ok((DisketteId(id), known.as_mounted.clone()));
        }
        let (bay, diskette) = Bay::mount(path, self.discard, &self.prom)?;
        self.known.push(Some(Known {
            path: Some(path.into()),
            as_mounted: diskette.clone(),
            bay: Some(bay),
        }));
        Ok((DisketteId(self.known.len() - 1), diskette))
    }
}

fn sentence(error: anyhow::Error) -> String {
    format!("{error:#}")
}

impl Host for Images {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, String> {
        files::read(path.as_ref(), Limit::LARGE).map_err(sentence)
    }

    fn read_text(&mut self, path: &str) -> Result<String, String> {
        text::read(path.as_ref(), Limit::LARGE).map_err(sentence)
    }

    fn read_commands(&mut self, path: &str) -> Result<String, String> {
        text::read(path.as_ref(), Limit::SMALL).map_err(sentence)
    }

    fn create(&mut self, path: &str, replace: bool) -> Result<Box<dyn Write + Send>, String> {
        let mut mounted = self
            .known
            .iter()
            .flatten()
            .filter_map(|known| known.path.as_deref());
        if mounted.any(|image| same_file(image, path.as_ref())) {
            return Err(format!(
                "{path}: this is the image of a diskette; choose another name"
            ));
        }
        match if replace {
            File::create(path)
        } else {
            File::create_new(path)
        } {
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
