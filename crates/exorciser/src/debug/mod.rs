//! `exorciser debug`: the debugger at a prompt, or over commands from the command line or a pipe.

mod prompt;
mod transcript;

use crate::output;
use crate::settings::MachineArgs;
use crate::start_and_stop::{open_station, report_closing};
use anyhow::{Result, anyhow, bail};
use debugger::Debugger;
use host::{signals, text};
use machine::Cycles;
use prompt::Prompt;
use station::{Report, Runner};
use std::io::{self, BufRead, IsTerminal, Read};
use std::ops::ControlFlow;
use std::process::ExitCode;
use std::time::Duration;
use transcript::Transcript;

/// A few milliseconds of work, after which Ctrl-C is noticed and the terminal can answer the emulated program.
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
    #[arg(long, value_name = "SECONDS", value_parser = crate::usage::seconds)]
    timeout: Option<Duration>,
    #[command(flatten)]
    machine: MachineArgs,
}

struct Session {
    runner: Runner,
    timeout: Option<Duration>,
    screen: Screen,
}

pub fn run(args: Args) -> Result<ExitCode> {
    let at_prompt = args.commands.is_empty() && io::stdin().is_terminal();
    let mut session = Session {
        runner: Runner::new(open_station(args.machine.settings()?)?),
        timeout: args.timeout.or((!at_prompt).then_some(USUAL_TIMEOUT)),
        screen: Screen::default(),
    };
    session.runner.attach_debugger()?;
    signals::catch_interrupt(|status| std::process::exit(status));
    let outcome = match () {
        () if at_prompt => session.follow_prompt(),
        () if args.commands.is_empty() => session.follow_input(),
        () => session.follow(&args.commands),
    };
    report_closing(session.runner.close()).and(outcome)
}

impl Session {
    fn follow(&mut self, commands: &[String]) -> Result<ExitCode> {
        for command in commands {
            self.submit(command)?;
            if self.work()? == Ending::Interrupted {
                bail!("{command}: interrupted");
            }
            if self.screen.quit {
                break;
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    /// As at the prompt, a failure does not end the rest; but it counts.
    fn follow_input(&mut self) -> Result<ExitCode> {
        let (mut input, mut status) = (io::stdin().lock(), ExitCode::SUCCESS);
        while !self.screen.quit {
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
            self.submit(&text::decode(&line))?;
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

    fn follow_prompt(&mut self) -> Result<ExitCode> {
        let mut prompt = Prompt::open()?;
        output::line("`help` lists the commands, `continue` runs, and Ctrl-C stops a run.")?;
        self.submit("regs")?;
        loop {
            if let Err(error) = self.work() {
                output::notice(format_args!("{error:#}"));
            }
            if self.screen.quit || signals::termination_requested() {
                return Ok(ExitCode::SUCCESS);
            }
            let Some((debugger, machine)) = self.runner.debugger_mut() else {
                return Ok(ExitCode::SUCCESS);
            };
            match prompt.read(debugger.completer(machine))? {
                Some(line) => debugger.enter(&line),
                None => return Ok(ExitCode::SUCCESS),
            }
        }
    }

    /// Carries out what has been submitted.
    fn work(&mut self) -> Result<Ending> {
        let clock = self.runner.station.machine.clock();
        let limit = (self.timeout).map_or(Cycles::NEVER, |timeout| clock.cycles(timeout));
        let mut end = self.runner.cycles_run() + limit;
        let mut was_running = false;
        let ended = self
            .runner
            .run(Cycles::NEVER, SLICE, host::clock::now, |runner, reports| {
                let shown = self.screen.show(runner, reports);
                let is_running = runner.debugger().is_some_and(Debugger::is_running);
                if std::mem::replace(&mut was_running, is_running) && !is_running {
                    end = end - COST_OF_A_STOP;
                }
                ControlFlow::Break(match (self.timeout, shown) {
                    _ if signals::take_interrupt() || signals::termination_requested() => {
                        Ok(Ending::Interrupted)
                    }
                    (Some(timeout), _) if runner.has_work() && runner.cycles_run() >= end => {
                        Err(anyhow!(
                            "no stop within {} emulated seconds; --timeout allows more",
                            timeout.as_secs_f64()
                        ))
                    }
                    (_, Err(error)) => Err(error),
                    (_, Ok(())) => return ControlFlow::Continue(()),
                })
            });
        let ControlFlow::Break(outcome) = ended else {
            return Ok(Ending::Done);
        };
        let reports = self.runner.interrupt_debugger();
        self.screen.show(&mut self.runner, reports)?;
        outcome
    }

    fn submit(&mut self, lines: &str) -> Result<()> {
        let debugger = self.runner.attach_debugger()?;
        lines.lines().for_each(|line| debugger.submit(line));
        Ok(())
    }
}

#[derive(Default)]
struct Screen {
    transcript: Transcript,
    quit: bool,
}

impl Screen {
    /// Prints what has happened. A command that has failed is the error.
    fn show(&mut self, runner: &mut Runner, reports: Vec<Report>) -> Result<()> {
        let mut outcome = Ok(());
        for report in reports {
            match report {
                Report::DebuggerLine(line) => self.transcript.add_line(&line),
                Report::Console(sent) => {
                    self.transcript.add_console(&sent.bytes);
                    runner.station.machine.send(&sent.response.reply);
                }
                Report::DebuggerError(error) => outcome = Err(error.into()),
                Report::DebuggerQuit => self.quit = true,
                Report::Hung(_) | Report::Printer(_) => {}
            }
        }
        if !runner.has_work() {
            self.transcript.end_line();
        }
        runner
            .station
            .take_notices()
            .iter()
            .for_each(output::notice);
        output::write(&std::mem::take(&mut self.transcript.text)).and(outcome)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Done,
    /// By a signal.
    Interrupted,
}
