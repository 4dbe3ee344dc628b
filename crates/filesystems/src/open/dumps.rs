//! Finds the volume in a file of sector data, which may hold more than the volume or less.

use diskette::{Container, Error, Flat, Image, Notice};

use super::evidence::{is_certain, stated_geometry};
use super::options::OpenOptions;
use super::reading::Reading;
use super::skipped;
use super::surplus::{hidden_volume, one_side, within_more};
use crate::atari::Atari;
use crate::mdos::Mdos;
use crate::mdos::dump::{self, Dump};
use crate::{FileSystem, recognise};

pub(super) fn read(image: &Image, options: &OpenOptions) -> Result<Reading, Error> {
    let volume = image.flat();
    let system = options.system.or_else(|| recognise(&volume).ok());
    let is_certain = system.is_some_and(|system| is_certain(system, &volume));
    // A header's word on the geometry stands, unless the file system only tells more.
    let geometry = system
        .and_then(|system| system.geometry(&volume))
        .filter(|geometry| {
            image.container() == Container::Raw
                || image
                    .geometry()
                    .is_none_or(|own| own.size() == geometry.size())
        });
    let plain = geometry.map_or(image.clone(), |geometry| {
        image.clone().with_geometry(geometry)
    });
    let stated = system.and_then(|system| Some((system, stated_geometry(system, &volume)?)));
    let hidden = (!is_certain)
        .then(|| hidden_volume(image, options))
        .flatten();

    if let Some(side) = options.side
        && let Some(reading) = one_side(&plain, hidden.or(stated).map(|found| found.1), side)?
    {
        return Ok(reading);
    }
    if let Some((system, geometry)) = hidden.or(stated)
        && let Some(reading) = within_more(&plain, system, geometry)
    {
        return Ok(reading);
    }
    let is_other = system.is_some_and(|system| system.name() != Mdos.name());
    if image.container() == Container::Raw
        && !(is_other && (is_certain || options.system.is_some()))
        && let Some(reading) = as_mdos(image)
    {
        return Ok(reading);
    }
    if !is_certain
        && options.allows(&Atari)
        && let Some(reading) = as_inverted_atari(image)
    {
        return Ok(reading);
    }
    let mut reading = match stated {
        Some((system, stated)) if is_other => skipped::examine(plain, system, stated),
        _ => Reading::of(plain),
    };
    // With its geometry the image is filled up, which would hide where it was cut.
    reading.volume = reading.image.why_read_only().is_none().then_some(volume);
    Ok(reading)
}

/// The reading of an MDOS dump whose sectors are out of place.
fn as_mdos(image: &Image) -> Option<Reading> {
    match dump::examine(image.bytes()) {
        Dump::InOrder => None,
        Dump::Shuffled(how) => Some(Reading::of(image.clone()).refused(how)),
        Dump::Mended {
            geometry,
            data,
            uncertain,
            notice,
        } => {
            let image = image.rearranged(geometry, data).with_uncertain(uncertain);
            Some(Reading::of(image).with(notice))
        }
    }
}

/// The reading of an Atari diskette that was dumped in another machine's drive.
fn as_inverted_atari(image: &Image) -> Option<Reading> {
    let inverted: Vec<_> = image.bytes().iter().map(|byte| !byte).collect();
    let volume = Flat::new(inverted.clone());
    let geometry = Atari.geometry(&volume).filter(|geometry| {
        (geometry.sides, geometry.size()) == (1, inverted.len()) && is_certain(&Atari, &volume)
    })?;
    let image = image.clone().read_only("its data is inverted");
    let notice =
        Notice::remark("its data is inverted, as an Atari drive records it, and is read so");
    Some(Reading::of(image.rearranged(geometry, inverted)).with(notice))
}
