//! Makes keys of what a terminal, `telnet` or `nc` sends, and answers telnet's requests.

use station::live::RemoteInput;

// An EXORterm brackets its replies.
const START_OF_DATA: u8 = 0xDD;
const END_OF_DATA: u8 = 0xDE;

// Telnet's commands (RFC 854).
pub const IAC: u8 = 0xFF;
const DONT: u8 = 0xFE;
const DO: u8 = 0xFD;
const WONT: u8 = 0xFC;
const WILL: u8 = 0xFB;
const BEGIN_SUBNEGOTIATION: u8 = 0xFA;
const INTERRUPT_PROCESS: u8 = 0xF4;
const BRK: u8 = 0xF3;
const END_SUBNEGOTIATION: u8 = 0xF0;

// Its options (RFCs 857, 858 and 860). With the first two, it sends each key at once and shows none.
const ECHO: u8 = 1;
const SUPPRESS_GO_AHEAD: u8 = 3;
const TIMING_MARK: u8 = 6;

const CONTROL_C: u8 = 0x03;

#[derive(Default)]
pub struct Decoder {
    over_tcp: bool,
    state: State,
    /// A client that has never sent CR ends its lines with LF.
    sends_return: bool,
    /// Only then does `$DD` begin a reply. It is also `]` with even parity.
    pub replies_due: usize,
    /// The client has sent a command of telnet's.
    pub speaks_telnet: bool,
    /// That waits for a sign of telnet, so that a plain client gets plain bytes.
    pub has_offered_echo: bool,
    /// What is to be sent back.
    pub answer: Vec<u8>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Keys,
    AfterReturn,
    Reply,
    TelnetCommand,
    TelnetOption(u8),
    Subnegotiation {
        after_iac: bool,
    },
}

impl Decoder {
    pub fn telnet() -> Self {
        Self {
            over_tcp: true,
            ..Self::default()
        }
    }

    pub fn decode(&mut self, byte: u8) -> Option<RemoteInput> {
        use RemoteInput::{Break, Key, Reply};
        let input;
        (self.state, input) = match (self.state, byte) {
            (State::TelnetCommand, BRK) => (State::Keys, Some(Break)),
            (State::TelnetCommand, INTERRUPT_PROCESS) => (State::Keys, Some(Key(CONTROL_C))),
            (State::TelnetCommand, WILL..=DONT) => (State::TelnetOption(byte), None),
            (State::TelnetCommand, BEGIN_SUBNEGOTIATION) => {
                (State::Subnegotiation { after_iac: false }, None)
            }
            (State::TelnetCommand, _)
            | (State::Subnegotiation { after_iac: true }, END_SUBNEGOTIATION) => {
                (State::Keys, None)
            }
            (State::Subnegotiation { after_iac }, _) => (
                State::Subnegotiation {
                    after_iac: byte == IAC && !after_iac,
                },
                None,
            ),
            (State::TelnetOption(verb), option) => {
                self.negotiate(verb, option);
                (State::Keys, None)
            }
            (State::Reply, END_OF_DATA) => (State::Keys, Some(Reply(byte))),
            (State::Reply, _) => (State::Reply, Some(Reply(byte))),
            (_, START_OF_DATA) if self.replies_due > 0 => {
                self.replies_due -= 1;
                (State::Reply, Some(Reply(byte)))
            }
            (_, IAC) if self.over_tcp => {
                self.speaks_telnet = true;
                self.offer_echo();
                (State::TelnetCommand, None)
            }
            (State::AfterReturn, b'\n' | 0) if self.over_tcp => {
                self.offer_echo();
                (State::Keys, None)
            }
            (_, b'\r') => (State::AfterReturn, Some(Key(byte))),
            (_, b'\n') if self.over_tcp && !self.sends_return => (State::Keys, Some(Key(b'\r'))),
            // A serial driver reports BREAK as a zero byte.
            (_, 0) if !self.over_tcp => (State::Keys, Some(Break)),
            _ => (State::Keys, Some(Key(byte))),
        };
        self.sends_return |= self.state == State::AfterReturn;
        input
    }

    fn offer_echo(&mut self) {
        if !std::mem::replace(&mut self.has_offered_echo, true) {
            self.answer
                .extend([IAC, WILL, ECHO, IAC, WILL, SUPPRESS_GO_AHEAD]);
        }
    }

    fn negotiate(&mut self, verb: u8, option: u8) {
        let answer = match (verb, option) {
            // These agree to our offer, or refuse something. An answer would start a loop.
            (DO, ECHO | SUPPRESS_GO_AHEAD) | (DONT | WONT, _) => return,
            // After Ctrl-C, telnet throws all output away until this comes.
            (DO, TIMING_MARK) => WILL,
            (DO, _) => WONT,
            _ => DONT,
        };
        self.answer.extend([IAC, answer, option]);
    }
}

#[test]
fn line_ends_replies_and_telnet_commands_are_told_apart() {
    use RemoteInput::{Break, Key, Reply};
    let mut decoder = Decoder::telnet();
    decoder.replies_due = 1;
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

#[test]
fn every_request_is_answered_and_a_plain_client_is_sent_nothing() {
    let mut decoder = Decoder::telnet();
    let mut decode = |bytes: &[u8]| {
        let inputs: Vec<_> = bytes
            .iter()
            .filter_map(|&byte| decoder.decode(byte))
            .collect();
        (inputs, std::mem::take(&mut decoder.answer))
    };
    assert_eq!(decode(b"A\nB\r").1, b"");
    let offer_and_mark = b"\xFF\xFB\x01\xFF\xFB\x03\xFF\xFB\x06";
    assert_eq!(
        decode(b"\xFF\xF4\xFF\xFD\x06"),
        (vec![RemoteInput::Key(3)], offer_and_mark.into())
    );
    let window_size = b"\xFF\xFB\x1F\xFF\xFA\x1F\0P\0\xFF\xFF\xFF\xF0\xFF\xFD\x05\xFF\xFD\x01";
    assert_eq!(
        decode(window_size),
        (vec![], b"\xFF\xFE\x1F\xFF\xFC\x05".into())
    );
}

#[test]
fn a_bracket_with_even_parity_is_a_key_unless_a_reply_is_due() {
    let mut decoder = Decoder::default();
    let keys = [0xDD, b'A'].map(|byte| decoder.decode(byte));
    assert_eq!(keys, [0xDD, b'A'].map(RemoteInput::Key).map(Some));
}
