//! The two stacks, and the frames that interrupts leave on that of S.

use crate::bus::Pins;
use crate::operation::Vector;
use crate::{Bus, Cpu, Register, RegisterList};

/// Postbytes of PSHS and PULS, for what the CPU stacks by itself.
pub(crate) const CC: u8 = 0x01;
pub(crate) const PC: u8 = 0x80;
pub(crate) const ALL: u8 = 0xFF;

impl Cpu {
    /// Pushes the registers that a postbyte lists.
    #[inline(always)]
    pub(crate) fn push(&mut self, pins: &mut Pins<impl Bus>, stack: Register, postbyte: u8) {
        let mut pointer = self.registers.get(stack);
        // Unrolled, so that each register is a constant.
        seq_macro::seq!(NTH in 0..8 {
            let bit = [7, 6, 5, 4, 3, 2, 1, 0][NTH];
            if postbyte & 1 << bit != 0 {
                let register = RegisterList::order(stack)[bit];
                let [high, low] = self.registers.get(register).to_be_bytes();
                pointer = pointer.wrapping_sub(1);
                pins.write(pointer, low);
                if register.is_wide() {
                    pointer = pointer.wrapping_sub(1);
                    pins.write(pointer, high);
                }
            }
        });
        self.registers.set(stack, pointer);
    }

    /// Pulls the registers that a postbyte lists.
    #[inline(always)]
    pub(crate) fn pull(&mut self, pins: &mut Pins<impl Bus>, stack: Register, postbyte: u8) {
        let mut pointer = self.registers.get(stack);
        seq_macro::seq!(BIT in 0..8 {
            if postbyte & 1 << BIT != 0 {
                let register = RegisterList::order(stack)[BIT];
                let (value, size) = match register.is_wide() {
                    true => (pins.read_word(pointer), 2),
                    false => (pins.read(pointer).into(), 1),
                };
                self.load(register, value);
                pointer = pointer.wrapping_add(size);
            }
        });
        self.registers.set(stack, pointer);
    }

    /// Stacks the entire set of registers, or only PC and CC.
    #[inline(always)]
    pub(crate) fn push_frame(&mut self, pins: &mut Pins<impl Bus>, entire: bool) {
        pins.idle(1);
        self.registers.cc.entire = entire;
        self.push(pins, Register::S, if entire { ALL } else { PC | CC });
    }

    /// Sets the masks that go with a vector, and jumps to where it points.
    #[inline(always)]
    pub(crate) fn jump_through(&mut self, pins: &mut Pins<impl Bus>, vector: Vector) {
        let cc = &mut self.registers.cc;
        match vector {
            Vector::Swi2 | Vector::Swi3 => {}
            Vector::Irq => cc.irq_mask = true,
            Vector::Firq | Vector::Swi | Vector::Nmi | Vector::Reset => {
                (cc.irq_mask, cc.firq_mask) = (true, true);
            }
        }
        self.registers.pc = pins.read_word(vector as u16);
        pins.idle(1);
    }
}
