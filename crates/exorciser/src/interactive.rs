//! `exorciser` with no command: chooses the window, the host terminal or a pipe.

use crate::exec::{Operator, Options, TypedLine};
use crate::output;
use crate::settings::MachineArgs;
use crate::start_and_stop::{open_station, report_closing};
use crate::tty;
use anyhow::{Context, Result, anyhow, ensure};
use desktop::{Display, WindowFlags};
use exorterm::Switch;
use host::files::Limit;
use host::text;
use host::{Launch, MachineThread, Remote};
use station::live::Event;
use station::settings::Settings;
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
    window: WindowFlags,
}

impl Args {
    pub fn disks(&self) -> &[std::path::PathBuf] {
        &self.machine.disks
    }
}

pub fn run(args: Args) -> Result<ExitCode> {
    #[cfg(windows)]
    if !args.tty {
        crate::windows_console::close_if_unshared();
    }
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
    let display = (!args.tty)
        .then(|| {
            Display::open()
                .inspect_err(|error| output::notice(error))
                .ok()?
        })
        .flatten();
    if display.is_none() && !at_a_terminal && remote.is_none() {
        return feed_lines(settings);
    }

    for name in &settings.known_roms {
        output::notice(format_args!("using {name}"));
    }
    let speed = settings.speed.unwrap_or_default();
    let mut station = open_station(settings)?;
    if args.lower_case {
        station.terminal.set_switch(Switch::AllCaps, false);
    }
    let launch = Launch {
        station,
        speed,
        remote,
    };
    if let Some(display) = display {
        display.run(launch, args.window, |message| output::notice(message))?;
    } else if at_a_terminal {
        tty::run(launch)?;
    } else {
        serve(launch)?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Types each line of standard input when the emulated program wants one, and ends when they are used up.
fn feed_lines(settings: Settings) -> Result<ExitCode> {
    Operator::work(settings, Options::default(), |operator| {
        let (sender, lines) = crossbeam_channel::bounded(1);
        // A thread of its own, so that a signal can end the wait for a line.
        std::thread::spawn(move || while sender.send(read_line()).is_ok() {});
        loop {
            operator.wait_for_prompt(|_| {})?;
            let line = operator.idle_until(&lines)?.context("standard input")?;
            if line.is_empty() {
                return Ok(());
            }
            for line in text::decode(&line).lines() {
                let command: TypedLine = line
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
    let machine = MachineThread::start(launch, || {})?;
    for event in &machine.events {
        match event {
            Event::Notice(message) | Event::Error(message) => output::notice(message),
            Event::Quit => break,
            _ => {}
        }
    }
    report_closing(machine.finish())
}
