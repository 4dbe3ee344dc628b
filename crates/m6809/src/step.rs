//! The CPU between instructions: fetching, reset, interrupts and waiting.

use crate::bus::Pins;
use crate::cpu::State;
use crate::opcodes::is_prefix;
use crate::operation::Vector;
use crate::{Bus, Cpu, Interrupt, Opcode, Registers, Undefined};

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
                let address = self.registers.pc;
                let code = match self.fetch(pins) {
                    prefix if is_prefix(prefix) => u16::from_be_bytes([prefix, self.fetch(pins)]),
                    byte => byte.into(),
                };
                self.execute_or_hang(pins, address, code, Opcode::with_code(code));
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
    /// `after` with the [code](Opcode::code) of each. It is [`step`](Self::step) made fast for a
    /// caller who knows that no interrupt will become due: it enters none, and it returns at CWAI,
    /// SYNC or a hang. It runs nothing if the CPU has already noticed an interrupt.
    #[inline(always)]
    pub fn run_uninterrupted<B: Bus>(
        &mut self,
        bus: &mut B,
        proceed: impl Fn(&B, u16) -> bool,
        after: impl Fn(&mut B, u16, &mut Registers),
    ) {
        if self.interrupt_due().is_some() {
            return;
        }
        let pins = &mut self.pins(bus);
        while self.is_running() && proceed(pins.bus, self.registers.pc) {
            let address = self.registers.pc;
            // With the opcode a constant, each row of the table compiles to code of its own.
            macro_rules! run_page {
                ($page:literal $(, $prefix:literal => $prefixed:expr)*) => {
                    seq_macro::seq!(BYTE in 0..=255 {
                        match self.fetch(pins) {
                            $($prefix => $prefixed,)*
                            #(BYTE if const { Opcode::with_code($page + BYTE).is_some() } => {
                                let opcode = const { Opcode::with_code($page + BYTE) };
                                self.execute_or_hang(pins, address, $page + BYTE, opcode);
                                after(pins.bus, $page + BYTE, &mut self.registers);
                            })*
                            byte => self.execute_or_hang(pins, address, $page + u16::from(byte), None),
                        }
                    })
                };
            }
            #[allow(
                unreachable_patterns,
                reason = "the prefixes come before their empty rows"
            )]
            {
                run_page!(0, 0x10 => run_page!(0x1000), 0x11 => run_page!(0x1100));
            }
        }
        self.requests = pins.requests;
    }

    #[inline(always)]
    fn pins<'a, B>(&self, bus: &'a mut B) -> Pins<'a, B> {
        let requests = self.requests;
        Pins { bus, requests }
    }

    // Inlining this once for each opcode takes long to compile, so debug builds do without.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn execute_or_hang(
        &mut self,
        pins: &mut Pins<impl Bus>,
        address: u16,
        code: u16,
        opcode: Option<&Opcode>,
    ) {
        let postbyte = match opcode {
            Some(opcode) => match self.execute(pins, opcode.operation, opcode.mode) {
                Ok(()) => return,
                Err(postbyte) => Some(postbyte.0),
            },
            None => None,
        };
        std::hint::cold_path();
        self.registers.pc = address;
        self.state = State::Hung(Undefined {
            address,
            opcode: code,
            postbyte,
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
