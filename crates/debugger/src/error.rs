//! The one kind of failure: a sentence for the user.

/// Why a command failed, as a sentence for the user. It may hold any character.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl From<String> for Error {
    fn from(message: String) -> Self {
        Self(message)
    }
}

pub(crate) type Result<T = ()> = std::result::Result<T, Error>;

/// How deep brackets and command files may nest.
pub(crate) const DEEPEST_NESTING: usize = 64;

/// Returns an [`Error`] with a formatted message.
macro_rules! fail {
    ($($message:tt)*) => {
        return Err($crate::error::Error::from(format!($($message)*)))
    };
}
pub(crate) use fail;
