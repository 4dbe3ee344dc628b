//! `exorciser disk`: the files on a diskette image, whatever its container and file system.

mod attr;
mod check;
mod convert;
mod edit;
mod get;
mod host_name;
mod info;
mod ls;
mod map;
mod new;
mod put;
mod selection;
mod table;
mod target;

pub use new::new_mdos_diskette;

use std::process::ExitCode;

use anyhow::Result;
use filesystems::FileSystem;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
    // These two let the flags stand before the command too. The parser hands their values to the
    // command's own flags of the same ids.
    /// The file system, if it is not to be recognised by content
    #[arg(
        id = "fs",
        long = "fs",
        global = true,
        value_name = "KIND",
        ignore_case = true
    )]
    #[arg(value_parser = target::system_parser())]
    _fs: Option<&'static dyn FileSystem>,
    #[arg(id = "force", long = "force", global = true, hide = true)]
    _force: bool,
}

#[derive(clap::Subcommand)]
enum Command {
    /// List the files
    Ls(ls::Args),
    /// Describe the diskette
    Info(info::Args),
    /// Copy files to the host, converted by their format
    Get(get::Args),
    /// Copy host files to the diskette, converted by their content
    Put(put::Args),
    /// Delete files and directories
    Rm(edit::RemoveArgs),
    /// Rename a file, or move it to another directory
    Mv(edit::RenameArgs),
    /// Make directories (OS-9 and FAT12)
    Mkdir(edit::MakeDirectoryArgs),
    /// Bring back a deleted file whose sectors are intact
    Undelete(edit::UndeleteArgs),
    /// Show or change files' attributes, dates, owners and addresses
    Attr(attr::Args),
    /// Make an empty diskette, or a bootable one
    New(new::Args),
    /// Look for damage, and mend what is safe to mend
    Check(check::Args),
    /// Copy the diskette into another container, and report what that cannot hold
    Convert(convert::Args),
    /// Draw who owns each sector
    Map(map::Args),
}

pub fn run(args: Args) -> Result<ExitCode> {
    match args.command {
        Command::Ls(args) => ls::run(args),
        Command::Info(args) => info::run(args),
        Command::Get(args) => get::run(args),
        Command::Put(args) => put::run(args),
        Command::Rm(args) => edit::remove(args),
        Command::Mv(args) => edit::rename(args),
        Command::Mkdir(args) => edit::make_directory(args),
        Command::Undelete(args) => edit::undelete(args),
        Command::Attr(args) => attr::run(args),
        Command::New(args) => new::run(args),
        Command::Check(args) => check::run(args),
        Command::Convert(args) => convert::run(args),
        Command::Map(args) => map::run(args),
    }
}
