//! One way to read an image.

use diskette::{Flat, Image, Notice};

use crate::Error;

pub(super) struct Reading {
    pub image: Image,
    /// The volume, if it is not just what the image gives.
    pub volume: Option<Flat>,
    pub notices: Vec<Notice>,
    /// Why its files must not be read, though its sectors may be.
    pub refusal: Option<Error>,
    /// The same with all of the file's sides, for a copy that is to lose nothing.
    pub whole: Option<Image>,
}

impl Reading {
    pub(super) fn of(image: Image) -> Self {
        Self {
            image,
            volume: None,
            notices: Vec::new(),
            refusal: None,
            whole: None,
        }
    }

    pub(super) fn with(mut self, notice: Notice) -> Self {
        self.notices.push(notice);
        self
    }

    pub(super) fn refused(self, reason: impl Into<String>) -> Self {
        Self {
            refusal: Some(Error::Invalid(reason.into())),
            ..self
        }
    }

    /// One side alone of a volume that has two.
    pub(super) fn half(image: Image) -> Self {
        Self::of(image).refused("its files lie on both sides; leave out --side")
    }
}
