//! The machine on a thread of its own, behind two channels.

use crate::remote::Remote;
use crate::{clock, signals};
use anyhow::{Result, anyhow};
use crossbeam_channel::{Receiver, Sender, select};
use station::live::{Command, Event, Live};
use station::{Closed, Speed, Station};
use std::thread::JoinHandle;

/// A front end that falls this far behind holds the machine up.
const EVENT_QUEUE: usize = 256;

/// A machine that is ready to run.
pub struct Launch {
    pub station: Station,
    pub speed: Speed,
    /// A terminal elsewhere, which is shown the console and types at it.
    pub remote: Option<Remote>,
}

pub struct MachineThread {
    commands: Sender<Command>,
    pub events: Receiver<Event>,
    thread: JoinHandle<Closed>,
}

impl MachineThread {
    /// Starts the thread, which calls `wake` after each event that it sends.
    pub fn start(launch: Launch, wake: impl Fn() + Send + 'static) -> Result<Self> {
        signals::catch_termination();
        // Commands come from a person, and with both queues bounded each side could wait for the other.
        let (commands, command_receiver) = crossbeam_channel::unbounded();
        let (event_sender, events) = crossbeam_channel::bounded(EVENT_QUEUE);
        let send = move |event| {
            // With the front end gone, the closed command channel ends the thread.
            let _ = event_sender.send(event);
            wake();
        };
        let thread = std::thread::Builder::new()
            .name("machine".into())
            .spawn(move || run(launch, &command_receiver, send))?;
        Ok(Self {
            commands,
            events,
            thread,
        })
    }

    /// Never blocks. If the thread has failed, [`finish`](Self::finish) says so.
    pub fn send(&self, command: Command) {
        let _ = self.commands.send(command);
    }

    /// Stops the machine and saves its diskettes.
    pub fn finish(self) -> Closed {
        drop((self.commands, self.events));
        self.thread.join().unwrap_or_else(|_| Closed {
            notices: Vec::new(),
            result: Err(anyhow!("the machine's thread failed")),
        })
    }
}

/// Ticks the machine, and rests until it is due again or input comes, until the commands end.
fn run(launch: Launch, commands: &Receiver<Command>, send: impl Fn(Event)) -> Closed {
    let remote_input =
        (launch.remote.as_ref()).map_or_else(crossbeam_channel::never, Remote::incoming);
    let remote = launch.remote.map(|remote| Box::new(remote) as _);
    let mut live = Live::new(launch.station, launch.speed, remote);
    let mut quit_sent = false;
    loop {
        let rest = live.tick(clock::now);
        live.take_events().into_iter().for_each(&send);
        if signals::termination_requested() && !std::mem::replace(&mut quit_sent, true) {
            send(Event::Quit);
        }
        select! {
            recv(commands) -> command => match command {
                Ok(command) => live.command(command),
                Err(_) => return live.close(),
            },
            recv(remote_input) -> input => input.into_iter().for_each(|input| live.remote_input(input)),
            default(rest) => {}
        }
    }
}
