//! From a `launch` request to a machine that stands at reset, with the user's code on its diskette.

use crate::arguments::Arguments;
use crate::assembled::Assembled;
use crate::client::{Client, Voice};
use crate::target::Target;
use anyhow::{Result, ensure};
use debugger::engine::Trigger;
use machine::{CpuKind, Cycles};
use station::settings::{Settings, Start};
use station::storage::FileKind;
use station::{HostTime, Speed, Station, Storage, boot};
use std::path::Path;
use std::sync::Arc;

const TRIAL_SLICE: Cycles = Cycles(100_000);

/// What the adapter asks of the program that it is part of.
pub struct Environment {
    pub storage: Arc<dyn Storage>,
    pub clock: fn() -> HostTime,
    /// Makes relative paths start from a folder.
    pub enter_folder: fn(&Path) -> Result<()>,
    /// The machine that these words of a command line describe.
    pub settings: fn(&[String]) -> Result<Settings>,
}

pub(crate) struct Launch<'a> {
    program: Option<&'a Path>,
    /// What follows the command's name.
    arguments: Option<&'a str>,
    bootblock: Option<&'a Path>,
    disks: Vec<String>,
    flags: Vec<String>,
    folder: Option<&'a Path>,
    pub stops_on_entry: bool,
    /// The editor's "run without debugging".
    pub never_stops: bool,
}

impl<'a> Launch<'a> {
    pub(crate) fn parse(arguments: Arguments<'a>) -> Result<Self> {
        let path = |name| anyhow::Ok(arguments.text(name)?.map(Path::new));
        Ok(Self {
            program: path("program")?,
            arguments: arguments.text("arguments")?,
            bootblock: path("bootblock")?,
            disks: arguments.or_default("disks")?,
            flags: arguments.or_default("args")?,
            folder: path("cwd")?,
            stops_on_entry: arguments.or_default("stopOnEntry")?,
            never_stops: arguments.or_default("noDebug")?,
        })
    }

    pub(crate) fn start(&self, environment: &Environment, client: &mut Client) -> Result<Target> {
        self.folder.map(environment.enter_folder).transpose()?;
        let mut settings = self.settings(environment, None)?;
        let (speed, cpu_is_free) = (settings.speed, settings.cpu_follows_diskette);
        let mut station = Station::open(settings, environment.storage.clone())?;
        let (mut assembled, mut entry) = (Vec::new(), None);

        if let Some(path) = self.bootblock {
            let bootblock = Assembled::new(&station, path, client)?;
            // It is the new bootblock, and not the one that it replaces, that needs a CPU.
            if cpu_is_free && bootblock.cpu() != station.machine.cpu_kind() {
                station.close().result?;
                settings = self.settings(environment, Some(bootblock.cpu()))?;
                station = Station::open(settings, environment.storage.clone())?;
            }
            bootblock.install_bootblock(&mut station, client)?;
            assembled.push(bootblock);
            entry = Some(Trigger::Bootblock);
        }
        if let Some(path) = self.program {
            let mut program = Assembled::new(&station, path, client)?;
            let command = program.install_command(&mut station, client)?;
            if self.bootblock.is_none() {
                try_boot(&mut station)?;
            }
            let line = [Some(&*command), self.arguments].into_iter().flatten();
            let line = line.collect::<Vec<_>>().join(" ").to_ascii_uppercase() + "\r";
            ensure!(line.is_ascii(), "`arguments`: MDOS knows only ASCII");
            station.machine.type_text(line.as_bytes());
            entry.get_or_insert(Trigger::Command(program.file.clone()));
            assembled.push(program);
        }
        if !assembled.is_empty() {
            client.say(
                Voice::Debugger,
                "Drive 0 holds a copy: nothing written to it is kept.",
            );
        }
        Target::new(
            station,
            assembled,
            entry,
            speed.unwrap_or(Speed::Max),
            environment.clock,
        )
    }

    fn settings(&self, environment: &Environment, cpu: Option<CpuKind>) -> Result<Settings> {
        let has_code = self.program.or(self.bootblock).is_some();
        let mut words = Vec::new();
        words.extend(has_code.then(|| "--discard-drive=0".into()));
        words.extend(cpu.map(|cpu| format!("--cpu={cpu}")));
        words.extend(self.flags.clone());
        words.extend((!self.disks.is_empty()).then(|| "--".into()));
        words.extend(self.disks.clone());
        let settings = (environment.settings)(&words)?;

        for image in (settings.drives.iter()).filter_map(|drive| drive.image.as_ref()) {
            ensure!(
                environment.storage.kind(image) != Some(FileKind::Special),
                "{}: this is not an ordinary file",
                image.display()
            );
        }
        // A snapshot, for one, would bring an image that is written to.
        let boots_a_copy =
            matches!(settings.start, Start::Boot { .. }) && settings.drives[0].discard;
        ensure!(
            boots_a_copy || !has_code,
            "`program` and `bootblock` need a boot; take --no-boot, --load or --restore out of `args`"
        );
        Ok(settings)
    }
}

/// Fails with the doctor's verdict if there will be no system to run a command.
fn try_boot(station: &mut Station) -> Result<()> {
    let at_start = station.machine.clone();
    while !boot::is_over(&station.machine, &at_start) {
        station.machine.run(TRIAL_SLICE);
    }
    let verdict = boot::check(station, &at_start);
    station.machine = at_start;
    verdict
}
