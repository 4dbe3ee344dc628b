use chips::Pia;

const PORT_A: u8 = 0;
const CONTROL_A: u8 = 1;
const PORT_B: u8 = 2;
const CONTROL_B: u8 = 3;

fn with_controls(control: u8) -> Pia {
    let mut pia = Pia::default();
    pia.write(CONTROL_A, control);
    pia.write(CONTROL_B, control);
    pia
}

#[test]
fn side_a_reads_its_pins_and_side_b_its_latch() {
    let mut pia = Pia::default();
    for port in [PORT_A, PORT_B] {
        pia.write(port, 0xF0);
        assert_eq!(pia.read(port), 0xF0);
        pia.write(port + 1, 0x04);
        pia.write(port, 0xC0);
    }
    pia.a.set_input(0x75);
    pia.b.set_input(0x75);
    assert_eq!(
        (pia.read(PORT_A), pia.read(PORT_B), pia.a.lines()),
        (0x45, 0xC5, 0xCF)
    );
    pia.reset();
    assert_eq!((pia.a.lines(), pia.read(CONTROL_B)), (0xFF, 0));
}

#[test]
fn c1_flags_its_chosen_edge_and_interrupts_once_enabled() {
    let mut pia = with_controls(0x06);
    pia.a.set_c1(false);
    assert_eq!(pia.peek(CONTROL_A), 0x06);
    pia.a.set_c1(true);
    assert_eq!((pia.read(CONTROL_A), pia.a.irq()), (0x86, false));
    pia.write(CONTROL_A, 0x07);
    pia.peek(PORT_A);
    pia.read(PORT_B);
    assert!(pia.a.irq());
    pia.read(PORT_A);
    assert_eq!((pia.read(CONTROL_A), pia.a.irq()), (0x07, false));
}

#[test]
fn c2_flags_edges_only_as_an_input() {
    let mut pia = with_controls(0x0C);
    pia.b.set_c2(false);
    assert_eq!((pia.read(CONTROL_B), pia.b.irq()), (0x4C, true));
    pia.write(CONTROL_B, 0x3C);
    pia.b.set_c2(true);
    assert_eq!(
        (pia.read(CONTROL_B), pia.b.irq(), pia.b.c2()),
        (0x3C, false, true)
    );
    pia.write(CONTROL_B, 0x34);
    assert!(!pia.b.c2());
}

#[test]
fn a_strobes_on_a_read_and_b_on_a_write() {
    let mut pia = with_controls(0x2C);
    pia.write(PORT_A, 0);
    pia.read(PORT_B);
    assert!(pia.a.c2() && pia.b.c2() && !pia.deselect());
    pia.read(PORT_A);
    pia.write(PORT_B, 0);
    assert!(!pia.a.c2() && !pia.b.c2());
    assert!(pia.deselect() && pia.a.c2() && pia.b.c2());
}

#[test]
fn a_handshake_ends_when_c1_sets_the_flag() {
    let mut pia = with_controls(0x24);
    pia.write(PORT_B, 0);
    assert!(!pia.deselect() && !pia.b.c2());
    pia.b.pulse_c1();
    assert!(pia.b.c2());
    pia.write(PORT_B, 0);
    pia.b.pulse_c1();
    assert!(!pia.b.c2(), "the flag was still set");
}
