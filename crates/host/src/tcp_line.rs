//! The line of an added ACIA on a TCP port of loopback: plain bytes, and one client at a time.

use crate::files::plain_words;
use anyhow::{Context, Result};
use station::settings::SerialLine;
use std::collections::VecDeque;
use std::io::{ErrorKind, Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};

/// So much is kept for a client that is slow, or has yet to come: a quarter of an hour at 9600 baud.
const MOST_UNSENT: usize = 1 << 20;

/// It never blocks, and so needs no thread.
pub struct TcpLine {
    pub address: SocketAddr,
    listener: TcpListener,
    client: Option<TcpStream>,
    unsent: VecDeque<u8>,
}

impl TcpLine {
    pub fn listen(port: u16) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .map_err(plain_words)
            .with_context(|| format!("cannot listen on port {port}"))?;
        listener.set_nonblocking(true)?;
        Ok(Self {
            address: listener.local_addr()?,
            listener,
            client: None,
            unsent: VecDeque::new(),
        })
    }

    fn accept(&mut self) {
        if let Ok((client, _)) = self.listener.accept()
            && client
                .set_nonblocking(true)
                .and(client.set_nodelay(true))
                .is_ok()
        {
            self.client = Some(client);
        }
    }

    fn send_unsent(&mut self) {
        if let Some(client) = self.client.as_mut().filter(|_| !self.unsent.is_empty()) {
            match client.write(self.unsent.make_contiguous()) {
                Ok(count) => drop(self.unsent.drain(..count)),
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                Err(_) => self.client = None,
            }
        }
    }
}

impl SerialLine for TcpLine {
    fn transmit(&mut self, bytes: &[u8]) -> bool {
        self.unsent.extend(bytes);
        self.send_unsent();
        let excess = self.unsent.len().saturating_sub(MOST_UNSENT);
        self.unsent.drain(..excess);
        excess == 0
    }

    fn receive(&mut self, buffer: &mut [u8]) -> usize {
        self.send_unsent();
        match self.client.as_mut().map(|client| client.read(buffer)) {
            Some(Ok(count @ 1..)) => return count,
            Some(Err(error)) if error.kind() == ErrorKind::WouldBlock => {}
            // A client that has finished sending may still be listening, until the next one comes.
            _ => self.accept(),
        }
        0
    }
}
