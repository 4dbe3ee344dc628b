//! The benchmark: `cargo bench --bench speed [-- PATH/TO/exor]`. docs/speed.md has the method.

mod capture;
mod catalog;
mod measure;
mod peer;

use anyhow::{Context, Result, ensure};
use measure::{cpu_time, median, peak_memory_mb};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const ROUNDS: usize = 5;
const ASSEMBLE: [&str; 4] = ["-c", "RASM MEDIT;L=MEDIT", "-c", "DEL MEDIT.AL,MEDIT.LX"];

struct Bench {
    data: PathBuf,
    scratch: tempfile::TempDir,
}

fn main() -> Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let data = root.join(std::env::var_os("EXORCISER_TEST_DATA").unwrap_or("../shared".into()));
    let peer = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with("--"));
    let peer = peer
        .map(|path| root.join(&path).canonicalize().context(path))
        .transpose()?;
    let bench = Bench {
        data,
        scratch: tempfile::tempdir()?,
    };

    // The system keeps one peak for all children, so memory comes first.
    bench.memory()?;
    capture::decode(&bench.fresh_copy("mdos300-ss.dsk")?, ROUNDS)?;
    bench.start_to_exit()?;
    catalog::measure(&[
        bench.fresh_copy("mdos300-ss.dsk")?,
        bench.fresh_copy("mdos304-ss.dsk")?,
        bench.fresh_copy("mdos305-ds.dsk")?,
    ])?;
    bench.script("bench-basic", "mdos300-ss.dsk", peer.as_deref())?;
    bench.script("bench-rasm", "mdos305-ds.dsk", peer.as_deref())?;
    bench.idle("host terminal", &["--tty"])?;
    if std::env::var_os("DISPLAY")
        .or(std::env::var_os("WAYLAND_DISPLAY"))
        .is_some()
    {
        bench.idle("window", &[])?;
    }
    Ok(())
}

impl Bench {
    fn fresh_copy(&self, diskette: &str) -> Result<PathBuf> {
        let (source, copy) = (
            self.data.join("media/disks").join(diskette),
            self.scratch.path().join(diskette),
        );
        let bytes = fs::read(&source)
            .with_context(|| format!("{}: set EXORCISER_TEST_DATA", source.display()))?;
        fs::write(&copy, bytes)?;
        Ok(copy)
    }

    /// Runs `exec`, and gives the cycles that it emulated.
    fn exec(&self, diskette: &Path, arguments: &[&str]) -> Result<f64> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_exorciser"));
        let output = command
            .args(["exec", "--stats"])
            .args(arguments)
            .arg(diskette)
            .output()?;
        let messages = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{messages}");
        messages
            .split(' ')
            .find_map(|word| word.parse().ok())
            .context("no count of cycles")
    }

    fn memory(&self) -> Result<()> {
        for times in [1, 10] {
            let arguments = [&ASSEMBLE.repeat(times)[..], &["--timeout", "36000"]].concat();
            self.exec(&self.fresh_copy("mdos305-ds.dsk")?, &arguments)?;
            println!(
                "memory, {times:2} assemblies  {:6.1} MB at most",
                peak_memory_mb()?
            );
        }
        Ok(())
    }

    fn start_to_exit(&self) -> Result<()> {
        let diskette = self.fresh_copy("mdos305-ds.dsk")?;
        let once = |_| {
            let start = Instant::now();
            self.exec(&diskette, &["-c", "DIR"])
                .map(|_| start.elapsed())
        };
        let time = median((0..21).map(once).collect::<Result<_>>()?);
        println!(
            "exec -c DIR            {:6.1} ms from start to exit",
            time.as_secs_f64() * 1e3
        );
        Ok(())
    }

    /// Takes turns with the peer, so that both meet the same load on the host.
    fn script(&self, name: &str, diskette: &str, peer: Option<&Path>) -> Result<()> {
        let script = self.data.join(format!("runs/{name}.script"));
        let (mut ours, mut theirs, mut cycles) = (Vec::new(), Vec::new(), 0.0);
        for _ in 0..ROUNDS {
            let copy = self.fresh_copy(diskette)?;
            ours.push(cpu_time(|| {
                cycles = self.exec(&copy, &["--script", &script.to_string_lossy()])?;
                Ok(())
            })?);
            if let Some(peer) = peer {
                let (copy, script) = (self.fresh_copy(diskette)?, fs::read_to_string(&script)?);
                theirs.push(cpu_time(|| peer::follow(peer, &copy, &script))?);
            }
        }
        let ours = median(ours).as_secs_f64();
        print!(
            "{name:22} {ours:6.3} s of CPU, {:.0} million cycles, {:.0} MHz",
            cycles / 1e6,
            cycles / 1e6 / ours
        );
        if peer.is_some() {
            let theirs = median(theirs).as_secs_f64();
            print!("; the peer {theirs:.3} s, ratio {:.1}", theirs / ours);
        }
        println!();
        Ok(())
    }

    /// A short stay at the prompt is taken from a long one, which leaves out start-up and boot.
    fn idle(&self, name: &str, arguments: &[&str]) -> Result<()> {
        let diskette = self.fresh_copy("mdos305-ds.dsk")?;
        let stay = |seconds| {
            cpu_time(|| {
                let terminal = nix::pty::openpty(None, None)?;
                let mut child = Command::new(env!("CARGO_BIN_EXE_exorciser"))
                    .args(arguments)
                    .arg(&diskette)
                    .stdin(File::from(terminal.slave.try_clone()?))
                    .stdout(File::from(terminal.slave))
                    .stderr(Stdio::null())
                    .spawn()?;
                std::thread::sleep(Duration::from_secs(seconds));
                ensure!(child.try_wait()?.is_none(), "the {name} did not stay open");
                kill(Pid::from_raw(child.id().try_into()?), Signal::SIGTERM)?;
                child.wait()?;
                Ok(())
            })
        };
        let (short, long) = (stay(3)?, stay(23)?);
        println!(
            "{:22} {:6.2} % of a core",
            format!("idle, {name}"),
            long.saturating_sub(short).as_secs_f64() / 20.0 * 100.0
        );
        Ok(())
    }
}
