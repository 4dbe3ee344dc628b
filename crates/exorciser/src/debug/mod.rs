//! `exorciser debug`: the debugger at a prompt, or over commands from the command line or a pipe.

mod prompt;

use crate::host::{output, signals, text};
use crate::settings::MachineArgs;
use crate::station::{Debugging, Report, Station, clean_text};
use anyhow::{Result, bail};
use machine::Cycles;
use prompt::Prompt;
use std::io::{self, BufRead, IsTerminal, Read};
use std::process::ExitCode;
use std::time::Duration;

/// A few milliseconds of work, after which Ctrl-C is noticed and the terminal can answer the guest.
const SLICE: Cycles = Cycles(50_000);
const USUAL_TIMEOUT: Duration = Duration::from_secs(600);
/// Against the time limit. A breakpoint that carries on by itself may otherwise take hours to reach it.
const COST_OF_A_STOP: Cycles = Cycles(5_000);
const LONGEST_LINE: u64 = 1 << 20;

/// Debug a boot or a program, forwards and backwards
#[derive(clap::Args)]
pub struct Args {
    /// Carry out a debugger command, such as `help`; with any -c, there is no prompt
    #[arg(short = 'c', long = "command", value_name = "COMMAND")]
    commands: Vec<String>,
    /// Fail a command after so many emulated seconds [default: 600, and none at the prompt]
    #[arg(long, value_name = "SECONDS", value_parser = crate::exec::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    machine: MachineArgs,
}

struct Bench {
    station: Station,
    debugging: Debugging,
    timeout: Option<Duration>,
    page: Page,
    quit: bool,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let at_prompt = args.commands.is_empty() && io::stdin().is_terminal();
    let mut station = Station::open(args.machine.settings()?)?;
    let mut bench = Bench {
        debugging: Debugging::attach(&mut station)?,
        station,
        timeout: args.timeout.or((!at_prompt).then_some(USUAL_TIMEOUT)),
        page: Page::default(),
        quit: false,
    };
    signals::catch_interrupt();
    let outcome = match () {
        () if at_prompt => bench.converse(),
        () if args.commands.is_empty() => bench.follow_input(),
        () => bench.follow(&args.commands),
    };
    bench.station.close().and(outcome)
}

impl Bench {
    fn follow(&mut self, commands: &[String]) -> Result<ExitCode> {
        for command in commands {
            command
                .lines()
                .for_each(|line| self.debugging.debugger.submit(line));
            if self.work()? == Ending::Interrupted {
                bail!("{command}: interrupted");
            }
            if self.quit {
                break;
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    /// As at the prompt, a failure does not end the rest; but it counts.
    fn follow_input(&mut self) -> Result<ExitCode> {
        let (mut input, mut status) = (io::stdin().lock(), ExitCode::SUCCESS);
        while !self.quit {
            let mut line = Vec::new();
            if signals::while_idle(|| {
                input
                    .by_ref()
                    .take(LONGEST_LINE)
                    .read_until(b'\n', &mut line)
            })? == 0
            {
                break;
            }
            text::decode(&line)
                .lines()
                .for_each(|line| self.debugging.debugger.submit(line));
            match self.work() {
                Ok(Ending::Done) => {}
                Ok(Ending::Interrupted) => bail!("interrupted"),
                Err(error) => {
                    output::notice(format_args!("{error:#}"));
                    status = ExitCode::FAILURE;
                }
            }
        }
        Ok(status)
    }

    fn converse(&mut self) -> Result<ExitCode> {
        let mut prompt = Prompt::open()?;
        output::line("`help` lists the commands, `continue` runs, and Ctrl-C stops a run.")?;
        self.debugging.debugger.submit("regs");
        loop {
            if let Err(error) = self.work() {
                output::notice(format_args!("{error:#}"));
            }
            if self.quit || signals::termination_requested() {
                return Ok(ExitCode::SUCCESS);
            }
            match prompt.read(self.debugging.debugger.completer(&self.station.machine))? {
                Some(line) => self.debugging.debugger.enter(&line),
                None => return Ok(ExitCode::SUCCESS),
            }
        }
    }

    /// Carries out what has been submitted.
    fn work(&mut self) -> Result<Ending> {
        let limit = self.timeout.map_or(Cycles::NEVER, |timeout| {
            self.station.machine.clock().cycles(timeout)
        });
        let mut end = self.debugging.debugger.cycles_run() + limit;
        let mut outcome = Ok(Ending::Done);
        while self.debugging.debugger.is_busy() {
            let was_running = self.debugging.debugger.is_running();
            let (result, reports) = self.debugging.work(&mut self.station, SLICE);
            self.show(reports)?;
            if was_running && !self.debugging.debugger.is_running() {
                end = end - COST_OF_A_STOP;
            }
            let is_busy = self.debugging.debugger.is_busy();
            outcome = match self.timeout {
                _ if signals::take_interrupt() || signals::termination_requested() => {
                    Ok(Ending::Interrupted)
                }
                Some(timeout) if is_busy && self.debugging.debugger.cycles_run() >= end => {
                    Err(anyhow::anyhow!(
                        "no stop within {} emulated seconds; --timeout allows more",
                        timeout.as_secs_f64()
                    ))
                }
                _ => result.map(|()| Ending::Done),
            };
            if !matches!(outcome, Ok(Ending::Done)) {
                let reports = self.debugging.interrupt(&mut self.station);
                self.show(reports)?;
            }
        }
        outcome
    }

    fn show(&mut self, reports: Vec<Report>) -> Result<()> {
        for report in reports {
            match report {
                Report::Line(line) => self.page.add_line(&line),
                Report::Heard(heard) => {
                    self.page.add_console(&heard.bytes);
                    self.station.machine.send(&heard.response.reply);
                }
                Report::Quit => self.quit = true,
            }
        }
        if !self.debugging.debugger.is_busy() {
            self.page.end_line();
        }
        self.station.take_notices().iter().for_each(output::notice);
        output::write(&std::mem::take(&mut self.page.text))
    }
}

/// The guest's text and the debugger's, kept on lines of their own.
#[derive(Default)]
struct Page {
    text: Vec<u8>,
    /// The guest has left a line unfinished, as its prompt does.
    is_open: bool,
    /// Its line has been ended for it.
    was_ended: bool,
}

impl Page {
    fn add_line(&mut self, line: &str) {
        self.end_line();
        self.text
            .extend(output::harmless(line).bytes().chain([b'\n']));
    }

    fn add_console(&mut self, bytes: &[u8]) {
        for byte in clean_text(bytes) {
            if !std::mem::take(&mut self.was_ended) || byte != b'\n' {
                self.text.push(byte);
            }
            self.is_open = byte != b'\n';
        }
    }

    fn end_line(&mut self) {
        if std::mem::take(&mut self.is_open) {
            self.text.push(b'\n');
            self.was_ended = true;
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Done,
    /// By a signal.
    Interrupted,
}
