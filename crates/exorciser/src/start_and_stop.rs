//! Opening and closing a station for a user at the command line.

use crate::output;
use anyhow::Result;
use host::HostStorage;
use station::settings::Settings;
use station::{Closed, Station};
use std::io::IsTerminal;
use std::sync::Arc;

/// Opens a station on the host's files.
pub fn open_station(settings: Settings) -> Result<Station> {
    Station::open(settings, Arc::new(HostStorage))
}

/// Prints a station's last notices, and says whether everything was saved.
pub fn report_closing(closed: Closed) -> Result<()> {
    closed.notices.iter().for_each(output::notice);
    closed.result
}

/// With nobody at the terminal, the answer is no.
pub fn ask(question: &str) -> bool {
    if !std::io::stdin().is_terminal() || !std::io::stderr().is_terminal() {
        return false;
    }
    output::notice(format_args!("{question} [y/N]"));
    let mut answer = String::new();
    std::io::stdin().read_line(&mut answer).is_ok()
        && matches!(answer.trim().to_lowercase().as_str(), "y" | "yes")
}
