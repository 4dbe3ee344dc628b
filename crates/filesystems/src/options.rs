//! The choices for a new diskette.

use crate::{Error, Result, Timestamp};

/// How closely a diskette's data is packed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Density {
    /// FM.
    Single,
    /// The Atari 1050's MFM with 128-byte sectors.
    Enhanced,
    /// MFM.
    Double,
}

/// What a new diskette is to be like. For each `None` a system takes its most usual value.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NewOptions {
    /// One side or two.
    pub sides: Option<u8>,
    /// The tracks on each side.
    pub cylinders: Option<u8>,
    /// The sectors on each track.
    pub sectors: Option<u8>,
    /// The sectors in a cluster, where the system leaves that free: OS-9.
    pub cluster_sectors: Option<u16>,
    /// The density.
    pub density: Option<Density>,
    /// One of the system's layouts by name, such as `xdos` or `160k`.
    pub layout: Option<String>,
    /// The diskette's name.
    pub label: Option<String>,
    /// The day that it is made.
    pub date: Option<Timestamp>,
}

impl NewOptions {
    /// Picks the first of a system's layouts that agrees with every choice made.
    pub(crate) fn choose<'a, T>(
        &self,
        layouts: &'a [T],
        shape: impl Fn(&T) -> Shape,
    ) -> Result<&'a T> {
        let agrees = |shape: Shape| {
            self.sides.is_none_or(|sides| sides == shape.sides)
                && self
                    .cylinders
                    .is_none_or(|cylinders| cylinders == shape.cylinders)
                && self.sectors.is_none_or(|sectors| sectors == shape.sectors)
                && self.density.is_none_or(|density| density == shape.density)
                && self
                    .layout
                    .as_ref()
                    .is_none_or(|name| name.eq_ignore_ascii_case(shape.name))
        };
        if self.cluster_sectors.is_some() {
            return Err(Error::Invalid(
                "only OS-9 has a choice of cluster size".into(),
            ));
        }
        let describe = |layout| {
            let Shape {
                name,
                cylinders,
                sides,
                sectors,
                ..
            } = shape(layout);
            format!("{name} ({cylinders}x{sides}x{sectors})")
        };
        let found = layouts.iter().find(|layout| agrees(shape(layout)));
        found.ok_or_else(|| {
            let offered = layouts.iter().map(describe).collect::<Vec<_>>().join(", ");
            Error::Invalid(format!(
                "no layout agrees with these options; by cylinders, sides and sectors there are {offered}"
            ))
        })
    }
}

/// What [`NewOptions::choose`] needs to know about a layout.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub name: &'static str,
    pub cylinders: u8,
    pub sides: u8,
    pub sectors: u8,
    pub density: Density,
}
