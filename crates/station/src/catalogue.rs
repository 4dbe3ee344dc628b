//! Motorola's software, which we may not ship, and where others publish it.

use anyhow::{Result, ensure};
use sha2::{Digest, Sha256};

/// A file that can be fetched. Its address names a commit, so its bytes cannot change.
#[derive(Clone, Copy)]
pub struct Item {
    pub name: &'static str,
    pub description: &'static str,
    /// Whose it is, and who publishes it.
    pub provenance: &'static str,
    pub address: &'static str,
    pub size: u64,
    pub sha256: &'static str,
    pub file_name: &'static str,
}

pub const MDOS: Item = Item {
    name: "mdos",
    description: "MDOS 3.05 on a double-sided diskette, with BASIC, editors and assemblers",
    provenance: "MDOS is Motorola's copyrighted software. It has no free licence, and is no part \
                 of exorciser. This copy is published with the exorsim emulator, at \
                 github.com/jhallen/exorsim.",
    address: "https://raw.githubusercontent.com/jhallen/exorsim/\
              bb38d82b6b4addaef9748ed152c8e3462092e2b9/mdos.dsk",
    size: 512_512,
    sha256: "a887f5543ab6de7469d2efcd93361b42c827a2c785f369ce22ccb64f51e3a1a2",
    file_name: "mdos.dsk",
};

pub const CATALOGUE: [Item; 1] = [MDOS];

impl Item {
    /// Refuses a download from `address` that is not this file.
    pub fn check(&self, address: &str, bytes: &[u8]) -> Result<()> {
        ensure!(
            self.matches(bytes),
            "{address} did not send the expected file, which has {} bytes and SHA-256 {}; \
             nothing was saved. Is a proxy or a login page in the way?",
            self.size,
            self.sha256
        );
        Ok(())
    }

    pub fn matches(&self, bytes: &[u8]) -> bool {
        let digest = Sha256::digest(bytes);
        let digits: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        digits == self.sha256
    }
}
