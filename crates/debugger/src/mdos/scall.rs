//! MDOS's system calls: SWI, and a byte that chooses the function.

use super::iocb::Iocb;
use crate::cpu::{Register, SWI};
use crate::memory::{bytes_at, word_at};
use Takes::*;
use machine::{AnyMachine, DiskProm};

const SWI_VECTOR: u16 = 0xFFFA;
/// From here up, MDOS hands a call on to the user's own handler.
pub(crate) const FIRST_USER_CALL: u8 = 0x80;

const EOT: u8 = 0x04;
const LONGEST_TEXT: usize = 60;

/// What a function finds in the registers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Takes {
    Nothing,
    /// Operands in A, B and X.
    Values,
    /// X points at an IOCB.
    ControlBlock,
    /// X points at an IOCB of which only the name counts. The overlay loader's has none.
    File,
    /// X points at text that ends in this byte.
    Text(u8),
    /// X points at B bytes.
    Buffer,
    /// B is the drive. X points at a status byte, a PSN and an address.
    Sector,
    /// As `Sector`, with a count after the address.
    Sectors,
    /// X points at two addresses of B bytes each.
    TwoBuffers,
    /// A is a character.
    Character,
    /// B is the index of a message.
    Message,
}

/// In the order of their numbers.
#[rustfmt::skip]
const FUNCTIONS: [(&str, Takes); 64] = [
    (".RESRV", ControlBlock), (".RELES", ControlBlock), (".OPEN", ControlBlock), (".CLOSE", ControlBlock),
    (".GETRC", ControlBlock), (".PUTRC", ControlBlock), (".REWND", ControlBlock), (".GETLS", ControlBlock),
    (".PUTLS", ControlBlock), (".KEYIN", Buffer), (".DSPLY", Text(b'\r')), (".DSPLX", Text(EOT)),
    (".DSPLZ", Text(EOT)), (".CKBRK", Nothing), (".DREAD", Sector), (".DWRIT", Sector),
    (".MOVE", TwoBuffers), (".CMPAR", TwoBuffers), (".STCHB", Buffer), (".STCHR", Values),
    (".ALPHA", Character), (".NUMD", Character), (".ADDAM", Values), (".SUBAM", Values),
    (".MMA", Values), (".DMA", Values), (".MDENT", Nothing), (".LOAD", File),
    (".DIRSM", Values), (".PFNAM", Values), (".ALUSM", Values), (".CHANG", Values),
    (".MDERR", Message), (".ALLOC", Values), (".DEALC", Values), (".EWORD", Values),
    (".TXBA", Values), (".TBAX", Values), (".XBAX", Values), (".ADBX", Values),
    (".ADAX", Values), (".ADBAX", Values), (".ADXBA", Values), (".SUBX", Values),
    (".SUAX", Values), (".SUBAX", Values), (".SUXBA", Values), (".CPBAX", Values),
    (".ASRX", Values), (".ASLX", Values), (".PSHX", Values), (".PULX", Nothing),
    (".PRINT", Text(b'\r')), (".PRINX", Text(EOT)), (".GETFD", ControlBlock), (".PUTFD", ControlBlock),
    (".PUTEF", ControlBlock), (".EREAD", Sector), (".EWRIT", Sector), (".MREAD", Sectors),
    (".MWRIT", Sectors), (".MERED", Sectors), (".MEWRT", Sectors), (".BOOT", Nothing),
];

/// The starter diskette has some of MDOS's functions, and these of its own.
const FIRST_OF_STARTER: u8 = 0x70;
#[rustfmt::skip]
const STARTER_FUNCTIONS: [(&str, Takes); 6] = [
    (".PARSE", Nothing), (".MOUNT", Nothing), (".FIND", Nothing), (".LOAD", Nothing), (".READ", Nothing), (".ERROR", Values),
];

fn function(number: u8) -> Option<&'static (&'static str, Takes)> {
    match number.checked_sub(FIRST_OF_STARTER) {
        Some(index) => STARTER_FUNCTIONS.get(usize::from(index)),
        None => FUNCTIONS.get(usize::from(number)),
    }
}

/// Every function's number and name, MDOS's last.
pub(crate) fn all() -> impl Iterator<Item = (u8, &'static str)> {
    (0..FIRST_USER_CALL)
        .rev()
        .filter_map(|number| Some((number, function(number)?.0)))
}

/// The functions of this name, with or without its dot.
pub(crate) fn numbers(name: &str) -> impl Iterator<Item = u8> {
    let name = name.strip_prefix('.').unwrap_or(name);
    all()
        .filter(move |(_, known)| known[1..].eq_ignore_ascii_case(name))
        .map(|(number, _)| number)
}

pub(crate) fn reports_error(number: u8) -> bool {
    matches!(function(number), Some((".MDERR" | ".ERROR", _)))
}

pub(crate) fn prints_text(number: u8) -> bool {
    matches!(takes(number), Text(_))
}

pub(crate) fn name(function: u8) -> String {
    let known = self::function(function);
    known.map_or_else(
        || format!("${function:02X}"),
        |(name, _)| (*name).to_owned(),
    )
}

/// Whether a system has taken SWI over from the monitor, for which it is a breakpoint.
pub(crate) fn has_handler(machine: &AnyMachine) -> bool {
    (1..DiskProm::ADDRESS).contains(&word_at(machine, SWI_VECTOR))
}

/// The function that the next instruction calls, if it is a system call.
#[inline]
pub(crate) fn about_to_call(machine: &AnyMachine) -> Option<u8> {
    let pc = machine.cpu().pc();
    let calls = machine.peek(pc) == SWI && machine.cpu().is_running() && has_handler(machine);
    calls.then(|| machine.peek(pc.wrapping_add(1)))
}

fn takes(function: u8) -> Takes {
    self::function(function).map_or(Values, |(_, takes)| *takes)
}

/// The registers that carry a call's arguments and results, on both CPUs.
fn a_b_and_x(machine: &AnyMachine) -> (u8, u8, u16) {
    let [a, b, x] =
        [Register::A, Register::B, Register::X].map(|register| register.get(machine.cpu()));
    (a as u8, b as u8, x)
}

/// A call that `machine` is about to make, with its arguments.
pub(crate) fn describe(function: u8, machine: &AnyMachine) -> String {
    let text = format!("{:6}  {}", name(function), arguments(function, machine));
    text.trim_end().to_owned()
}

/// The arguments alone.
pub(crate) fn arguments(function: u8, machine: &AnyMachine) -> String {
    let (a, b, x) = a_b_and_x(machine);
    let field = |offset| word_at(machine, x.wrapping_add(offset));
    let sector = || {
        format!(
            "drive {}, PSN ${:02X}, buffer ${:04X}",
            b & 3,
            field(1),
            field(3)
        )
    };
    match takes(function) {
        Nothing => String::new(),
        Values => format!("A=${a:02X} B=${b:02X} X=${x:04X}"),
        ControlBlock => Iocb::at(machine, x).summary(),
        File => format!(
            "IOCB ${x:04X} {}",
            Iocb::at(machine, x).name().unwrap_or_default()
        ),
        Text(end) => {
            let bytes = bytes_at(machine, x, LONGEST_TEXT);
            let text = bytes.split(|&byte| byte == end).next().unwrap_or_default();
            format!("${x:04X} \"{}\"", text.escape_ascii())
        }
        Buffer => format!("${b:02X} bytes at ${x:04X}"),
        Sector => sector(),
        Sectors => format!("{}, count ${:02X}", sector(), field(5)),
        TwoBuffers => format!("${b:02X} bytes, ${:04X} and ${:04X}", field(0), field(2)),
        Character => format!("A=${a:02X} '{}'", a.escape_ascii()),
        // The index is not the number that MDOS prints, and zero stands for an IOCB's status.
        Message if b == 0 => "the message for the status of the IOCB at X".into(),
        Message => format!("message index ${b:02X}"),
    }
}

/// Why a call that has just returned has failed, if it works on an IOCB and has.
pub(crate) fn failure(function: u8, machine: &AnyMachine) -> Option<String> {
    let ((_, b, x), failed) = (a_b_and_x(machine), Register::CARRY.get(machine.cpu()) != 0);
    let why = match takes(function) {
        ControlBlock if failed => Iocb::at(machine, x).status(),
        File if failed => format!("B=${b:02X}"),
        _ => return None,
    };
    Some(format!("{:6}  failed: {why}", name(function)))
}
