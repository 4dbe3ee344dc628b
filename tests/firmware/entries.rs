//! The monitor's entry points and variables, as programs on diskette use them.

use machine::{Clock, Monitor};

use super::bench::*;

const ASK_ADDRESSES: u16 = 0xF003;
const HEX_VALUE: u16 = 0xF006;
const HIGH_DIGIT: u16 = 0xF009;
const LOW_DIGIT: u16 = 0xF00C;
const READ_WORD: u16 = 0xF00F;
const READ_BYTE: u16 = 0xF012;
const READ_KEY: u16 = 0xF015;
const PRINT: u16 = 0xF018;
const DEBUGGER: u16 = 0xF0F3;
const WARM_START: u16 = 0xF564;

const SAVED_PC: u16 = 0xFF16;

fn no_echo_flag(cpu: CpuKind) -> u16 {
    pick(cpu, 0xFF53, 0xFF58)
}

/// What B holds going in, and must mostly hold coming out.
const B: u8 = 0x77;

/// The promises that our monitor and EXbug both keep.
pub fn keeps_the_contract(cpu: CpuKind, monitor: Monitor) {
    // EXbug09's routine for that loses Y and U.
    let can_ask = cpu == M6800 || monitor == our_monitor(cpu);
    let mut bench = Bench::with(cpu, monitor, our_prom(cpu), Clock::Mhz1);
    prints(&mut bench);
    converts_hexadecimal(&mut bench);
    reads_keys(&mut bench);
    reads_numbers(&mut bench);
    if can_ask {
        asks_for_addresses(&mut bench);
    }
}

fn prints(bench: &mut Bench) {
    let cpu = bench.machine.cpu_kind();
    let new_line = pick(cpu, b"\n\r\0\x9AB", b"\r\n\0\x9AB");
    bench.poke(BUFFER, b"\x9AB\x04");
    let cases: [(u16, &[u8], u16); 8] = [
        (PRINT, b"\xC1", 0),
        (0xF9CF, b"\xC1", 0),
        (0xF01B, b"9A ", 1),
        (0xF01E, b"9A42 ", 2),
        (0xF021, &new_line[..3], 0),
        (0xF024, new_line, 2),
        (0xF027, b"\x9AB", 2),
        (0xF02A, b" ", 0),
    ];
    for (entry, text, advance) in cases {
        bench.change_registers(|r| r.cc.carry = true);
        let result = bench.call_with(entry, 0xC1, B, BUFFER);
        let after = result.registers;
        assert_eq!(bench.printed_bytes(), text, "${entry:04X}");
        assert_eq!((after.b, after.x), (B, BUFFER + advance), "${entry:04X}");
        assert!(result.stack <= pick(cpu, 7, 11), "${entry:04X}");
        assert!(entry != PRINT || (after.a == 0xC1 && (cpu == M6809 || !after.cc.carry)));
    }
}

fn converts_hexadecimal(bench: &mut Bench) {
    for byte in 0..=u8::MAX {
        let mut convert = |entry| {
            let after = bench.call_with(entry, byte, B, BUFFER).registers;
            assert_eq!((after.b, after.x), (B, BUFFER));
            after
        };
        let digits = [convert(HIGH_DIGIT).a, convert(LOW_DIGIT).a];
        assert_eq!(digits, format!("{byte:02X}").as_bytes());
        // EXbug takes some characters with bit 7 set for digits.
        if !byte.is_ascii() {
            continue;
        }
        let after = convert(HEX_VALUE);
        let value = (!after.cc.negative).then_some(usize::from(after.a));
        assert_eq!(value, b"0123456789ABCDEF".iter().position(|&c| c == byte));
    }
}

fn reads_keys(bench: &mut Bench) {
    let flag = no_echo_flag(bench.machine.cpu_kind());
    let cases: [(u16, u8, u8, &[u8]); 3] = [
        (READ_BYTE, 0, 0xE1, b"\xE1"),
        (READ_KEY, 0, 0x61, b"\xE1"),
        (READ_KEY, 2, 0x61, b""),
    ];
    for (entry, no_echo, key, echo) in cases {
        bench.poke(flag, &[no_echo]);
        bench.machine.type_text(b"\xE1");
        let after = bench.call_with(entry, 0, B, BUFFER).registers;
        assert_eq!((after.a, after.b, after.x), (key, B, BUFFER));
        assert_eq!(bench.printed_bytes(), echo);
        assert_eq!(bench.machine.peek(flag), 0);
    }
}

fn reads_numbers(bench: &mut Bench) {
    for (keys, word) in [("12AF,", 0x12AF), ("7\r", 7), ("G", 0)] {
        bench.poke(BUFFER, &[0xFF; 2]);
        bench.machine.type_text(keys.as_bytes());
        let after = bench.call_with(READ_WORD, 0, B, BUFFER).registers;
        let (&last, digits) = keys.as_bytes().split_last().unwrap();
        assert_eq!((after.a, after.b.into()), (last, digits.len()));
        assert_eq!((after.x, bench.word(BUFFER)), (BUFFER, word));
    }
}

fn asks_for_addresses(bench: &mut Bench) {
    for keys in ["300\r200\r100\r1FF\r", "\r\r"] {
        bench.machine.type_text(keys.as_bytes());
        bench.call(ASK_ADDRESSES);
        assert_eq!(bench.peek(0xFF0A, 4), [0x01, 0x00, 0x01, 0xFF]);
    }
}

fn our_monitor_keeps_the_contract(cpu: CpuKind) {
    keeps_the_contract(cpu, our_monitor(cpu));
}

#[test]
fn the_debugger_entry_keeps_the_vectors_and_runs_from_the_saved_registers() {
    let mut bench = Bench::new(M6800);
    bench.poke(0x0100, &[0x3F]); // SWI
    bench.poke(SWI_VECTOR, &[0x02, 0x00]);
    bench.poke(SAVED_PC, &[1, 0, 0x12, 0x34, 0xAA, 0xBB, 0xD5, 0x30, 0]);
    bench.enter(DEBUGGER);
    assert_eq!(bench.type_keys(""), "\n*");
    assert_eq!(bench.word(SWI_VECTOR), 0x0200);
    bench.poke(0x0200, &[0x20, 0xFE]); // BRA *
    bench.machine.type_text(b";P");
    bench.machine.run(machine::Cycles(50_000));
    let after = bench.machine.cpu();
    assert_eq!((after.pc(), after.sp()), (0x0200, 0x3000 - 7));
    assert_eq!(
        bench.peek(0x3000 - 6, 7),
        [0xD5, 0xBB, 0xAA, 0x12, 0x34, 1, 1]
    );
}

fn a_warm_start_takes_the_vectors_back_and_keeps_the_saved_pc(cpu: CpuKind) {
    starts_warm(cpu, WARM_START);
    if cpu == M6800 {
        starts_warm(cpu, 0xF5C2);
    }
}

fn starts_warm(cpu: CpuKind, entry: u16) {
    let zeroed = pick(
        cpu,
        [0xFF1F, 0xFF2E, 0xFF4F, 0xFF53, 0xFF62],
        [0xFF24, 0xFF33, 0xFF54, 0xFF58, 0xFF67],
    );
    let mut bench = Bench::new(cpu);
    let ours = bench.peek(SWI_VECTOR, 4);
    let irq = pick(cpu, 0x1234, bench.word(0xFFF8));
    bench.poke(0xFFF8, &[0; 6]);
    bench.poke(0x83F8, &[0x12, 0x34]);
    bench.poke(SAVED_PC, &[0x56, 0x78]);
    for address in zeroed {
        bench.poke(address, &[1]);
    }
    bench.enter(entry);
    assert_eq!(bench.type_keys(""), "\n*");
    assert_eq!(bench.peek(SWI_VECTOR, 4), ours);
    assert_eq!((bench.word(0xFFF8), bench.word(SAVED_PC)), (irq, 0x5678));
    for address in zeroed.into_iter().chain([0xFF02]) {
        assert_eq!(bench.machine.peek(address), 0, "${address:04X}");
    }
}

fn the_monitor_leaves_the_stack_and_the_scratch_space_to_programs(cpu: CpuKind) {
    let mut bench = Bench::new(cpu);
    let space = pick(cpu, 0xFF64..0xFFE4, 0xFF68..0xFFC0);
    let theirs = vec![0x5A; space.len()];
    bench.poke(space.start, &theirs);
    bench.type_keys("HELP\rD 0\rF 0 9 1\r5/2 \rB 5\rX=1\rP 0 20\rLOAD\rS1040100AA50\rS9\rU\r");
    bench.machine.abort();
    bench.type_keys("R\r");
    assert_eq!(bench.peek(space.start, theirs.len()), theirs);
}

test_on_both_cpus!(
    our_monitor_keeps_the_contract,
    a_warm_start_takes_the_vectors_back_and_keeps_the_saved_pc,
    the_monitor_leaves_the_stack_and_the_scratch_space_to_programs,
);
