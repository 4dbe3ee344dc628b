use filesystems::*;

use crate::checks::*;

function!(mdos::copy_system: (&diskette::Flat, &mut diskette::Flat) -> Result<()>);

implements!(mdos::Content: Plain, Clone, Debug, Eq);
function!(mdos::Content::text: (&str) -> Result<mdos::Content>);
function!(mdos::Content::memory_image: (u16, &[u8], u16) -> Result<mdos::Content>);
function!(mdos::Content::with: (mdos::Content, mdos::Attributes) -> mdos::Content);

fields!(mdos::Attributes { 0: u16 });
implements!(mdos::Attributes: Plain, Copy, Debug, Default, Eq, From<mdos::Format>, std::ops::BitOr);
constant!(mdos::Attributes::WRITE_PROTECTED: mdos::Attributes);
constant!(mdos::Attributes::DELETE_PROTECTED: mdos::Attributes);
constant!(mdos::Attributes::SYSTEM: mdos::Attributes);
constant!(mdos::Attributes::CONTIGUOUS: mdos::Attributes);
constant!(mdos::Attributes::UNCOMPRESSED: mdos::Attributes);
function!(mdos::Attributes::has: (mdos::Attributes, mdos::Attributes) -> bool);
function!(mdos::Attributes::format: (mdos::Attributes) -> mdos::Format);

fields!(mdos::DirectoryEntry {
    name: mdos::Name,
    rib: diskette::Psn,
    attributes: mdos::Attributes
});
implements!(mdos::DirectoryEntry: Plain, Copy, Debug, Eq);
function!(mdos::DirectoryEntry::decode: (&[u8; 16]) -> Option<mdos::DirectoryEntry>);
function!(mdos::DirectoryEntry::is_deleted: (&mdos::DirectoryEntry) -> bool);
constant!(mdos::ENTRY_SIZE: usize);

variants!(mdos::Format: UserDefined, MemoryImage, Binary, Ascii, AsciiBinary, Undefined { 0: u8 });
implements!(mdos::Attributes: From<mdos::Format>);
implements!(mdos::Format: Plain, Copy, Debug, Eq);
function!(mdos::Format::name: (mdos::Format) -> &'static str);

fields!(mdos::File {
    entry: mdos::DirectoryEntry,
    rib: mdos::Rib
});
implements!(mdos::File: Plain, Clone, Debug);
function!(mdos::File::text: (&mdos::File, &diskette::Flat) -> Option<String>);
function!(mdos::File::all: (&diskette::Flat) -> Vec<mdos::File>);
function!(mdos::File::named: (&diskette::Flat, &mdos::Name) -> Option<mdos::File>);
function!(mdos::File::length: (&mdos::File) -> usize);
iterator!(mdos::File::data_sectors: (&mdos::File) -> diskette::Psn);

fields!(mdos::IdBlock {
    id: String,
    version: String,
    revision: String,
    date: String,
    user: String,
    overlays: [diskette::Psn; 7]
});
implements!(mdos::IdBlock: Plain, Clone, Debug, Default, Eq);
function!(mdos::IdBlock::read: (&diskette::Flat) -> Option<mdos::IdBlock>);
function!(mdos::IdBlock::write: (&mdos::IdBlock, &mut diskette::Flat) -> Result<()>);

fields!(mdos::Name { 0: [u8; 10] });
implements!(mdos::Name: Plain, Copy, Debug, Ord, Hash, From<[u8; 10]>, FromStr, Display);
function!(mdos::Name::home: (&mdos::Name) -> diskette::Psn);

variants!(mdos::Role: IdBlock, Cat, Lcat, Directory, Bootblock, Rib { 0: mdos::Name },
    Data { 0: mdos::Name, 1: u16 }, Unowned);
implements!(mdos::Role: Plain, Copy, Debug, Eq, Display);
function!(mdos::Role::of: (diskette::Psn, &[mdos::File]) -> mdos::Role);

fields!(mdos::Load {
    sectors: u16,
    bytes_in_last_sector: u8,
    address: u16,
    start: u16
});
implements!(mdos::Load: Plain, Copy, Debug, Default, Eq);
function!(mdos::Load::addresses: (&mdos::Load) -> Range<usize>);

fields!(mdos::Rib { segments: Vec<mdos::Segment>, last_sector: Option<u16>, load: mdos::Load });
implements!(mdos::Rib: Plain, Clone, Debug, Default, Eq);
function!(mdos::Rib::decode: (&mdos::Sector) -> mdos::Rib);
iterator!(mdos::Rib::sectors: (&mdos::Rib) -> diskette::Psn);

implements!(mdos::Segment: Plain, Copy, Debug, Eq);
function!(mdos::Segment::first_sector: (&mdos::Segment) -> diskette::Psn);
function!(mdos::Segment::sector_count: (&mdos::Segment) -> usize);
function!(mdos::create: (&mut diskette::Flat, mdos::Name, &mdos::Content, Option<diskette::Psn>)
    -> Result<diskette::Psn>);
function!(mdos::format: (diskette::Geometry, &mdos::IdBlock) -> Result<diskette::Flat>);
constant!(mdos::BOOTBLOCK: diskette::Psn);
constant!(mdos::CAT: diskette::Psn);
constant!(mdos::ID_BLOCK: diskette::Psn);
constant!(mdos::LCAT: diskette::Psn);
constant!(mdos::SECTOR_SIZE: usize);
constant!(mdos::SYSTEM_RIB: diskette::Psn);
alias!(mdos::Sector = [u8; 128]);

whole_struct!(mdos::Mdos {});
implements!(mdos::Mdos: Plain, Copy, Debug, FileSystem);

implements!(Disk: Send, Sync, Unpin, Clone, Debug);
function!(Disk::open: (diskette::Flat) -> Result<Disk>);
function!(Disk::with_system: (&'static dyn FileSystem, diskette::Flat) -> Disk);
function!(Disk::system: (&Disk) -> &'static dyn FileSystem);
function!(Disk::volume: (&Disk) -> &diskette::Flat);
function!(Disk::info: (&Disk) -> Result<Info>);
function!(Disk::list: (&Disk) -> Result<Listing>);
function!(Disk::read: (&Disk, &Entry, &Conversion) -> Result<Extracted>);
function!(Disk::map: (&Disk) -> Result<SectorMap>);
function!(Disk::check: (&Disk) -> Result<Vec<Finding>>);
function!(Disk::repair: (&mut Disk) -> Result<()>);
function!(Disk::find: (&Disk, &str) -> Result<Entry>);
function!(Disk::put: (&mut Disk, &str, &HostFile<'_>, &Conversion, Force) -> Result<Stored>);
function!(Disk::remove: (&mut Disk, &Entry, Force) -> Result<()>);
function!(Disk::rename: (&mut Disk, &Entry, &str, Force) -> Result<String>);
function!(Disk::undelete: (&mut Disk, &Entry, &str) -> Result<String>);
function!(Disk::make_directory: (&mut Disk, &str, Option<Timestamp>) -> Result<()>);
function!(Disk::change: (&mut Disk, &Entry, &Change) -> Result<()>);

whole_enum!(Force: No, Yes);
implements!(Force: Plain, Copy, Debug, Eq);

fields!(Stored { entry: Entry, warnings: Vec<String> });
implements!(Stored: Plain, Clone, Debug);

fields!(Attribute { name: &'static str, letter: char });
implements!(Attribute: Plain, Copy, Debug, Eq);

variants!(Change: Attribute { 0: &'static str, 1: bool }, Modified { 0: Timestamp },
    Owner { 0: u16 }, LoadAddress { 0: u16 }, StartAddress { 0: u16 });
implements!(Change: Plain, Clone, Debug, Eq);

fields!(Detail { name: &'static str, value: Value });
implements!(Detail: Plain, Clone, Debug, Eq);

fields!(Entry { parents: Vec<String>, name: String, location: usize, is_directory: bool,
    deleted: bool, protected: bool, size: usize, sectors: usize, format: String,
    attributes: Vec<&'static str>, modified: Option<Timestamp>, details: Vec<Detail> });
implements!(Entry: Plain, Clone, Debug, Default, Eq);
function!(Entry::path: (&Entry) -> String);
iterator!(Entry::components: (&Entry) -> &str);
function!(Entry::matches: (&Entry, &str) -> bool);
function!(Entry::is_within: (&Entry, &Entry) -> bool);

fields!(Info { variant: String, label: String, sector_size: usize, sectors: usize,
    free_sectors: usize, details: Vec<Detail> });
implements!(Info: Plain, Clone, Debug, Default);

fields!(Listing { entries: Vec<Entry>, warnings: Vec<String> });
implements!(Listing: Plain, Clone, Debug, Default);
iterator!(Listing::live: (&Listing) -> &Entry);

variants!(Value: Text { 0: String }, Number { 0: usize }, Hex { 0: u32 }, Flag { 0: bool });
implements!(Value: Plain, Clone, Debug, Eq, From<String>, From<usize>, From<bool>, Display);

variants!(Error: Unrecognised, Ambiguous { 0: Vec<&'static str> }, NotFound { 0: String },
    Exists { 0: String }, Protected { 0: String }, NotEmpty { 0: String }, BadName { name: String,
    rule: &'static str }, Full { needed: usize, free: usize }, Fragmented, DirectoryFull,
    Character { line: usize, character: char, system: &'static str }, Damaged { 0: String },
    Invalid { 0: String }, Unsupported { 0: String });
implements!(Error: Plain, Clone, Eq, std::error::Error);
alias!(Result<u8, Theirs> = std::result::Result<u8, Theirs>);

variants!(Fault: BadSector, CrossLink, Lost, Unallocated, BadTable, BadEntry, BadFile, Unreachable,
    BadContent, Boot);
implements!(Fault: Plain, Copy, Debug, Eq);
function!(Fault::name: (Fault) -> &'static str);

fields!(Finding {
    severity: Severity,
    fault: Fault,
    message: String,
    repairable: bool
});
implements!(Finding: Plain, Clone, Debug, Eq);

variants!(Severity: Note, Problem);
implements!(Severity: Plain, Copy, Debug, Ord);
function!(Severity::name: (Severity) -> &'static str);

variants!(Numbering: Psn, Lsn, FromZero, FromOne);
implements!(Numbering: Plain, Copy, Debug, Eq);
function!(Numbering::number: (Numbering, usize) -> String);
function!(Numbering::describe: (Numbering, Range<usize>) -> String);

fields!(Owner { name: String, location: Option<usize> });
implements!(Owner: Plain, Clone, Debug, Eq);

fields!(SectorMap { numbering: Numbering, owners: Vec<Owner>, sectors: Vec<SectorUse> });
implements!(SectorMap: Plain, Clone, Debug);
iterator!(SectorMap::select: (&SectorMap, fn(&SectorUse) -> bool) -> usize);

fields!(SectorUse { owner: Option<usize>, rival: Option<usize>, marked_free: bool, damaged: bool });
implements!(SectorUse: Plain, Copy, Debug, Default, Eq);

variants!(Density: Single, Enhanced, Double);
implements!(Density: Plain, Copy, Debug, Eq);

fields!(NewOptions { sides: Option<u8>, cylinders: Option<u8>, sectors: Option<u8>,
    cluster_sectors: Option<u16>, density: Option<Density>, layout: Option<String>,
    label: Option<String>, date: Option<Timestamp> });
implements!(NewOptions: Plain, Clone, Debug, Default);
constant!(SYSTEMS: &[&dyn FileSystem]);
function!(named: (&str) -> Option<&'static dyn FileSystem>);
function!(recognise: (&diskette::Flat) -> Result<&'static dyn FileSystem>);

variants!(Confidence: Possible, Certain);
implements!(Confidence: Plain, Copy, Debug, Ord);

implements!(&'static dyn FileSystem: Sync);
function!(FileSystem::name: (&dyn FileSystem) -> &'static str);
function!(FileSystem::title: (&dyn FileSystem) -> &'static str);
function!(FileSystem::recognise: (&dyn FileSystem, &diskette::Flat) -> Option<Confidence>);
function!(FileSystem::geometry: (&dyn FileSystem, &diskette::Flat) -> Option<diskette::Geometry>);
function!(FileSystem::format: (&dyn FileSystem, &NewOptions) -> Result<(diskette::Flat,
    diskette::Geometry)>);
function!(FileSystem::attributes: (&dyn FileSystem) -> &'static [Attribute]);

fields!(Timestamp {
    year: u16,
    month: u8,
    day: u8,
    hour: u8,
    minute: u8,
    second: u8
});
implements!(Timestamp: Plain, Copy, Debug, Ord, Display, FromStr);
function!(Timestamp::from_unix: (u64) -> Option<Timestamp>);
function!(Timestamp::to_unix: (&Timestamp) -> Option<u64>);

fields!(Conversion { raw: bool, format: Option<String>, load_address: Option<u16>,
    start_address: Option<u16> });
implements!(Conversion: Plain, Clone, Debug, Default);
function!(Conversion::raw: () -> Conversion);
function!(Conversion::to_format: (&str) -> Conversion);

fields!(Extracted { bytes: Vec<u8>, extension: Option<&'static str>, warnings: Vec<String>,
    damage: Vec<String> });
implements!(Extracted: Plain, Clone, Debug, Default, Eq);

fields!(HostFile { name: &str, bytes: &[u8], text: Option<&str>, modified: Option<Timestamp> });
implements!(HostFile<'static>: Plain, Copy, Debug);
function!(HostFile::new: (&str, &[u8], Option<&str>) -> HostFile<'_>);
