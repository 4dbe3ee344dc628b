//! Values on the command line that several commands take, and wrong usage.

use machine::DriveNumber;
use std::time::Duration;

/// Ends the process as the parser does, for wrong usage that only a command can see.
pub fn wrong_usage(message: impl std::fmt::Display) -> ! {
    clap::Error::raw(
        clap::error::ErrorKind::ValueValidation,
        format!("{message}\n"),
    )
    .exit()
}

/// A number on the command line. `$` may be left off, since a shell would take it.
pub fn hexadecimal<T: TryFrom<u32>>(text: &str) -> Result<T, String> {
    let digits = ["$", "0x", "0X"].iter().find_map(|p| text.strip_prefix(p));
    let number = u32::from_str_radix(digits.unwrap_or(text), 16).ok();
    number
        .and_then(|number| T::try_from(number).ok())
        .ok_or_else(|| format!("expected up to {} hexadecimal digits", 2 * size_of::<T>()))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero())
        .ok_or("a number of seconds above zero is needed")
}

pub fn drive_number(text: &str) -> Result<DriveNumber, &'static str> {
    text.parse()
        .ok()
        .and_then(DriveNumber::new)
        .ok_or("the drives are 0, 1, 2 and 3")
}
