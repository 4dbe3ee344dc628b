//! A folder that is edited on the host while MDOS runs.

use std::fs;
use std::io::{Read, Write};
use std::process::Stdio;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use super::running::Running;
use crate::support::Scratch;

/// MDOS, with the folder `src` in drive 1, taking its lines from a pipe.
struct Console(Running);

impl Console {
    fn boot(scratch: &Scratch, system: &str) -> Self {
        scratch.copy(system, "mdos.dsk");
        fs::create_dir_all(scratch.path("src")).unwrap();
        let mut program = scratch.program();
        program.args(["mdos.dsk", "src"]).stdin(Stdio::piped());
        let mut console = Self(Running::start(&mut program));
        console.read_until("\n=");
        console
    }

    fn read_until(&mut self, end: &str) -> String {
        let (output, mut text) = (self.0.0.stdout.as_mut().unwrap(), String::new());
        while !text.ends_with(end) {
            let mut byte = [0];
            assert_eq!(output.read(&mut byte).unwrap(), 1, "{end:?} in {text}");
            text.push(byte[0].into());
        }
        text
    }

    fn answer(&mut self, line: &str, until: &str) -> String {
        writeln!(self.0.0.stdin.as_ref().unwrap(), "{line}").unwrap();
        self.read_until(until)
    }

    fn command(&mut self, line: &str) -> String {
        self.answer(line, "\n=")
    }

    /// Gives the notices.
    fn quit(mut self) -> String {
        drop(self.0.0.stdin.take());
        let mut notices = String::new();
        let mut errors = self.0.0.stderr.take().unwrap();
        errors.read_to_string(&mut notices).unwrap();
        assert!(self.0.0.wait().unwrap().success(), "{notices}");
        notices
    }
}

const MDOS_304: &str = "media/disks/mdos304-ss.dsk";

#[test]
#[ignore = "needs MDOS"]
fn edited_new_and_deleted_files_show_at_the_next_command() {
    for system in [
        MDOS_304,
        "media/disks/mdos305-ds.dsk",
        "cases/files/mdos201.dsk",
    ] {
        let scratch = Scratch::new();
        let mut mdos = Console::boot(&scratch, system);
        for text in ["FIRST", "SECOND"] {
            scratch.write("src/note.sa", format!("{text}\n"));
            assert!(mdos.command("COPY NOTE:1,#CN").contains(text), "{system}");
        }
        fs::rename(scratch.path("src/note.sa"), scratch.path("src/memo.sa")).unwrap();
        let directory = mdos.command("DIR :1");
        assert!(directory.contains("MEMO") && !directory.contains("NOTE"));
        mdos.quit();
        assert_eq!(scratch.names_in("src"), ["memo.sa"]);
    }
}

#[test]
#[ignore = "needs MDOS"]
fn a_file_that_both_sides_changed_is_kept_twice() {
    let scratch = Scratch::new();
    let mut mdos = Console::boot(&scratch, MDOS_304);
    scratch.write("src/ours.sa", "FROM MDOS\n");
    scratch.write("src/both.sa", "OLD\n");
    mdos.answer("COPY OURS:1,BOTH:1", "OVERWRITE?");
    scratch.write("src/both.sa", "FROM THE HOST\n");
    mdos.command("Y");
    assert!(mdos.command("LIST BOTH:1").contains("FROM THE HOST"));
    assert!(mdos.quit().contains("both.sa.from-mdos"));
    assert_eq!(scratch.read("src/both.sa"), b"FROM THE HOST\n");
    assert_eq!(scratch.read("src/both.sa.from-mdos"), b"FROM MDOS\n");
}

/// Its length changes, so that the file moves about on the diskette.
fn note(version: usize) -> String {
    format!("VERSION {version}\n").repeat(20 + version * 37 % 300)
}

#[test]
#[ignore = "needs MDOS"]
fn edits_at_random_moments_never_tear_a_file_or_get_lost() {
    const COPIES: usize = 30;
    let scratch = Scratch::new();
    let mut mdos = Console::boot(&scratch, MDOS_304);
    let (saved, is_over) = (AtomicUsize::new(0), AtomicBool::new(false));
    scratch.write("src/note.sa", note(0));

    let oldest_allowed: Vec<usize> = std::thread::scope(|scope| {
        scope.spawn(|| {
            let mut random = fastrand::Rng::with_seed(16);
            for version in (1..2000).take_while(|_| !is_over.load(SeqCst)) {
                std::thread::sleep(Duration::from_micros(random.u64(..40_000)));
                scratch.write("src/.swap", note(version));
                fs::rename(scratch.path("src/.swap"), scratch.path("src/note.sa")).unwrap();
                saved.store(version, SeqCst);
                let other = scratch.path(&format!("src/other{}.sa", random.u8(..3)));
                if fs::remove_file(&other).is_err() {
                    fs::write(other, note(version)).unwrap();
                }
            }
        });
        let copy = |number| {
            let version = saved.load(SeqCst);
            let answer = mdos.command(&format!("COPY NOTE:1,COPY{number}:1"));
            assert!(!answer.contains("**"), "{answer}");
            version
        };
        let versions = (0..COPIES).map(copy).collect();
        is_over.store(true, SeqCst);
        versions
    });
    assert_eq!(mdos.quit(), "");

    let last = saved.into_inner();
    assert!(oldest_allowed[COPIES - 1] > 0, "no edit came in time");
    assert_eq!(scratch.read("src/note.sa"), note(last).as_bytes());
    for (number, oldest) in oldest_allowed.into_iter().enumerate() {
        let copy = scratch.read(&format!("src/COPY{number}.SA"));
        assert!((oldest..=last).any(|version| copy == note(version).as_bytes()));
    }
}
