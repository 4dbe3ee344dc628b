//! The debugger's command line on any text, with either CPU. Every file that it reads is the input.

#![no_main]

use debugger::{Debugger, Host};
use diskette::{Diskette, Geometry};
use machine::{AnyMachine, Config, CpuKind, Cycles, DiskProm, DriveNumber, Monitor};
use std::io::Write;
use std::sync::LazyLock;

/// What the bytes from 128 up stand for, so that the text gets past the first word.
const WORDS: &str = "\nstep |\nnext |\nfinish|\ncontinue|\nuntil |\nrun |\ncycle |\nback |\nrn |\nrf|\nrc|\nmark |\ngoto |\
    \nhistory |\nwhence |\ntime|\nbreak |\ntbreak |\nwatch |\nbreaks|\ndelete |\ndisable |\ntrace |\nprofile |\nregs|\nmem |\
    \ndis |\nprint |\ndisplay |\nundisplay |\nfind |\nstack|\nchips |\nmap|\nlist |\nsymbols |\nlabel |\nsave-setup |\
    \noverlays|\ndrives|\niocb |\nrib |\ndir |\nsector |\nset |\nfill |\nasm |\nsave |\nload |\ntype |\npress |\nboot|\
    \neject |\nprotect |\nsource |\nhelp | in | if | do | at |overlay |scall |psn |file |command |read |unwritten|illegal|\
    error|bus|instructions|disk|on|FFFF|3000|7FFFFFFFFFFFFFFF|pc|sp|w[|..|READSC|.OPEN|DIR.CM|job.asm:|fcb |fcc |jsr |\
    ldx #|,pcr|1e99s|restart|abort|\n ORG |\nM MACR\n|\n ENDM|\n INCLUDE |é";

/// A breakpoint's commands, or a file that names itself, can keep the debugger busy for ever.
const MOST_SLICES: usize = 40;

/// At the starter diskette's prompt, and at the 6809 monitor's.
static MACHINES: LazyLock<[AnyMachine; 2]> = LazyLock::new(|| {
    let m6800 = Config::new(Monitor::new(roms::MONITOR), DiskProm::new(roms::DISK_PROM));
    let m6809 = Config::new(
        Monitor::new(roms::MONITOR_6809),
        DiskProm::new(roms::DISK_PROM_6809),
    );
    [m6800, m6809.with_cpu(CpuKind::M6809)].map(|config| {
        let mut machine = AnyMachine::with_config(&config);
        let starter = Diskette::from_raw(Geometry::SINGLE_SIDED, roms::STARTER_DISKETTE);
        machine.insert(DriveNumber::BOOT, starter);
        if machine.cpu_kind() == CpuKind::M6800 {
            machine.type_boot_command();
        }
        machine.run(Cycles(10_000_000));
        machine
    })
});

struct Files<'a>(&'a str);

impl Host for Files<'_> {
    fn read(&mut self, _: &str) -> Result<Vec<u8>, String> {
        Ok(self.0.into())
    }

    /// All but the first line, which may then be the command that loads the rest.
    fn read_text(&mut self, _: &str) -> Result<String, String> {
        Ok(self
            .0
            .trim_start()
            .split_once('\n')
            .unwrap_or_default()
            .1
            .into())
    }

    fn create(&mut self, _: &str, _: bool) -> Result<Box<dyn Write + Send>, String> {
        Ok(Box::new(std::io::sink()))
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&kind, rest)) = input.split_first() else {
        return;
    };
    let words: Vec<_> = WORDS.split('|').collect();
    let spelt = |&byte: &u8| match byte.checked_sub(128) {
        Some(index) => words[usize::from(index) % words.len()].to_owned(),
        None => char::from(byte).to_string(),
    };
    let text: String = rest.iter().take(256).map(spelt).collect();
    let machine = &mut MACHINES[usize::from(kind & 1)].clone();
    let mut debugger = Debugger::new(machine);
    if kind & 0x0F == 0 {
        debugger
            .add_firmware_symbols(roms::DISK_PROM_LISTING)
            .unwrap();
    }
    for line in text.lines() {
        debugger.enter(line);
        for _ in 0..MOST_SLICES {
            if !debugger.is_busy()
                || debugger
                    .work(machine, &mut Files(&text), Cycles(200))
                    .is_err()
            {
                break;
            }
        }
        debugger.interrupt(machine);
        debugger.take_output();
    }
    debugger.view(machine);
    debugger.completer(machine).complete(&text);
});
