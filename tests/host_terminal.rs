//! The host terminal, in tmux.

use crate::support::Scratch;
use std::process::Command;
use std::time::{Duration, Instant};

/// A shell in a tmux server of its own.
struct Tmux<'a>(&'a Scratch);

impl<'a> Tmux<'a> {
    /// Starts the program, and waits for the guest's prompt. The shell's prompt is `$`.
    fn boot(scratch: &'a Scratch, arguments: &str) -> Self {
        let tmux = Self(scratch);
        let folder = scratch.path("").display().to_string();
        tmux.tell(&[
            "new",
            "-d",
            "-x",
            "100",
            "-y",
            "30",
            "-c",
            &folder,
            "env -i TERM=xterm PATH=\"$PATH\" PS1='$ ' HOME=. dash -i",
        ]);
        tmux.ends_with("$");
        let program = env!("CARGO_BIN_EXE_exorciser");
        tmux.line(&format!(
            "stty -g >before; sh -c 'echo $$ >pid; exec {program} --tty {arguments}'"
        ));
        tmux.ends_with("\n=");
        tmux
    }

    fn command(&self) -> Command {
        let mut command = Command::new("tmux");
        command
            .args(["-f", "/dev/null", "-S"])
            .arg(self.0.path("socket"));
        command
    }

    fn tell(&self, arguments: &[&str]) -> String {
        let output = self
            .command()
            .args(arguments)
            .output()
            .expect("tmux is needed");
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    fn keys(&self, names: &str) {
        self.tell(&[vec!["send-keys"], names.split(' ').collect()].concat());
    }

    fn line(&self, text: &str) {
        self.tell(&["send-keys", "-l", &format!("{text}\r")]);
    }

    fn signal(&self, name: &str) {
        let pid = String::from_utf8(self.0.read("pid")).unwrap();
        assert!(
            Command::new("kill")
                .args([name, pid.trim()])
                .status()
                .unwrap()
                .success()
        );
    }

    /// The scrollback and the screen.
    fn text(&self) -> String {
        self.tell(&["capture-pane", "-p", "-S", "-"])
            .trim_end()
            .into()
    }

    #[track_caller]
    fn until(&self, what: &str, seen: impl Fn(&str) -> bool) {
        let start = Instant::now();
        while !seen(&self.text()) {
            assert!(
                start.elapsed() < Duration::from_secs(60),
                "no {what:?} in\n{}",
                self.text()
            );
            std::thread::sleep(Duration::from_millis(30));
        }
    }

    #[track_caller]
    fn sees(&self, text: &str) {
        self.until(text, |screen| screen.contains(text));
    }

    #[track_caller]
    fn ends_with(&self, text: &str) {
        self.until(text, |screen| screen.ends_with(text));
    }

    /// The shell has the terminal back, as it was.
    #[track_caller]
    fn is_restored(&self) {
        self.ends_with("\n$");
        self.line("stty -g | cmp - before && echo SAME");
        self.ends_with("\nSAME\n$");
        assert_eq!(
            self.tell(&["display", "-p", "#{alternate_on} #{wrap_flag}"]),
            "0 1\n"
        );
    }
}

impl Drop for Tmux<'_> {
    fn drop(&mut self) {
        let _ = self.command().arg("kill-server").output();
    }
}

#[test]
#[ignore = "needs tmux and MDOS"]
fn the_screen_editor_works_with_function_keys_and_arrows() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    let tmux = Tmux::boot(&scratch, "a.dsk");
    tmux.line("e poem");
    tmux.sees("CRT     SCROLL");
    tmux.line("first line\rsecnd xline\rthirdd\x7F");
    tmux.keys("F1 Up Up Up c Enter Right Right Right IC o Right Right Right DC");
    tmux.sees(" FIRST LINE\n>SECOND LINE\n THIRD\n");
    tmux.keys("F1");
    tmux.line("quit");
    tmux.ends_with("\n=");
    tmux.keys("C-] q");
    tmux.is_restored();
    scratch.run(["disk", "get", "a.dsk", "POEM.SA"]).success();
    assert_eq!(
        String::from_utf8(scratch.read("POEM.SA"))
            .unwrap()
            .trim_end(),
        "FIRST LINE\nSECOND LINE\nTHIRD"
    );
}

#[test]
#[ignore = "needs tmux and MDOS"]
fn a_pasted_program_arrives_whole_and_scrolls_into_the_hosts_history() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos300-ss.dsk", "a.dsk");
    let tmux = Tmux::boot(&scratch, "a.dsk --speed max");
    let lines: Vec<_> = (1..200)
        .map(|line| format!("{} S=S+{line}\n", line * 10))
        .collect();
    scratch.write(
        "program",
        format!("BASIC SUM\n{}2000 PRINT S\nRUN\n", lines.concat()),
    );
    tmux.tell(&[
        "load-buffer",
        scratch.path("program").to_str().unwrap(),
        ";",
        "paste-buffer",
        "-p",
    ]);
    tmux.sees("19900");
    assert!(tmux.text().contains(&lines.join("#")));
}

#[test]
#[ignore = "needs tmux and MDOS"]
fn control_w_holds_a_listing_and_break_ends_it() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    let tmux = Tmux::boot(&scratch, "a.dsk");
    tmux.keys("C-] s");
    tmux.line("list news");
    tmux.sees("PAGE 001");
    tmux.keys("C-w");
    tmux.until("a pause", |screen| {
        std::thread::sleep(Duration::from_millis(1500));
        screen == tmux.text()
    });
    let held = tmux.text();
    assert!(!held.ends_with('='));
    tmux.keys("Space");
    tmux.until("more", |screen| screen != held);
    tmux.keys("C-] b");
    tmux.ends_with("\n=");
    assert!(!tmux.text().contains("PAGE 005"));
}

#[test]
#[ignore = "needs tmux"]
fn the_terminal_is_given_back_on_suspension_and_on_a_signal() {
    let scratch = Scratch::new();
    let tmux = Tmux::boot(&scratch, "");
    for by_signal in [false, true] {
        if by_signal {
            tmux.signal("-TSTP")
        } else {
            tmux.keys("C-] z")
        }
        tmux.is_restored();
        tmux.line("fg");
        tmux.ends_with("\n=");
        // Only in raw mode does the guest see keys before Return, and echo them in upper case.
        tmux.keys("f r x BSpace e e");
        tmux.ends_with("\n=FREE");
        tmux.keys("Enter");
        tmux.ends_with("\n=");
    }
    tmux.keys("C-]");
    tmux.sees("RESTART");
    tmux.signal("-TERM");
    tmux.is_restored();
}

#[test]
#[ignore = "needs tmux"]
fn the_panel_makes_swaps_and_ejects_diskettes() {
    let scratch = Scratch::new();
    let tmux = Tmux::boot(&scratch, "");
    tmux.line("\x1Dn12new.dsk\r\x1Dw1free :1");
    tmux.sees("SECTORS");
    tmux.keys("C-]");
    tmux.sees("new.dsk, cylinder 0, write-protected");
    tmux.line("e1\x1Di2missing.dsk");
    tmux.sees("missing.dsk: no such file");
    tmux.line("\x1Di3new.dsk\rfree :3");
    tmux.sees("DRIVE : 3");
    tmux.keys("C-] a");
    tmux.sees("ABORT");
}

#[test]
#[ignore = "needs tmux and MDOS"]
fn the_paper_is_shown_and_quitting_asks_about_it() {
    let scratch = Scratch::new();
    scratch.copy("media/disks/mdos304-ss.dsk", "a.dsk");
    let tmux = Tmux::boot(&scratch, "a.dsk");
    tmux.line("dir ;l");
    tmux.sees("Ctrl-] Y shows the paper");
    tmux.ends_with("\n=");
    tmux.keys("C-] y");
    tmux.sees("NEWS    .SA");
    tmux.keys("x C-] q");
    tmux.sees("is not saved");
    tmux.line("spaper.txt");
    tmux.sees("saved paper.txt");
    tmux.keys("C-] q");
    tmux.is_restored();
    assert!(String::from_utf8_lossy(&scratch.read("paper.txt")).contains("NEWS    .SA"));
}

#[test]
#[ignore = "needs tmux and telnet"]
fn telnet_shows_each_line_once_and_outlives_control_c() {
    // Until it has been told otherwise, telnet takes Ctrl-C for an interrupt.
    for first_keys in ["C-c", "Space BSpace"] {
        let scratch = Scratch::new();
        let tmux = Tmux::boot(&scratch, "--tcp 0 2>notices");
        let notices = String::from_utf8(scratch.read("notices")).unwrap();
        let port = notices.trim().rsplit(':').next().unwrap();
        tmux.tell(&["new-window", &format!("telnet 127.0.0.1 {port}")]);
        tmux.ends_with("\n=");
        tmux.keys(first_keys);
        for (command, answer) in [("free", "SECTORS"), ("dir", "FILES SHOWN")] {
            tmux.line(command);
            tmux.sees(answer);
            tmux.ends_with("\n=");
            let screen = tmux.text().to_lowercase();
            let is_the_command = |line: &&str| line.trim_start_matches(['=', '^', 'c']) == command;
            assert_eq!(screen.lines().filter(is_the_command).count(), 1, "{screen}");
            tmux.keys("C-c");
        }
    }
}

#[test]
#[ignore = "needs tmux"]
fn boot_fits_the_cpu_that_the_new_diskette_needs() {
    let scratch = crate::m6809::with_a_diskette_for_each_cpu();
    let tmux = Tmux::boot(&scratch, "starter.dsk");
    for (image, greeting, cpu) in [
        ("six.dsk", "HELLO FROM THE 6809", "CPU 6809"),
        ("starter.dsk", "\n=", "CPU 6800"),
    ] {
        tmux.keys("C-] i 0");
        tmux.line(image);
        tmux.keys("C-] o");
        tmux.ends_with(greeting);
        tmux.keys("C-]");
        tmux.sees(cpu);
        tmux.keys("Escape");
        tmux.ends_with(greeting);
    }
}
