//! A boot diskette whose program reads and writes single sectors through the disk PROM.

use std::fs;

use assembler::{Source, assemble, no_includes};
use diskette::{Container, Diskette, Geometry, Image};

use crate::support::{Outcome, Scratch, is_for_windows};

/// A command is a letter, a drive, a character whose code is the PSN, and a character to fill it with.
const SOURCE: &str = "
CURDRV EQU 0
STRSCT EQU 1
NUMSCT EQU 3
CURADR EQU 6
FDSTAT EQU 8
BUFFER EQU $200
LETTER EQU $280
READSC EQU $E869
WRDDAM EQU $E87E
WRITSC EQU $E884
INCHNP EQU $F015
OUTCH  EQU $F018
PCRLF  EQU $F021
       ORG $20
       LDS #$3FF
PROMPT JSR PCRLF
       LDAA #'=
       JSR OUTCH
       JSR INCHNP
       STAA LETTER
       JSR INCHNP
       ANDA #3
       STAA CURDRV
       JSR INCHNP
       CLR STRSCT
       STAA STRSCT+1
       JSR INCHNP
       LDX #BUFFER+128
FILL   DEX
       STAA 0,X
       CPX #BUFFER
       BNE FILL
       STX CURADR
       LDX #1
       STX NUMSCT
       JSR INCHNP
       JSR PCRLF
       LDAA LETTER
       LDX #READSC
       CMPA #'R
       BEQ CALL
       LDX #WRITSC
       CMPA #'W
       BEQ CALL
       LDX #WRDDAM
       CMPA #'D
SPIN   BNE SPIN
CALL   JSR 0,X
       LDAA #'>
       JSR OUTCH
       LDAA FDSTAT
       JSR OUTCH
       LDAA BUFFER
       JSR OUTCH
       BRA PROMPT
       END
";

/// Keeps the machine running until it is killed.
pub const SPIN: &str = "S000";

/// A raw image that boots the program. Every other sector is full of dots.
pub fn boot_image(geometry: Geometry) -> Vec<u8> {
    let program = assemble(&[Source::new("guest", SOURCE)], &mut no_includes)
        .unwrap()
        .program;
    let code = program.image(0).unwrap().bytes;
    let mut image = vec![b'.'; geometry.size()];
    image[0x17 * 128..][..code.len()].copy_from_slice(&code);
    image
}

pub fn single_sided() -> Vec<u8> {
    boot_image(Geometry::SINGLE_SIDED)
}

/// `image` as the command `W0` + `psn` + `fill` leaves it.
pub fn written(mut image: Vec<u8>, psn: u8, fill: u8) -> Vec<u8> {
    image[usize::from(psn) * 128..][..128].fill(fill);
    image
}

pub fn exec_arguments<'a>(images: &[&'a str], commands: &[&'a str]) -> Vec<&'a str> {
    let commands = commands.iter().flat_map(|command| ["-c", command]);
    ["exec"]
        .into_iter()
        .chain(images.iter().copied())
        .chain(commands)
        .collect()
}

impl Scratch {
    pub fn guest(&self, images: &[&str], commands: &[&str]) -> Outcome {
        self.run(exec_arguments(images, commands))
    }

    pub fn write_diskette(&self, name: &str, container: Container, diskette: &Diskette) {
        self.write(name, container.write(diskette).unwrap().bytes);
    }

    pub fn open_image(&self, name: &str) -> Image {
        Image::open(self.read(name)).unwrap()
    }

    /// The names in a folder, in order.
    pub fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            // On Windows, a program that is running has such a file.
            .filter(|name| !(is_for_windows() && name.ends_with(".exorciser-lock")))
            .collect();
        names.sort();
        names
    }
}

/// For each command, the PROM's status digit and the first byte of the buffer.
pub fn answers(console: &str) -> Vec<&str> {
    console
        .lines()
        .filter_map(|line| line.strip_prefix('>'))
        .collect()
}
