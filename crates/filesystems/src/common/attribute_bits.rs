//! Attributes as bits, and by the names that users know.

use crate::{Attribute, Change, Result};

/// The attributes that a system keeps as the bits of one byte.
pub(crate) struct AttributeBits<const N: usize> {
    pub attributes: [Attribute; N],
    masks: [u8; N],
}

impl<const N: usize> AttributeBits<N> {
    /// From the name, the letter and the mask of each.
    pub(crate) const fn new(bits: [(&'static str, char, u8); N]) -> Self {
        let (mut attributes, mut masks) = (
            [Attribute {
                name: "",
                letter: ' ',
            }; N],
            [0; N],
        );
        let mut index = 0;
        while index < N {
            let (name, letter, mask) = bits[index];
            (attributes[index], masks[index]) = (Attribute { name, letter }, mask);
            index += 1;
        }
        Self { attributes, masks }
    }

    fn bits(&self) -> impl Iterator<Item = (&'static str, u8)> {
        self.attributes
            .iter()
            .map(|attribute| attribute.name)
            .zip(self.masks)
    }

    /// The names of those that are set in `byte`.
    pub(crate) fn names(&self, byte: u8) -> Vec<&'static str> {
        self.bits()
            .filter(|(_, mask)| byte & mask != 0)
            .map(|(name, _)| name)
            .collect()
    }

    /// `byte` after a change, which must be to one of these attributes.
    pub(crate) fn apply(&self, byte: u8, change: &Change, system: &str) -> Result<u8> {
        if let Change::Attribute(wanted, set) = *change
            && let Some((_, mask)) = self.bits().find(|&(name, _)| name == wanted)
        {
            return Ok(if set { byte | mask } else { byte & !mask });
        }
        Err(change.unsupported(system))
    }
}
