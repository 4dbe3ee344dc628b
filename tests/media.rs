//! Images and folders in the drives: containers, the rules for users' data, and `disk convert`.

mod captures;
mod containers;
#[cfg(unix)]
mod data_rules;
mod folder;
mod guest;
mod live_folder;
mod running;
