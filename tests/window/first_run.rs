//! From the starter diskette to the real MDOS, and what is remembered for the next run.

use super::desktop::{Desktop, SMALL};
use crate::fetch::{FETCHED, serve};
use crate::support::{Scratch, data};
use std::io::Write;
use std::net::TcpListener;

const OFFER: [usize; 2] = [780, 690];

#[test]
#[ignore = "needs Xvfb, xdotool and the test data"]
fn one_click_gets_mdos_and_boots_it() {
    let mdos = std::fs::read(data("media/disks/mdos305-ds.dsk")).unwrap();
    let scratch = Scratch::new();
    let address = serve("200 OK", mdos.len(), &mdos);
    let mut desktop = Desktop::open(&scratch, &[], &format!("--fetch-from {address}"));
    desktop.sees("This is not MDOS");
    desktop.mouse(OFFER, "click 1 mousemove 0 0");
    desktop.sees("MDOS  3.05\n=");
    desktop.ends_with("\n=");
    desktop.quit();
    assert_eq!(scratch.read(FETCHED).len(), mdos.len());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_download_shows_its_progress_and_can_be_cancelled_or_fail() {
    let server = TcpListener::bind("127.0.0.1:0").unwrap();
    let scratch = Scratch::new();
    let flag = format!("--fetch-from http://{}/", server.local_addr().unwrap());
    let mut desktop = Desktop::open(&scratch, &[], &flag);
    desktop.ends_with("\n=");
    let begin = |desktop: &mut Desktop| {
        desktop.mouse(OFFER, "click 1 mousemove 0 0");
        let (mut stream, _) = server.accept().unwrap();
        let head = b"HTTP/1.1 200 OK\r\nContent-Length: 512512\r\n\r\n";
        stream
            .write_all(&[&head[..], &[0; 128 << 10]].concat())
            .unwrap();
        desktop.sees("128 of 500 KiB");
        desktop.sees("Motorola's copyrighted software");
        stream
    };
    let _stalled = begin(&mut desktop);
    desktop.keys("Escape");
    desktop.ends_with("\n=");
    drop(begin(&mut desktop));
    desktop.sees("broke off");
    desktop.quit();
    assert!(!scratch.path(FETCHED).exists());
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn settings_are_remembered_but_flags_are_not() {
    let scratch = Scratch::new();
    let mut desktop = Desktop::open(&scratch, &[], "--no-boot --crt");
    desktop.keys("ctrl+shift+n");
    desktop.resize(SMALL);
    desktop.settled(|desktop| desktop.pixels());
    desktop.quit();
    let stored = String::from_utf8(scratch.read("home/.local/share/exorciser/window.ron")).unwrap();
    for setting in ["phosphor: Amber", "crt: false", "mute: false", "(780, 588)"] {
        assert!(stored.contains(setting), "{stored}");
    }

    let version_1 = include_str!("../fixtures/window-v1.ron");
    scratch.write("home/.local/share/exorciser/window.ron", version_1);
    let mut desktop = Desktop::open(&scratch, &[], "--no-boot");
    desktop.keys("ctrl+shift+Up");
    desktop.sees("Volume 80%");
    let is_amber = |pixel: &[u8]| pixel[0] > 200 && (150..200).contains(&pixel[1]) && pixel[2] < 99;
    assert!(desktop.pixels().chunks(3).take(1040 * 100).any(is_amber));
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_failed_boot_shows_the_doctors_verdict() {
    let scratch = Scratch::new();
    scratch.write("blank.dsk", [0xE5; 256_256]);
    let verdict = scratch.run(["doctor", "blank.dsk"]).stdout;
    let verdict = &verdict[verdict.find("blank.dsk does not boot").unwrap()..];
    let mut desktop = Desktop::open(&scratch, &[], "blank.dsk");
    desktop.sees("blank.dsk does not boot");
    assert!(desktop.stderr().contains(verdict), "{}", desktop.stderr());
}
