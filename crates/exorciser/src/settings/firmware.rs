//! The ROMs that the user names, and the CPU that follows from them.

use anyhow::{Context, Result, bail};
use host::text;
use machine::{CpuKind, DiskProm, Monitor, RomError};
use station::cpu_choice::{built_in_firmware, cpu_of_monitor};
use std::path::Path;

pub(super) struct Firmware {
    pub cpu: CpuKind,
    /// Whether the user has chosen the CPU, by name or by a ROM.
    pub cpu_is_chosen: bool,
    pub monitor: Monitor,
    pub disk_prom: DiskProm,
}

impl Firmware {
    /// A ROM that is not named is the built-in one.
    pub fn read(
        cpu: Option<CpuKind>,
        monitor_file: Option<&Path>,
        prom_file: Option<&Path>,
    ) -> Result<Self> {
        let monitor = read_rom(monitor_file, Monitor::from_file)?;
        let prom = read_rom(prom_file, DiskProm::from_file)?;
        let monitor_cpu = monitor.as_ref().and_then(cpu_of_monitor);
        let chosen = cpu
            .or(monitor_cpu)
            .or(prom.as_ref().and_then(DiskProm::cpu));
        // The first bytes of an unknown PROM are only a hint.
        let prom_cpu = prom
            .as_ref()
            .filter(|prom| is_known(prom))
            .and_then(DiskProm::cpu);
        for (file, written_for) in [(monitor_file, monitor_cpu), (prom_file, prom_cpu)] {
            if let (Some(file), Some(written_for), Some(chosen)) = (file, written_for, chosen)
                && written_for != chosen
            {
                let other = if cpu.is_some() {
                    "the CPU chosen is"
                } else {
                    "the monitor is for"
                };
                bail!(
                    "{}: this ROM is for the {written_for}, and {other} the {chosen}; leave out one of the two",
                    file.display()
                );
            }
        }
        let cpu = chosen.unwrap_or_default();
        let built_in = built_in_firmware(cpu);
        Ok(Self {
            cpu,
            cpu_is_chosen: chosen.is_some(),
            monitor: monitor.unwrap_or(built_in.0),
            disk_prom: prom.unwrap_or(built_in.1),
        })
    }

    /// The names of those that are known dumps.
    pub fn names(&self) -> Vec<&'static str> {
        [self.monitor.name(), self.disk_prom.name()]
            .into_iter()
            .flatten()
            .collect()
    }
}

/// Whether it is one of Motorola's PROMs, or one of ours.
pub(super) fn is_known(prom: &DiskProm) -> bool {
    prom.name().is_some()
        || prom
            .cpu()
            .is_some_and(|cpu| built_in_firmware(cpu).1 == *prom)
}

fn read_rom<Rom>(
    path: Option<&Path>,
    parse: fn(&[u8]) -> Result<Rom, RomError>,
) -> Result<Option<Rom>> {
    let read =
        |path: &Path| parse(&text::read_records(path)?).with_context(|| path.display().to_string());
    path.map(read).transpose()
}
