//! The debugger on a 6809.

use crate::support::Bench;
use machine::{AnyCpu, AnyMachine, Config, CpuKind, DiskProm, Monitor};

/// About to run `code`, which is assembled at `$3000`.
pub fn with_program(code: &str) -> Bench<AnyCpu> {
    let config = Config::new(
        Monitor::new(roms::MONITOR_6809),
        DiskProm::new(roms::DISK_PROM_6809),
    );
    let mut bench = Bench::new(AnyMachine::with_config(&config.with_cpu(CpuKind::M6809)));
    bench.run(&format!(
        "continue\nasm 3000 {code}\nset pc 3000\nset s 4000"
    ));
    bench
}

#[test]
fn its_registers_and_flags_have_names() {
    let mut bench = with_program("nop");
    bench.run("set d 1234\nset y 5\nset u 6\nset dp 7\nset cc 0\nset fmask 1\nset carry 1");
    bench.says(
        "regs",
        &["A=12 B=34", "Y=0005 U=0006 S=4000 DP=07 CC=41 -F-----C"],
    );
    bench.says("print d + y + sp", &["$5239"]);
    Bench::at_prompt().refuses("set y 1", "known name");
}

#[test]
fn code_is_assembled_and_shown_with_what_it_works_on() {
    let mut bench = with_program(
        "ldy #3100; ldd -10,y; lda [3102]; leax 3000,pcr; stb <20; pshs a,b,x; lbsr READSC",
    );
    bench.run("set 30F0 1234\nset 3102 30F1\nset dp 31\nlabel START 3000");
    bench.says("regs", &["10 8E 31 00", "LDY   #$3100"]);
    for shown in [
        "w[$30F0]=$1234",
        "[$30F1]=$34",
        "LEAX  START,PCR",
        "[$3120]",
        "PSHS",
        "LBSR  READSC",
    ] {
        bench.says("step", &[shown]);
    }
}

#[test]
fn every_kind_of_call_and_return_is_followed_both_ways() {
    let mut bench = with_program("lbsr 3010; swi2; jsr <10; nop");
    bench
        .run("asm 3010 pshs a; bsr 3016; puls a,pc; rts\nasm 3020 rti\nset SW2$VC 3020\nset dp 30");
    bench.says(
        "until 3016\nstack",
        &["in $3016", "from $3012", "in $3010", "from $3000"],
    );
    for (command, pc) in [
        ("finish", 0x3014),
        ("finish", 0x3003),
        ("next", 0x3005),
        ("next", 0x3007),
        ("reverse-next 2", 0x3003),
        ("step", 0x3020),
        ("reverse-finish", 0x3003),
    ] {
        bench.run(command);
        assert_eq!(bench.machine.cpu().pc(), pc, "{command}");
    }
}

#[test]
fn system_calls_are_decoded() {
    let mut bench = with_program("ldx #3100; scall .DSPLY; nop");
    bench.run("set SWI$VC 3020\nset 3100 \"HI\\r\"");
    bench.says(
        "break scall\ncontinue\nstep\nstack",
        &[".DSPLY  $3100 \"HI\"", "in SCALL .DSPLY"],
    );
}

#[test]
fn a_fetch_is_no_watched_read() {
    let mut bench = with_program("ldx #3100; lda ,x; ldb 1234,x; lda b,x; clra; lda 3001");
    bench.says(
        "watch read 3000-30FF\ncontinue",
        &["$3001 read as $31, by $300C"],
    );
}

#[test]
fn an_undefined_opcode_is_a_clear_stop_that_can_be_undone() {
    let mut bench = with_program("bsr 3002; nop; fcb AD,87");
    bench.says(
        "break illegal\ncontinue",
        &["postbyte $87 after opcode $AD is not in the data sheet"],
    );
    bench.says(
        "continue\nstack",
        &[
            "Stopped: undefined postbyte $87",
            "at $3003",
            "hung",
            "from $3000",
        ],
    );
    bench.says("back\nasm pc inca\nstep", &["PC=3004"]);
}
