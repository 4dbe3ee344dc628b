use chips::{Reception, Source, Ssda};

const STATUS: u8 = 0;
const DATA: u8 = 1;
const SYNC: u8 = 0x16;
/// Control 2: eight bits, one byte at a time.
const PLAIN: u8 = 0x1C;
const ONE_SYNC: u8 = 0x02;

/// Running, with the transmit FIFO chosen.
fn configured(control1: u8, control2: u8, control3: u8) -> Ssda {
    let mut ssda = Ssda::default();
    for (choice, value) in [(0x03, control2), (0x43, control3), (0x83, SYNC)] {
        ssda.write(STATUS, choice);
        ssda.write(DATA, value);
    }
    ssda.write(STATUS, 0xC0 | control1);
    ssda
}

fn feed(ssda: &mut Ssda, bytes: &[u8]) {
    for byte in bytes {
        for index in 0..8 {
            ssda.receive(u32::from(byte >> index) << 31, 1);
        }
    }
}

fn drain(ssda: &mut Ssda) -> Vec<u8> {
    std::iter::from_fn(|| (ssda.read(STATUS) & Ssda::RDA != 0).then(|| ssda.read(DATA))).collect()
}

fn sent(ssda: &mut Ssda, bits: u32) -> u16 {
    (0..bits)
        .map(|index| u16::from(ssda.transmit().0) << index)
        .sum()
}

#[test]
fn each_sync_mode_finds_the_start_of_the_data() {
    let stream = [0xFF, SYNC, 0x01, SYNC, SYNC, 0x02];
    for (control1, control3, length, expected) in [
        (0x00, ONE_SYNC, 4, &[0x01, SYNC][..]),
        (0x04, ONE_SYNC, 6, &[0x01, 0x02]),
        (0x00, 0x00, 6, &[0x02]),
        (0x00, 0x01, 2, &[0xFF, SYNC]),
        (0x08, ONE_SYNC, 6, &[]),
    ] {
        let mut ssda = configured(control1, PLAIN, control3);
        feed(&mut ssda, &stream[..length]);
        assert_eq!(drain(&mut ssda), expected);
    }
}

#[test]
fn bits_shift_and_match_while_clear_sync_is_set() {
    let mut ssda = configured(0x08, PLAIN | 0x01, ONE_SYNC);
    feed(&mut ssda, &[SYNC]);
    assert!(ssda.sm_dtr());
    let code = u32::from(SYNC).reverse_bits();
    ssda.receive(code, 5);
    assert!(!ssda.sm_dtr());
    ssda.write(STATUS, 0xC0);
    assert_eq!(ssda.receive(code << 5, 32), (3, Reception::Synchronised));
}

#[test]
fn two_byte_mode_waits_for_the_pair() {
    let mut ssda = configured(0x20, 0x18, ONE_SYNC);
    feed(&mut ssda, &[SYNC, 1]);
    assert!(!ssda.irq());
    feed(&mut ssda, &[2]);
    assert_eq!(ssda.read(STATUS), Ssda::IRQ | Ssda::TDRA | Ssda::RDA);
    ssda.write(DATA, 1);
    ssda.write(DATA, 2);
    assert_eq!(ssda.read(STATUS) & Ssda::TDRA, 0);
}

#[test]
fn an_overrun_loses_the_newest_byte_and_must_be_seen_to_clear() {
    let mut ssda = configured(0, PLAIN, ONE_SYNC);
    feed(&mut ssda, &[SYNC, 1, 2, 3, 4]);
    assert_eq!(
        (ssda.read(DATA), ssda.peek(STATUS) & Ssda::OVRN),
        (1, Ssda::OVRN)
    );
    assert_eq!(
        (drain(&mut ssda), ssda.peek(STATUS)),
        (vec![2, 4], Ssda::TDRA)
    );
}

#[test]
fn parity_is_checked_and_generated() {
    let seven_even = 0xA4;
    let mut ssda = configured(0, seven_even, ONE_SYNC);
    feed(&mut ssda, &[SYNC, 0x81, 0x01]);
    assert_eq!((ssda.irq(), ssda.read(DATA)), (false, 1));
    assert_eq!(
        ssda.read(STATUS) & (Ssda::IRQ | Ssda::PE),
        Ssda::IRQ | Ssda::PE
    );
    ssda.write(DATA, 0x07);
    assert_eq!(sent(&mut ssda, 8), 0x87);
}

#[test]
fn an_underflow_sends_marks_or_the_sync_code() {
    let mut ssda = configured(0, PLAIN, 0);
    assert_eq!((sent(&mut ssda, 8), ssda.peek(STATUS)), (0xFF, Ssda::TDRA));
    let mut ssda = configured(0, 0x40 | PLAIN, 0);
    assert_eq!(
        (sent(&mut ssda, 8), ssda.peek(STATUS)),
        (SYNC.into(), Ssda::TDRA | Ssda::TUF)
    );
    ssda.write(STATUS, 0x40);
    ssda.write(DATA, 0x08);
    assert_eq!(ssda.peek(STATUS), Ssda::TDRA);
}

#[test]
fn the_fifo_loads_in_reset_and_outlasts_cts() {
    let mut ssda = configured(0x02, PLAIN, 0);
    ssda.write(DATA, 0xA4);
    assert_eq!(ssda.peek(STATUS), 0);
    ssda.write(STATUS, 0xC0);
    ssda.set_cts(true);
    assert_eq!(
        (ssda.transmit(), ssda.peek(STATUS)),
        ((true, None), Ssda::CTS)
    );
    ssda.set_cts(false);
    assert_eq!(ssda.transmit(), (false, Some(Source::Fifo)));
    assert_eq!(ssda.peek(STATUS), Ssda::CTS | Ssda::TDRA);
}

#[test]
fn a_lost_carrier_drops_sync_but_not_data() {
    let mut ssda = configured(0, PLAIN, ONE_SYNC);
    feed(&mut ssda, &[SYNC, 1]);
    ssda.set_dcd(true);
    ssda.set_dcd(false);
    feed(&mut ssda, &[0xFF]);
    assert_eq!(ssda.peek(STATUS) & Ssda::DCD, Ssda::DCD);
    assert_eq!((drain(&mut ssda), ssda.peek(STATUS)), (vec![1], Ssda::TDRA));
}

#[test]
fn many_bits_at_once_equal_one_at_a_time() {
    let mut noise = 1_u32;
    for mode in 0..32 {
        let mut singly = configured(0, mode >> 2 << 3, mode & 3);
        let mut at_once = singly.clone();
        for _ in 0..200 {
            noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let (taken, reception) = at_once.receive(noise, 32);
            let last = (0..taken)
                .map(|index| singly.receive(noise << index, 1).1)
                .last();
            assert_eq!((&singly, last), (&at_once, Some(reception)));
        }
    }
}
