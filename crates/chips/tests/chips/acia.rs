use chips::{Acia, Frame};

const STATUS: u8 = 0;
const DATA: u8 = 1;
const EIGHT_BITS: u8 = 0x15;
const SEVEN_EVEN: u8 = 0x09;

fn with_control(control: u8) -> Acia {
    let mut acia = Acia::default();
    acia.write(STATUS, 0x03, 0);
    acia.write(STATUS, control, 0);
    acia
}

fn deliver(acia: &mut Acia, frame: Frame) {
    acia.receive(frame, 0);
    acia.advance(u64::MAX);
}

#[test]
fn it_sleeps_until_a_master_reset() {
    let mut acia = Acia::default();
    acia.write(STATUS, EIGHT_BITS, 0);
    assert_eq!((acia.read(STATUS), acia.rts()), (0, true));
    assert_eq!(with_control(EIGHT_BITS).read(STATUS), Acia::TDRE);
}

#[test]
fn characters_leave_a_frame_apart() {
    for (control, bit_time, frame_bits) in [(0x14, 1, 10), (0x15, 16, 10), (0x12, 64, 11)] {
        let mut acia = with_control(control);
        acia.write(DATA, b'A', 0);
        assert_eq!((acia.advance(bit_time - 1), acia.peek(STATUS)), (None, 0));
        assert_eq!(
            (acia.advance(bit_time), acia.peek(STATUS)),
            (Some(b'A'), Acia::TDRE)
        );
        acia.write(DATA, b'B', bit_time);
        assert_eq!(acia.next_event(), Some((1 + frame_bits) * bit_time));
    }
}

#[test]
fn a_character_arrives_in_the_middle_of_its_stop_bit_and_stays() {
    let mut acia = with_control(0x80 | EIGHT_BITS);
    acia.receive(acia.frame(0xC1), 100);
    acia.advance(251);
    assert!(!acia.irq());
    acia.advance(252);
    assert_eq!(
        (acia.peek(DATA), acia.read(STATUS)),
        (0xC1, Acia::IRQ | Acia::TDRE | Acia::RDRF)
    );
    assert_eq!(
        (acia.read(DATA), acia.read(STATUS), acia.read(DATA)),
        (0xC1, Acia::TDRE, 0xC1)
    );
}

#[test]
fn an_overrun_shows_after_the_good_character() {
    let mut acia = with_control(EIGHT_BITS);
    for byte in *b"123" {
        let frame = acia.frame(byte);
        deliver(&mut acia, frame);
    }
    assert_eq!(
        (acia.read(STATUS), acia.read(DATA)),
        (Acia::TDRE | Acia::RDRF, b'1')
    );
    assert_eq!(acia.read(STATUS), Acia::OVRN | Acia::TDRE | Acia::RDRF);
    acia.read(DATA);
    assert_eq!(acia.read(STATUS), Acia::TDRE);
}

#[test]
fn framing_and_parity_errors_go_with_their_character() {
    let mut acia = with_control(SEVEN_EVEN);
    for (frame, errors, data) in [
        (Frame::BREAK, Acia::FE, 0),
        (Frame(0xFFC1), Acia::PE, 0x41),
        (Frame(0xFFC3), 0, 0x43),
    ] {
        deliver(&mut acia, frame);
        assert_eq!(
            (acia.read(STATUS) & (Acia::FE | Acia::PE), acia.read(DATA)),
            (errors, data)
        );
    }
}

#[test]
fn the_modem_lines_gate_the_status() {
    let mut acia = with_control(0xA0 | EIGHT_BITS);
    assert!(acia.irq());
    acia.set_cts(true);
    assert_eq!(acia.read(STATUS), Acia::CTS);
    acia.set_dcd(true);
    acia.set_dcd(false);
    acia.read(DATA);
    assert_eq!(acia.read(STATUS), Acia::IRQ | Acia::CTS | Acia::DCD);
    acia.read(DATA);
    assert_eq!(acia.read(STATUS), Acia::CTS);
    assert!(with_control(0x40 | EIGHT_BITS).rts() && !acia.rts());
    assert!(with_control(0x60 | EIGHT_BITS).is_sending_break());
}

#[test]
fn only_the_first_master_reset_holds_rts_high() {
    let mut acia = Acia::default();
    let rts_after = [0x15, 0x03, 0x03, 0x15, 0x03, 0x43].map(|control| {
        acia.write(0, control, 0);
        acia.rts()
    });
    assert_eq!(rts_after, [true, true, true, false, false, true]);
}
