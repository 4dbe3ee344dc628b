//! What the 6809 changes: the debug module, the console's interrupt, and undefined opcodes.

use crate::{FOR_EVER, PROGRAM, our_config, poke, running_on, seconds, stores};
use m6800::Interrupt;
use machine::{AnyCpu, AnyMachine, CpuKind, Cycles, DiskProm, Machine, Monitor, Stop};

const LOAD_S: [u8; 4] = [0x10, 0xCE, 0x00, 0x80];

fn running(parts: &[&[u8]]) -> AnyMachine {
    running_on(CpuKind::M6809, &our_config(), &parts.concat())
}

/// Echoes each key from its interrupt handler, and otherwise sleeps in CWAI.
fn echo_by_interrupt() -> AnyMachine {
    let set_up = stores(&[(0xFCF4, 0x03), (0xFCF4, 0x95)]);
    let mut machine = running(&[&set_up, &[0x3C, 0xEF, 0x20, 0xFC]]);
    poke(
        &mut machine,
        0x2000,
        &[0xB6, 0xFC, 0xF5, 0xB7, 0xFC, 0xF5, 0x3B],
    );
    poke(&mut machine, 0xFFF8, &[0x20, 0x00]);
    machine
}

#[test]
fn a_read_of_the_map_pia_with_pa3_high_raises_nmi_and_a_flag() {
    let trace_on = stores(&[(0xFCFC, 0x3F), (0xFCFE, 0x04), (0xFCFC, 0x08)]);
    let mut machine = running(&[&LOAD_S, &trace_on, &[0xB6, 0xFC, 0xFC], &[0x5C; 20]]);
    let mut steps = (0..40).map(|_| machine.step(&mut |_| {}).interrupt);
    assert_eq!(steps.find_map(|interrupt| interrupt), Some(Interrupt::Nmi));
    // NMI falls in the last cycle of the seventh INCB, too late to stop the eighth.
    assert!(matches!(machine.cpu(), AnyCpu::M6809(cpu) if cpu.registers.b == 8));
    assert_eq!(machine.peek(0xFCFB) & 0x40, 0x40);
}

#[test]
fn the_map_pia_keeps_the_acias_control_byte_and_shows_irq() {
    let port_b = stores(&[(0xFCFD, 0x7F), (0xFCFF, 0x04), (0xFCFD, 0x75)]);
    let transmit_interrupt = stores(&[(0xFCF4, 0x03), (0xFCF4, 0x35)]);
    let mut machine = running(&[&port_b, &transmit_interrupt, &FOR_EVER]);
    machine.run(Cycles(1000));
    assert_eq!(machine.peek(0xFCFD), 0x75);

    let both_interrupts = stores(&[(0xFCF4, 0x03), (0xFCF4, 0xB5)]);
    let mut machine = running(&[&port_b, &both_interrupts, &FOR_EVER]);
    machine.run(Cycles(1000));
    assert_eq!(machine.peek(0xFCFD), 0xF5);
}

#[test]
fn a_program_that_sleeps_until_a_key_interrupts_it_is_waiting() {
    let mut machine = echo_by_interrupt();
    assert_eq!(machine.run(Cycles(1000)), Stop::WaitingForKey);
    assert_eq!(machine.run(seconds(&machine, 1)), Stop::Elapsed);
    assert!(machine.is_waiting_for_key());
    machine.type_text(b"ABCDEF");
    assert_eq!(machine.run(seconds(&machine, 1)), Stop::WaitingForKey);
    assert_eq!(machine.take_console_output(), b"ABCDEF");
}

#[test]
fn an_undefined_opcode_is_reported_once() {
    let mut machine = running(&[&[0x12, 0x14]]);
    let hang = machine.run(Cycles(100)).hang().unwrap();
    assert_eq!(
        (hang.address(), machine.cpu().hang()),
        (PROGRAM + 1, Some(hang))
    );
    assert_eq!(machine.run(Cycles(100)), Stop::Elapsed);
}

#[test]
fn the_cpu_board_can_be_changed_and_ram_stays() {
    let mut machine = running(&[&FOR_EVER]);
    assert!(<Machine>::try_from(machine.clone()).is_err());
    let (monitor, prom) = (Monitor::new(&[1; 3072]), DiskProm::new(&[2; 1024]));
    machine.change_cpu(CpuKind::M6800, &monitor, &prom);
    assert!(matches!(machine.cpu(), AnyCpu::M6800(cpu) if cpu.registers.pc == 0xF000));
    let bytes = [PROGRAM, 0xF000, 0xE800, 0xFCFD].map(|address| machine.peek(address));
    assert_eq!(bytes, [FOR_EVER[0], 1, 2, 0x75]);
    assert!(<Machine>::try_from(machine).is_ok());
}
