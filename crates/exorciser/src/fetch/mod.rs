//! `exorciser fetch`: Motorola's software, which we may not ship, from where others publish it.

mod download;

use crate::host::files::{self, Limit};
use crate::host::output;
use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use etcetera::BaseStrategy;
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// A file that can be fetched. Its address names a commit, so its bytes cannot change.
#[derive(Clone, Copy)]
struct Item {
    name: &'static str,
    description: &'static str,
    /// Whose it is, and who publishes it.
    provenance: &'static str,
    address: &'static str,
    size: u64,
    sha256: &'static str,
    file_name: &'static str,
}

const MDOS: Item = Item {
    name: "mdos",
    description: "MDOS 3.05 on a double-sided diskette, with BASIC, editors and assemblers",
    provenance: "MDOS is Motorola's copyrighted software. It has no free licence, and is no part \
                 of exorciser. This copy is published with the exorsim emulator, at \
                 github.com/jhallen/exorsim.",
    address: "https://raw.githubusercontent.com/jhallen/exorsim/\
              bb38d82b6b4addaef9748ed152c8e3462092e2b9/mdos.dsk",
    size: 512_512,
    sha256: "a887f5543ab6de7469d2efcd93361b42c827a2c785f369ce22ccb64f51e3a1a2",
    file_name: "mdos.dsk",
};

const CATALOGUE: [Item; 1] = [MDOS];

/// Download Motorola's MDOS, which then boots whenever no diskette is named
#[derive(clap::Args)]
#[command(after_help = "Files go to the folder `exorciser` in $XDG_DATA_HOME \
(~/.local/share), or in %APPDATA% on Windows. Their paths are printed. \
A file that is already there is never replaced.")]
pub struct Args {
    /// What to fetch
    #[arg(value_name = "NAME", default_value = MDOS.name, ignore_case = true, value_parser = names())]
    items: Vec<Item>,
    /// Download from this address instead, such as a mirror's; the SHA-256 must still match
    #[arg(long, value_name = "URL")]
    from: Option<String>,
}

fn names() -> impl TypedValueParser<Value = Item> {
    let names = CATALOGUE.map(|item| PossibleValue::new(item.name).help(item.description));
    PossibleValuesParser::new(names).try_map(|name| {
        let mut items = CATALOGUE.into_iter();
        let item = items.find(|item| item.name.eq_ignore_ascii_case(&name));
        item.ok_or("not in the catalogue")
    })
}

pub fn run(args: Args) -> Result<ExitCode> {
    let folder = data_folder()?;
    for item in &args.items {
        let path = folder.join(item.file_name);
        fetch(item, args.from.as_deref().unwrap_or(item.address), &path)?;
        output::line(path.display())?;
    }
    output::notice("run `exorciser` with no diskette to boot MDOS");
    Ok(ExitCode::SUCCESS)
}

/// The MDOS diskette that `fetch` has brought, if it has.
pub fn fetched_mdos() -> Option<PathBuf> {
    let path = data_folder().ok()?.join(MDOS.file_name);
    path.is_file().then_some(path)
}

pub fn data_folder() -> Result<PathBuf> {
    let folders = etcetera::choose_base_strategy().context("no home folder; set HOME")?;
    Ok(folders.data_dir().join("exorciser"))
}

fn fetch(item: &Item, address: &str, path: &Path) -> Result<()> {
    let shown = path.display();
    output::notice(item.provenance);
    if path.exists() {
        output::notice(if item.matches(&files::read(path, Limit::LARGE)?) {
            format!("{shown} is already there")
        } else {
            format!(
                "{shown} has been changed, and is kept as it is; \
                 for a fresh copy, move it away and fetch again"
            )
        });
        return Ok(());
    }
    output::notice(format_args!("fetching {address}"));
    let bytes = download::get(address, item.size).map_err(|cause| {
        anyhow::anyhow!(
            "cannot fetch {address}: {cause}. Try again when online, check the address, or get the file another way \
             and save it as {shown}. The starter diskette needs no download"
        )
    })?;
    ensure!(
        item.matches(&bytes),
        "{address} did not send the expected file, which has {} bytes and SHA-256 {}; \
         nothing was saved. Is a proxy or a login page in the way?",
        item.size,
        item.sha256
    );
    save_new(path, &bytes)
        .map_err(files::plain_words)
        .with_context(|| format!("{shown}: cannot write"))
}

/// The file appears whole or not at all, and never in place of one that came in the meantime.
fn save_new(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    std::fs::create_dir_all(files::folder_of(path))?;
    files::stage(path, bytes)?.persist_noclobber(path)?;
    Ok(())
}

impl Item {
    fn matches(&self, bytes: &[u8]) -> bool {
        let digest = Sha256::digest(bytes);
        let digits: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        digits == self.sha256
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::io::{BufRead, BufReader, Write};
    use std::net::TcpListener;

    /// The end-to-end tests can see a download succeed only where they have MDOS to serve.
    #[test]
    fn a_matching_download_is_saved_and_nothing_else() {
        let item = Item {
            size: 3,
            sha256: "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
            ..MDOS
        };
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = format!("http://{}/", listener.local_addr().unwrap());
        std::thread::spawn(move || {
            let (mut stream, _) = listener.accept().unwrap();
            let mut request = BufReader::new(&stream).lines().map(Result::unwrap);
            request.find(String::is_empty);
            write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: 3\r\n\r\nabc").unwrap();
        });
        let home = tempfile::tempdir().unwrap();
        let folder = home.path().join("new/folder");
        fetch(&item, &address, &folder.join("abc")).unwrap();
        assert!(save_new(&folder.join("abc"), b"other").is_err());
        assert_eq!(std::fs::read(folder.join("abc")).unwrap(), b"abc");
        assert_eq!(folder.read_dir().unwrap().count(), 1);
    }
}
