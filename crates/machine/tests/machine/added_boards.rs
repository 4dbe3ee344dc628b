//! The memory map, and boards of the user's own.

use crate::{BOTH_CPUS, FOR_EVER, our_config, poke, running_on, seconds, stores};
use machine::{AnyMachine, BoardKind, Config, ConfigError, CpuKind, Cycles, RegionKind};

fn with_acia(irq: bool) -> Config {
    our_config()
        .with_board(BoardKind::Acia, 0xECB0, irq)
        .unwrap()
}

/// Unmasks IRQ.
fn enable_interrupts(cpu: CpuKind) -> &'static [u8] {
    match cpu {
        CpuKind::M6800 => &[0x0E],
        CpuKind::M6809 => &[0x1C, 0xEF],
    }
}

#[test]
fn the_map_agrees_with_what_answers() {
    let config = (with_acia(false).with_ram_at(0xED00, 128))
        .and_then(|config| config.with_rom_at(0xED80, &[1, 2, 3]))
        .unwrap();
    let mut machine = AnyMachine::with_config(&config);
    let map = machine.memory_map();
    for address in 0..=u16::MAX {
        let region = map
            .iter()
            .find(|region| region.addresses.contains(&address));
        let kind = region.map(|region| region.kind);
        assert_eq!(machine.is_ram(address), kind == Some(RegionKind::Ram));
        assert_eq!(machine.is_device(address), kind == Some(RegionKind::Device));
        let is_memory = matches!(kind, Some(RegionKind::Ram | RegionKind::Rom));
        assert_eq!(machine.poke(address, 0), is_memory);
        assert!(kind.is_some() || machine.peek(address) == 0xFF);
    }
    let name = |address| machine.region_at(address).map(|region| region.to_string());
    assert_eq!(name(0xECB1).unwrap(), "added ACIA at $ECB0-$ECB1");
    assert_eq!(name(0xECB2), None);
}

#[test]
fn added_ram_takes_writes_and_added_rom_does_not() {
    let config = (our_config().with_ram_at(0xEC80, 2))
        .and_then(|config| config.with_rom_at(0xED00, &[7]))
        .unwrap();
    let addresses = [0xEC80, 0xEC81, 0xEC82, 0xED00];
    let program = [
        stores(&addresses.map(|address| (address, 0x5A))),
        FOR_EVER.into(),
    ]
    .concat();
    for cpu in BOTH_CPUS {
        let mut machine = running_on(cpu, &config, &program);
        machine.run(Cycles(1000));
        assert_eq!(
            addresses.map(|address| machine.peek(address)),
            [0x5A, 0x5A, 0xFF, 7]
        );
    }
}

#[test]
fn an_overlap_names_both_parties() {
    let message = |result: Result<Config, ConfigError>| result.unwrap_err().to_string();
    assert_eq!(
        message(with_acia(false).with_board(BoardKind::Pia, 0xECAE, false)),
        "the added ACIA at $ECB0-$ECB1 overlaps the added PIA at $ECAE-$ECB1"
    );
    assert_eq!(
        message(our_config().with_rom_at(0xEC05, &[0])),
        "the added ROM at $EC05 overlaps the disk SSDA at $EC04-$EC05"
    );
    let low = our_config()
        .with_ram_kib(16)
        .unwrap()
        .with_ram_at(0x8000, 1);
    assert!(message(low.unwrap().with_ram_kib(48)).contains("the RAM at $0000-$BFFF"));
    assert!(
        message(our_config().with_board(BoardKind::Pia, 0xFFFF, false)).contains("monitor's RAM")
    );
    assert!(message(our_config().with_ram_at(0xFE00, 0)).contains("1 to 512"));
    assert!(message(our_config().with_ram_at(0xFE00, 1 << 20)).contains("1 to 512"));
}

#[test]
fn an_acia_loses_no_byte_to_a_slow_program_or_to_a_reset() {
    let set_up = stores(&[(0xECB0, 0x03), (0xECB0, 0x15)]);
    let wait = [0xB6, 0xEC, 0xB0, 0x47, 0x24, 0xFA];
    let echo = [0xB6, 0xEC, 0xB1, 0xB7, 0xEC, 0xB1];
    let pause = [0x7A, 0x00, 0x10, 0x26, 0xFB, 0x20, 0xED];
    let program = [&set_up[..], &wait, &set_up, &wait, &echo, &pause].concat();
    for cpu in BOTH_CPUS {
        let mut machine = running_on(cpu, &with_acia(false), &program);
        machine.send_to_acia(0xECB0, b"ABCDEF");
        machine.run(seconds(&machine, 1));
        assert_eq!(machine.take_acia_output(), [(0xECB0, b"ABCDEF".into())]);
        assert_eq!(machine.acia_input_pending(0xECB0), Some(0));
    }
}

#[test]
fn an_acia_interrupts_only_if_it_is_wired_to() {
    for (cpu, irq) in BOTH_CPUS
        .into_iter()
        .flat_map(|cpu| [(cpu, false), (cpu, true)])
    {
        let set_up = stores(&[(0xECB0, 0x03), (0xECB0, 0x95)]);
        let program = [&set_up[..], enable_interrupts(cpu), &FOR_EVER].concat();
        let mut machine = running_on(cpu, &with_acia(irq), &program);
        poke(
            &mut machine,
            0x2000,
            &[0xB6, 0xEC, 0xB1, 0xB7, 0xEC, 0xB1, 0x3B],
        );
        poke(&mut machine, 0xFFF8, &[0x20, 0x00]);
        machine.send_to_acia(0xECB0, b"ABC");
        machine.run(seconds(&machine, 1));
        assert_eq!(
            machine.take_acia_output()[0].1,
            if irq { &b"ABC"[..] } else { b"" }
        );
    }
}

#[test]
fn a_pia_has_its_registers_in_the_usual_order() {
    let config = our_config()
        .with_board(BoardKind::Pia, 0xED02, false)
        .unwrap();
    let set_up = stores(&[(0xED04, 0x0F), (0xED05, 0x04), (0xED04, 0x05)]);
    let mut machine = running_on(CpuKind::M6800, &config, &[set_up, FOR_EVER.into()].concat());
    machine.run(Cycles(100));
    assert_eq!(
        [2, 3, 4, 5].map(|low| machine.peek(0xED00 + low)),
        [0, 0, 0xF5, 0x04]
    );
}

#[test]
fn os9s_clock_ticks_twice_a_second() {
    let config = our_config()
        .with_board(BoardKind::Os9Clock, 0xEF00, true)
        .unwrap();
    let cpu = CpuKind::M6809;
    let program = [
        &stores(&[(0xEF00, 0xFF)])[..],
        enable_interrupts(cpu),
        &FOR_EVER,
    ]
    .concat();
    let mut machine = running_on(cpu, &config, &program);
    // Counts if bit 7 is low.
    poke(
        &mut machine,
        0x2000,
        &[0xB6, 0xEF, 0x00, 0x2B, 0x03, 0x7C, 0x30, 0x00, 0x3B],
    );
    poke(&mut machine, 0xFFF8, &[0x20, 0x00]);
    machine.run(seconds(&machine, 10) + Cycles(1000));
    assert_eq!(machine.peek(0x3000), 20);
}
