//! How fast the machine is to run.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Speed {
    /// Real speed while a program runs or waits; flat out in the boot and while a drive is busy.
    #[default]
    Auto,
    /// So many times real speed, throughout.
    Factor(f64),
    /// Flat out, except while the emulated program waits for a key.
    Max,
}

impl Speed {
    /// The next of auto, real speed and max, in a ring.
    pub fn next(self) -> Self {
        match self {
            Self::Auto => Self::Factor(1.0),
            Self::Factor(_) => Self::Max,
            Self::Max => Self::Auto,
        }
    }
}

impl FromStr for Speed {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_ascii_lowercase().as_str() {
            "auto" => Ok(Self::Auto),
            "max" => Ok(Self::Max),
            factor => (factor.parse().ok())
                .filter(|factor| (0.001..=10_000.0).contains(factor))
                .map(Self::Factor)
                .ok_or("a speed is `auto`, `max`, or a factor from 0.001 to 10000"),
        }
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.write_str("auto"),
            Self::Factor(factor) => write!(f, "{factor}x"),
            Self::Max => f.write_str("max"),
        }
    }
}
