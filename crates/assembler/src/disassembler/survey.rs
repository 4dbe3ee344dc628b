//! Tells code from data, by following the code.
//!
//! Only the look of the source depends on getting this right, never the bytes that it gives.

use super::hints::Hints;
use crate::cpu::{Cpu, Decoded};

/// MDOS's `.MDENT`, the system call that does not return.
const ENTER_MDOS: u8 = 0x1A;

/// This many characters in a row are taken for text.
pub(super) const SHORTEST_TEXT: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Absent,
    Data,
    Opcode,
    /// A later byte of the instruction that starts at this address.
    Operand(u16),
    /// The function byte after a system call's `SWI`.
    Function,
}

/// The whole address space, and what each byte is for.
pub(super) struct Survey {
    cpu: Cpu,
    bytes: Vec<u8>,
    roles: Vec<Role>,
    system_calls: bool,
}

impl Survey {
    pub(super) fn of(program: &srecord::Program, hints: &Hints) -> Self {
        let mut survey = Self {
            cpu: hints.cpu,
            bytes: vec![0; 0x1_0000],
            roles: vec![Role::Absent; 0x1_0000],
            system_calls: hints.system_calls,
        };
        for run in program.runs() {
            survey.bytes[run.address.into()..run.end()].copy_from_slice(&run.bytes);
            survey.roles[run.address.into()..run.end()].fill(Role::Data);
        }
        let vectors = (hints.cpu.first_vector()..=u16::MAX).step_by(2);
        let mut entries = hints.entries.clone();
        entries.extend(program.start);
        entries.extend(vectors.filter_map(|vector| survey.word(vector)));
        if entries.is_empty() {
            entries.extend(survey.addresses().next());
        }
        for entry in entries {
            survey.follow(entry);
        }
        survey.find_unreached_code();
        survey
    }

    /// The addresses that hold a byte, from the lowest.
    pub(super) fn addresses(&self) -> impl Iterator<Item = u16> {
        (0..=u16::MAX).filter(|&address| self.role(address) != Role::Absent)
    }

    pub(super) fn role(&self, address: u16) -> Role {
        self.roles[usize::from(address)]
    }

    pub(super) fn bytes_from(&self, address: u16) -> &[u8] {
        &self.bytes[address.into()..]
    }

    /// What the bytes at `address` are as an instruction, if the data sheet has it.
    pub(super) fn instruction(&self, address: u16) -> Option<Decoded> {
        let byte = |offset| self.bytes[usize::from(address.wrapping_add(offset))];
        self.cpu.decode(address, [0, 1, 2, 3, 4].map(byte))
    }

    fn is_data(&self, address: u16, length: u16) -> bool {
        let roles = self.roles[address.into()..].get(..length.into());
        roles.is_some_and(|roles| roles.iter().all(|&role| role == Role::Data))
    }

    fn word(&self, address: u16) -> Option<u16> {
        let bytes = self.bytes_from(address).first_chunk()?;
        self.is_data(address, 2).then(|| u16::from_be_bytes(*bytes))
    }

    /// The instruction at `address`, if it is documented and none of its bytes is spoken for.
    fn unclaimed(&self, address: u16) -> Option<Decoded> {
        let instruction = self.instruction(address)?;
        self.is_data(address, instruction.size)
            .then_some(instruction)
    }

    /// Where the function byte is, if the instruction at `address` is a system call.
    fn function_address(&self, address: u16, instruction: &Decoded) -> Option<u16> {
        let next = address.checked_add(1)?;
        (self.system_calls && instruction.mnemonic == "SWI" && self.is_data(next, 1))
            .then_some(next)
    }

    /// The instruction that runs next unless the one at `address` branches.
    fn successor(&self, address: u16, instruction: &Decoded) -> Option<u16> {
        match self.function_address(address, instruction) {
            _ if instruction.ends_flow => None,
            Some(function) if self.bytes_from(function)[0] == ENTER_MDOS => None,
            Some(function) => function.checked_add(1),
            None => address.checked_add(instruction.size),
        }
    }

    /// Marks all the code that can be seen to run from `entry`.
    fn follow(&mut self, entry: u16) {
        let mut pending = vec![entry];
        while let Some(address) = pending.pop() {
            let Some(instruction) = self.unclaimed(address) else {
                continue;
            };
            pending.extend(instruction.target.filter(|_| instruction.branches));
            pending.extend(self.successor(address, &instruction));
            if let Some(function) = self.function_address(address, &instruction) {
                self.roles[usize::from(function)] = Role::Function;
            }
            let roles = &mut self.roles[address.into()..][..instruction.size.into()];
            roles.fill(Role::Operand(address));
            roles[0] = Role::Opcode;
        }
    }

    /// Code that is reached through a table, or from another program, shows no path to it. It is
    /// looked for straight after other code, and at every address that the program mentions.
    fn find_unreached_code(&mut self) {
        let mut mentioned = vec![false; 0x1_0000];
        for address in self.addresses() {
            if let Some(word) = self.bytes_from(address).first_chunk() {
                mentioned[usize::from(u16::from_be_bytes(*word))] = true;
            }
        }
        let mut after_data = false;
        for address in 0..=u16::MAX {
            if self.role(address) == Role::Data
                && (!after_data || mentioned[usize::from(address)])
                && self.looks_like_code(address)
            {
                self.follow(address);
            }
            after_data = self.role(address) == Role::Data;
        }
    }

    /// Not text, and instructions that lead to a jump, a return or known code.
    fn looks_like_code(&self, mut address: u16) -> bool {
        const ENOUGH_INSTRUCTIONS: usize = 48;
        let opening = (address..=u16::MAX).take(SHORTEST_TEXT);
        let mut opening = opening.take_while(|&address| self.role(address) == Role::Data);
        if opening.all(|address| is_text(self.bytes_from(address)[0])) {
            return false;
        }
        for count in 1..=ENOUGH_INSTRUCTIONS {
            let Some(instruction) = self.unclaimed(address) else {
                return count > 2 && self.role(address) == Role::Opcode;
            };
            match self.successor(address, &instruction) {
                Some(next) => address = next,
                None => return count > 1 || instruction.branches && instruction.size > 2,
            }
        }
        true
    }
}

/// A backslash is left out, because the assembler warns of what looks like an escape.
pub(super) fn is_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\')
}
