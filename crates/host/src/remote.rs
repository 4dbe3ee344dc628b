//! The console on a TCP port or a serial port, for a real terminal.

use crate::files::plain_words;
use crate::remote_keys::{Decoder, IAC};
use anyhow::{Context, Result};
use crossbeam_channel::{Receiver, Sender};
use station::live::{RemoteInput, RemoteTerminal};
use std::collections::VecDeque;
use std::io::{ErrorKind, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// A terminal that takes nothing for this long is given up.
const WRITE_TIMEOUT: Duration = Duration::from_secs(10);
const NEGOTIATION_TIMEOUT: Duration = Duration::from_millis(250);
/// What a terminal that connects late is shown: a screenful, so that it has a prompt.
const BACKLOG: usize = 2048;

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
    /// How many times the terminal has been asked for a reply, since it last sent anything.
    queries: usize,
    speaks_telnet: bool,
    echo_to_skip: VecDeque<u8>,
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
                    serve_terminal(
                        (stream, answers_as_telnet),
                        Box::new(writer),
                        Decoder::telnet(),
                        line,
                        incoming,
                    );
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
                serve_terminal(
                    (PolledPort(port), |_| false),
                    Box::new(writer),
                    Decoder::default(),
                    line,
                    incoming,
                );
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
    fn send(&self, bytes: &[u8], is_query: bool) -> bool {
        let line = &mut *lock(&self.line);
        line.queries += usize::from(is_query);
        let mut sent = Vec::new();
        for &byte in bytes {
            if !line.skips(byte) {
                // In telnet's protocol, this byte stands for itself only when doubled.
                sent.extend((byte == IAC && line.speaks_telnet).then_some(IAC));
                sent.push(byte);
            }
        }
        line.write(&sent);
        if line.terminal.is_none() {
            line.backlog.extend(bytes);
            line.backlog
                .drain(..line.backlog.len().saturating_sub(BACKLOG));
        }
        line.terminal.is_some()
    }
}

impl Line {
    fn write(&mut self, bytes: &[u8]) {
        self.terminal
            .take_if(|terminal| terminal.write_all(bytes).is_err());
    }

    fn skips(&mut self, byte: u8) -> bool {
        match self.echo_to_skip.pop_front() {
            Some(typed) if typed.eq_ignore_ascii_case(&byte) => return true,
            Some(typed) if byte == 0 => self.echo_to_skip.push_front(typed),
            _ => self.echo_to_skip.clear(),
        }
        false
    }
}

/// Reads from a terminal until it goes away. `answers` says whether it sends more within a moment.
fn serve_terminal<R: Read>(
    (mut reader, answers): (R, fn(&R) -> bool),
    mut writer: Box<dyn Write + Send>,
    mut decoder: Decoder,
    line: &Mutex<Line>,
    incoming: &Sender<RemoteInput>,
) {
    {
        let mut line = lock(line);
        let backlog = std::mem::take(&mut line.backlog);
        *line = Line::default();
        line.terminal = writer.write_all(&backlog).is_ok().then_some(writer);
    }
    let mut buffer = [0; 256];
    loop {
        let received = match reader.read(&mut buffer) {
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => {
                continue;
            }
            Ok(0) | Err(_) => break,
            Ok(count) => &buffer[..count],
        };
        let (inputs, had_offered) = {
            let mut line = lock(line);
            let had_offered = decoder.has_offered_echo;
            decoder.replies_due += std::mem::take(&mut line.queries);
            let inputs: Vec<_> = received
                .iter()
                .filter_map(|&byte| decoder.decode(byte))
                .collect();
            line.speaks_telnet = decoder.speaks_telnet;
            line.write(&std::mem::take(&mut decoder.answer));
            (inputs, had_offered)
        };
        // telnet has shown its first line itself, before it could know that we would.
        if decoder.has_offered_echo
            && !had_offered
            && received.ends_with(b"\r\n")
            && answers(&reader)
        {
            lock(line).echo_to_skip = received.iter().copied().collect();
        }
        // The machine may have gone first.
        inputs
            .into_iter()
            .for_each(|input| drop(incoming.send(input)));
    }
    lock(line).terminal = None;
    let _ = incoming.send(RemoteInput::Notice("the remote terminal has gone".into()));
}

/// Windows does one thing at a time with a port, so a read that waits would hold up every write.
struct PolledPort(Box<dyn serialport::SerialPort>);

impl Read for PolledPort {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        while cfg!(windows) && self.0.bytes_to_read()? == 0 {
            std::thread::sleep(Duration::from_millis(5));
        }
        self.0.read(buffer)
    }
}

fn answers_as_telnet(stream: &TcpStream) -> bool {
    let mut next = [0];
    let peeked =
        (stream.set_read_timeout(Some(NEGOTIATION_TIMEOUT))).and_then(|()| stream.peek(&mut next));
    stream.set_read_timeout(None).is_ok() && peeked.is_ok() && next == [IAC]
}
