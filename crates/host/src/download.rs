//! One file over HTTP or HTTPS, into memory.

use crate::files::plain_words;
use std::io::Read;
use std::net::IpAddr;
use std::time::Duration;
use ureq::http::Uri;
use ureq::{Agent, Error};

/// Progress is reported after so many bytes.
const PIECE: u64 = 8192;
const ANSWER_TIMEOUT: Duration = Duration::from_secs(15);
const DOWNLOAD_TIMEOUT: Duration = Duration::from_secs(300);

/// Fetches a file that should have `size` bytes. A longer one is cut a byte past that.
/// The error is the cause, in plain words.
pub fn get(address: &str, size: u64, mut progress: impl FnMut(u64)) -> Result<Vec<u8>, String> {
    // This fails only if the provider is already in place.
    #[allow(
        deprecated,
        reason = "ring has no post-quantum key exchange; the file is public"
    )]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let mut config = Agent::config_builder()
        .user_agent(concat!("exorciser/", env!("CARGO_PKG_VERSION")))
        .timeout_resolve(Some(ANSWER_TIMEOUT))
        .timeout_connect(Some(ANSWER_TIMEOUT))
        .timeout_recv_response(Some(ANSWER_TIMEOUT))
        .timeout_global(Some(DOWNLOAD_TIMEOUT));
    if is_loopback(address) {
        // A proxy would take the address for its own.
        config = config.proxy(None);
    }
    let agent = config.build().new_agent();
    let response = agent.get(address).call().map_err(explain)?;

    let mut body = response.into_body().into_reader().take(size + 1);
    let mut bytes = Vec::new();
    loop {
        match body.by_ref().take(PIECE).read_to_end(&mut bytes) {
            Ok(0) => return Ok(bytes),
            Ok(_) => progress(bytes.len() as u64),
            Err(error) => {
                return Err(format!(
                    "the download broke off ({})",
                    explain(error.into())
                ));
            }
        }
    }
}

fn is_loopback(address: &str) -> bool {
    let uri = address.parse::<Uri>().unwrap_or_default();
    let host = uri.host().unwrap_or_default().trim_matches(['[', ']']);
    host == "localhost" || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
}

fn explain(error: Error) -> String {
    match error {
        Error::StatusCode(status) => format!("the server answered with status {status}"),
        Error::Timeout(_) => "the server took too long".to_owned(),
        Error::HostNotFound => "the server's name is unknown, so you may be offline".to_owned(),
        Error::BadUri(_) | Error::Http(_) => "that is no http:// or https:// address".to_owned(),
        Error::Io(error) => plain_words(error).to_string(),
        other => other.to_string(),
    }
}
