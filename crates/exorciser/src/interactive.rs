//! `exorciser` with no command: chooses the window, the host terminal or a pipe.

use crate::exec::{Command, Operator, Options};
use crate::host::files::Limit;
use crate::host::{output, text};
use crate::live::{Event, Launch, Live, Remote};
use crate::settings::{MachineArgs, Settings};
use crate::station::Station;
use crate::{tty, window};
use anyhow::{Context, Result, anyhow, ensure};
use exorterm::Switch;
use std::io::{BufRead, IsTerminal, Read};
use std::net::SocketAddr;
use std::process::ExitCode;

#[derive(clap::Args)]
pub struct Args {
    /// Use this terminal and not a window, as when there is no display
    #[arg(long)]
    tty: bool,
    /// Send lower case as it is typed: start with ALL CAPS off
    #[arg(long)]
    lower_case: bool,
    /// Put the console on a TCP port too, on loopback unless an address is given
    #[arg(long, value_name = "[ADDRESS:]PORT", value_parser = Remote::parse_address)]
    tcp: Option<SocketAddr>,
    /// Put the console on a serial port too, for a real terminal
    #[arg(long, value_name = "DEVICE", conflicts_with = "tcp")]
    serial: Option<String>,
    #[command(flatten)]
    machine: MachineArgs,
    #[command(flatten)]
    window: window::Args,
}

impl Args {
    pub fn disks(&self) -> &[std::path::PathBuf] {
        &self.machine.disks
    }
}

pub fn run(args: Args) -> Result<ExitCode> {
    let settings = args.machine.settings()?;
    let remote = match (args.tcp, &args.serial) {
        (Some(address), _) => Some(Remote::listen(address)?),
        (None, Some(device)) => Some(Remote::serial(device, settings.baud)?),
        (None, None) => None,
    };
    if let Some(remote) = &remote {
        output::notice(format_args!("the console is on {}", remote.place));
    }
    let at_a_terminal = std::io::stdin().is_terminal() && std::io::stdout().is_terminal();
    let display = (!args.tty).then(window::Display::open).flatten();
    if display.is_none() && !at_a_terminal && remote.is_none() {
        return feed_lines(settings);
    }

    for name in &settings.known_roms {
        output::notice(format_args!("using {name}"));
    }
    let speed = settings.speed.unwrap_or_default();
    let mut station = Station::open(settings)?;
    if args.lower_case {
        station.terminal.set_switch(Switch::AllCaps, false);
    }
    let launch = Launch {
        station,
        speed,
        remote,
    };
    if let Some(display) = display {
        display.run(launch, args.window)?;
    } else if at_a_terminal {
        tty::run(launch)?;
    } else {
        serve(launch)?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Types each line of standard input when the guest wants one, and ends when they are used up.
fn feed_lines(settings: Settings) -> Result<ExitCode> {
    Operator::work(settings, Options::default(), |operator| {
        let (sender, lines) = crossbeam_channel::bounded(1);
        // A thread of its own, so that a signal can end the wait for a line.
        std::thread::spawn(move || while sender.send(read_line()).is_ok() {});
        loop {
            operator.await_guest(|_| {})?;
            let line = operator.idle_until(&lines)?.context("standard input")?;
            if line.is_empty() {
                return Ok(());
            }
            for line in text::decode(&line).lines() {
                let command: Command = line
                    .parse()
                    .map_err(|cause| anyhow!("standard input: {cause}"))?;
                command.type_in(operator, |_| {})?;
            }
        }
    })
}

/// Empty at the end of the input.
fn read_line() -> Result<Vec<u8>> {
    let mut line = Vec::new();
    let mut input = std::io::stdin().lock().take(Limit::SMALL.bytes() + 1);
    input.read_until(b'\n', &mut line)?;
    // UTF-16 cannot be cut at a byte, and comes from a file and not a person: take it whole.
    if line.contains(&0) {
        input.read_to_end(&mut line)?;
    }
    ensure!(
        line.len() as u64 <= Limit::SMALL.bytes(),
        "a line is longer than the limit of 1 MiB"
    );
    Ok(line)
}

/// Runs for a remote terminal alone, until a signal comes.
fn serve(launch: Launch) -> Result<()> {
    let live = Live::start(launch, || {})?;
    for event in &live.events {
        match event {
            Event::Notice(message) | Event::Error(message) => output::notice(message),
            Event::Quit => break,
            _ => {}
        }
    }
    live.finish()
}
