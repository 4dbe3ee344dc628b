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
const RASM: &str = "RASM MEDIT;L=MEDIT";
const ASSEMBLE: [&str; 4] = ["-c", RASM, "-c", "DEL MEDIT.AL,MEDIT.LX"];

const MDOS_300: &str = "media/disks/mdos300-ss.dsk";
const MDOS_304: &str = "media/disks/mdos304-ss.dsk";
const MDOS_305: &str = "media/disks/mdos305-ds.dsk";
const MDOS09_ONE_SIDED: &str = "m6809/media/disks/mdos09-ss.dsk";
const MDOS09_TWO_SIDED: &str = "m6809/media/disks/mdos09-ds.dsk";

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
    capture::decode(&bench.fresh_copy(MDOS_300)?, ROUNDS)?;
    bench.start_to_exit()?;
    catalog::measure(&[
        bench.fresh_copy(MDOS_300)?,
        bench.fresh_copy(MDOS_304)?,
        bench.fresh_copy(MDOS_305)?,
    ])?;
    let peer09 = peer.as_ref().map(|peer| peer.with_file_name("exor09"));
    for (script, diskette, peer) in [
        ("runs/bench-basic", MDOS_300, &peer),
        ("runs/bench-rasm", MDOS_305, &peer),
        ("m6809/runs/bench-sieve09", MDOS09_ONE_SIDED, &peer09),
        ("m6809/runs/bench-rasm09", MDOS09_TWO_SIDED, &peer09),
    ] {
        bench.script(script, diskette, peer.as_deref())?;
    }
    bench.debugger()?;
    bench.idle("host terminal", &["--tty"])?;
    if std::env::var_os("DISPLAY")
        .or(std::env::var_os("WAYLAND_DISPLAY"))
        .is_some()
    {
        bench.idle("window", &[])?;
    }
    Ok(())
}

fn last_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}

impl Bench {
    fn fresh_copy(&self, diskette: &str) -> Result<PathBuf> {
        let source = self.data.join(diskette);
        let copy = self.scratch.path().join(last_name(diskette));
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
            self.exec(&self.fresh_copy(MDOS_305)?, &arguments)?;
            println!(
                "memory, {times:2} assemblies  {:6.1} MB at most",
                peak_memory_mb()?
            );
        }
        Ok(())
    }

    fn start_to_exit(&self) -> Result<()> {
        let diskette = self.fresh_copy(MDOS_305)?;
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
    fn script(&self, script: &str, diskette: &str, peer: Option<&Path>) -> Result<()> {
        let name = last_name(script);
        let script = self.data.join(format!("{script}.script"));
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

    /// The breakpoint and the watchpoint are never hit, so one `continue` goes through the whole job.
    fn debugger(&self) -> Result<()> {
        let type_rasm = format!("type {RASM}");
        let commands = ["break psn FA0", "watch F000", &type_rasm, "continue"];
        let (mut free, mut debugged) = (Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            let copy = self.fresh_copy(MDOS_305)?;
            free.push(cpu_time(|| self.exec(&copy, &["-c", RASM]).map(drop))?);
            let assembled = fs::read(&copy)?;

            let mut command = Command::new(env!("CARGO_BIN_EXE_exorciser"));
            command
                .args(["debug", "--timeout", "3600"])
                .arg(self.fresh_copy(MDOS_305)?);
            command.args(commands.iter().flat_map(|line| ["-c", line]));
            debugged.push(cpu_time(|| {
                let output = command.output()?;
                ensure!(output.status.success(), "{output:?}");
                Ok(())
            })?);
            ensure!(fs::read(&copy)? == assembled, "the debugger stopped early");
        }
        let (free, debugged) = (median(free).as_secs_f64(), median(debugged).as_secs_f64());
        println!(
            "RASM in the debugger   {debugged:6.3} s of CPU; `exec` {free:.3} s, so 1/{:.1} of full speed",
            debugged / free
        );
        Ok(())
    }

    /// A short stay at the prompt is taken from a long one, which leaves out start-up and boot.
    fn idle(&self, name: &str, arguments: &[&str]) -> Result<()> {
        let diskette = self.fresh_copy(MDOS_305)?;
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
