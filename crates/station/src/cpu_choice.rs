//! Which CPU to fit, and the built-in firmware for it.

use diskette::Diskette;
use filesystems::mdos::BOOTBLOCK;
use machine::{AnyMachine, CpuKind, DiskProm, DriveNumber, Monitor};

const BOOTBLOCK_SIZE: usize = 128;
/// How 6809 bootblocks begin: MDOS09 3.04's; those of 3.01 and 3.02; and any that starts with LDS.
const STARTS_OF_6809_BOOTBLOCKS: [&[u8]; 3] =
    [&[0x86, 0x10, 0xB1], &[0x0C, 0x00, 0xBD], &[0x10, 0xCE]];

pub fn built_in_firmware(cpu: CpuKind) -> (Monitor, DiskProm) {
    let (monitor, prom) = match cpu {
        CpuKind::M6800 => (roms::MONITOR, roms::DISK_PROM),
        CpuKind::M6809 => (roms::MONITOR_6809, roms::DISK_PROM_6809),
    };
    (Monitor::new(monitor), DiskProm::new(prom))
}

/// The CPU that a monitor was written for, if that can be told.
pub fn cpu_of_monitor(monitor: &Monitor) -> Option<CpuKind> {
    let mut cpus = [CpuKind::M6800, CpuKind::M6809].into_iter();
    (cpus.find(|&cpu| built_in_firmware(cpu).0 == *monitor)).or(monitor.cpu())
}

/// The CPU that a diskette's bootblock was written for, if it has a sector where one belongs.
fn cpu_of_diskette(diskette: &Diskette) -> Option<CpuKind> {
    let mut sectors = diskette.track(0, 0)?.sectors().iter();
    let bootblock = sectors.find(|sector| u16::from(sector.id.number) == BOOTBLOCK.0 + 1)?;
    let code = Some(bootblock.bytes()).filter(|code| code.len() == BOOTBLOCK_SIZE)?;
    let known = STARTS_OF_6809_BOOTBLOCKS
        .iter()
        .any(|start| code.starts_with(start));
    Some(match known || debugger::is_6809_bootblock(code) {
        true => CpuKind::M6809,
        false => CpuKind::M6800,
    })
}

/// A change of CPU board, with the firmware that goes with it.
pub(crate) struct CpuChange {
    cpu: CpuKind,
    monitor: Monitor,
    prom: DiskProm,
}

impl CpuChange {
    /// What the diskette in drive 0 needs, if it needs the other CPU. Built-in firmware is changed
    /// with the CPU. The user's own stays, and so keeps the CPU that it is known to be for.
    pub fn for_boot_drive(machine: &AnyMachine) -> Option<Self> {
        let old_cpu = machine.cpu_kind();
        let cpu = cpu_of_diskette(&machine.diskette(DriveNumber::BOOT)?)?;
        let (old, new) = (built_in_firmware(old_cpu), built_in_firmware(cpu));
        let monitor = Some(machine.monitor())
            .filter(|own| *own != old.0)
            .unwrap_or(new.0);
        let prom = Some(machine.disk_prom())
            .filter(|own| *own != old.1)
            .unwrap_or(new.1);
        let is_held = [monitor.cpu(), prom.cpu()].contains(&Some(old_cpu));
        (cpu != old_cpu && !is_held).then_some(Self { cpu, monitor, prom })
    }

    /// This restarts the machine.
    pub fn apply(&self, machine: &mut AnyMachine) {
        machine.change_cpu(self.cpu, &self.monitor, &self.prom);
    }
}
