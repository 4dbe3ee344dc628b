//! The CPU between instructions: reset, interrupts, waiting and hanging.

use crate::{Bus, OPCODES, Registers};
use serde::{Deserialize, Serialize};

const IRQ_VECTOR: u16 = 0xFFF8;
pub(crate) const SWI_VECTOR: u16 = 0xFFFA;
const NMI_VECTOR: u16 = 0xFFFC;
const RESET_VECTOR: u16 = 0xFFFE;

/// An MC6800.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cpu {
    /// The programming model.
    pub registers: Registers,
    pub(crate) state: State,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum State {
    #[default]
    Running,
    /// TAP, and a CLI that clears the mask, let one more instruction run before an IRQ.
    IrqDeferred,
    /// In WAI, with the registers stacked.
    Waiting,
    /// In WAI, which notices an interrupt one cycle later than an instruction would.
    Waking,
    /// The address bus counts upwards until a reset.
    Hung { cause: Hang, counter: u16 },
}

/// The instruction that hung the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Hang {
    /// The undocumented opcode.
    pub opcode: u8,
    /// Where it was fetched.
    pub address: u16,
}

impl std::fmt::Display for Hang {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "the CPU is hung by opcode ${:02X} at ${:04X}",
            self.opcode, self.address
        )
    }
}

/// A hardware interrupt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interrupt {
    /// The maskable interrupt request.
    Irq,
    /// The non-maskable interrupt.
    Nmi,
}

impl Cpu {
    /// The end of a reset: masks IRQ and reads the vector.
    pub fn reset(&mut self, bus: &mut impl Bus) {
        self.state = State::Running;
        self.jump_through(bus, RESET_VECTOR);
    }

    /// Runs one instruction or enters one interrupt, and says which interrupt if so.
    /// In WAI, or when hung, it spends one cycle.
    pub fn step(&mut self, bus: &mut impl Bus) -> Option<Interrupt> {
        match self.state {
            State::Running | State::IrqDeferred if self.is_interrupted(bus) => {
                // The opcode is fetched and dropped, and the program counter stands still.
                bus.read(self.registers.pc);
                bus.read(self.registers.pc);
                self.push_registers(bus);
                self.push(bus, self.registers.cc.into());
                return Some(self.enter_interrupt(bus));
            }
            State::Running | State::IrqDeferred => {
                let code = self.fetch_opcode(bus);
                let opcode = &OPCODES[usize::from(code)];
                self.execute(bus, code, opcode.operation, opcode.mode);
            }
            State::Waiting => {
                self.wait(bus);
                bus.idle(None);
            }
            State::Waking => return Some(self.enter_interrupt(bus)),
            State::Hung { cause, counter } => {
                bus.read(counter);
                self.state = State::Hung {
                    cause,
                    counter: counter.wrapping_add(1),
                };
            }
        }
        None
    }

    /// Runs instructions while `proceed`, given the bus and the next address, allows, and calls
    /// `after` with the opcode of each. It is [`step`](Self::step) made fast for a caller who knows
    /// that no interrupt is due: it looks for none, and it returns at WAI or a hang.
    #[inline(always)]
    pub fn run_uninterrupted<B: Bus>(
        &mut self,
        bus: &mut B,
        proceed: impl Fn(&B, u16) -> bool,
        after: impl Fn(&mut B, u8, &mut Registers),
    ) {
        self.run_while(bus, proceed, |bus, code, registers| {
            after(bus, code, registers);
            true
        });
    }

    /// As [`run_uninterrupted`](Self::run_uninterrupted), but `after` also says whether to go on.
    /// A test is quicker there than in `proceed`: each opcode then ends in a branch of its own,
    /// and from those the host predicts the next opcode.
    #[inline(always)]
    pub fn run_while<B: Bus>(
        &mut self,
        bus: &mut B,
        proceed: impl Fn(&B, u16) -> bool,
        after: impl Fn(&mut B, u8, &mut Registers) -> bool,
    ) {
        if !self.is_running() {
            return;
        }
        while proceed(bus, self.registers.pc) {
            // With the opcode a constant, each row of the table compiles to code of its own.
            seq_macro::seq!(CODE in 0..=255 {
                match self.fetch_opcode(bus) {
                    #(CODE => {
                        let opcode = const { &OPCODES[CODE] };
                        self.execute(bus, CODE, opcode.operation, opcode.mode);
                        if !(after(bus, CODE, &mut self.registers) && self.is_running()) {
                            return leave_by_own_exit(CODE);
                        }
                    })*
                }
            });
        }
    }

    /// Whether the next [`step`](Self::step) starts at an instruction: not in WAI, and not hung.
    #[inline(always)]
    pub fn is_running(&self) -> bool {
        matches!(self.state, State::Running | State::IrqDeferred)
    }

    /// Whether it is in WAI, and has not yet noticed an interrupt.
    pub fn is_waiting(&self) -> bool {
        self.state == State::Waiting
    }

    /// What hung the chip, if it is hung. Only a reset brings it back.
    pub fn hang(&self) -> Option<Hang> {
        match self.state {
            State::Hung { cause, .. } => Some(cause),
            _ => None,
        }
    }

    #[inline(always)]
    fn is_interrupted(&self, bus: &impl Bus) -> bool {
        let masked = self.registers.cc.interrupt_mask || self.state == State::IrqDeferred;
        bus.nmi() || bus.irq() && !masked
    }

    /// Samples the interrupt lines in WAI.
    #[inline(always)]
    pub(crate) fn wait(&mut self, bus: &impl Bus) {
        self.state = if self.is_interrupted(bus) {
            State::Waking
        } else {
            State::Waiting
        };
    }

    /// The vector is chosen only now, so an NMI can take over a sequence that an IRQ began.
    fn enter_interrupt(&mut self, bus: &mut impl Bus) -> Interrupt {
        let (interrupt, vector) = if bus.nmi() {
            bus.nmi_served();
            (Interrupt::Nmi, NMI_VECTOR)
        } else {
            (Interrupt::Irq, IRQ_VECTOR)
        };
        self.state = State::Running;
        bus.idle(Some(self.registers.sp));
        self.jump_through(bus, vector);
        interrupt
    }
}

/// Does nothing, but keeps the compiler from merging the opcodes' last branches into one.
#[inline(always)]
fn leave_by_own_exit(code: u8) {
    std::hint::cold_path();
    std::hint::black_box(code);
}
