//! One file over HTTP or HTTPS, into memory.

use crate::files::plain_words;
use std::io::Read;
use std::net::IpAddr;
use std::ops::ControlFlow;
use std::time::Duration;
use ureq::http::Uri;
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, Error, Proxy};

/// Progress is reported after so many bytes.
const PIECE: u64 = 8192;
const ANSWER_TIMEOUT: Duration = Duration::from_secs(15);
const DOWNLOAD_TIMEOUT: Duration = Duration::from_secs(300);

/// Fetches a file that should have `size` bytes. A longer one is cut a byte past that.
/// The error is the cause, in plain words.
pub fn get(
    address: &str,
    size: u64,
    mut progress: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<Vec<u8>, String> {
    // This fails only if the provider is already in place.
    #[allow(
        deprecated,
        reason = "ring has no post-quantum key exchange; the file is public"
    )]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let config = Agent::config_builder()
        .user_agent(concat!("exorciser/", env!("CARGO_PKG_VERSION")))
        .timeout_resolve(Some(ANSWER_TIMEOUT))
        .timeout_connect(Some(ANSWER_TIMEOUT))
        .timeout_recv_response(Some(ANSWER_TIMEOUT))
        .timeout_global(Some(DOWNLOAD_TIMEOUT));
    let proxy = proxy_for(address, |name| std::env::var(name).ok())?;
    let tls = TlsConfig::builder().root_certs(trusted_roots()?).build();
    let agent = config.proxy(proxy).tls_config(tls).build().new_agent();
    let response = agent.get(address).call().map_err(explain)?;

    let mut body = response.into_body().into_reader().take(size + 1);
    let mut bytes = Vec::new();
    loop {
        match body.by_ref().take(PIECE).read_to_end(&mut bytes) {
            Ok(0) => return Ok(bytes),
            Ok(_) if progress(bytes.len() as u64).is_break() => {
                return Err("it was cancelled".into());
            }
            Ok(_) => {}
            Err(error) => {
                return Err(format!(
                    "the download broke off ({})",
                    explain(error.into())
                ));
            }
        }
    }
}

/// The system's certificates, or those of `SSL_CERT_FILE` and `SSL_CERT_DIR` if either is set.
/// A system with none at all gets Mozilla's.
fn trusted_roots() -> Result<RootCerts, String> {
    let found = rustls_native_certs::load_native_certs().certs;
    let named = ["SSL_CERT_FILE", "SSL_CERT_DIR"]
        .into_iter()
        .find(|name| std::env::var_os(name).is_some());
    match (found.is_empty(), named) {
        (true, Some(name)) => Err(format!("{name} names no certificate that can be read")),
        (true, None) => Ok(RootCerts::WebPki),
        (false, _) => Ok(found
            .iter()
            .map(|der| Certificate::from_der(der).to_owned())
            .into()),
    }
}

/// As in curl, the variable for the address's own scheme counts before `ALL_PROXY`.
fn proxy_for(
    address: &str,
    variable: impl Fn(&str) -> Option<String>,
) -> Result<Option<Proxy>, String> {
    let either_case = |name: &str| {
        let value = variable(&name.to_lowercase()).or_else(|| variable(name));
        value.filter(|value| !value.is_empty())
    };
    let uri = address.parse::<Uri>().unwrap_or_default();
    let host = uri.host().unwrap_or_default();
    let exempt = either_case("NO_PROXY")
        .unwrap_or_default()
        .split(',')
        .any(|entry| {
            let domain = entry.trim().trim_start_matches(['*', '.']);
            entry.trim() == "*"
                || !domain.is_empty() && (host == domain || host.ends_with(&format!(".{domain}")))
        });
    // A proxy would take a loopback address for its own.
    if exempt || is_loopback(host) {
        return Ok(None);
    }
    let names = match uri.scheme_str() {
        Some("http") => ["HTTP_PROXY", "ALL_PROXY", "HTTPS_PROXY"],
        _ => ["HTTPS_PROXY", "ALL_PROXY", "HTTP_PROXY"],
    };
    let set = names
        .into_iter()
        .find_map(|name| Some((name, either_case(name)?)));
    set.map(|(name, value)| {
        Proxy::new(&value).map_err(|_| format!("{name} is not the address of a proxy"))
    })
    .transpose()
}

fn is_loopback(host: &str) -> bool {
    let host = host.trim_matches(['[', ']']);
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

#[test]
fn the_proxy_of_the_scheme_comes_first_and_none_is_passed_over() {
    let port = |address: &str, set: &[(&str, &str)]| {
        let variable = |name: &str| Some(set.iter().find(|(key, _)| *key == name)?.1.into());
        proxy_for(address, variable).map(|proxy| proxy.map(|proxy| proxy.port()))
    };
    let (socks, https) = (
        ("ALL_PROXY", "socks5://127.0.0.1:1"),
        ("https_proxy", "http://127.0.0.1:2"),
    );
    let address = "https://files.example.org/mdos.dsk";
    assert_eq!(port(address, &[socks, https]), Ok(Some(2)));
    assert_eq!(port(address, &[socks]), Ok(Some(1)));
    assert_eq!(
        port(address, &[https, ("NO_PROXY", "a, .example.org")]),
        Ok(None)
    );
    assert_eq!(
        port(address, &[https, ("NO_PROXY", "ample.org")]),
        Ok(Some(2))
    );
    assert_eq!(port("http://[::1]:80/", &[socks, https]), Ok(None));
    assert!(port(address, &[("HTTPS_PROXY", "gopher://")]).is_err());
}
