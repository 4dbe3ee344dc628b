//! Instructions, cycle by cycle (data sheet, pages 22 to 26).
//!
//! Everything here is inlined, so that a caller's loop keeps the registers in the host's.

use crate::addressing::UndefinedPostbyte;
use crate::bus::Pins;
use crate::cpu::State;
use crate::instruction::sign_extend;
use crate::operation::{Operation, Unary};
use crate::stack::{ALL, CC, PC};
use crate::{Bus, Cpu, Mode, Register};

impl Cpu {
    /// Every cycle of an instruction after those that fetch its opcode and, if it is indexed, form
    /// its address. Those come first, so `STX ,X++` stores the X that has been incremented.
    #[inline(always)]
    pub(crate) fn execute(
        &mut self,
        pins: &mut Pins<impl Bus>,
        operation: Operation,
        mode: Mode,
        indexed_address: u16,
    ) -> Result<(), UndefinedPostbyte> {
        let operand = self.locate(pins, mode, indexed_address);
        let (address, byte) = (operand.value, operand.value as u8);
        let registers = &mut self.registers;
        match operation {
            Operation::Combine(operation, register) => {
                let (left, right) = (registers.get(register) as u8, operand.read_byte(pins));
                let result = registers.cc.binary(operation, left, right);
                registers.set(register, result.into());
            }
            Operation::CombineWords(operation, register) => {
                let (left, right) = (registers.get(register), operand.read_word(pins));
                let result = registers.cc.wide(operation, left, right);
                registers.set(register, result);
                pins.idle(1);
            }
            Operation::LoadWord(register) => {
                let word = registers.cc.moved_word(operand.read_word(pins));
                self.load(register, word);
            }
            Operation::Store(register) => {
                let value = registers.get(register);
                if register.is_wide() {
                    let [high, low] = registers.cc.moved_word(value).to_be_bytes();
                    pins.write(address, high);
                    pins.write(address.wrapping_add(1), low);
                } else {
                    pins.write(address, registers.cc.moved(value as u8));
                }
            }
            Operation::Modify(operation, register) => {
                let value = registers.get(register) as u8;
                let result = registers.cc.unary(operation, value);
                registers.set(register, result.into());
            }
            Operation::ModifyMemory(operation) => {
                // Even CLR reads first.
                let result = registers.cc.unary(operation, pins.read(address));
                pins.idle(1);
                match operation {
                    Unary::Tst => pins.idle(1),
                    _ => pins.write(address, result),
                }
            }
            Operation::Lea(register) => {
                if let Register::X | Register::Y = register {
                    registers.cc.zero = address == 0;
                }
                self.load(register, address);
                pins.idle(1);
            }
            Operation::Push(stack) => {
                pins.idle(2);
                pins.read(registers.get(stack));
                self.push(pins, stack, byte);
            }
            Operation::Pull(stack) => {
                pins.idle(2);
                self.pull(pins, stack, byte);
                pins.read(self.registers.get(stack));
            }
            Operation::Tfr | Operation::Exg => {
                // Bit 3 of a register's number gives its size.
                if (byte >> 4 ^ byte) & 8 != 0 {
                    return Err(UndefinedPostbyte(byte));
                }
                let (source, destination) = (byte >> 4, byte & 0x0F);
                let value = self.numbered(source);
                if matches!(operation, Operation::Exg) {
                    self.load_numbered(source, self.numbered(destination));
                    pins.idle(2);
                }
                self.load_numbered(destination, value);
                pins.idle(4);
            }
            Operation::Abx => {
                registers.x = registers.x.wrapping_add(registers.b.into());
                pins.idle(1);
            }
            Operation::Mul => {
                let product = u16::from(registers.a) * u16::from(registers.b);
                registers.set(Register::D, product);
                (registers.cc.zero, registers.cc.carry) = (product == 0, product & 0x80 != 0);
                pins.idle(9);
            }
            Operation::Sex => {
                registers.set(Register::D, sign_extend(registers.b));
                // Real chips leave V alone, whatever the data sheet says.
                registers.cc.result(registers.b, registers.cc.overflow);
            }
            Operation::AndCc | Operation::Cwai => {
                registers.cc = (u8::from(registers.cc) & byte).into();
                self.read_ahead(pins);
                if matches!(operation, Operation::Cwai) {
                    self.push_frame(pins, true);
                    self.state = State::Waiting;
                }
            }
            Operation::OrCc => {
                registers.cc = (u8::from(registers.cc) | byte).into();
                self.read_ahead(pins);
            }
            Operation::Nop => {}
            Operation::Branch(condition) => {
                if registers.cc.satisfy(condition) {
                    registers.pc = address;
                    pins.idle((mode == Mode::Relative16).into());
                } else {
                    // Keeps this a branch on the host too, which it predicts better than the opcode.
                    std::hint::cold_path();
                }
            }
            Operation::Jmp => registers.pc = address,
            Operation::Call => {
                pins.idle((mode == Mode::Relative16).into());
                pins.read(address);
                pins.idle(1);
                self.push(pins, Register::S, PC);
                self.registers.pc = address;
            }
            Operation::Rts => {
                self.pull(pins, Register::S, PC);
                pins.idle(1);
            }
            Operation::Rti => {
                self.pull(pins, Register::S, CC);
                let rest = if self.registers.cc.entire {
                    ALL - CC
                } else {
                    PC
                };
                self.pull(pins, Register::S, rest);
                pins.read(self.registers.s);
            }
            Operation::SoftwareInterrupt(vector) => {
                self.push_frame(pins, true);
                pins.idle(1);
                self.jump_through(pins, vector);
            }
            Operation::Sync => self.state = State::Synchronizing,
        }
        Ok(())
    }

    /// On real chips, a number that names no register reads as ones and takes no value.
    #[inline(always)]
    fn numbered(&self, number: u8) -> u16 {
        match Register::with_number(number) {
            Some(register) => self.registers.get(register),
            None => 0xFFFF,
        }
    }

    #[inline(always)]
    fn load_numbered(&mut self, number: u8, value: u16) {
        if let Some(register) = Register::with_number(number) {
            self.load(register, value);
        }
    }
}
