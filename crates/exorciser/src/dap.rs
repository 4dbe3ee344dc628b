//! `exorciser dap`: the debug adapter, on standard input and output.

use crate::output;
use crate::settings::MachineArgs;
use anyhow::{Context, Result, anyhow, ensure};
use clap::Parser;
use crossbeam_channel::{Receiver, RecvTimeoutError};
use dap::{Adapter, Environment};
use host::files::plain_words;
use host::{HostStorage, clock, signals};
use machine::DriveNumber;
use station::settings::Settings;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

/// How soon a signal is noticed while the machine stands still.
const LONGEST_WAIT: Duration = Duration::from_millis(200);

/// The `args` and `disks` of a launch.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Flags {
    #[command(flatten)]
    machine: MachineArgs,
}

pub fn run() -> Result<ExitCode> {
    if io::stdin().is_terminal() {
        output::notice("this waits for an editor; at a terminal, use `exorciser debug`");
    }
    signals::catch_termination();
    let mut adapter = Adapter::new(Environment {
        storage: Arc::new(HostStorage),
        clock: clock::now,
        enter_folder,
        settings,
    });
    let served = serve(&mut adapter, &read_in_background());
    let closed = adapter.close();
    let sent = output::write(&adapter.take_output());
    closed.and(served).and(sent).map(|()| ExitCode::SUCCESS)
}

fn serve(adapter: &mut Adapter, messages: &Receiver<Result<Vec<u8>>>) -> Result<()> {
    while !adapter.is_over() && !signals::termination_requested() {
        let rest = adapter.work();
        output::write(&adapter.take_output())?;
        match messages.recv_timeout(rest.unwrap_or(LONGEST_WAIT)) {
            Ok(message) => adapter.receive(&message?),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    Ok(())
}

/// The queue has no bound, so that an editor which writes before it reads cannot block us both.
fn read_in_background() -> Receiver<Result<Vec<u8>>> {
    let (sender, receiver) = crossbeam_channel::unbounded();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = dap::read_message(&mut input).transpose() {
            let is_last = message.is_err();
            if sender.send(message).is_err() || is_last {
                break;
            }
        }
    });
    receiver
}

fn enter_folder(folder: &Path) -> Result<()> {
    let entered = std::env::set_current_dir(folder).map_err(plain_words);
    entered.with_context(|| format!("`cwd`: {}", folder.display()))
}

fn settings(words: &[String]) -> Result<Settings> {
    let Flags { machine } = Flags::try_parse_from(words).map_err(|error| {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default().trim();
        anyhow!(
            "`args` and `disks`: {}",
            cause.trim_start_matches("error: ")
        )
    })?;
    ensure!(
        machine.disks.len() <= DriveNumber::ALL.len(),
        "there are four drives, so four `disks` at most"
    );
    machine.settings()
}
