//! What station to build, and how it starts.

use crate::speed::Speed;
use machine::Config;
use std::path::PathBuf;

/// Everything that the flags and a configuration file decide.
pub struct Settings {
    pub machine: Config,
    /// Whether a boot fits the CPU that drive 0's diskette needs, whichever `machine` has.
    pub cpu_follows_diskette: bool,
    /// The names of the ROM files given, where they are known dumps.
    pub known_roms: Vec<&'static str>,
    pub baud: u32,
    pub drives: [DriveSettings; 4],
    pub start: Start,
    pub speed: Option<Speed>,
    /// Changes reach no image, those inserted later included.
    pub discard: bool,
    pub printer: Option<PathBuf>,
    pub transcript: Option<PathBuf>,
    pub reader: Option<PathBuf>,
    pub punch: Option<PathBuf>,
    pub snapshot: Option<PathBuf>,
    pub acias: Vec<AciaSettings>,
}

impl Settings {
    /// A machine with no files, whose CPU follows the diskette that it boots.
    pub fn new(machine: Config, start: Start) -> Self {
        Self {
            machine,
            cpu_follows_diskette: true,
            known_roms: Vec::new(),
            baud: Config::DEFAULT_BAUD,
            drives: Default::default(),
            start,
            speed: None,
            discard: false,
            printer: None,
            transcript: None,
            reader: None,
            punch: None,
            snapshot: None,
            acias: Vec::new(),
        }
    }
}

/// What is at the far end of an added ACIA's line.
pub struct AciaSettings {
    pub address: u16,
    pub input: Option<PathBuf>,
    pub output: Option<PathBuf>,
    pub socket: Option<Box<dyn SerialLine>>,
}

/// A stream of bytes in both directions.
pub trait SerialLine: Send {
    /// Says whether all that has been given is sent or kept.
    fn transmit(&mut self, bytes: &[u8]) -> bool;

    /// Takes bytes that have come, if any have, and says how many.
    fn receive(&mut self, buffer: &mut [u8]) -> usize;
}

#[derive(Default)]
pub struct DriveSettings {
    pub image: Option<PathBuf>,
    pub write_protect: bool,
    pub discard: bool,
}

/// What happens after power-on.
pub enum Start {
    Monitor,
    /// With `default_diskette`, the user has named no drive at all.
    Boot {
        default_diskette: bool,
    },
    Load {
        program: PathBuf,
        run: bool,
    },
    Restore {
        snapshot: PathBuf,
        /// Is asked about each image that has changed since.
        roll_back: fn(&str) -> bool,
    },
}
