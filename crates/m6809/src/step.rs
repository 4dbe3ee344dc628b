//! The CPU between instructions: fetching, reset, interrupts and waiting.

use crate::addressing::UndefinedPostbyte;
use crate::bus::Pins;
use crate::cpu::State;
use crate::opcodes::{IS_INDEXED, code_in, is_prefix, slot_of};
use crate::operation::Vector;
use crate::{Bus, Cpu, Interrupt, Opcode, Registers, Undefined};

/// An instruction whose opcode has been read. The indexed mode takes much code, so all opcodes
/// share one copy of it, which has been run too.
#[derive(Clone, Copy)]
struct Fetched {
    /// Of its first byte.
    address: u16,
    slot: usize,
    indexed_address: u16,
}

impl Cpu {
    /// The end of a reset: clears DP, masks IRQ and FIRQ, disarms NMI, and reads the vector.
    pub fn reset(&mut self, bus: &mut impl Bus) {
        self.state = State::Running;
        self.nmi_disarmed = true;
        self.registers.dp = 0;
        let mut pins = self.pins(bus);
        self.jump_through(&mut pins, Vector::Reset);
        self.requests = pins.requests;
    }

    /// Runs one instruction or enters one interrupt, and says which interrupt if so.
    /// While it waits, or when hung, it spends one cycle; leaving SYNC takes two.
    pub fn step(&mut self, bus: &mut impl Bus) -> Option<Interrupt> {
        let pins = &mut self.pins(bus);
        if self.nmi_disarmed && pins.bus.nmi() {
            pins.forget_nmi();
        }
        let mut entered = None;
        match (self.state, self.interrupt_due()) {
            (State::Running, None) => {
                if let Some(fetched) = self.fetch_instruction(pins) {
                    let code = code_in(fetched.slot);
                    self.execute_or_hang(pins, fetched, Opcode::with_code(code));
                }
            }
            (State::Running | State::Waiting, Some(interrupt)) => {
                self.enter_interrupt(pins, interrupt);
                entered = Some(interrupt);
            }
            (State::Waiting, None) | (State::Hung(_), _) => pins.idle(1),
            (State::Synchronizing, _) => {
                if !self.is_waiting() {
                    self.state = State::Running;
                    pins.float();
                }
                pins.float();
            }
        }
        self.requests = pins.requests;
        entered
    }

    /// Runs instructions while `proceed`, given the bus and the next address, allows, and calls
    /// `after` with the [code](Opcode::code) of each, to ask whether to go on. It is
    /// [`step`](Self::step) made fast for a caller who knows that no interrupt will become due: it
    /// enters none, and it returns at CWAI, SYNC or a hang. It runs nothing if the CPU has already
    /// noticed an interrupt.
    ///
    /// A test is quicker in `after` than in `proceed`: each opcode then ends in a branch of its
    /// own, and from those the host predicts the next opcode.
    #[inline(always)]
    pub fn run_while<B: Bus>(
        &mut self,
        bus: &mut B,
        proceed: impl Fn(&B, u16) -> bool,
        after: impl Fn(&mut B, u16, &mut Registers) -> bool,
    ) {
        if !self.is_running() || self.interrupt_due().is_some() {
            return;
        }
        let pins = &mut self.pins(bus);
        while proceed(pins.bus, self.registers.pc)
            && let Some(fetched) = self.fetch_instruction(pins)
        {
            // With the opcode a constant, each row of the table compiles to code of its own.
            seq_macro::seq!(SLOT in 0..768 {
                match fetched.slot {
                    #(SLOT if const { Opcode::with_code(code_in(SLOT)).is_some() } => {
                        let code = code_in(SLOT);
                        self.execute_or_hang(pins, fetched, const { Opcode::with_code(code_in(SLOT)) });
                        if !(after(pins.bus, code, &mut self.registers) && self.is_running()) {
                            leave_by_own_exit(code);
                            break;
                        }
                    })*
                    _ => {
                        self.hang_at(fetched, None);
                        break;
                    }
                }
            });
        }
        self.requests = pins.requests;
    }

    #[inline(always)]
    fn pins<'a, B>(&self, bus: &'a mut B) -> Pins<'a, B> {
        let requests = self.requests;
        Pins { bus, requests }
    }

    /// Gives nothing if the CPU hangs at the postbyte.
    #[inline(always)]
    fn fetch_instruction(&mut self, pins: &mut Pins<impl Bus>) -> Option<Fetched> {
        let address = self.registers.pc;
        let slot = match self.fetch(pins) {
            prefix if is_prefix(prefix) => slot_of(u16::from_be_bytes([prefix, self.fetch(pins)])),
            byte => byte.into(),
        };
        let mut fetched = Fetched {
            address,
            slot,
            indexed_address: 0,
        };
        if IS_INDEXED[slot] {
            match self.indexed(pins) {
                Ok(address) => fetched.indexed_address = address,
                Err(postbyte) => {
                    self.hang_at(fetched, Some(postbyte));
                    return None;
                }
            }
        }
        Some(fetched)
    }

    // Inlining this once for each opcode takes long to compile, so debug builds do without.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn execute_or_hang(
        &mut self,
        pins: &mut Pins<impl Bus>,
        fetched: Fetched,
        opcode: Option<&Opcode>,
    ) {
        let Some(opcode) = opcode else {
            return self.hang_at(fetched, None);
        };
        let outcome = self.execute(pins, opcode.operation, opcode.mode, fetched.indexed_address);
        if let Err(postbyte) = outcome {
            self.hang_at(fetched, Some(postbyte));
        }
    }

    #[inline(always)]
    fn hang_at(&mut self, fetched: Fetched, postbyte: Option<UndefinedPostbyte>) {
        std::hint::cold_path();
        self.registers.pc = fetched.address;
        self.state = State::Hung(Undefined {
            address: fetched.address,
            opcode: code_in(fetched.slot),
            postbyte: postbyte.map(|postbyte| postbyte.0),
        });
    }

    fn enter_interrupt(&mut self, pins: &mut Pins<impl Bus>, interrupt: Interrupt) {
        let vector = match interrupt {
            Interrupt::Irq => Vector::Irq,
            Interrupt::Firq => Vector::Firq,
            Interrupt::Nmi => {
                pins.forget_nmi();
                Vector::Nmi
            }
        };
        if self.is_running() {
            // The opcode is fetched and dropped, and the program counter stands still.
            pins.read(self.registers.pc);
            pins.read(self.registers.pc);
            self.push_frame(pins, interrupt != Interrupt::Firq);
        }
        self.state = State::Running;
        pins.idle(1);
        self.jump_through(pins, vector);
    }
}

/// Does nothing, but keeps the compiler from merging the opcodes' last branches into one.
#[inline(always)]
fn leave_by_own_exit(code: u16) {
    std::hint::cold_path();
    std::hint::black_box(code);
}
