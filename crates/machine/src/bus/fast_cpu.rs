//! What a fast run needs of each CPU.
//!
//! The closures here must be inlined, which a function passed by name may not be. One real call
//! would move the bus and all the registers out of the host's registers, into memory.

use super::fast::FastBus;
use super::idle_loop::TrialBus;
use crate::boards::InterruptLines;

/// DEX, and a BNE back to it.
pub(super) const DELAY_6800: [u8; 3] = [0x09, 0x26, 0xFD];
/// `LEAX -1,X` or `LEAY -1,Y`, and a BNE back to it.
pub(super) const DELAY_6809_X: [u8; 4] = [0x30, 0x1F, 0x26, 0xFC];
pub(super) const DELAY_6809_Y: [u8; 4] = [0x31, 0x3F, 0x26, 0xFC];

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
        self.run_while(
            bus,
            #[inline(always)]
            |bus, pc| bus.may_fetch(pc),
            #[inline(always)]
            |bus, opcode, registers| {
                skip_6800_delay_loop(bus, opcode, registers);
                take_6800_branch(bus, opcode, registers);
                bus.has_time()
            },
        );
    }

    fn step_on_trial(&mut self, bus: &mut TrialBus) {
        self.step(bus);
    }
}

#[inline(always)]
fn skip_6800_delay_loop(bus: &mut FastBus, opcode: u8, registers: &mut m6800::Registers) {
    let [dex, bne @ ..] = DELAY_6800;
    if opcode == dex && bus.holds(registers.pc, bne) {
        bus.count_down(&mut registers.x, u64::MAX);
    }
}

/// A count, a test or a comparison is mostly followed by BNE or BEQ. To run that at once spares the
/// host its slowest step, the jump to an opcode's code.
#[inline(always)]
fn take_6800_branch(bus: &mut FastBus, opcode: u8, registers: &mut m6800::Registers) {
    const BNE: u8 = 0x26;
    const BEQ: u8 = 0x27;
    // INX and DEX; DEC and TST; CMP, BIT and CPX.
    let tests = matches!(
        (opcode >> 4, opcode & 0x0F),
        (0, 0x8 | 0x9) | (4..=7, 0xA | 0xD) | (8.., 0x1 | 0x5) | (8..=0xB, 0xC)
    );
    let pc = registers.pc;
    if tests
        && let branch @ (BNE | BEQ) = bus.peek(pc)
        && bus.has_time()
        && bus.may_fetch(pc)
    {
        bus.spend(4);
        registers.pc = pc.wrapping_add(2);
        if registers.cc.zero == (branch == BEQ) {
            let offset = bus.peek(pc.wrapping_add(1)).cast_signed();
            registers.pc = registers.pc.wrapping_add_signed(offset.into());
        } else {
            // Keeps this a branch on the host too.
            std::hint::cold_path();
        }
    }
}

impl FastCpu for m6809::Cpu {
    #[inline(always)]
    fn run(&mut self, bus: &mut FastBus) {
        self.run_while(
            bus,
            #[inline(always)]
            |bus, pc| bus.may_fetch(pc),
            #[inline(always)]
            |bus, opcode, registers| {
                skip_6809_delay_loop(bus, opcode, registers);
                bus.has_time()
            },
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
    let (code, counter) = match opcode {
        0x30 => (DELAY_6809_X, &mut registers.x),
        0x31 => (DELAY_6809_Y, &mut registers.y),
        _ => return,
    };
    if bus.holds(registers.pc.wrapping_sub(2), code) {
        bus.count_down(counter, u64::MAX);
    }
}
