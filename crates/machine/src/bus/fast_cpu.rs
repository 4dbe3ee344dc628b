//! What a fast run needs of each CPU.
//!
//! The closures here must be inlined, which a function passed by name may not be. One real call
//! would move the bus and all the registers out of the host's registers, into memory.

use super::fast::FastBus;
use super::idle_loop::TrialBus;
use crate::boards::InterruptLines;

/// Both CPUs take this long to count an index register down and branch back.
const CYCLES_OF_A_DELAY_TURN: u64 = 8;

pub(super) trait FastCpu: Copy + PartialEq {
    /// Runs instructions while the bus allows. A delay loop is taken in one step, wherever it is.
    fn run(&mut self, bus: &mut FastBus);

    fn step_on_trial(&mut self, bus: &mut TrialBus);

    /// Ends a run, given the interrupt lines in its last cycle but one.
    fn notice(&mut self, _lines: InterruptLines) {}
}

impl FastCpu for m6800::Cpu {
    #[inline(always)]
    fn run(&mut self, bus: &mut FastBus) {
        self.run_uninterrupted(
            bus,
            #[inline(always)]
            |bus, pc| bus.may_fetch(pc),
            #[inline(always)]
            |bus, opcode, registers| skip_6800_delay_loop(bus, opcode, registers),
        );
    }

    fn step_on_trial(&mut self, bus: &mut TrialBus) {
        self.step(bus);
    }
}

#[inline(always)]
fn skip_6800_delay_loop(bus: &mut FastBus, opcode: u8, registers: &mut m6800::Registers) {
    const DEX: u8 = 0x09;
    const BNE_BACK: [u8; 2] = [0x26, 0xFD];
    if opcode == DEX && bus.holds(registers.pc, &BNE_BACK) {
        bus.count_down(&mut registers.x, CYCLES_OF_A_DELAY_TURN);
    }
}

impl FastCpu for m6809::Cpu {
    #[inline(always)]
    fn run(&mut self, bus: &mut FastBus) {
        self.run_uninterrupted(
            bus,
            #[inline(always)]
            |bus, pc| bus.may_fetch(pc),
            #[inline(always)]
            |bus, opcode, registers| skip_6809_delay_loop(bus, opcode, registers),
        );
    }

    fn step_on_trial(&mut self, bus: &mut TrialBus) {
        self.step(bus);
    }

    fn notice(&mut self, lines: InterruptLines) {
        self.notice_interrupts(lines.irq, false, lines.nmi);
    }
}

#[inline(always)]
fn skip_6809_delay_loop(bus: &mut FastBus, opcode: u16, registers: &mut m6809::Registers) {
    // `LEAX -1,X` or `LEAY -1,Y`, and a BNE back to it.
    let (code, counter) = match opcode {
        0x30 => ([0x30, 0x1F, 0x26, 0xFC], &mut registers.x),
        0x31 => ([0x31, 0x3F, 0x26, 0xFC], &mut registers.y),
        _ => return,
    };
    if bus.holds(registers.pc.wrapping_sub(2), &code) {
        bus.count_down(counter, CYCLES_OF_A_DELAY_TURN);
    }
}
