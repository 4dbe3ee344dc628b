//! Every command: its names, its help, and the function that carries it out.

use super::context::{Command, Group, Repeat, command};
use super::{
    assemble, breakpoints, diskettes, hardware, help, inspect, memory, operator, run, source,
    symbols, trace, whence,
};

pub(crate) const GROUPS: &[Group] = &[
    ("Running", RUNNING),
    ("Going back", GOING_BACK),
    ("Stopping and tracing", STOPPING),
    ("Inspecting", INSPECTING),
    ("Names and source", SYMBOLS),
    ("MDOS", MDOS),
    ("Changing", CHANGING),
    ("Operating", OPERATING),
];

#[rustfmt::skip]
const RUNNING: &[Command] = &[
    command(&["step", "s"], "[COUNT]", run::step,
        "Run one instruction, or COUNT", &["step", "step 10"])
        .repeats(Repeat::Same),
    command(&["next", "n"], "[COUNT]", run::next,
        "Step, with a subroutine or a system call as one instruction", &["next", "next 3"])
        .repeats(Repeat::Same),
    command(&["finish"], "", run::finish,
        "Run until this subroutine, system call or interrupt returns", &["finish"])
        .repeats(Repeat::Same),
    command(&["continue", "c"], "", run::resume,
        "Run until a breakpoint, or a wait for a key that nobody will type", &["continue"]),
    command(&["until", "u"], "RANGE", run::until,
        "Continue, as far as an address at most", &["until READSC", "until 2000-3FFF"]),
    command(&["run"], "TIME", run::run,
        "Run for a time, whether or not the program waits", &["run 0.5s", "run 20ms", "run 400"])
        .details("TIME is decimal with `s` or `ms`, or else a number of cycles.")
        .repeats(Repeat::Same),
    command(&["cycle"], "[COUNT]", run::cycle,
        "Run one clock cycle, or COUNT, and show the bus", &["cycle", "cycle 8"])
        .details("Registers and memory change with an instruction's last cycle.")
        .repeats(Repeat::Same),
];

#[rustfmt::skip]
const GOING_BACK: &[Command] = &[
    command(&["back"], "[COUNT]", run::back,
        "Undo one instruction, or COUNT", &["back", "back 100"])
        .details("Diskettes go back too. Going forwards again repeats what was set and typed on the way,\n\
                  but a change in the past drops the future.")
        .repeats(Repeat::Same),
    command(&["reverse-next", "rn"], "[COUNT]", run::reverse_next,
        "Step back, with a subroutine or a system call as one instruction", &["reverse-next", "reverse-next 3"])
        .repeats(Repeat::Same),
    command(&["reverse-finish", "rf"], "", run::reverse_finish,
        "Run backwards to the call of this subroutine or system call", &["reverse-finish"])
        .repeats(Repeat::Same),
    command(&["reverse-continue", "rc"], "", run::reverse_continue,
        "Run backwards to a breakpoint, or to a watched access", &["reverse-continue"])
        .details("For a watchpoint it stops with the instruction that made the access still to run."),
    command(&["mark"], "[NAME]", run::mark,
        "Name this instant, or list the marks", &["mark before", "mark"]),
    command(&["goto"], "MARK|start|end|TIME", run::goto,
        "Go to an instant of the history", &["goto start", "goto 0.5s", "goto end"]),
    command(&["history"], "[COUNT]", inspect::history,
        "Show the latest instructions", &["history", "history 40"]),
    command(&["whence"], "ADDRESS", whence::whence,
        "Say where a byte came from: which sector, or which instruction", &["whence 2000", "whence FDSTAT", "whence sp+1"]),
    command(&["time"], "", run::time,
        "Show the time, the cycles since the last stop, and the history's reach", &["time"]),
];

#[rustfmt::skip]
const STOPPING: &[Command] = &[
    command(&["break", "b"], "WHAT [in FILE|in overlay N] [if CONDITION] [do COMMAND; ...]", breakpoints::set::<false>,
        "Stop at an address, or at an event of MDOS",
        &["break READSC if w[STRSCT] == 18", "break overlay 6", "break 2003 in overlay 6", "break scall .OPEN do iocb; continue", "break if x == 1FFD"])
        .details("WHAT is one of:\n  \
                  RANGE            an instruction there is about to run\n  \
                  FILE:LINE        likewise, while the program with that source is there\n  \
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
    command(&["tbreak", "tb"], "WHAT [in FILE|in overlay N] [if CONDITION] [do COMMAND; ...]", breakpoints::set::<true>,
        "Likewise, once", &["tbreak READSC", "tbreak command DIR"])
        .details("It is deleted at its first hit. `help break` lists the forms."),
    command(&["watch", "w"], "[write|change|read|access] RANGE [in FILE|in overlay N] [if CONDITION] [do COMMAND; ...]", breakpoints::watch,
        "Stop after memory is written, or read", &["watch FDSTAT if value != '0", "watch change 2000-20FF", "watch read ACIA.DAT"])
        .details("In CONDITION, `address` and `value` are those of the access."),
    command(&["breaks"], "", breakpoints::list,
        "List the breakpoints and watchpoints", &["breaks"]),
    command(&["delete"], "[NUMBER|last]...", breakpoints::delete,
        "Remove some of them, or all", &["delete 1", "delete"]),
    command(&["disable"], "[NUMBER|last]...", breakpoints::enable::<false>,
        "Silence some of them, or all", &["disable 1"]),
    command(&["enable"], "[NUMBER|last]...", breakpoints::enable::<true>,
        "Undo `disable`", &["enable 1"]),
    command(&["trace", "t"], "[WHAT [off]|off|to FILE [force]]", trace::trace,
        "Print disk calls, system calls, instructions or bus cycles as they happen",
        &["trace disk", "trace scall .OPEN .CLOSE", "trace disk off", "trace to boot.log", "trace off"])
        .details("WHAT is one of:\n  \
                  disk             each call of the disk PROM, with the files that it touches\n  \
                  loads            each overlay and program, as it is entered\n  \
                  scall [NAME]...  system calls, with their arguments\n  \
                  instructions     each instruction, with the registers before it\n  \
                  bus              each clock cycle"),
    command(&["profile"], "[on|off|COUNT]", trace::profile,
        "Count the cycles of each routine, or show the busiest", &["profile on", "profile", "profile 20"]),
];

#[rustfmt::skip]
const INSPECTING: &[Command] = &[
    command(&["regs", "r"], "", inspect::registers,
        "Show the registers and the next instruction", &["regs"]),
    command(&["mem", "m"], "[RANGE|ADDRESS [COUNT]]", inspect::memory,
        "Show memory", &["mem 100", "mem x 10", "mem 20-9F"])
        .repeats(Repeat::Onwards),
    command(&["dis", "d"], "[RANGE|ADDRESS [COUNT]]", inspect::disassemble,
        "Disassemble", &["dis", "dis READSC 8", "dis 20-40"])
        .repeats(Repeat::Onwards),
    command(&["print", "p"], "EXPRESSION", inspect::print,
        "Work out an expression", &["print w[STRSCT] + 1", "print #2002", "print a & 7F == 'A"]),
    command(&["display"], "[EXPRESSION]", inspect::display,
        "Show an expression at every stop", &["display w[STRSCT]", "display"]),
    command(&["undisplay"], "[NUMBER]", inspect::undisplay,
        "Stop showing one, or all", &["undisplay"]),
    command(&["find"], "BYTE... [in RANGE]", inspect::find,
        "Search memory", &["find \"MDOS\"", "find BD READSC", "find 3F ?? 39 in 100-1FFF"])
        .details("A BYTE may also be a word, text in quotes, or ?? for any."),
    command(&["stack", "bt", "backtrace"], "", inspect::stack,
        "Show the calls that have not returned", &["stack"]),
    command(&["chips"], "[disk|console|printer|debug]", hardware::chips,
        "Show the registers of the chips", &["chips", "chips disk"]),
    command(&["map"], "", hardware::map,
        "Show what answers where, and what is loaded", &["map"]),
];

#[rustfmt::skip]
const SYMBOLS: &[Command] = &[
    command(&["list", "l"], "[FILE:LINE|ADDRESS] [COUNT]", source::list,
        "Show the source around a line, or around the next instruction", &["list", "list READSC"])
        .details("`list boot.asm:12` names a line, in decimal. Code with no known source is disassembled.")
        .repeats(Repeat::Onwards),
    command(&["symbols"], "[FILE [at ADDRESS] [in FILE]|find START]", symbols::symbols,
        "Load names and source lines, or look names up", &["symbols hello.sym in HELLO.CM", "symbols HELLO.SA:0", "symbols find READ"])
        .details("FILE is a symbol file or a listing of `exorciser asm`, a listing of RASM, or source.\n\
                  All but a symbol file bring their lines.\n\
                  NAME.SX:N is on the diskette in drive N. EQU.SA in drive 0 is loaded at the start.\n\
                  `at` is where a relocatable program was linked.\n\
                  With `in`, the names are shown only while that file occupies their addresses."),
    command(&["label"], "NAME ADDRESS [in FILE]", symbols::label,
        "Name an address", &["label LOADER 1218", "label PROMPT 2000 in MDOSOV6.SY"]),
    command(&["save-setup"], "FILE [force]", symbols::save_setup,
        "Save the names, breakpoints and displays, as commands for `source`", &["save-setup boot.dbg", "save-setup boot.dbg force"]),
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
    command(&["set"], "REGISTER VALUE|ADDRESS BYTE...", memory::set,
        "Change a register, a flag or memory", &["set x 2000", "set carry 1", "set 2000 86 41 BD OUTCH", "set 2100 \"HELLO\\r\""])
        .details("A value above FF, or one of four digits, takes two bytes. ROM can be changed too.\n\
                  Write addresses A, B and CC as 0A, 0B and 0CC."),
    command(&["fill"], "RANGE BYTE...", memory::fill,
        "Fill memory", &["fill 2000-20FF 0"]),
    command(&["asm", "a"], "ADDRESS INSTRUCTION[; INSTRUCTION]...", assemble::assemble,
        "Assemble in place", &["asm pc nop", "asm 2000 ldx #2100; scall .DSPLY; bra 2000"])
        .details("Bare numbers are hexadecimal here too; &10 is decimal."),
    command(&["save"], "FILE RANGE [force]", memory::save,
        "Write memory to a file", &["save boot.bin 20-9F", "save boot.s19 20-9F force"])
        .details("A name that ends in .s19, .s, .srec, .mot or .lx gets S-records. `force` replaces a file."),
    command(&["load"], "FILE [ADDRESS]", memory::load,
        "Read S-records into memory, or bytes to ADDRESS", &["load boot.s19", "load boot.bin 3000"]),
];

#[rustfmt::skip]
const OPERATING: &[Command] = &[
    command(&["type"], "TEXT", operator::type_line,
        "Queue a line for the emulated program", &["type DIR", "type \"lower case\""])
        .details("It is typed when the program waits for it, in upper case unless it is in quotes.\n\
                  TEXT knows \\r, \\n, \\e, \\\\ and \\xNN."),
    command(&["send"], "TEXT", operator::send,
        "Queue keys, with no Return", &["send E800;G", "send \\x18"]),
    command(&["press"], "abort|break|restart", operator::press,
        "Press a button, or the BREAK key", &["press abort"]),
    command(&["boot"], "", operator::boot,
        "Restart, with the keys that boot drive 0 queued", &["boot"]),
    command(&["insert"], "DRIVE IMAGE", operator::insert,
        "Put a diskette into a drive", &["insert 1 work.dsk"]),
    command(&["eject"], "DRIVE", operator::eject,
        "Take it out", &["eject 1"]),
    command(&["protect"], "DRIVE [off]", operator::protect,
        "Prevent writing in a drive, or allow it", &["protect 0", "protect 0 off"]),
    command(&["source"], "FILE", operator::source,
        "Carry out the commands in a file", &["source setup.dbg"])
        .details("One to a line. A line that begins with # or * is a comment. The first failure ends them."),
    command(&["echo"], "TEXT", operator::echo,
        "Print TEXT", &["echo the overlay is in"]),
    command(&["help", "h", "?"], "[COMMAND|expressions]", help::help,
        "List the commands, or explain one", &["help", "help break"]),
    command(&["quit", "q", "exit"], "", operator::quit,
        "Leave the debugger", &["quit"]),
];
