//! What is known of the programs in memory: their names and their source lines.

pub(crate) mod built_in;
pub(crate) mod files;
mod names;
mod sources;

pub(crate) use names::{Definition, Kind, Names, is_in_name};
pub(crate) use sources::Sources;
pub use sources::{LineAddresses, SourceLine};

#[derive(Default)]
pub(crate) struct Symbols {
    pub names: Names,
    pub sources: Sources,
}
