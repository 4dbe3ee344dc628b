//! Recorded runs of real MDOS: console, printer and diskettes, with each set of firmware.

use crate::support::{Scratch, data, rom_flags, rom_flags_6809, sha256};
use std::fs;

/// Seven bits, no control character but LF, no blanks at the ends of lines, no empty lines.
fn comparable(bytes: &[u8]) -> Vec<String> {
    let characters = bytes.iter().map(|byte| char::from(byte & 0x7F));
    let text: String = characters
        .filter(|&c| c == '\n' || !c.is_control())
        .collect();
    text.lines()
        .map(|line| line.trim_end().to_owned())
        .filter(|line| !line.is_empty())
        .collect()
}

fn check(folder: &str, name: &str, script: &str, flags: &[String]) {
    let scratch = Scratch::new();
    scratch.write("script", script);
    let mut arguments = vec!["exec", "--script", "script", "--printer", "printer"];
    arguments.extend(flags.iter().map(String::as_str));
    arguments.extend(script.contains("no automatic boot").then_some("--no-boot"));
    for (number, file) in ["drive0.dsk", "drive1.dsk", "drive2.dsk", "drive3.dsk"]
        .into_iter()
        .enumerate()
    {
        match script
            .lines()
            .find_map(|line| line.strip_prefix(&format!("# drive{number}: ")))
        {
            Some("unformatted") => drop(
                scratch
                    .run(["disk", "new", "--unformatted", file])
                    .success(),
            ),
            Some(image) if image.contains("09") => {
                scratch.copy(&format!("m6809/media/disks/{image}"), file)
            }
            Some(image) => scratch.copy(&format!("media/disks/{image}"), file),
            None => break,
        }
        arguments.push(file);
    }

    let recorded = |kind: &str| fs::read(data(folder).join(format!("{name}.{kind}")));
    let expected = comparable(&recorded("out").unwrap());
    let console = comparable(scratch.run(arguments).success().as_bytes());
    let start = console
        .iter()
        .position(|line| *line == expected[0])
        .unwrap_or(0);
    assert_eq!(console[start..], expected, "{name}");
    if let Ok(printed) = recorded("lpt") {
        assert_eq!(
            comparable(&scratch.read("printer")),
            comparable(&printed),
            "{name}"
        );
    }
    for line in String::from_utf8(recorded("sha256").unwrap_or_default())
        .unwrap()
        .lines()
    {
        let (digest, file) = line.split_once("  ").unwrap();
        assert_eq!(sha256(&scratch.read(file)), digest, "{name}: {file}");
    }
}

/// Runs every script but those that need one of the things `lacking`.
fn check_all(flags: &[String], lacking: &[&str]) {
    check_folder("runs", flags, lacking);
}

fn check_folder(folder: &str, flags: &[String], lacking: &[&str]) {
    let mut checked = 0;
    for path in fs::read_dir(data(folder))
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        if let Some(name) = path
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .strip_suffix(".script")
        {
            let script = fs::read_to_string(&path).unwrap();
            let needs = script
                .lines()
                .find(|line| line.starts_with("# needs:"))
                .unwrap_or("");
            if !lacking.iter().any(|thing| needs.contains(thing)) {
                check(folder, name, &script, flags);
                checked += 1;
            }
        }
    }
    assert!(checked > 0);
}

#[test]
#[ignore = "needs Motorola's ROMs and the recorded runs"]
fn exbug_12_with_the_later_prom() {
    check_all(&rom_flags("exbug12.bin", "disk-v2.bin"), &["double-sided"]);
}

#[test]
#[ignore = "needs Motorola's ROMs and the recorded runs"]
fn exbug_11_with_the_first_prom() {
    check_all(
        &rom_flags("exbug11.bin", "disk-v1.bin"),
        &["double-sided", "EXbug 1.2"],
    );
}

#[test]
#[ignore = "needs the recorded runs"]
fn our_firmware() {
    check_all(&[], &["EXbug"]);
}

#[test]
#[ignore = "needs Motorola's ROMs and the recorded runs"]
fn exbug_with_our_prom() {
    check_all(&rom_flags("exbug12.bin", "disk-v2.bin")[..2], &[]);
}

#[test]
#[ignore = "needs Motorola's ROMs and the recorded runs"]
fn our_monitor_with_motorolas_prom() {
    check_all(
        &rom_flags("exbug12.bin", "disk-v2.bin")[2..],
        &["double-sided", "EXbug"],
    );
}

#[test]
#[ignore = "needs the recorded runs"]
fn mdos09_on_our_firmware_with_no_flags() {
    check_folder("m6809/runs", &[], &["EXbug"]);
}

#[test]
#[ignore = "needs Motorola's ROMs and the recorded runs"]
fn mdos09_on_motorolas_firmware() {
    check_folder("m6809/runs", &rom_flags_6809(), &["double-sided"]);
}
