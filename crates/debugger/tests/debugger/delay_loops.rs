//! A run takes the turns of a delay loop at once, and nobody must be able to tell.

use crate::m6809;
use crate::support::Bench;
use std::fmt::Debug;

const DELAY_6800: &str = "ldx #9000; dex; bne 3003; bra 3000";
const DELAY_6809: &str = "ldx #9000; leax -1,x; bne 3003; ldy #300; leay -1,y; bne 300B; bra 3000";

fn compare_steps<P: debugger::Cpu + PartialEq + Debug>(mut bench: Bench<P>) {
    // The long ones cross checkpoints, and the ends of loops.
    const COUNTS: [u32; 9] = [1, 2, 3, 4, 101, 1000, 72_600, 7, 100_001];
    let mut states = vec![bench.machine.clone()];
    for count in COUNTS {
        let mut plain = bench.machine.clone();
        for _ in 0..count {
            plain.step(&mut |_| {});
        }
        bench.run(&format!("step {count:X}"));
        assert!(bench.machine == plain, "step {count}");
        states.push(plain);
    }
    for (count, state) in COUNTS.iter().zip(&states).rev() {
        bench.run(&format!("back {count:X}"));
        assert!(bench.machine == *state, "back {count}");
    }
}

#[test]
fn steps_end_where_the_plain_bus_ends_them() {
    compare_steps(Bench::with_program(DELAY_6800));
    compare_steps(m6809::with_program(DELAY_6809));
}

#[test]
fn a_breakpoint_sees_every_turn() {
    for address in ["3003", "3004"] {
        let commands = format!("break {address} if x == 1234\ncontinue\nprint x");
        Bench::with_program(DELAY_6800).says(&commands, &["$1234"]);
    }
    for address in ["3003", "3005"] {
        let commands = format!("break {address} if x == 1234\ncontinue\nprint x");
        m6809::with_program(DELAY_6809).says(&commands, &["$1234"]);
    }
}
