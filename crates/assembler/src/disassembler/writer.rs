//! The text of a disassembly.

use std::collections::BTreeMap;

use super::hints::Hints;
use super::names::names;
use super::survey::{Role, SHORTEST_TEXT, Survey, is_text};
use crate::cpu::{Cpu, Decoded};
use crate::cursor::is_symbol;
use crate::listing::hexadecimal;

const BYTES_PER_LINE: usize = 8;
const LONGEST_TEXT: usize = 32;
const FEWEST_ZEROS: usize = 8;

/// Source that assembles to the bytes that `program` loads, and to its start address.
pub fn disassemble(program: &srecord::Program, hints: &Hints) -> String {
    let survey = Survey::of(program, hints);
    let names = names(&survey, program.start, hints);
    let mut writer = Writer {
        survey: &survey,
        names: &names,
        hints,
        text: String::new(),
    };
    if is_symbol(&program.header) {
        writer.line("", "NAM", &program.header, "");
    }
    if hints.cpu != Cpu::default() {
        writer.line("", "CPU", &hints.cpu.to_string(), "");
    }
    for (&address, name) in &names {
        if survey.role(address) == Role::Absent {
            writer.line(name, "EQU", &format!("${address:04X}"), "");
        }
    }
    let mut next = None;
    for address in survey.addresses() {
        if next.is_none_or(|next| usize::from(address) > next) {
            writer.text.push('\n');
            writer.line("", "ORG", &format!("${address:04X}"), "");
        } else if next != Some(address.into()) {
            continue;
        }
        next = Some(usize::from(address) + writer.item(address));
    }
    let start = program.start.map(|start| writer.reference(start));
    writer.line("", "END", &start.unwrap_or_default(), "");
    writer.text
}

struct Writer<'a> {
    survey: &'a Survey,
    names: &'a BTreeMap<u16, String>,
    hints: &'a Hints,
    text: String,
}

impl Writer<'_> {
    fn line(&mut self, label: &str, operation: &str, operand: &str, comment: &str) {
        let line = format!("{label:7} {operation:5} {operand:34} {comment}");
        self.text.extend([line.trim_end(), "\n"]);
    }

    /// Writes the line that starts at `address`, and says how many bytes it takes.
    fn item(&mut self, address: u16) -> usize {
        let (survey, names) = (self.survey, self.names);
        let label = names.get(&address).map_or("", String::as_str);
        let is_code = survey.role(address) == Role::Opcode;
        let Some(instruction) = survey.instruction(address).filter(|_| is_code) else {
            let (operation, operand, length) = self.data(address);
            let name = self.system_call(address).unwrap_or_default();
            let comment = format!("; {address:04X}  {name}");
            self.line(label, operation, &operand, &comment);
            return length;
        };
        let bytes = &survey.bytes_from(address)[..instruction.size.into()];
        let (mnemonic, operand) = (instruction.mnemonic, self.operand(address, &instruction));
        if instruction.is_irregular {
            let comment = format!("; {address:04X}  {mnemonic} {operand}");
            self.line(label, "FCB", &byte_list(bytes), &comment);
        } else {
            let comment = format!("; {address:04X}  {}", hexadecimal(bytes));
            self.line(label, mnemonic, &operand, &comment);
        }
        bytes.len()
    }

    /// The name of the function byte at `address`, if it is one. MDOS's begin with a dot.
    fn system_call(&self, address: u16) -> Option<&str> {
        let is_function = self.survey.role(address) == Role::Function;
        let function = is_function.then(|| self.survey.bytes_from(address)[0])?;
        let given = (self.hints.symbols.iter())
            .find(|symbol| symbol.name.starts_with('.') && symbol.value == function.into());
        let name = given.map(|symbol| &symbol.name);
        Some(name.or(self.hints.system_call_names.get(&function))?)
    }

    fn operand(&self, address: u16, instruction: &Decoded) -> String {
        let Some(target) = instruction.target else {
            return instruction.before.clone();
        };
        let is_forward = target > address && self.survey.role(target) != Role::Absent;
        let force = if instruction.is_direct && is_forward {
            "<"
        } else {
            ""
        };
        let name = self.reference(target);
        format!("{force}{}{name}{}", instruction.before, instruction.after)
    }

    fn reference(&self, address: u16) -> String {
        match (self.survey.role(address), self.names.get(&address)) {
            (Role::Operand(line), _) => format!("{}+{}", self.reference(line), address - line),
            (_, Some(name)) => name.clone(),
            _ if address <= 0xFF => format!("${address:02X}"),
            _ => format!("${address:04X}"),
        }
    }

    /// A line of data: its operation, its operand and its length. It stops short of any label.
    fn data(&self, address: u16) -> (&'static str, String, usize) {
        let role = self.survey.role(address);
        let belongs = |&a: &u16| self.survey.role(a) == role && !self.names.contains_key(&a);
        let bytes = self.survey.bytes_from(address);
        let zeros = |bytes: &[u8]| bytes.iter().take_while(|&&byte| byte == 0).count();
        let text = |bytes: &[u8]| bytes.iter().take_while(|&&byte| is_text(byte)).count();
        let later = (address..=u16::MAX).take(LONGEST_TEXT).skip(1);
        let window = &bytes[..=later.take_while(belongs).count()];
        if zeros(window) >= FEWEST_ZEROS {
            let run = (address..u16::MAX).zip(bytes).skip(1);
            let length = 1 + run.take_while(|&(a, &b)| b == 0 && belongs(&a)).count();
            return ("BSZ", length.to_string(), length);
        }
        if let length @ SHORTEST_TEXT.. = text(window) {
            let text = String::from_utf8_lossy(&window[..length]);
            return ("FCC", format!("\"{text}\""), length);
        }
        let longest = window.len().min(BYTES_PER_LINE);
        let length = (1..longest)
            .find(|&n| zeros(&window[n..]) >= FEWEST_ZEROS || text(&window[n..]) >= SHORTEST_TEXT)
            .unwrap_or(longest);
        ("FCB", byte_list(&window[..length]), length)
    }
}

fn byte_list(bytes: &[u8]) -> String {
    let items: Vec<_> = bytes.iter().map(|byte| format!("${byte:02X}")).collect();
    items.join(",")
}
