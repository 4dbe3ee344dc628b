//! Every command: its names, its help, and the function that carries it out.

use super::{
    Context, altering, diskettes, hardware, help, looking, naming, operating, running, stopping,
};
use crate::Result;
use crate::arguments::Arguments;

/// What an empty line does after a command.
#[derive(Clone, Copy)]
pub(super) enum Repeat {
    No,
    Same,
    /// The command with no arguments, which goes on where it left off.
    Onwards,
}

pub(super) struct Command {
    /// The full name first.
    pub names: &'static [&'static str],
    /// Its keywords are in lower case.
    pub usage: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    pub examples: &'static [&'static str],
    pub repeat: Repeat,
    pub run: fn(&mut Context, &mut Arguments) -> Result,
}

impl Command {
    /// The lower-case words of its usage, and of the forms that its details list.
    pub(super) fn keywords(&self) -> impl Iterator<Item = &str> {
        let forms = self
            .details
            .lines()
            .filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
        let words = self.usage.split([' ', '[', ']', '|', '.']).chain(forms);
        words.filter(|word| word.starts_with(|first: char| first.is_ascii_lowercase()))
    }

    const fn details(self, details: &'static str) -> Self {
        Self { details, ..self }
    }

    const fn repeats(self, repeat: Repeat) -> Self {
        Self { repeat, ..self }
    }
}

const fn command(
    names: &'static [&'static str],
    usage: &'static str,
    run: fn(&mut Context, &mut Arguments) -> Result,
    summary: &'static str,
    examples: &'static [&'static str],
) -> Command {
    Command {
        names,
        usage,
        summary,
        details: "",
        examples,
        repeat: Repeat::No,
        run,
    }
}

pub(super) fn commands() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|(_, commands)| *commands)
}

pub(super) const GROUPS: &[(&str, &[Command])] = &[
    ("Running", RUNNING),
    ("Going back", GOING_BACK),
    ("Stopping and tracing", STOPPING),
    ("Looking", LOOKING),
    ("MDOS", MDOS),
    ("Changing", CHANGING),
    ("Operating", OPERATING),
];

#[rustfmt::skip]
const RUNNING: &[Command] = &[
    command(&["step", "s"], "[COUNT]", running::step,
        "Run one instruction, or COUNT", &["step", "step 10"])
        .repeats(Repeat::Same),
    command(&["next", "n"], "[COUNT]", running::next,
        "Step, with a subroutine or a system call as one instruction", &["next", "next 3"])
        .repeats(Repeat::Same),
    command(&["finish"], "", running::finish,
        "Run until this subroutine, system call or interrupt returns", &["finish"])
        .repeats(Repeat::Same),
    command(&["continue", "c"], "", running::resume,
        "Run until a breakpoint, or a wait for a key that nobody will type", &["continue"]),
    command(&["until", "u"], "RANGE", running::until,
        "Continue, as far as an address at most", &["until READSC", "until 2000-3FFF"]),
    command(&["run"], "TIME", running::run,
        "Run for a time, whether or not the guest waits", &["run 0.5s", "run 20ms", "run 400"])
        .details("TIME is decimal with `s` or `ms`, or else a number of cycles.")
        .repeats(Repeat::Same),
    command(&["cycle"], "[COUNT]", running::cycle,
        "Run one clock cycle, or COUNT, and show the bus", &["cycle", "cycle 8"])
        .details("Registers and memory change with an instruction's last cycle.")
        .repeats(Repeat::Same),
];

#[rustfmt::skip]
const GOING_BACK: &[Command] = &[
    command(&["back"], "[COUNT]", running::back,
        "Undo one instruction, or COUNT", &["back", "back 100"])
        .details("Diskettes go back too. Going forwards again repeats what was set and typed on the way,\n\
                  but a change in the past drops the future.")
        .repeats(Repeat::Same),
    command(&["reverse-continue", "rc"], "", running::reverse_continue,
        "Run backwards to a breakpoint, or to a watched access", &["reverse-continue"])
        .details("For a watchpoint it stops with the instruction that made the access still to run."),
    command(&["mark"], "[NAME]", running::mark,
        "Name this instant, or list the marks", &["mark before", "mark"]),
    command(&["goto"], "MARK|start|end|TIME", running::goto,
        "Go to an instant of the history", &["goto start", "goto 0.5s", "goto end"]),
    command(&["history"], "[COUNT]", looking::history,
        "Show the latest instructions", &["history", "history 40"]),
    command(&["whence"], "ADDRESS", looking::whence,
        "Say where a byte came from: which sector, or which instruction", &["whence 2000", "whence FDSTAT", "whence sp+1"]),
    command(&["time"], "", running::time,
        "Show the time, the cycles since the last stop, and the history's reach", &["time"]),
];

#[rustfmt::skip]
const STOPPING: &[Command] = &[
    command(&["break", "b"], "WHAT [in FILE|in overlay N] [if CONDITION] [do COMMAND; ...]", stopping::set_breakpoint,
        "Stop at an address, or at an event of MDOS",
        &["break READSC if w[STRSCT] == 18", "break overlay 6", "break 2003 in overlay 6", "break scall .OPEN do iocb; continue", "break if x == 1FFD"])
        .details("WHAT is one of:\n  \
                  RANGE            an instruction there is about to run\n  \
                  bootblock        the bootblock is loaded, and about to run\n  \
                  system           likewise MDOS.SY\n  \
                  overlay [N]      likewise an overlay\n  \
                  command [NAME]   likewise a command, or any other program\n  \
                  scall [NAME]...  a system call is about to be made\n  \
                  psn RANGE        the disk PROM is called for one of these sectors\n  \
                  track RANGE      likewise for a cylinder\n  \
                  file NAME        likewise for a sector of this file\n  \
                  error            an error is about to be reported, or the PROM has failed\n  \
                  illegal          an undocumented opcode is about to run\n  \
                  interrupt        an IRQ or an NMI has been taken\n  \
                  unwritten        RAM has been read that nothing has written\n\
                  With no WHAT, it stops when the rest turns true.\n\
                  With `in`, it stays quiet while anything else occupies the address."),
    command(&["watch", "w"], "[write|change|read|access] RANGE [in FILE|in overlay N] [if CONDITION] [do COMMAND; ...]", stopping::watch,
        "Stop after memory is written, or read", &["watch FDSTAT if value != '0", "watch change 2000-20FF", "watch read ACIA.DAT"])
        .details("In CONDITION, `address` and `value` are those of the access."),
    command(&["breaks"], "", stopping::list,
        "List the breakpoints and watchpoints", &["breaks"]),
    command(&["delete"], "[NUMBER]...", stopping::delete,
        "Remove some of them, or all", &["delete 1", "delete"]),
    command(&["disable"], "[NUMBER]...", stopping::enable::<false>,
        "Silence some of them, or all", &["disable 1"]),
    command(&["enable"], "[NUMBER]...", stopping::enable::<true>,
        "Undo `disable`", &["enable 1"]),
    command(&["trace", "t"], "[WHAT [off]|off|to FILE [force]]", stopping::trace,
        "Print disk calls, system calls, instructions or bus cycles as they happen",
        &["trace disk", "trace scall .OPEN .CLOSE", "trace disk off", "trace to boot.log", "trace off"])
        .details("WHAT is one of:\n  \
                  disk             each call of the disk PROM, with the files that it touches\n  \
                  loads            each overlay and program, as it is entered\n  \
                  scall [NAME]...  system calls, with their arguments\n  \
                  instructions     each instruction, with the registers before it\n  \
                  bus              each clock cycle"),
    command(&["profile"], "[on|off|COUNT]", stopping::profile,
        "Count the cycles of each routine, or show the busiest", &["profile on", "profile", "profile 20"]),
];

#[rustfmt::skip]
const LOOKING: &[Command] = &[
    command(&["regs", "r"], "", looking::registers,
        "Show the registers and the next instruction", &["regs"]),
    command(&["mem", "m"], "[RANGE|ADDRESS [COUNT]]", looking::memory,
        "Show memory", &["mem 100", "mem x 10", "mem 20-9F"])
        .repeats(Repeat::Onwards),
    command(&["dis", "d"], "[RANGE|ADDRESS [COUNT]]", looking::disassemble,
        "Disassemble", &["dis", "dis READSC 8", "dis 20-40"])
        .repeats(Repeat::Onwards),
    command(&["print", "p"], "EXPRESSION", looking::print,
        "Work out an expression", &["print w[STRSCT] + 1", "print #2002", "print a & 7F == 'A"]),
    command(&["find"], "BYTE... [in RANGE]", looking::find,
        "Search memory", &["find \"MDOS\"", "find BD READSC", "find 3F ?? 39 in 100-1FFF"])
        .details("A BYTE may also be a word, text in quotes, or ?? for any."),
    command(&["stack", "bt", "backtrace"], "", looking::stack,
        "Show the calls that have not returned", &["stack"]),
    command(&["chips"], "[disk|console|printer|debug]", hardware::chips,
        "Show the registers of the chips", &["chips", "chips disk"]),
    command(&["map"], "", hardware::map,
        "Show what answers where, and what is loaded", &["map"]),
    command(&["symbols"], "[FILE [at ADDRESS] [in FILE]|find START]", naming::symbols,
        "Load names, or look them up", &["symbols hello.sym in HELLO.CM", "symbols HELLO.SA:0", "symbols find READ"])
        .details("FILE is a symbol file or a listing of `exorciser asm`, a listing of RASM, or source.\n\
                  NAME.SX:N is on the diskette in drive N. EQU.SA in drive 0 is loaded at the start.\n\
                  `at` is where a relocatable program was linked.\n\
                  With `in`, the names are shown only while that file occupies their addresses."),
    command(&["label"], "NAME ADDRESS [in FILE]", naming::label,
        "Name an address", &["label LOADER 1218", "label PROMPT 2000 in MDOSOV6.SY"]),
];

#[rustfmt::skip]
const MDOS: &[Command] = &[
    command(&["overlays"], "", diskettes::overlays,
        "Show what is resident in each overlay region", &["overlays"]),
    command(&["drives"], "", diskettes::drives,
        "Show the drives, and the call that the PROM is working on", &["drives"]),
    command(&["iocb"], "[ADDRESS]", diskettes::iocb,
        "Decode the I/O control block at ADDRESS, or at X", &["iocb", "iocb 120"]),
    command(&["rib"], "NAME[:DRIVE]|PSN[:DRIVE]|at ADDRESS", diskettes::rib,
        "Decode a retrieval information block", &["rib DIR.CM", "rib 18", "rib at A0"]),
    command(&["dir"], "[START][:DRIVE]|at ADDRESS", diskettes::directory,
        "Decode directory entries", &["dir", "dir LIST:0", "dir at 1580"]),
    command(&["sector"], "PSN[:DRIVE]", diskettes::sector,
        "Show a sector, and say whose it is", &["sector 17", "sector 3:0"]),
];

#[rustfmt::skip]
const CHANGING: &[Command] = &[
    command(&["set"], "REGISTER VALUE|ADDRESS BYTE...", altering::set,
        "Change a register, a flag or memory", &["set x 2000", "set carry 1", "set 2000 86 41 BD OUTCH", "set 2100 \"HELLO\\r\""])
        .details("A value above FF, or one of four digits, takes two bytes. ROM can be changed too.\n\
                  Write addresses A, B and CC as 0A, 0B and 0CC."),
    command(&["fill"], "RANGE BYTE...", altering::fill,
        "Fill memory", &["fill 2000-20FF 0"]),
    command(&["asm", "a"], "ADDRESS INSTRUCTION[; INSTRUCTION]...", altering::assemble,
        "Assemble in place", &["asm pc nop", "asm 2000 ldx #2100; scall .DSPLY; bra 2000"])
        .details("Bare numbers are hexadecimal here too; &10 is decimal."),
    command(&["save"], "FILE RANGE [force]", altering::save,
        "Write memory to a file", &["save boot.bin 20-9F", "save boot.s19 20-9F force"])
        .details("A name that ends in .s19, .s, .srec, .mot or .lx gets S-records. `force` replaces a file."),
    command(&["load"], "FILE [ADDRESS]", altering::load,
        "Read S-records into memory, or bytes to ADDRESS", &["load boot.s19", "load boot.bin 3000"]),
];

#[rustfmt::skip]
const OPERATING: &[Command] = &[
    command(&["type"], "TEXT", operating::type_line,
        "Queue a line for the guest", &["type DIR", "type \"lower case\""])
        .details("It is typed when the guest waits for it, in upper case unless it is in quotes.\n\
                  TEXT knows \\r, \\n, \\e, \\\\ and \\xNN."),
    command(&["send"], "TEXT", operating::send,
        "Queue keys, with no Return", &["send E800;G", "send \\x18"]),
    command(&["press"], "abort|break|restart", operating::press,
        "Press a button, or the BREAK key", &["press abort"]),
    command(&["boot"], "", operating::boot,
        "Restart, with the keys that boot drive 0 queued", &["boot"]),
    command(&["insert"], "DRIVE IMAGE", operating::insert,
        "Put a diskette into a drive", &["insert 1 work.dsk"]),
    command(&["eject"], "DRIVE", operating::eject,
        "Take it out", &["eject 1"]),
    command(&["protect"], "DRIVE [off]", operating::protect,
        "Prevent writing in a drive, or allow it", &["protect 0", "protect 0 off"]),
    command(&["source"], "FILE", operating::source,
        "Carry out the commands in a file", &["source setup.dbg"])
        .details("One to a line. A line that begins with # or * is a comment. The first failure ends them."),
    command(&["echo"], "TEXT", operating::echo,
        "Print TEXT", &["echo the overlay is in"]),
    command(&["help", "h", "?"], "[COMMAND|expressions]", help::help,
        "List the commands, or explain one", &["help", "help break"]),
    command(&["quit", "q", "exit"], "", operating::quit,
        "Leave the debugger", &["quit"]),
];
