//! `exorciser disk`: the files on a diskette image, whatever its container and file system.

mod attr;
mod catalog;
mod check;
mod convert;
mod diff;
mod edit;
mod get;
mod info;
mod ls;
mod map;
mod merge;
mod new;
mod put;
mod sector;
mod selection;
mod table;
mod target;
mod volume;
mod wear;

pub use table::print_json;

use std::process::ExitCode;

use anyhow::Result;
use filesystems::FileSystem;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    command: DiskCommand,
    // These let the flags stand before the command too. The parser hands their values to the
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
    /// The one side of a two-sided image that holds the diskette
    #[arg(id = "side", long = "side", global = true, value_name = "0|1")]
    #[arg(value_parser = target::side_parser())]
    _side: Option<u8>,
    #[arg(id = "force", long = "force", global = true, hide = true)]
    _force: bool,
}

#[derive(clap::Subcommand)]
enum DiskCommand {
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
    /// Show one sector, or replace it
    Sector(sector::Args),
    /// Compare two images, by sector and by file
    Diff(diff::Args),
    /// Make the best diskette from several reads of it
    Merge(merge::Args),
    /// List what many images hold, whether they boot, and what is duplicated
    Catalog(catalog::Args),
}

pub fn run(args: Args) -> Result<ExitCode> {
    match args.command {
        DiskCommand::Ls(args) => ls::run(args),
        DiskCommand::Info(args) => info::run(args),
        DiskCommand::Get(args) => get::run(args),
        DiskCommand::Put(args) => put::run(args),
        DiskCommand::Rm(args) => edit::remove(args),
        DiskCommand::Mv(args) => edit::rename(args),
        DiskCommand::Mkdir(args) => edit::make_directory(args),
        DiskCommand::Undelete(args) => edit::undelete(args),
        DiskCommand::Attr(args) => attr::run(args),
        DiskCommand::New(args) => new::run(args),
        DiskCommand::Check(args) => check::run(args),
        DiskCommand::Convert(args) => convert::run(args),
        DiskCommand::Map(args) => map::run(args),
        DiskCommand::Sector(args) => sector::run(args),
        DiskCommand::Diff(args) => diff::run(args),
        DiskCommand::Merge(args) => merge::run(args),
        DiskCommand::Catalog(args) => catalog::run(args),
    }
}
