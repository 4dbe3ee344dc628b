//! What the user should be told about how an image was read.

use std::fmt;

/// Something that was corrected, set aside or guessed. It does not name the file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// A sentence with no full stop.
    pub text: String,
    /// Whether some of the diskette is lost or in doubt because of it.
    pub is_damage: bool,
}

impl Notice {
    /// A notice of something that costs no data.
    pub fn remark(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            is_damage: false,
        }
    }

    /// A notice of damage.
    pub fn damage(text: impl Into<String>) -> Self {
        Self {
            is_damage: true,
            ..Self::remark(text)
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}
