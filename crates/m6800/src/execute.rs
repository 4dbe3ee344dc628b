//! Instructions, cycle by cycle: the data sheet's tables 6 to 11.
//!
//! Everything here is inlined, so that a caller's loop keeps the registers in the host's.

use crate::cpu::{Hang, SWI_VECTOR, State};
use crate::instruction::branch_target;
use crate::operation::{Accumulator, Operation, Pointer, Unary};
use crate::{Bus, Cpu, Mode};

impl Cpu {
    #[inline(always)]
    pub(crate) fn fetch_opcode(&mut self, bus: &mut impl Bus) -> u8 {
        self.state = State::Running;
        self.fetch(bus)
    }

    /// Every cycle of an instruction after the first.
    // Inlining this once for each opcode takes long to compile, so debug builds do without.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn execute(
        &mut self,
        bus: &mut impl Bus,
        code: u8,
        operation: Operation,
        mode: Mode,
    ) {
        let before = self.registers;
        if mode == Mode::Inherent {
            bus.read_program(before.pc);
        }
        match operation {
            Operation::Combine(operation, accumulator) => {
                let right = self.byte_operand(bus, mode);
                let left = self.accumulator(accumulator);
                let result = self.registers.cc.binary(operation, left, right);
                self.set_accumulator(accumulator, result);
            }
            Operation::Store(accumulator) => {
                let address = self.store_address(bus, mode);
                let value = self.accumulator(accumulator);
                bus.write(address, self.registers.cc.moved(value));
            }
            Operation::Modify(operation, accumulator) => {
                let value = self.accumulator(accumulator);
                let result = self.registers.cc.unary(operation, value);
                self.set_accumulator(accumulator, result);
            }
            Operation::FlagsOf(operation, accumulator) => {
                let value = self.accumulator(accumulator);
                self.registers.cc.unary(operation, value);
            }
            Operation::ModifyMemory(operation) => {
                // Even CLR reads first.
                let address = self.address(bus, mode);
                let result = self.registers.cc.unary(operation, bus.read(address));
                bus.idle(Some(address));
                match operation {
                    Unary::Tst => bus.idle(Some(address)),
                    _ => bus.write(address, result),
                }
            }
            Operation::Push(accumulator) => {
                self.push(bus, self.accumulator(accumulator));
                bus.idle(Some(self.registers.sp));
            }
            Operation::Pull(accumulator) => {
                bus.idle(Some(before.sp));
                let value = self.pull(bus);
                self.set_accumulator(accumulator, value);
            }
            Operation::LoadPointer(pointer) => {
                let word = self.word_operand(bus, mode);
                self.registers.cc.moved_word(word);
                match pointer {
                    Pointer::X => self.registers.x = word,
                    Pointer::Sp => self.registers.sp = word,
                }
            }
            Operation::StorePointer(pointer) => {
                let address = self.store_address(bus, mode);
                let word = if pointer == Pointer::X {
                    before.x
                } else {
                    before.sp
                };
                let [high, low] = self.registers.cc.moved_word(word).to_be_bytes();
                bus.write(address, high);
                bus.write(address.wrapping_add(1), low);
            }
            Operation::Cpx => {
                let word = self.word_operand(bus, mode);
                self.registers.cc.compare_words(before.x, word);
            }
            Operation::Inx | Operation::Dex => {
                let change = if matches!(operation, Operation::Inx) {
                    1
                } else {
                    -1
                };
                self.registers.x = count(bus, before.x, change);
                self.registers.cc.zero = self.registers.x == 0;
            }
            Operation::Ins => self.registers.sp = count(bus, before.sp, 1),
            Operation::Des => self.registers.sp = count(bus, before.sp, -1),
            Operation::Tsx => self.registers.x = count(bus, before.sp, 1),
            Operation::Txs => self.registers.sp = count(bus, before.x, -1),
            Operation::Tab => self.registers.b = self.registers.cc.moved(before.a),
            Operation::Tpa => self.registers.a = before.cc.into(),
            Operation::Tap => {
                self.registers.cc = before.a.into();
                self.state = State::IrqDeferred;
            }
            Operation::SetCarry(set) => self.registers.cc.carry = set,
            Operation::SetOverflow(set) => self.registers.cc.overflow = set,
            Operation::SetMask(set) => {
                self.registers.cc.interrupt_mask = set;
                if before.cc.interrupt_mask && !set {
                    self.state = State::IrqDeferred;
                }
            }
            Operation::Nop => {}
            Operation::Branch(condition) => {
                let offset = self.fetch(bus);
                let target = self.relative(bus, offset);
                if before.cc.satisfy(condition) {
                    self.registers.pc = target;
                } else {
                    // Keeps this a branch on the host too, which it predicts better than the opcode.
                    std::hint::cold_path();
                }
            }
            Operation::Jmp => self.registers.pc = self.address(bus, mode),
            Operation::Call => self.call(bus, mode),
            Operation::Rts | Operation::RtsInPart => {
                touch(bus, before.sp, matches!(operation, Operation::RtsInPart));
                self.registers.pc = self.pull_word(bus);
                if matches!(operation, Operation::RtsInPart) {
                    self.registers.sp = before.sp.wrapping_add(1);
                }
            }
            Operation::Rti | Operation::RtiInPart => {
                touch(bus, before.sp, matches!(operation, Operation::RtiInPart));
                self.registers.cc = self.pull(bus).into();
                self.registers.b = self.pull(bus);
                self.registers.a = self.pull(bus);
                self.registers.x = self.pull_word(bus);
                self.registers.pc = self.pull_word(bus);
                if matches!(operation, Operation::RtiInPart) {
                    self.registers.cc = before.cc;
                    self.registers.sp = before.sp.wrapping_add(1);
                }
            }
            Operation::Swi => {
                self.push_registers(bus);
                self.push(bus, before.cc.into());
                bus.idle(Some(self.registers.sp));
                self.jump_through(bus, SWI_VECTOR);
            }
            Operation::Wai => {
                self.push_registers(bus);
                self.wait(bus);
                self.push(bus, before.cc.into());
            }
            Operation::Hang | Operation::PushAndHang => {
                let counter = if matches!(operation, Operation::Hang) {
                    self.address(bus, mode)
                } else {
                    self.push_word(bus, before.pc);
                    read_word(bus, self.registers.sp);
                    self.registers.sp
                };
                let cause = Hang {
                    opcode: code,
                    address: before.pc.wrapping_sub(1),
                };
                self.state = State::Hung { cause, counter };
            }
        }
    }

    /// BSR and JSR, which interleave finding the subroutine with stacking the return address.
    #[inline(always)]
    fn call(&mut self, bus: &mut impl Bus, mode: Mode) {
        self.registers.pc = match mode {
            Mode::Relative => {
                let offset = self.fetch(bus);
                bus.idle(Some(self.registers.pc));
                self.push_return_address(bus);
                self.relative(bus, offset)
            }
            Mode::Indexed => {
                let offset = self.fetch(bus);
                bus.idle(Some(self.registers.x));
                self.push_return_address(bus);
                self.indexed(bus, offset)
            }
            _ => {
                let [high, low] = self.fetch_word(bus).to_be_bytes();
                bus.read(u16::from_be_bytes([high, low]));
                self.push_return_address(bus);
                bus.idle(Some(self.registers.pc));
                // The low byte is read afresh: a stack that overlaps the instruction changes it.
                let low = bus.read_program(self.registers.pc.wrapping_sub(1));
                u16::from_be_bytes([high, low])
            }
        };
    }

    #[inline(always)]
    pub(crate) fn jump_through(&mut self, bus: &mut impl Bus, vector: u16) {
        self.registers.cc.interrupt_mask = true;
        self.registers.pc = read_word(bus, vector);
    }

    #[inline(always)]
    fn accumulator(&self, accumulator: Accumulator) -> u8 {
        match accumulator {
            Accumulator::A => self.registers.a,
            Accumulator::B => self.registers.b,
        }
    }

    #[inline(always)]
    fn set_accumulator(&mut self, accumulator: Accumulator, value: u8) {
        match accumulator {
            Accumulator::A => self.registers.a = value,
            Accumulator::B => self.registers.b = value,
        }
    }
}

/// Operands.
impl Cpu {
    #[inline(always)]
    fn fetch(&mut self, bus: &mut impl Bus) -> u8 {
        let byte = bus.read_program(self.registers.pc);
        self.registers.pc = self.registers.pc.wrapping_add(1);
        byte
    }

    #[inline(always)]
    fn fetch_word(&mut self, bus: &mut impl Bus) -> u16 {
        u16::from_be_bytes([self.fetch(bus), self.fetch(bus)])
    }

    #[inline(always)]
    fn address(&mut self, bus: &mut impl Bus, mode: Mode) -> u16 {
        match mode {
            Mode::Direct => self.fetch(bus).into(),
            Mode::Indexed => {
                let offset = self.fetch(bus);
                self.indexed(bus, offset)
            }
            _ => self.fetch_word(bus),
        }
    }

    #[inline(always)]
    fn indexed(&self, bus: &mut impl Bus, offset: u8) -> u16 {
        let base = self.registers.x;
        add_in_two_cycles(bus, base, base.wrapping_add(offset.into()))
    }

    #[inline(always)]
    fn relative(&self, bus: &mut impl Bus, offset: u8) -> u16 {
        let base = self.registers.pc;
        add_in_two_cycles(bus, base, branch_target(base, offset))
    }

    #[inline(always)]
    fn byte_operand(&mut self, bus: &mut impl Bus, mode: Mode) -> u8 {
        match mode {
            Mode::Inherent => self.registers.b,
            Mode::Immediate8 => self.fetch(bus),
            _ => {
                let address = self.address(bus, mode);
                bus.read(address)
            }
        }
    }

    #[inline(always)]
    fn word_operand(&mut self, bus: &mut impl Bus, mode: Mode) -> u16 {
        if mode == Mode::Immediate16 {
            return self.fetch_word(bus);
        }
        let address = self.address(bus, mode);
        read_word(bus, address)
    }

    /// A store spends one cycle before it writes. With an immediate operand (undocumented) that
    /// cycle skips a byte, and the store goes into the bytes after it.
    #[inline(always)]
    fn store_address(&mut self, bus: &mut impl Bus, mode: Mode) -> u16 {
        if matches!(mode, Mode::Immediate8 | Mode::Immediate16) {
            self.fetch(bus);
            let address = self.registers.pc;
            self.registers.pc = address.wrapping_add(mode.operand_bytes());
            return address;
        }
        let address = self.address(bus, mode);
        bus.idle(Some(address));
        address
    }
}

/// The stack.
impl Cpu {
    #[inline(always)]
    pub(crate) fn push(&mut self, bus: &mut impl Bus, value: u8) {
        bus.write(self.registers.sp, value);
        self.registers.sp = self.registers.sp.wrapping_sub(1);
    }

    #[inline(always)]
    fn push_word(&mut self, bus: &mut impl Bus, word: u16) {
        let [high, low] = word.to_be_bytes();
        self.push(bus, low);
        self.push(bus, high);
    }

    #[inline(always)]
    fn push_return_address(&mut self, bus: &mut impl Bus) {
        self.push_word(bus, self.registers.pc);
        bus.idle(Some(self.registers.sp));
    }

    /// An interrupt's frame but for the condition codes, before which WAI samples the lines.
    #[inline(always)]
    pub(crate) fn push_registers(&mut self, bus: &mut impl Bus) {
        self.push_word(bus, self.registers.pc);
        self.push_word(bus, self.registers.x);
        self.push(bus, self.registers.a);
        self.push(bus, self.registers.b);
    }

    #[inline(always)]
    fn pull(&mut self, bus: &mut impl Bus) -> u8 {
        self.registers.sp = self.registers.sp.wrapping_add(1);
        bus.read(self.registers.sp)
    }

    #[inline(always)]
    fn pull_word(&mut self, bus: &mut impl Bus) -> u16 {
        u16::from_be_bytes([self.pull(bus), self.pull(bus)])
    }
}

#[inline(always)]
fn read_word(bus: &mut impl Bus, address: u16) -> u16 {
    u16::from_be_bytes([bus.read(address), bus.read(address.wrapping_add(1))])
}

/// A cycle whose data is not used.
#[inline(always)]
fn touch(bus: &mut impl Bus, address: u16, vma: bool) {
    if vma {
        bus.read(address);
    } else {
        bus.idle(Some(address));
    }
}

/// The 16-bit counter sits on the address bus, which shows its value before and after.
#[inline(always)]
fn count(bus: &mut impl Bus, before: u16, change: i16) -> u16 {
    let after = before.wrapping_add_signed(change);
    bus.idle(Some(before));
    bus.idle(Some(after));
    after
}

/// The adder is eight bits wide: the bus shows the base, then the sum without its carry.
#[inline(always)]
fn add_in_two_cycles(bus: &mut impl Bus, base: u16, sum: u16) -> u16 {
    bus.idle(Some(base));
    bus.idle(Some(base & 0xFF00 | sum & 0x00FF));
    sum
}
