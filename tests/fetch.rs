//! `exorciser fetch`, against a server of the test's own on loopback.

use crate::support::{Outcome, Running, Scratch, data};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::{Command, Stdio};
use std::{fs, thread};

pub const FETCHED: &str = "home/.local/share/exorciser/mdos.dsk";

/// Answers one request, promising `length` bytes whatever `body` holds. Returns the address.
pub fn serve(status: &str, length: usize, body: &[u8]) -> String {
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

/// The download gets as far as its digest only if the server's certificate is trusted.
#[test]
#[ignore = "needs openssl"]
fn the_certificates_of_ssl_cert_file_are_trusted() {
    let scratch = Scratch::new();
    let openssl = |arguments: &str| {
        let mut command = Command::new("openssl");
        command
            .args(arguments.split(' '))
            .current_dir(scratch.path(""));
        command.stdout(Stdio::piped()).stderr(Stdio::null());
        command
    };
    let new = "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256";
    for arguments in [
        "-subj /CN=ours -keyout ours.key -out ours.pem",
        "-subj /CN=other -keyout other.key -out other.pem",
        "-subj /CN=server -keyout server.key -out server.pem -CA ours.pem -CAkey ours.key \
         -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
    ] {
        assert!(
            openssl(&format!("{new} {arguments}"))
                .status()
                .unwrap()
                .success()
        );
    }
    let mut server = openssl("s_server -accept 127.0.0.1:0 -www -cert server.pem -key server.key");
    let mut server = Running(server.spawn().unwrap());
    let mut lines = BufReader::new(server.0.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    let place = lines
        .find_map(|line| line.strip_prefix("ACCEPT ").map(String::from))
        .unwrap();
    for (file, cause) in [
        ("ours.pem", "did not send the expected file"),
        ("other.pem", "certificate"),
        ("missing.pem", "SSL_CERT_FILE names no certificate"),
    ] {
        let mut program = scratch.program();
        program.args(["fetch", "--from", &format!("https://{place}/")]);
        let output = program
            .env("SSL_CERT_FILE", file)
            .env_remove("SSL_CERT_DIR")
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(cause), "{message}");
    }
}
