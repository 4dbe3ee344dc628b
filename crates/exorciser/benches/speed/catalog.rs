//! `disk catalog` on a collection of diskettes that all differ, and that all have to be booted.

use anyhow::{Result, ensure};
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

use crate::measure::cpu_time;

/// Makes the collection from copies of these system diskettes, each under a name of its own.
pub fn measure(diskettes: &[PathBuf]) -> Result<()> {
    let mut images: Vec<_> = diskettes.iter().map(fs::read).collect::<Result<_, _>>()?;
    let folder = tempfile::tempdir()?;
    let mut made = 0;
    for count in [200, 2000] {
        for number in made..count {
            let image = &mut images[number % diskettes.len()];
            image[..8].copy_from_slice(format!("D{number:07}").as_bytes());
            fs::write(folder.path().join(format!("{number}.dsk")), image)?;
        }
        made = count;

        let mut command = Command::new(env!("CARGO_BIN_EXE_exorciser"));
        command.args(["disk", "catalog"]).arg(folder.path());
        let start = Instant::now();
        let cpu = cpu_time(|| {
            let booting = String::from_utf8(command.output()?.stdout)?
                .matches(" yes ")
                .count();
            ensure!(booting == count, "{booting} of {count} diskettes boot");
            Ok(())
        })?;
        println!(
            "catalog, {count:4} images   {:6.2} s from start to exit, {:.2} s of CPU",
            start.elapsed().as_secs_f64(),
            cpu.as_secs_f64()
        );
    }
    Ok(())
}
