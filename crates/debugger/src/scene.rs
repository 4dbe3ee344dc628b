//! The machine at one instant, put into words: places, instructions, registers, memory, calls.

use crate::mdos::{printable, scall};
use crate::observer::{Frame, Observer, SWI, Transfer, bytes_at, code_at, word_at};
use crate::symbols::Names;
use m6800::{Instruction, Interrupt, Mode, Registers};
use machine::{Access, BusCycle, Cycles, Machine};
use std::ops::RangeInclusive;

#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub machine: &'a Machine,
    pub observer: &'a Observer,
    pub names: &'a Names,
}

/// `$1FFD-$21F4`, or `$1FFD` alone.
pub(crate) fn span(range: &RangeInclusive<u16>) -> String {
    match (range.start(), range.end()) {
        (first, last) if first == last => format!("${first:04X}"),
        (first, last) => format!("${first:04X}-${last:04X}"),
    }
}

pub(crate) fn hex_bytes(bytes: &[u8]) -> String {
    bytes
        .iter()
        .map(|byte| format!("{byte:02X}"))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Rows of `width` bytes, in hexadecimal and as text.
pub(crate) fn dump(first: u16, bytes: &[u8], width: usize) -> impl Iterator<Item = String> {
    bytes.chunks(width).enumerate().map(move |(row, bytes)| {
        let address = first.wrapping_add((row * width) as u16);
        format!(
            "${address:04X}  {:columns$} {}",
            hex_bytes(bytes),
            printable(bytes),
            columns = width * 3
        )
    })
}

impl<'a> Scene<'a> {
    pub(crate) fn registers(self) -> Registers {
        self.machine.cpu().registers
    }

    /// `7.301254 s`.
    pub(crate) fn time(self, time: Cycles) -> String {
        format!("{:.6} s", self.machine.clock().time(time).as_secs_f64())
    }

    /// The file that is loaded at an address.
    pub(crate) fn occupant(self, address: u16) -> Option<&'a str> {
        self.observer
            .residents
            .at(address)
            .map(|program| &*program.name)
    }

    pub(crate) fn name(self, address: u16) -> Option<&'a str> {
        self.names.exact(address, self.occupant(address))
    }

    /// `$2004 START+4 in DIR.CM`, as far as that is known.
    pub(crate) fn place(self, address: u16) -> String {
        let occupant = self.occupant(address);
        let name = self
            .names
            .nearest(address, occupant)
            .map(|name| format!(" {name}"));
        let file = occupant.map(|file| format!(" in {file}"));
        format!(
            "${address:04X}{}{}",
            name.unwrap_or_default(),
            file.unwrap_or_default()
        )
    }

    /// `$0008 FDSTAT`, or the address alone.
    pub(crate) fn variable(self, address: u16) -> String {
        format!("${address:04X} {}", self.name(address).unwrap_or_default())
            .trim_end()
            .to_owned()
    }

    /// The mnemonic and operand at an address, and the bytes that they take.
    pub(crate) fn instruction(self, address: u16) -> (String, u16) {
        let code = code_at(self.machine, address);
        if let [SWI, function, _] = code
            && (scall::has_handler(self.machine) || self.occupant(address).is_some())
        {
            return match function.checked_sub(scall::FIRST_USER_CALL) {
                None => (format!("SCALL {}", scall::name(function)), 2),
                Some(function) => (format!("UCALL ${function:02X}"), 2),
            };
        }
        let instruction = Instruction::decode(address, code);
        let Instruction {
            opcode, operand, ..
        } = instruction;
        let named = match opcode.mode {
            Mode::Direct | Mode::Extended | Mode::Relative => self.name(operand).map(str::to_owned),
            // A small constant is seldom the address of the variable that it happens to equal.
            Mode::Immediate16 if operand > 0xFF => {
                self.name(operand).map(|name| format!("#{name}"))
            }
            _ => None,
        };
        let plain = instruction.to_string();
        let operand = named
            .as_deref()
            .unwrap_or(plain[opcode.mnemonic.len()..].trim_start());
        let remark = if opcode.documented {
            ""
        } else {
            " (undocumented)"
        };
        (
            format!("{:5} {operand}", opcode.mnemonic)
                .trim_end()
                .to_owned()
                + remark,
            instruction.size(),
        )
    }

    /// A line of disassembly, and the address after it.
    pub(crate) fn code_line(self, address: u16) -> (String, u16) {
        let (text, size) = self.instruction(address);
        let bytes = hex_bytes(&bytes_at(self.machine, address, size.into()));
        let label = self.name(address).unwrap_or_default();
        (
            format!("${address:04X}  {bytes:8}  {label:8} {text}"),
            address.wrapping_add(size),
        )
    }

    /// The line of the next instruction, with what it is about to work on.
    pub(crate) fn next_instruction(self) -> String {
        let (line, _) = self.code_line(self.registers().pc);
        match self.operand_in_use() {
            Some(operand) => format!("{line:42} {operand}"),
            None => line,
        }
    }

    fn operand_in_use(self) -> Option<String> {
        if let Some(function) = scall::about_to_call(self.machine) {
            return Some(
                scall::describe(function, self.machine)
                    .split_once("  ")?
                    .1
                    .trim()
                    .to_owned(),
            );
        }
        let Registers { pc, x, .. } = self.registers();
        let Instruction {
            opcode, operand, ..
        } = Instruction::decode(pc, code_at(self.machine, pc));
        let address = match opcode.mode {
            Mode::Direct | Mode::Extended => operand,
            Mode::Indexed => x.wrapping_add(operand),
            _ => return None,
        };
        match opcode.mnemonic {
            "JMP" | "JSR" => {
                (opcode.mode == Mode::Indexed).then(|| format!("to {}", self.place(address)))
            }
            "LDX" | "STX" | "LDS" | "STS" | "CPX" => Some(format!(
                "w[${address:04X}]=${:04X}",
                word_at(self.machine, address)
            )),
            _ => Some(format!(
                "[${address:04X}]=${:02X}",
                self.machine.peek(address)
            )),
        }
    }

    /// `HINZVC`, with a dash for each flag that is clear.
    pub(crate) fn flags(self) -> String {
        let bits = u8::from(self.registers().cc);
        let flag = |(index, letter): (usize, char)| {
            if bits & (0x20 >> index) != 0 {
                letter
            } else {
                '-'
            }
        };
        "HINZVC".chars().enumerate().map(flag).collect()
    }

    /// All but the program counter.
    pub(crate) fn working_registers(self) -> String {
        let Registers {
            a, b, x, sp, cc, ..
        } = self.registers();
        format!(
            "A={a:02X} B={b:02X} X={x:04X} SP={sp:04X} CC={:02X} {}",
            u8::from(cc),
            self.flags()
        )
    }

    /// The registers, the time, and the file that is running.
    pub(crate) fn status(self) -> String {
        let (cpu, pc) = (self.machine.cpu(), self.registers().pc);
        let state = match (cpu.hang(), self.occupant(pc)) {
            (Some(_), _) => "  hung".into(),
            _ if !cpu.is_running() => "  in WAI".into(),
            (_, Some(file)) => format!("  in {file}"),
            (_, None) => String::new(),
        };
        format!(
            "PC={pc:04X} {}  {}{state}",
            self.working_registers(),
            self.time(self.machine.now())
        )
    }

    /// The next instruction with the registers before it, for a trace.
    pub(crate) fn trace_line(self) -> String {
        format!(
            "{:42} {}",
            self.code_line(self.registers().pc).0,
            self.working_registers()
        )
    }

    pub(crate) fn bus_line(self, cycle: &BusCycle) -> String {
        let access = |verb, address, value| {
            format!(
                "{verb} ${address:04X}  ${value:02X}  {}",
                self.name(address).unwrap_or_default()
            )
        };
        let text = match cycle.access {
            Access::Read(address, value) => access("read ", address, value),
            Access::Write(address, value) => access("write", address, value),
            Access::Idle(Some(address)) => format!("idle  ${address:04X}"),
            Access::Idle(None) => "idle".into(),
        };
        format!("cycle {:<10} {}", cycle.time.0, text.trim_end())
    }

    pub(crate) fn frames(self) -> impl Iterator<Item = &'a Frame> {
        self.observer.stack.frames(self.registers().sp)
    }

    /// What a frame is a call of.
    pub(crate) fn callee(self, frame: &Frame) -> String {
        match frame.transfer {
            Transfer::Subroutine => self
                .name(frame.to)
                .map_or_else(|| format!("${:04X}", frame.to), str::to_owned),
            Transfer::Software(function) if scall::has_handler(self.machine) => {
                format!("SCALL {}", scall::name(function))
            }
            Transfer::Software(_) => "SWI".into(),
            Transfer::Hardware(Interrupt::Irq) => "IRQ".into(),
            Transfer::Hardware(Interrupt::Nmi) => "NMI".into(),
        }
    }
}
