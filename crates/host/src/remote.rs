//! The console on a TCP port or a serial port, for a real terminal.

use crate::files::plain_words;
use anyhow::{Context, Result};
use crossbeam_channel::{Receiver, Sender};
use station::live::{RemoteInput, RemoteTerminal};
use std::io::{ErrorKind, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A terminal that takes nothing for this long is given up.
const WRITE_TIMEOUT: Duration = Duration::from_secs(10);
/// What a terminal that connects late is shown: a screenful, so that it has a prompt.
const BACKLOG: usize = 2048;

// An EXORterm brackets its replies.
const START_OF_DATA: u8 = 0xDD;
const END_OF_DATA: u8 = 0xDE;

// Telnet (RFC 854).
const IAC: u8 = 0xFF;
const BRK: u8 = 0xF3;
const WILL: u8 = 0xFB;
const DONT: u8 = 0xFE;

pub struct Remote {
    line: Arc<Mutex<Line>>,
    incoming: Receiver<RemoteInput>,
    /// Where a terminal finds it.
    pub place: String,
}

#[derive(Default)]
struct Line {
    terminal: Option<Box<dyn Write + Send>>,
    backlog: Vec<u8>,
}

fn lock(line: &Mutex<Line>) -> MutexGuard<'_, Line> {
    line.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Remote {
    /// `PORT`, which is on loopback, or `ADDRESS:PORT`.
    pub fn parse_address(text: &str) -> Result<SocketAddr, &'static str> {
        let on_loopback = text
            .parse()
            .map(|port| SocketAddr::from((Ipv4Addr::LOCALHOST, port)));
        on_loopback
            .or_else(|_| text.parse())
            .map_err(|_| "give a port, or an IP address and a port, as in 127.0.0.1:6800")
    }

    /// Serves one terminal at a time; another waits its turn.
    pub fn listen(address: SocketAddr) -> Result<Self> {
        let listener = TcpListener::bind(address)
            .map_err(plain_words)
            .with_context(|| format!("cannot listen on {address}"))?;
        Self::start(listener.local_addr()?.to_string(), move |line, incoming| {
            for stream in listener.incoming().flatten() {
                let prepare = |stream: &TcpStream| {
                    stream.set_nodelay(true)?;
                    stream.set_write_timeout(Some(WRITE_TIMEOUT))?;
                    stream.try_clone()
                };
                if let Ok(writer) = prepare(&stream) {
                    serve_terminal(stream, Box::new(writer), Decoder::telnet(), line, incoming);
                }
            }
        })
    }

    /// Eight bits, no parity, one stop bit.
    pub fn serial(device: &str, baud: u32) -> Result<Self> {
        let port = serialport::new(device, baud).timeout(WRITE_TIMEOUT).open();
        let port = port.with_context(|| format!("{device}: cannot open it as a serial port"))?;
        let writer = port.try_clone().with_context(|| device.to_owned())?;
        Self::start(
            format!("{device}, at {baud} baud"),
            move |line, incoming| {
                serve_terminal(port, Box::new(writer), Decoder::default(), line, incoming);
            },
        )
    }

    fn start(
        place: String,
        serve: impl FnOnce(&Mutex<Line>, &Sender<RemoteInput>) + Send + 'static,
    ) -> Result<Self> {
        let line = Arc::<Mutex<Line>>::default();
        let (sender, incoming) = crossbeam_channel::bounded(4096);
        let shared = Arc::clone(&line);
        std::thread::Builder::new()
            .name("remote".into())
            .spawn(move || serve(&shared, &sender))?;
        Ok(Self {
            line,
            incoming,
            place,
        })
    }

    pub(crate) fn incoming(&self) -> Receiver<RemoteInput> {
        self.incoming.clone()
    }
}

impl RemoteTerminal for Remote {
    fn send(&self, bytes: &[u8]) -> bool {
        let line = &mut *lock(&self.line);
        line.terminal
            .take_if(|terminal| terminal.write_all(bytes).is_err());
        if line.terminal.is_none() {
            line.backlog.extend(bytes);
            line.backlog
                .drain(..line.backlog.len().saturating_sub(BACKLOG));
        }
        line.terminal.is_some()
    }
}

/// Reads from a terminal until it goes away.
fn serve_terminal(
    mut reader: impl Read,
    mut writer: Box<dyn Write + Send>,
    mut decoder: Decoder,
    line: &Mutex<Line>,
    incoming: &Sender<RemoteInput>,
) {
    {
        let mut line = lock(line);
        let backlog = std::mem::take(&mut line.backlog);
        line.terminal = writer.write_all(&backlog).is_ok().then_some(writer);
    }
    let mut buffer = [0; 256];
    loop {
        match reader.read(&mut buffer) {
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {}
            Ok(0) | Err(_) => break,
            Ok(count) => {
                for meaning in buffer[..count]
                    .iter()
                    .filter_map(|&byte| decoder.decode(byte))
                {
                    // The machine may have gone first.
                    let _ = incoming.send(meaning);
                }
            }
        }
    }
    lock(line).terminal = None;
    let _ = incoming.send(RemoteInput::Notice("the remote terminal has gone".into()));
}

/// Makes keys of what a terminal, `telnet` or `nc` sends.
#[derive(Default)]
struct Decoder {
    telnet: bool,
    state: State,
    /// A client that has never sent CR ends its lines with LF.
    sends_return: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Keys,
    AfterReturn,
    Reply,
    TelnetCommand,
    TelnetOption,
}

impl Decoder {
    fn telnet() -> Self {
        Self {
            telnet: true,
            ..Self::default()
        }
    }

    fn decode(&mut self, byte: u8) -> Option<RemoteInput> {
        let meaning;
        (self.state, meaning) = match (self.state, byte) {
            (State::TelnetCommand, BRK) => (State::Keys, Some(RemoteInput::Break)),
            (State::TelnetCommand, WILL..=DONT) => (State::TelnetOption, None),
            (State::TelnetCommand | State::TelnetOption, _) => (State::Keys, None),
            (State::Reply, END_OF_DATA) => (State::Keys, Some(RemoteInput::Reply(byte))),
            (State::Reply, _) | (_, START_OF_DATA) => {
                (State::Reply, Some(RemoteInput::Reply(byte)))
            }
            (_, IAC) if self.telnet => (State::TelnetCommand, None),
            (State::AfterReturn, b'\n' | 0) if self.telnet => (State::Keys, None),
            (_, b'\r') => (State::AfterReturn, Some(RemoteInput::Key(byte))),
            (_, b'\n') if self.telnet && !self.sends_return => {
                (State::Keys, Some(RemoteInput::Key(b'\r')))
            }
            // A serial driver reports BREAK as a zero byte.
            (_, 0) if !self.telnet => (State::Keys, Some(RemoteInput::Break)),
            _ => (State::Keys, Some(RemoteInput::Key(byte))),
        };
        self.sends_return |= self.state == State::AfterReturn;
        meaning
    }
}

#[test]
fn line_ends_replies_and_telnet_commands_are_told_apart() {
    use RemoteInput::{Break, Key, Reply};
    let mut decoder = Decoder::telnet();
    let stream = b"A\n\r\n\n\xFF\xFD\x03\xFF\xF3\xDD\r\xDEB";
    let decoded: Vec<_> = stream
        .iter()
        .filter_map(|&byte| decoder.decode(byte))
        .collect();
    let expected = [
        Key(b'A'),
        Key(b'\r'),
        Key(b'\r'),
        Key(b'\n'),
        Break,
        Reply(0xDD),
        Reply(b'\r'),
        Reply(0xDE),
        Key(b'B'),
    ];
    assert_eq!(decoded, expected);
}
