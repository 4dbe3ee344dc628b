//! `exorciser fetch`, against a server of the test's own on loopback.

use crate::support::{Outcome, Scratch, data};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::{fs, thread};

const FETCHED: &str = "home/.local/share/exorciser/mdos.dsk";

/// Answers one request, promising `length` bytes whatever `body` holds. Returns the address.
fn serve(status: &str, length: usize, body: &[u8]) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}/mdos.dsk", listener.local_addr().unwrap());
    let head = format!("HTTP/1.1 {status}\r\nContent-Length: {length}\r\n\r\n");
    let response = [head.as_bytes(), body].concat();
    thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        let mut request = BufReader::new(&stream).lines().map(Result::unwrap);
        request.find(String::is_empty);
        // The program hangs up on a body that is too long.
        let _ = stream.write_all(&response);
    });
    address
}

fn closed_port() -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    format!("http://{}/mdos.dsk", listener.local_addr().unwrap())
}

fn fetch(scratch: &Scratch, address: &str) -> Outcome {
    scratch.run(["fetch", "--from", address])
}

#[test]
fn a_failed_download_is_explained_and_leaves_nothing() {
    for (address, cause) in [
        (serve("404 Not Found", 0, b""), "status 404"),
        (serve("200 OK", 512_512, &[0; 999]), "broke off"),
        (serve("200 OK", 512_512, &[0; 512_512]), "SHA-256"),
        (serve("200 OK", 1 << 40, &[0; 600_000]), "SHA-256"),
        (closed_port(), "Try again when online"),
    ] {
        let scratch = Scratch::new();
        fetch(&scratch, &address).fails_with(cause);
        assert!(!scratch.path("home").exists());
    }
}

#[test]
fn a_changed_copy_is_kept() {
    let scratch = Scratch::new();
    fs::create_dir_all(scratch.path(FETCHED).parent().unwrap()).unwrap();
    scratch.write(FETCHED, "my work");
    let outcome = fetch(&scratch, &closed_port());
    assert!(outcome.stderr.contains("has been changed, and is kept"));
    assert_eq!(outcome.status, Some(0));
    assert_eq!(scratch.read(FETCHED), b"my work");
}

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn mdos_is_fetched_once_and_credited() {
    let mdos = fs::read(data("media/disks/mdos305-ds.dsk")).unwrap();
    let scratch = Scratch::new();
    let outcome = fetch(&scratch, &serve("200 OK", mdos.len(), &mdos));
    assert!(outcome.stderr.contains("Motorola's"));
    assert!(outcome.success().trim_end().ends_with(FETCHED));
    assert!(scratch.read(FETCHED) == mdos);
    let again = fetch(&scratch, &closed_port());
    assert!(again.stderr.contains("is already there"));
}
