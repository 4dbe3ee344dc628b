use m6800::*;

use crate::checks::*;

impl Bus for Theirs {
    fn read(&mut self, _: u16) -> u8 {
        any()
    }
    fn write(&mut self, _: u16, _: u8) {
        any()
    }
    fn idle(&mut self, _: Option<u16>) {
        any()
    }
    fn read_program(&mut self, _: u16) -> u8 {
        any()
    }
    fn irq(&self) -> bool {
        any()
    }
    fn nmi(&self) -> bool {
        any()
    }
    fn nmi_served(&mut self) {
        any()
    }
}

/// Has only the methods that the trait requires.
struct LeastBus;

impl Bus for LeastBus {
    fn read(&mut self, _: u16) -> u8 {
        any()
    }
    fn write(&mut self, _: u16, _: u8) {}
    fn idle(&mut self, _: Option<u16>) {}
}

implements!(Box<dyn Bus>: Unpin);

fields!(Cpu {
    registers: Registers
});
implements!(Cpu: Plain, Copy, Debug, Default, Eq, Serialize, DeserializeOwned);
function!(Cpu::reset: (&mut Cpu, &mut Theirs));
function!(Cpu::step: (&mut Cpu, &mut Theirs) -> Option<Interrupt>);
function!(Cpu::run_uninterrupted: (&mut Cpu, &mut Theirs, fn(&Theirs, u16) -> bool, fn(&mut Theirs,
    u8, &mut Registers)));
function!(Cpu::is_running: (&Cpu) -> bool);
function!(Cpu::is_waiting: (&Cpu) -> bool);
function!(Cpu::hang: (&Cpu) -> Option<Hang>);

fields!(Hang {
    opcode: u8,
    address: u16
});
implements!(Hang: Plain, Copy, Debug, Eq, Serialize, DeserializeOwned, Display);

whole_enum!(Interrupt: Irq, Nmi);
implements!(Interrupt: Plain, Copy, Debug, Eq);

fields!(Instruction { address: u16, opcode: &'static Opcode, operand: u16 });
implements!(Instruction: Plain, Copy, Debug, Eq, Display);
function!(Instruction::decode: (u16, [u8; 3]) -> Instruction);
function!(Instruction::size: (&Instruction) -> u16);

whole_enum!(Mode: Inherent, Immediate8, Immediate16, Direct, Indexed, Extended, Relative);
implements!(Mode: Plain, Copy, Debug, Eq);
function!(const Mode::operand_bytes: (Mode) -> u16);
constant!(OPCODES: [Opcode; 256]);

fields!(Opcode { mnemonic: &'static str, mode: Mode, cycles: u8, documented: bool });
implements!(Opcode: Plain, Copy, Debug, Eq);

whole_struct!(Flags {
    half_carry: bool,
    interrupt_mask: bool,
    negative: bool,
    zero: bool,
    overflow: bool,
    carry: bool
});
implements!(u8: From<Flags>);
implements!(Flags: Plain, Copy, Debug, Default, Eq, Serialize, DeserializeOwned, From<u8>);

whole_struct!(Registers {
    a: u8,
    b: u8,
    x: u16,
    sp: u16,
    pc: u16,
    cc: Flags
});
implements!(Registers: Plain, Copy, Debug, Default, Eq, Serialize, DeserializeOwned);
