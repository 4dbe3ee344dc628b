//! From bytes back to source that assembles to the same bytes.

mod survey;

use std::collections::BTreeMap;

use m6800::{Instruction, Mode, OPCODES};

use crate::cursor::is_symbol;
use crate::listing::hexadecimal;
use crate::symbols::Symbols;
use survey::{Role, SHORTEST_TEXT, Survey, is_text};

const BYTES_PER_LINE: usize = 8;
const LONGEST_TEXT: usize = 32;
const FEWEST_ZEROS: usize = 8;

/// What is known of a program besides its bytes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// Addresses of code, beyond the program's start and the interrupt vectors.
    pub entries: Vec<u16>,
    /// Names for addresses.
    pub symbols: Symbols,
    /// Whether `SWI` is followed by a function byte, as it is under MDOS.
    pub system_calls: bool,
}

/// Source that assembles to the bytes that `program` loads, and to its start address.
pub fn disassemble(program: &srecord::Program, hints: &Hints) -> String {
    let survey = Survey::of(program, hints);
    let names = names(&survey, program.start, &hints.symbols);
    let mut writer = Writer {
        survey: &survey,
        names: &names,
        symbols: &hints.symbols,
        text: String::new(),
    };
    if is_symbol(&program.header) {
        writer.line("", "NAM", &program.header, "");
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

/// The address that an instruction names, if it seems to name one.
fn target(instruction: &Instruction) -> Option<u16> {
    match instruction.opcode.mode {
        Mode::Direct | Mode::Extended | Mode::Relative => Some(instruction.operand),
        // A small number is more likely a count.
        Mode::Immediate16 if instruction.operand > 0xFF => Some(instruction.operand),
        _ => None,
    }
}

/// A name for each line that is referred to, and for what else the user has named.
fn names(survey: &Survey, start: Option<u16>, symbols: &Symbols) -> BTreeMap<u16, String> {
    // A name that is a register, or that has the form of ours, could be read as something else.
    let is_safe = |name: &str| match name.strip_prefix('L') {
        Some(digits) if digits.len() == 4 => u16::from_str_radix(digits, 16).is_err(),
        _ => !matches!(name, "A" | "B" | "X"),
    };
    let mut given = BTreeMap::new();
    let mut names = BTreeMap::new();
    for symbol in symbols.iter().filter(|symbol| is_safe(&symbol.name)) {
        if symbol.is_label || symbol.value > 0xFF {
            given.entry(symbol.value).or_insert(&symbol.name);
        }
        let starts_line = !matches!(survey.role(symbol.value), Role::Absent | Role::Operand(_));
        if symbol.is_label && starts_line {
            names.insert(symbol.value, symbol.name.clone());
        }
    }
    let code = survey
        .addresses()
        .filter(|&a| survey.role(a) == Role::Opcode);
    let targets = code.filter_map(|address| target(&survey.instruction(address)));
    for target in targets.chain(start) {
        let line = match survey.role(target) {
            Role::Operand(line) => line,
            Role::Absent if !given.contains_key(&target) => continue,
            _ => target,
        };
        names.entry(line).or_insert_with(|| {
            let name = given.get(&line);
            name.map_or_else(|| format!("L{line:04X}"), |&name| name.clone())
        });
    }
    names
}

struct Writer<'a> {
    survey: &'a Survey,
    names: &'a BTreeMap<u16, String>,
    symbols: &'a Symbols,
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
        if survey.role(address) != Role::Opcode {
            let (operation, operand, length) = self.data(address);
            let comment = format!("; {address:04X}  {}", self.system_call(address));
            self.line(label, operation, &operand, &comment);
            return length;
        }
        let instruction = survey.instruction(address);
        let bytes = &survey.bytes_from(address)[..instruction.size().into()];
        let comment = format!("; {address:04X}  {}", hexadecimal(bytes));
        let operand = self.operand(&instruction);
        self.line(label, instruction.opcode.mnemonic, &operand, &comment);
        bytes.len()
    }

    /// The name of the function byte at `address`, if it is one. MDOS's begin with a dot.
    fn system_call(&self, address: u16) -> &str {
        let function = (self.survey.role(address) == Role::Function)
            .then(|| self.survey.bytes_from(address)[0].into());
        let mut calls = self
            .symbols
            .iter()
            .filter(|symbol| symbol.name.starts_with('.'));
        calls
            .find(|symbol| Some(symbol.value) == function)
            .map_or("", |symbol| &symbol.name)
    }

    fn operand(&self, instruction: &Instruction) -> String {
        let Instruction {
            opcode, operand, ..
        } = *instruction;
        let has_direct_mode = || {
            let mut opcodes = OPCODES.iter().filter(|other| other.documented);
            opcodes.any(|other| other.mnemonic == opcode.mnemonic && other.mode == Mode::Direct)
        };
        match opcode.mode {
            Mode::Inherent => String::new(),
            Mode::Immediate8 => format!("#${operand:02X}"),
            Mode::Immediate16 if target(instruction).is_none() => format!("#${operand:04X}"),
            Mode::Immediate16 => format!("#{}", self.reference(operand)),
            Mode::Indexed => format!("{operand},X"),
            // Left to itself, the assembler would take the other mode in these two cases.
            Mode::Direct
                if operand > instruction.address && self.survey.role(operand) != Role::Absent =>
            {
                format!("<{}", self.reference(operand))
            }
            Mode::Extended if operand <= 0xFF && has_direct_mode() => {
                format!(">{}", self.reference(operand))
            }
            Mode::Direct | Mode::Extended | Mode::Relative => self.reference(operand),
        }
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
        let items: Vec<_> = window[..length]
            .iter()
            .map(|b| format!("${b:02X}"))
            .collect();
        ("FCB", items.join(","), length)
    }
}
