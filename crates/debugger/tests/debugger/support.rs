//! A machine under a debugger, with files in memory.

use debugger::{Debugger, DisketteId, Host, Output};
use diskette::{Diskette, Geometry};
use machine::{Config, Cycles, DiskProm, DriveNumber, Machine, Monitor};
use std::collections::HashMap;
use std::io::Write;
use std::sync::{Arc, LazyLock, Mutex};

pub fn config() -> Config {
    Config::new(Monitor::new(roms::MONITOR), DiskProm::new(roms::DISK_PROM))
}

pub fn starter() -> Diskette {
    Diskette::from_raw(Geometry::SINGLE_SIDED, roms::STARTER_DISKETTE)
}

/// A machine at reset, with the keys that boot it queued.
pub fn about_to_boot(config: &Config, diskette: Diskette) -> Machine {
    let mut machine = Machine::new(config);
    machine.insert(DriveNumber::BOOT, diskette);
    machine.type_boot_command();
    machine
}

#[derive(Clone, Default)]
pub struct Files(Arc<Mutex<HashMap<String, Vec<u8>>>>);

struct Writer(Files, String);

impl Files {
    pub fn put(&self, name: &str, contents: impl AsRef<[u8]>) {
        self.0
            .lock()
            .unwrap()
            .insert(name.into(), contents.as_ref().into());
    }

    pub fn get(&self, name: &str) -> Option<Vec<u8>> {
        self.0.lock().unwrap().get(name).cloned()
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0
            .put(&self.1, [&self.0.get(&self.1).unwrap(), bytes].concat());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

impl Host for Files {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, String> {
        self.get(path).ok_or(format!("{path}: no such file"))
    }

    fn read_text(&mut self, path: &str) -> Result<String, String> {
        Ok(String::from_utf8_lossy(&self.read(path)?).into_owned())
    }

    fn create(&mut self, path: &str, _: bool) -> Result<Box<dyn Write + Send>, String> {
        self.put(path, "");
        Ok(Box::new(Writer(self.clone(), path.into())))
    }

    /// Every image is one and the same: a second copy of the starter diskette.
    fn mount(&mut self, _: &str) -> Result<(DisketteId, Diskette), String> {
        Ok((DisketteId(4), starter()))
    }
}

pub struct Bench<P = m6800::Cpu> {
    pub machine: Machine<P>,
    pub debugger: Debugger,
    pub files: Files,
    pub console: Vec<u8>,
    pub printer: Vec<u8>,
}

impl Bench {
    pub fn at_reset() -> Self {
        Self::new(about_to_boot(&config(), starter()))
    }

    /// The debugger joins a machine that is at the starter's prompt already.
    pub fn at_prompt() -> Self {
        static BOOTED: LazyLock<Machine> = LazyLock::new(|| {
            let mut machine = about_to_boot(&config(), starter());
            machine.run(Cycles(10_000_000));
            machine.take_console_output();
            machine
        });
        Self::new(BOOTED.clone())
    }

    /// About to run `code`, which is assembled at `$3000`.
    pub fn with_program(code: &str) -> Self {
        let mut bench = Self::at_prompt();
        bench.run(&format!("asm 3000 {code}\nset pc 3000\nset sp 3FFF"));
        bench
    }

    pub fn pc(&self) -> u16 {
        self.machine.cpu().registers.pc
    }
}

impl<P: debugger::Cpu> Bench<P> {
    pub fn new(mut machine: Machine<P>) -> Self {
        Self {
            debugger: Debugger::new(&mut machine),
            machine,
            files: Files::default(),
            console: Vec::new(),
            printer: Vec::new(),
        }
    }

    /// Carries out a command on each line, and gives what the debugger has said.
    pub fn attempt(&mut self, commands: &str) -> Result<String, String> {
        commands.lines().for_each(|line| self.debugger.submit(line));
        self.finish_work()
    }

    pub fn finish_work(&mut self) -> Result<String, String> {
        let (mut said, mut result) = (String::new(), Ok(()));
        let limit = self.debugger.cycles_run() + Cycles(60_000_000);
        while self.debugger.is_busy() {
            result = self
                .debugger
                .work(&mut self.machine, &mut self.files, Cycles(50_000));
            assert!(self.debugger.cycles_run() < limit, "it never stops");
        }
        for output in self.debugger.take_output() {
            match output {
                Output::Line(line) => said += &(line + "\n"),
                Output::Console(bytes) => self.console.extend(bytes),
                Output::Printer(bytes) => self.printer.extend(bytes),
                _ => {}
            }
        }
        result.map(|()| said).map_err(|error| error.to_string())
    }

    #[track_caller]
    pub fn run(&mut self, commands: &str) -> String {
        self.attempt(commands).unwrap()
    }

    /// Asserts that the answer holds each of `parts`, in order.
    #[track_caller]
    pub fn says(&mut self, commands: &str, parts: &[&str]) {
        let said = self.run(commands);
        parts
            .iter()
            .fold(&said[..], |rest, part| match rest.split_once(part) {
                Some((_, rest)) => rest,
                None => panic!("`{commands}` should say {part:?}:\n{said}"),
            });
    }

    #[track_caller]
    pub fn refuses(&mut self, commands: &str, cause: &str) {
        let error = self.attempt(commands).unwrap_err();
        assert!(
            error.contains(cause),
            "`{commands}` should fail with {cause:?}: {error}"
        );
    }
}
