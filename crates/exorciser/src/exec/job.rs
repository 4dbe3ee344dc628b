//! The lines of `-c`: typing them, judging how each went, and clearing up after a tool that failed.

use super::operator::Operator;
use super::system_errors;
use super::tool_errors::{self, ToolError};
use super::typed_line::TypedLine;
use crate::output;
use anyhow::{Result, anyhow, bail};
use debugger::monitor_has_control;
use filesystems::mdos::Mdos;
use filesystems::{Conversion, Disk, Entry, Force};
use machine::{AnyMachine, DriveNumber};
use station::Station;
use station::text::clean_text;

/// Only so much of a command's output is searched for errors.
const LONGEST_OUTPUT: usize = 16 << 20;
/// What these print is somebody's text, whatever it looks like.
const VIEWERS: [&str; 9] = [
    "LIST", "COPY", "DUMP", "MERGE", "E", "EDIT", "EDITM", "MEDIT", "BASIC",
];

/// A command of MDOS, which may take several lines, as the linker does.
struct Program {
    command: TypedLine,
    /// The machine before it began.
    before: AnyMachine,
    /// Whether it is an assembler or the linker.
    is_tool: bool,
}

/// Stops at the first line that fails.
pub fn run(lines: &[TypedLine], operator: &mut Operator) -> Result<()> {
    let mut program = None;
    for line in lines {
        operator.wait_for_prompt(|_| {})?;
        // Until the end, nobody can know whether an object file is sound.
        operator.station().hold_back_folder_writes();
        let machine = operator.station().machine.clone();
        let at_the_prompt = operator.station().terminal.text().ends_with("\n=\n");
        let program = match program.take().filter(|_| !at_the_prompt) {
            Some(running) => program.insert(running),
            None => program.insert(Program::new(line, &machine)),
        };
        if let Err(failure) = program.give(line, &machine, operator) {
            program.remove_products(operator.station());
            return Err(failure);
        }
    }
    Ok(())
}

impl Program {
    fn new(command: &TypedLine, before: &AnyMachine) -> Self {
        let name = command.name();
        Self {
            command: command.clone(),
            before: before.clone(),
            is_tool: name.contains("ASM") || ["RLOAD", "MACS"].contains(&name),
        }
    }

    fn give(
        &mut self,
        line: &TypedLine,
        before: &AnyMachine,
        operator: &mut Operator,
    ) -> Result<()> {
        let mut console = Vec::new();
        let printed = operator.keeping_printout(|operator| {
            line.type_in(operator, |text| {
                console.extend(text.iter().take(LONGEST_OUTPUT - console.len()))
            })
        })?;
        let [console, printed] =
            [console, printed].map(|text| String::from_utf8_lossy(&clean_text(&text)).into_owned());
        let station = &*operator.station();

        let name = self.command.name();
        let names_itself = ["ASSEMBLER", "LINKING LOADER"]
            .iter()
            .any(|title| console.contains(title));
        let runs_a_tool = self.is_tool || names_itself && !VIEWERS.contains(&name);
        // A chain may have made good files before the step that failed.
        self.is_tool = runs_a_tool && name != "CHAIN";
        if runs_a_tool {
            // With a listing, the errors are there and nowhere else.
            let errors = tool_errors::find(
                &[console.clone(), printed, self.new_listings(station)].join("\n"),
            );
            errors
                .iter()
                .for_each(|error| output::report(self.describe(error, station)));
            if let Some(first) = errors.first() {
                bail!("{line}: {}", first.text);
            }
        }
        match system_errors::find(&console, before, &line.keys()) {
            Some(error) if error.contains("STATUS=33") => {
                bail!("{line}: {error} (the drive is empty)")
            }
            Some(error) => bail!("{line}: {error}"),
            None if !line.asks_for_the_monitor()
                && monitor_has_control(&station.machine)
                && !monitor_has_control(before) =>
            {
                Err(anyhow!(
                    "{line}: the program fell into the monitor, and did not return to MDOS"
                ))
            }
            None => Ok(()),
        }
    }

    /// `FILE:LINE: meaning`, as editors expect it.
    fn describe(&self, error: &ToolError, station: &Station) -> String {
        let mut line = error.line.unwrap_or(usize::MAX);
        for (drive, name) in self.command.source_files() {
            let Some(text) = disk_in(&station.machine, drive)
                .and_then(|disk| text_of(&disk, &disk.find(&name).ok()?))
            else {
                break;
            };
            let count = text.lines().count();
            if line <= count {
                let path = station.host_file(drive, &name);
                let path = path.map(|path| {
                    path.strip_prefix(".")
                        .unwrap_or(&path)
                        .display()
                        .to_string()
                });
                return format!("{}:{line}: {}", path.unwrap_or(name), error.meaning);
            }
            line -= count;
        }
        format!("{}: {}", self.command.name(), error.meaning)
    }

    /// The files that the program has made, on each drive that it has written to.
    fn products(&self, machine: &AnyMachine) -> Vec<(DriveNumber, Disk, Vec<Entry>)> {
        let on = |drive| {
            (machine.drive(drive).cells_written != self.before.drive(drive).cells_written)
                .then_some(())?;
            let (old, disk) = (disk_in(&self.before, drive)?, disk_in(machine, drive)?);
            let listing = disk.list().ok()?;
            let new = listing
                .live()
                .filter(|entry| old.find(&entry.name).is_err());
            let new = new.cloned().collect();
            Some((drive, disk, new))
        };
        DriveNumber::ALL.into_iter().filter_map(on).collect()
    }

    fn new_listings(&self, station: &Station) -> String {
        let products = self.products(&station.machine);
        let listings = products
            .iter()
            .flat_map(|(_, disk, new)| new.iter().filter_map(|entry| listing(disk, entry)));
        listings.collect()
    }

    /// An object file with errors would be linked by the next `make`, and a scratch file would be in
    /// the next run's way. A listing stays.
    fn remove_products(&self, station: &mut Station) {
        for (drive, mut disk, mut new) in self
            .products(&station.machine)
            .into_iter()
            .filter(|_| self.is_tool)
        {
            new.retain(|entry| listing(&disk, entry).is_none());
            new.retain(|entry| disk.remove(entry, Force::Yes).is_ok());
            if !new.is_empty() {
                station.rewrite_diskette(drive, disk.volume());
                let names: Vec<_> = new
                    .iter()
                    .map(|entry| format!("{}:{drive}", entry.name))
                    .collect();
                output::notice(format_args!(
                    "{} failed, so {} is not kept",
                    self.command.name(),
                    names.join(", ")
                ));
            }
        }
    }
}

fn disk_in(machine: &AnyMachine, drive: DriveNumber) -> Option<Disk> {
    Some(Disk::with_system(
        &Mdos,
        machine.diskette(drive)?.flat().ok()?,
    ))
}

fn text_of(disk: &Disk, entry: &Entry) -> Option<String> {
    String::from_utf8(disk.read(entry, &Conversion::default()).ok()?.bytes).ok()
}

fn listing(disk: &Disk, entry: &Entry) -> Option<String> {
    text_of(disk, entry).filter(|text| text.contains("TOTAL ERRORS"))
}
