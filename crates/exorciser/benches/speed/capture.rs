//! Decoding a whole flux capture: MDOS as an SCP file of two turns.

use crate::measure::{cpu_time, median, peak_memory_mb};
use anyhow::{Result, ensure};
use diskette::Image;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use test_support::captures::whole_scp;

/// `image` is a raw single-sided diskette, beside which files can be made.
pub fn decode(image: &Path, rounds: usize) -> Result<()> {
    let (capture, copy) = (image.with_extension("scp"), image.with_extension("img"));
    let diskette = Image::open(fs::read(image)?)?.diskette()?;
    let track = |cylinder| {
        let cells = diskette.cells(cylinder, 0);
        move |cell| cells.get(cell)
    };
    fs::write(&capture, whole_scp((0..77).map(track), 2))?;
    // On Linux a child's peak starts from its parent's, which this resets.
    let _ = fs::write("/proc/self/clear_refs", "5");

    let once = |_| {
        let start = Instant::now();
        let output = Command::new(env!("CARGO_BIN_EXE_exorciser"))
            .args(["disk", "convert", "--force"])
            .args([&capture, &copy])
            .output()?;
        let time = start.elapsed();
        ensure!(output.status.success(), "{output:?}");
        ensure!(
            fs::read(&copy)? == fs::read(image)?,
            "the capture was decoded wrongly"
        );
        Ok(time)
    };
    let mut times = Vec::new();
    let cpu = cpu_time(|| {
        times = (0..rounds).map(once).collect::<Result<_>>()?;
        Ok(())
    })?;
    println!(
        "SCP capture of {:.0} MB   {:6.3} s from start to exit, {:.3} s of CPU, {:.1} MB at most",
        fs::metadata(&capture)?.len() as f64 / 1e6,
        median(times).as_secs_f64(),
        cpu.as_secs_f64() / rounds as f64,
        peak_memory_mb()?
    );
    Ok(())
}
