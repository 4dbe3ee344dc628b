use chips::*;

use crate::checks::*;

implements!(Acia: Plain, Clone, Debug, Default, Eq, Serialize, DeserializeOwned);
constant!(Acia::RDRF: u8);
constant!(Acia::TDRE: u8);
constant!(Acia::DCD: u8);
constant!(Acia::CTS: u8);
constant!(Acia::FE: u8);
constant!(Acia::OVRN: u8);
constant!(Acia::PE: u8);
constant!(Acia::IRQ: u8);
function!(Acia::peek: (&Acia, u8) -> u8);
function!(Acia::read: (&mut Acia, u8) -> u8);
function!(Acia::write: (&mut Acia, u8, u8, u64));
function!(Acia::control: (&Acia) -> u8);
function!(Acia::frame: (&Acia, u8) -> Frame);
function!(Acia::frame_time: (&Acia) -> u64);
function!(Acia::receive: (&mut Acia, Frame, u64));
function!(Acia::next_event: (&Acia) -> Option<u64>);
function!(Acia::advance: (&mut Acia, u64) -> Option<u8>);
function!(Acia::set_cts: (&mut Acia, bool));
function!(Acia::set_dcd: (&mut Acia, bool));
function!(Acia::rts: (&Acia) -> bool);
function!(Acia::is_sending_break: (&Acia) -> bool);
function!(Acia::irq: (&Acia) -> bool);

whole_struct!(Frame { 0: u16 });
implements!(Frame: Plain, Copy, Debug, Eq, Serialize, DeserializeOwned);
constant!(Frame::BREAK: Frame);

whole_struct!(Pia { a: Port, b: Port });
implements!(Pia: Plain, Clone, Debug, Default, Eq, Serialize, DeserializeOwned);
function!(Pia::reset: (&mut Pia));
function!(Pia::peek: (&Pia, u8) -> u8);
function!(Pia::read: (&mut Pia, u8) -> u8);
function!(Pia::write: (&mut Pia, u8, u8));
function!(Pia::deselect: (&mut Pia) -> bool);

implements!(Port: Plain, Clone, Debug, Eq, Serialize, DeserializeOwned, Default);
function!(Port::lines: (&Port) -> u8);
function!(Port::direction: (&Port) -> u8);
function!(Port::set_input: (&mut Port, u8));
function!(Port::set_c1: (&mut Port, bool));
function!(Port::pulse_c1: (&mut Port));
function!(Port::set_c2: (&mut Port, bool));
function!(Port::c2: (&Port) -> bool);
function!(Port::irq: (&Port) -> bool);

whole_enum!(Reception: Nothing, Synchronised, Character);
implements!(Reception: Plain, Copy, Debug, Eq);

whole_enum!(Source: Fifo, Underflow);
implements!(Source: Plain, Copy, Debug, Eq);

implements!(Ssda: Plain, Clone, Debug, Eq, Serialize, DeserializeOwned, Default);
function!(Ssda::is_receiving: (&Ssda) -> bool);
function!(Ssda::bits_to_next_character: (&Ssda) -> u32);
function!(Ssda::is_overrun_with_bytes: (&Ssda) -> bool);
function!(Ssda::receive: (&mut Ssda, u32, u32) -> (u32, Reception));
function!(Ssda::is_transmitting: (&Ssda) -> bool);
function!(Ssda::transmit: (&mut Ssda) -> (bool, Option<Source>));
constant!(Ssda::RDA: u8);
constant!(Ssda::TDRA: u8);
constant!(Ssda::DCD: u8);
constant!(Ssda::CTS: u8);
constant!(Ssda::TUF: u8);
constant!(Ssda::OVRN: u8);
constant!(Ssda::PE: u8);
constant!(Ssda::IRQ: u8);
function!(Ssda::reset: (&mut Ssda));
function!(Ssda::peek: (&Ssda, u8) -> u8);
function!(Ssda::read: (&mut Ssda, u8) -> u8);
function!(Ssda::write: (&mut Ssda, u8, u8));
function!(Ssda::controls: (&Ssda) -> [u8; 3]);
function!(Ssda::sync_code: (&Ssda) -> u8);
function!(Ssda::set_cts: (&mut Ssda, bool));
function!(Ssda::set_dcd: (&mut Ssda, bool));
function!(Ssda::sm_dtr: (&Ssda) -> bool);
function!(Ssda::irq: (&Ssda) -> bool);
