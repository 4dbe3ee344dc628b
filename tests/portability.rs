//! What differs between systems. `.ci/windows` runs these against the program for Windows too.

use crate::support::{Running, Scratch, is_for_windows};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

fn with_sources() -> Scratch {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("src")).unwrap();
    scratch.write("src/one.sa", " NOP\n");
    scratch.write("src/two.sa", " RTS\n");
    scratch.run(["disk", "new", "a.dsk"]).success();
    scratch
}

#[test]
fn wildcards_mean_the_hosts_files_for_put_and_the_diskettes_for_ls() {
    let scratch = with_sources();
    // A Unix shell has expanded them before the program starts.
    let sources: &[&str] = match is_for_windows() {
        true => &["src/*.sa"],
        false => &["src/one.sa", "src/two.sa"],
    };
    scratch
        .run([&["disk", "put", "a.dsk"], sources].concat())
        .success();
    scratch.write("OTHER.SA", "");
    let listed = scratch.run(["disk", "ls", "a.dsk", "*.SA"]).success();
    assert!(
        listed.contains("ONE.SA") && listed.contains("TWO.SA"),
        "{listed}"
    );
}

#[test]
fn output_can_go_to_the_null_device() {
    let scratch = with_sources();
    let null = if is_for_windows() { "NUL" } else { "/dev/null" };
    scratch
        .run(["asm", "src/one.sa", "-o", null, "--listing", null])
        .success();
    scratch
        .run(["exec", "--printer", null, "--snapshot", null, "-c", "HELLO"])
        .success();
    assert!(!scratch.path("NUL").is_file());
}

#[test]
fn a_configuration_takes_a_path_of_windows_as_it_stands() {
    let scratch = Scratch::new();
    scratch.write("c.ron", r#"(drives: [(image: "C:\new\disks\a.dsk")])"#);
    scratch
        .run(["exec", "--config", "c.ron"])
        .fails_with(r"C:\new\disks\a.dsk: no such file");
}

#[test]
fn an_image_or_a_folder_has_one_writer_and_its_lock_leaves_nothing() {
    let scratch = with_sources();
    for name in ["a.dsk", "src"] {
        let twice = scratch.run(["exec", "--no-boot", name, &format!("./{name}")]);
        twice.fails_with(&format!("{name}: in use"));
    }
    assert_eq!(fs::read_dir(scratch.path("src")).unwrap().count(), 2);
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 2);
}

#[test]
fn a_read_only_image_is_mounted_and_left_alone() {
    let scratch = with_sources();
    let mut permissions = fs::metadata(scratch.path("a.dsk")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(scratch.path("a.dsk"), permissions).unwrap();
    let outcome = scratch.run(["exec", "--no-boot", "a.dsk"]);
    assert!(outcome.stderr.contains("it is read-only"), "{outcome:?}");
    scratch
        .run(["disk", "put", "a.dsk", "src/one.sa"])
        .fails_with("it is read-only");
}

/// Wine turns SIGINT into Ctrl-C.
#[cfg(unix)]
#[test]
fn control_c_ends_a_run_only_after_the_final_save() {
    use nix::sys::signal::{Signal, kill};
    let scratch = Scratch::new();
    let mut program = scratch.program();
    program.args(["--tty", "--snapshot", "end.snapshot"]);
    program
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut running = Running(program.spawn().unwrap());
    let mut input = running.0.stdin.take().unwrap();
    input.write_all(b"FREE\n").unwrap();
    let mut console = BufReader::new(running.0.stdout.take().unwrap()).lines();
    assert!(console.any(|line| line.unwrap().contains("SECTORS")));
    kill(
        nix::unistd::Pid::from_raw(running.0.id() as i32),
        Signal::SIGINT,
    )
    .unwrap();
    assert_eq!(running.0.wait().unwrap().code(), Some(1));
    assert!(scratch.path("end.snapshot").is_file());
}
