//! What the tests of MDOS and those of the other systems share.

use filesystems::{Conversion, Disk, Extracted, Force, HostFile, Result, Stored};

/// Stores a host file called `name` at `path`, as the program would.
pub fn store(
    disk: &mut Disk,
    name: &str,
    path: &str,
    bytes: &[u8],
    conversion: &Conversion,
) -> Result<Stored> {
    let text = String::from_utf8_lossy(bytes);
    disk.put(
        path,
        &HostFile::new(name, bytes, Some(&text)),
        conversion,
        Force::No,
    )
}

pub fn get_with(disk: &Disk, path: &str, conversion: &Conversion) -> Extracted {
    disk.read(&disk.find(path).unwrap(), conversion).unwrap()
}

pub fn remove(disk: &mut Disk, path: &str) {
    disk.remove(&disk.find(path).unwrap(), Force::Yes).unwrap();
}

/// The same diskette with some bytes overwritten.
pub fn poked(disk: &Disk, changes: &[(usize, &[u8])]) -> Disk {
    let mut volume = disk.volume().clone();
    for (offset, bytes) in changes {
        volume.write(*offset, bytes).unwrap();
    }
    Disk::with_system(disk.system(), volume)
}
