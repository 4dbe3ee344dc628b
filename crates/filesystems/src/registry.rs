//! The list of file systems, and telling which of them a volume holds.

use diskette::Flat;

use crate::{Confidence, Error, FileSystem, Result, foreign};

/// Every file system that is known.
pub static SYSTEMS: &[&dyn FileSystem] = &[
    &crate::mdos::Mdos,
    &crate::atari::Atari,
    &crate::ti::Ti,
    &crate::os9::Os9,
    &crate::fat12::Fat12,
];

/// The system whose [`name`](FileSystem::name) this is, in any letter case.
pub fn named(name: &str) -> Option<&'static dyn FileSystem> {
    SYSTEMS
        .iter()
        .copied()
        .find(|system| system.name().eq_ignore_ascii_case(name))
}

/// The system that fits the volume best.
///
/// # Errors
/// [`Error::Unrecognised`] if none fits, and [`Error::Ambiguous`] if several fit equally well.
/// [`Error::Foreign`] if none is certain, and the volume has the marks of a system that is not read.
pub fn recognise(volume: &Flat) -> Result<&'static dyn FileSystem> {
    let fits: Vec<_> = SYSTEMS
        .iter()
        .filter_map(|&system| Some((system.recognise(volume)?, system)))
        .collect();
    let best = fits.iter().map(|&(confidence, _)| confidence).max();
    if best != Some(Confidence::Certain)
        && let Some(name) = foreign::name(volume.bytes())
    {
        return Err(Error::Foreign(name));
    }
    let best = best.ok_or(Error::Unrecognised)?;
    let systems: Vec<_> = fits
        .iter()
        .filter(|fit| fit.0 == best)
        .map(|fit| fit.1)
        .collect();
    match systems[..] {
        [only] => Ok(only),
        _ => Err(Error::Ambiguous(
            systems.iter().map(|system| system.name()).collect(),
        )),
    }
}
