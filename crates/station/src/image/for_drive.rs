//! From an image to the diskette in a drive, and a new image for one.

use super::notices::reading_notices;
use crate::storage::Storage;
use anyhow::{Context, Result, bail, ensure};
use diskette::{Container, Diskette, Image, Recording};
use filesystems::mdos::{File, Mdos, Name};
use filesystems::{Disk, FileSystem, NewOptions, OpenOptions, Opened, Timestamp};
use std::path::Path;

/// The diskette in `image`, if an 8-inch single-density drive can take it.
pub fn diskette_for_drive(
    path: &Path,
    image: Image,
    notices: &mut Vec<String>,
) -> Result<(Image, Diskette)> {
    let name = path.display();
    let opened = Opened::new(image, &OpenOptions::default()).with_context(|| name.to_string())?;
    notices.extend(reading_notices(path, &opened));
    let (system, shortfall) = (opened.system(), opened.shortfall());
    let is_xdos = |disk: &Disk| File::named(disk.volume(), &Name::from(*b"XDOS    SY")).is_some();
    let title = match opened.disk {
        Ok(disk) if is_xdos(&disk) => Some("XDOS, the EXORset's system"),
        Err(filesystems::Error::Foreign(title)) => Some(title),
        Err(filesystems::Error::Invalid(reason)) => bail!("{name}: {reason}"),
        _ => system.map(|system| system.title()),
    };
    let image = opened.image;
    let kind = title.map_or("a diskette".into(), |title| {
        format!("a diskette of {title}")
    });
    let advice = if system.is_some() {
        "; `exorciser disk ls` and `disk get` read its files"
    } else {
        ""
    };
    let diskette = match image.diskette() {
        Ok(diskette) => diskette,
        Err(_) if title.is_some() => {
            bail!("{name}: {kind}, of no size that the EXORdisk takes{advice}")
        }
        Err(error) => bail!("{name}: not a diskette image: {error}"),
    };
    let formatted = diskette
        .tracks()
        .filter(|(.., track)| !track.sectors().is_empty());
    let recordings: Vec<_> = formatted.map(|(.., track)| track.recording()).collect();
    if !recordings.is_empty() && !recordings.contains(&Recording::IBM_3740) {
        let shape = image
            .geometry()
            .map_or(String::new(), |geometry| format!(" ({geometry})"));
        bail!("{name}: {kind}{shape}, but the EXORdisk takes only 8-inch FM{advice}");
    }
    // OS-9 runs on this machine too.
    let is_usable = system.is_some_and(|system| ["mdos", "os9"].contains(&system.name()));
    if title.is_some() && !is_usable {
        notices.push(format!("{name}: {kind}, which MDOS cannot use{advice}"));
    }
    notices.extend(shortfall.map(|words| format!("{name}: {words}; the drive reads filler there")));
    Ok((image, diskette))
}

/// An empty MDOS diskette, as `disk new` makes it with no other flag than `--sides`.
pub fn blank_mdos_image(path: &Path, sides: u8, date: Option<Timestamp>) -> Result<Vec<u8>> {
    let mut options = NewOptions::default();
    (options.sides, options.date) = (Some(sides), date);
    let (volume, geometry) = Mdos.format(&options)?;
    let image = Image::from_raw(geometry, volume.bytes().to_vec());
    let stored = image.convert(container_for(path));
    Ok(stored.with_context(|| path.display().to_string())?.bytes)
}

/// The container that a file's extension stands for.
pub fn container_named_by(path: &Path) -> Option<Container> {
    Container::from_extension(&path.extension().unwrap_or_default().to_string_lossy())
}

/// The container that the name of a new image asks for.
pub fn container_for(path: &Path) -> Container {
    container_named_by(path).unwrap_or(Container::Raw)
}

/// Refuses a file that holds a diskette, whatever its name.
pub fn refuse_diskette(storage: &dyn Storage, path: &Path) -> Result<()> {
    use diskette::Error::{ForeignRecording, Unsupported};
    let is_diskette = |bytes| match Image::open(bytes) {
        Ok(image) => {
            let is_text = image.bytes().iter().all(|byte| (1..0x80).contains(byte));
            let is_known = || {
                let system = filesystems::recognise(&image.flat());
                matches!(system, Ok(_) | Err(filesystems::Error::Foreign(_)))
            };
            match image.container() {
                Container::Raw => !is_text && (image.geometry().is_some() || is_known()),
                // It has no signature, so a program may look like one.
                Container::Jvc => is_known(),
                _ => true,
            }
        }
        Err(error) => matches!(error, Unsupported(_) | ForeignRecording(_)),
    };
    ensure!(
        !storage.is_capture(path) && !storage.peek(path).is_some_and(is_diskette),
        "{}: this is the image of a diskette; choose another name for the output",
        path.display()
    );
    Ok(())
}
