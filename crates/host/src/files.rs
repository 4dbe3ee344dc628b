//! Whole files: read within a limit, and replaced in one step.

use anyhow::{Context, Result, bail};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub use station::storage::{Limit, folder_of, has_extension, plain_words};

/// Reads a file, or a pipe, that is no longer than `limit`.
pub fn read(path: &Path, limit: Limit) -> Result<Vec<u8>> {
    let read = || {
        if path.is_dir() {
            bail!("this is a folder, and a file is needed");
        }
        read_open(&File::open(path).map_err(plain_words)?, limit)
    };
    read().with_context(|| path.display().to_string())
}

/// As [`read`], for the rest of a file that is open. The error does not name it.
pub fn read_open(file: &File, limit: Limit) -> Result<Vec<u8>> {
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    limit.check(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    file.take(limit.bytes() + 1)
        .read_to_end(&mut bytes)
        .map_err(plain_words)?;
    limit.check(bytes.len() as u64)?;
    Ok(bytes)
}

/// The one name of something that exists, with links followed, and without Windows' `\\?\`.
pub fn canonical(path: &Path) -> io::Result<PathBuf> {
    dunce::canonicalize(path)
}

/// Whether `path` is a device or a pipe, such as `/dev/stdout` or `NUL`, which must not be replaced.
pub fn is_device(path: &Path) -> bool {
    // Windows knows a device by its name, in any folder.
    let is_named_as_one = |full: PathBuf| full.to_string_lossy().starts_with(r"\\.\");
    cfg!(windows) && std::path::absolute(path).is_ok_and(is_named_as_one)
        || fs::metadata(path).is_ok_and(|old| !old.is_file())
}

/// Opens a device for writing. Windows' devices can be neither created nor cut to length.
pub fn open_device(path: &Path) -> io::Result<File> {
    File::options().write(true).open(path)
}

/// Creates or replaces a file so that, whatever happens, it is whole: the old one or the new.
/// A symbolic link is followed, and the permissions stay.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        if is_device(path) {
            return open_device(path)?.write_all(bytes);
        }
        let target = canonical(path).unwrap_or_else(|_| path.to_owned());
        replace(stage(&target, bytes)?, &target)
    };
    write()
        .map_err(plain_words)
        .with_context(|| format!("{}: cannot write", path.display()))
}

/// Gives a staged file the name `target`. Windows refuses while anybody has the old file open, as
/// a virus scanner does for a moment after each change, so there it is tried for a while.
pub fn replace(staged: tempfile::NamedTempFile, target: &Path) -> io::Result<()> {
    let mut staged = staged.into_temp_path();
    let mut tries_left = if cfg!(windows) { 40 } else { 0 };
    while let Err(failure) = staged.persist(target) {
        if tries_left == 0 {
            return Err(failure.error);
        }
        (staged, tries_left) = (failure.path, tries_left - 1);
        std::thread::sleep(Duration::from_millis(50));
    }
    Ok(())
}

/// Writes `bytes` to the disk beside `target`, with its owner and permissions, ready to take its name.
pub fn stage(target: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".exorciser-");
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let mut file = builder.tempfile_in(folder_of(target))?;
    if let Ok(old) = fs::metadata(target) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away; for others it becomes their own.
            let _ = fchown(file.as_file(), Some(old.uid()), Some(old.gid()));
        }
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_over_the_limit_is_refused_with_the_figure() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(Limit::SMALL.bytes()).unwrap();
        assert_eq!(read(file.path(), Limit::SMALL).unwrap().len(), 1 << 20);
        file.as_file().set_len(Limit::SMALL.bytes() + 1).unwrap();
        assert!(format!("{:#}", read(file.path(), Limit::SMALL).unwrap_err()).contains("1 MiB"));
    }

    #[cfg(unix)]
    #[test]
    fn replacing_keeps_the_link_and_the_mode() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, PermissionsExt::from_mode(0o640)).unwrap();
        symlink(&file, &link).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&file).unwrap(), b"new");
        assert_eq!(
            fs::metadata(&file).unwrap().permissions().mode() & 0o777,
            0o640
        );
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}
