//! What the end-to-end tests share: the program, a scratch folder, and the outside test data.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub use test_support::data;

/// The root of the workspace.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The program under test: this build, or the one that `EXORCISER_PROGRAM` names.
pub fn program_path() -> PathBuf {
    std::env::var_os("EXORCISER_PROGRAM")
        .map_or(env!("CARGO_BIN_EXE_exorciser").into(), PathBuf::from)
}

/// Whether that is a program for Windows, which then runs under Wine.
pub fn is_for_windows() -> bool {
    program_path().extension() == Some("exe".as_ref())
}

/// The flags for a monitor and a disk PROM of the test data.
pub fn rom_flags(monitor: &str, disk_prom: &str) -> Vec<String> {
    let rom = |name| data(&format!("media/roms/{name}")).display().to_string();
    vec![
        "--monitor-rom".into(),
        rom(monitor),
        "--disk-rom".into(),
        rom(disk_prom),
    ]
}

/// The same for the 6809: Motorola's monitor, then its disk PROM.
pub fn rom_flags_6809() -> Vec<String> {
    let folder = "../../m6809/media/roms";
    rom_flags(
        &format!("{folder}/exbug09.bin"),
        &format!("{folder}/disk09.bin"),
    )
}

/// A folder that a test works in, and that is the program's home too.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Puts a writable copy of a file of the test data here.
    pub fn copy(&self, source: &str, name: &str) {
        self.write(name, fs::read(data(source)).unwrap());
    }

    /// The program, to be run in this folder, with no display.
    pub fn program(&self) -> Command {
        let mut command = match program_path() {
            program if is_for_windows() => {
                let mut wine = Command::new("wine");
                // The program takes this variable for a sign that there is no display.
                wine.arg(program).env("SSH_CONNECTION", "none");
                wine
            }
            program => Command::new(program),
        };
        command
            .current_dir(self.0.path())
            .env("HOME", self.path("home"));
        for name in [
            "DISPLAY",
            "WAYLAND_DISPLAY",
            "XDG_DATA_HOME",
            "XDG_CONFIG_HOME",
            "XDG_STATE_HOME",
            "XDG_CACHE_HOME",
        ] {
            command.env_remove(name);
        }
        command
    }

    /// Runs the program to its end.
    pub fn run(&self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Outcome {
        self.program().args(arguments).output().unwrap().into()
    }
}

/// How a run of the program ended.
#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<std::process::Output> for Outcome {
    fn from(output: std::process::Output) -> Self {
        Self {
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Outcome {
    /// The standard output of a run that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}{}", self.stdout, self.stderr);
        self.stdout
    }

    /// Asserts status 1 and a message that holds `cause`.
    #[track_caller]
    pub fn fails_with(self, cause: &str) -> Self {
        assert!(
            self.status == Some(1) && self.stderr.contains(cause),
            "{cause:?} in {self:#?}"
        );
        self
    }
}

/// The SHA-256 digest, in lower-case hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    use sha2::Digest;
    sha2::Sha256::digest(bytes)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// A process that is ended with its test, however that ends.
pub struct Running(pub std::process::Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
