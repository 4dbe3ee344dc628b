//! Machines as RON files, and ROM files.

use crate::support::{Scratch, root};
use std::fs;

#[test]
fn the_supplied_configurations_boot() {
    let scratch = Scratch::new();
    scratch.write("exbug.bin", roms::MONITOR);
    scratch.write("exordisk.bin", roms::DISK_PROM);
    scratch.write("mdos.dsk", roms::STARTER_DISKETTE);
    let files: Vec<_> = fs::read_dir(root().join("configs")).unwrap().collect();
    assert!(!files.is_empty());
    for file in files {
        scratch.write("machine.ron", fs::read(file.unwrap().path()).unwrap());
        let console = scratch
            .run([
                "exec",
                "--config",
                "machine.ron",
                "--speed",
                "max",
                "-c",
                "FREE",
            ])
            .success();
        assert!(console.contains("SECTORS"), "{console}");
    }
}

#[test]
fn the_default_configuration_is_the_default() {
    let scratch = Scratch::new();
    let file = root().join("configs/default.ron");
    scratch.run(["exec", "--snapshot", "plain"]).success();
    scratch
        .run([
            "exec",
            "--snapshot",
            "configured",
            "--config",
            file.to_str().unwrap(),
        ])
        .success();
    assert!(scratch.read("plain") == scratch.read("configured"));
}

#[test]
fn a_configuration_of_version_1_opens_whole() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("lab")).unwrap();
    scratch.write(
        "lab/machine.ron",
        include_bytes!("fixtures/configuration-v1.ron"),
    );
    scratch.write("lab/monitor.bin", roms::MONITOR);
    scratch.write("lab/prom.bin", roms::DISK_PROM);
    scratch.write("lab/system.dsk", roms::STARTER_DISKETTE);
    let outcome = scratch.run([
        "exec",
        "--stats",
        "--config",
        "lab/machine.ron",
        "-c",
        "FREE :2",
    ]);
    let figures: Vec<f64> = outcome
        .stderr
        .split(' ')
        .filter_map(|word| word.parse().ok())
        .collect();
    assert!(
        (figures[0] / figures[1] / 1.5e6 - 1.0).abs() < 0.001,
        "{outcome:?}"
    );
    assert!(outcome.success().contains("SECTORS") && scratch.path("lab/printer.txt").exists());
    scratch
        .run(["exec", "--config", "lab/machine.ron", "-c", "FREE :1"])
        .fails_with("FREE :1");

    let script = "send 7FFF/\nexpect 00\nsend \\r8000/\nexpect FF";
    scratch.write("memory", script);
    scratch
        .run([
            "exec",
            "--config",
            "lab/machine.ron",
            "--no-boot",
            "--script",
            "memory",
        ])
        .success();
}

#[test]
fn flags_override_the_file() {
    let scratch = Scratch::new();
    scratch.write(
        "machine.ron",
        r#"(disk_rom: "missing", drives: [(image: "missing")])"#,
    );
    scratch.write("prom.bin", roms::DISK_PROM);
    scratch.write("a.dsk", roms::STARTER_DISKETTE);
    scratch
        .run([
            "exec",
            "--config",
            "machine.ron",
            "--disk-rom",
            "prom.bin",
            "a.dsk",
        ])
        .success();
}

#[test]
fn a_mistake_is_reported_with_its_line() {
    let scratch = Scratch::new();
    let nested = format!("drives: {}", "Some(".repeat(100_000));
    for (mistake, cause) in [
        ("ram: 32", "ram_kib"),
        ("ram_kib: 64", "1 to 58"),
        ("baud: 19200", "9600"),
        ("clock_mhz: 3", "1.5"),
        ("cpu: 6502", "6800 or 6809"),
        ("boards: [(kind: Via, at: 0xED00)]", "Acia"),
        ("boards: [(kind: Pia)]", "at"),
        ("speed: \"fast\"", "max"),
        ("version: 2", "version 1"),
        ("drives: [(), (), (), (), ()]", "four"),
        ("drives: [(file: \"a\")]", "image"),
        ("drives: [\"a.dsk\"]", "[(image: "),
        ("speed: max", "in quotes"),
        ("boot: yes", "bool"),
        (&nested, "line 3"),
    ] {
        scratch.write(
            "machine.ron",
            format!("(\n  printer: None,\n  {mistake},\n)"),
        );
        scratch
            .run(["exec", "--config", "machine.ron"])
            .fails_with("machine.ron: line 3: ")
            .fails_with(cause);
    }
}

#[test]
fn a_wrong_rom_file_is_named() {
    let scratch = Scratch::new();
    scratch.write("prom.bin", roms::DISK_PROM);
    scratch
        .run(["exec", "--monitor-rom", "prom.bin"])
        .fails_with("prom.bin: not a monitor")
        .fails_with("3,072 bytes");
}

#[test]
fn a_board_that_the_prom_cannot_work_is_refused() {
    let scratch = Scratch::new();
    scratch.write("machine.ron", "(controller: First)");
    scratch
        .run(["exec", "--config", "machine.ron"])
        .fails_with("needs `controller: Later`");
}
