//! Gets a file of the catalogue, and keeps it in the user's data folder.

use crate::{download, files};
use anyhow::{Context, Result, anyhow};
use etcetera::BaseStrategy;
use station::catalogue::{Item, MDOS};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

/// The MDOS diskette that `fetch` has brought, if it has.
pub fn fetched_mdos() -> Option<PathBuf> {
    let path = data_folder().ok()?.join(MDOS.file_name);
    path.is_file().then_some(path)
}

pub fn data_folder() -> Result<PathBuf> {
    let folders = etcetera::choose_base_strategy().context("no home folder; set HOME")?;
    Ok(folders.data_dir().join("exorciser"))
}

/// Downloads `item` from `address`, checks it, and saves it as `path`, which must not exist.
/// `progress` is told how many bytes have come, and may cancel.
pub fn fetch(
    item: &Item,
    address: &str,
    path: &Path,
    progress: impl FnMut(u64) -> ControlFlow<()>,
) -> Result<()> {
    let shown = path.display();
    let bytes = download::get(address, item.size, progress).map_err(|cause| {
        anyhow!(
            "cannot fetch {address}: {cause}. Try again when online, check the address, or get the file another way \
             and save it as {shown}. The starter diskette needs no download"
        )
    })?;
    item.check(address, &bytes)?;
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
        fetch(&item, &address, &folder.join("abc"), |_| {
            ControlFlow::Continue(())
        })
        .unwrap();
        assert!(save_new(&folder.join("abc"), b"other").is_err());
        assert_eq!(std::fs::read(folder.join("abc")).unwrap(), b"abc");
        assert_eq!(folder.read_dir().unwrap().count(), 1);
    }
}
