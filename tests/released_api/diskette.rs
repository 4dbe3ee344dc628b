use diskette::*;

use crate::checks::*;

variants!(Container: Raw, Atr, Imd, Hfe, Td0);
implements!(Container: Plain, Copy, Debug, Eq, Display);
function!(Container::from_extension: (&str) -> Option<Container>);
function!(Container::write: (Container, &Diskette) -> Result<Stored, Error>);

implements!(Diskette: Plain, Clone, Debug, Eq, Serialize, DeserializeOwned);
function!(Diskette::unformatted: (u8) -> Diskette);
function!(Diskette::from_raw: (Geometry, &[u8]) -> Diskette);
function!(Diskette::cylinders: (&Diskette) -> u8);
function!(Diskette::sides: (&Diskette) -> u8);
function!(Diskette::track: (&Diskette, u8, u8) -> Option<&Track>);
function!(Diskette::track_mut: (&mut Diskette, u8, u8) -> Option<&mut Track>);
iterator!(Diskette::tracks: (&Diskette) -> (u8, u8, &Track));
iterator!(Diskette::tracks_changed_from: (&Diskette, &Diskette) -> (u8, u8, &Track));
function!(Diskette::set_track: (&mut Diskette, u8, u8, Track));
function!(Diskette::cells: (&Diskette, u8, u8) -> Cells);
function!(Diskette::record: (&mut Diskette, u8, u8, Cells));
function!(Diskette::flat: (&Diskette) -> Result<Flat, Error>);

variants!(Error: Empty, TooLarge, Malformed { container: Container, reason: String },
    Unsupported { 0: &'static str }, UnknownGeometry { size: usize }, ReadOnly { 0: Container },
    PartlyRead { 0: String }, Unfit { container: Container, reason: &'static str });
implements!(Error: Plain, Clone, Eq, std::error::Error);

implements!(Flat: Plain, Clone, Debug, Eq);
function!(Flat::new: (Vec<u8>) -> Flat);
function!(Flat::geometry: (&Flat) -> Option<Geometry>);
function!(Flat::bytes: (&Flat) -> &[u8]);
function!(Flat::bytes_mut: (&mut Flat) -> &mut [u8]);
function!(Flat::write: (&mut Flat, usize, &[u8]) -> Option<()>);
function!(Flat::can_grow: (&Flat) -> bool);
function!(Flat::grow: (&mut Flat, usize));
function!(Flat::damage: (&Flat, Range<usize>) -> Option<Damage>);
iterator!(Flat::damaged: (&Flat) -> (Range<usize>, Damage));
function!(Flat::reorder: (&mut Flat, SideOrder));
constant!(CELLS_PER_TRACK: usize);

implements!(Cells: Plain, Clone, Eq, Debug, Serialize, DeserializeOwned);
function!(Cells::blank: () -> Cells);
function!(Cells::get: (&Cells, usize) -> bool);
function!(Cells::set: (&mut Cells, usize, bool));
function!(Cells::window: (&Cells, usize) -> u64);

fields!(Geometry {
    cylinders: u8,
    sides: u8,
    sectors_per_track: u8,
    sector_size: u16,
    first_sector: u8,
    order: SideOrder,
    recording: Recording
});
implements!(Geometry: Plain, Copy, Debug, Eq, Display);
constant!(Geometry::SINGLE_SIDED: Geometry);
constant!(Geometry::DOUBLE_SIDED: Geometry);
function!(const Geometry::new: (u8, u8, u8, u16) -> Geometry);
function!(const Geometry::with_first_sector: (Geometry, u8) -> Geometry);
function!(const Geometry::with_order: (Geometry, SideOrder) -> Geometry);
function!(const Geometry::with_recording: (Geometry, Recording) -> Geometry);
function!(const Geometry::sector_count: (&Geometry) -> usize);
function!(const Geometry::size: (&Geometry) -> usize);
function!(Geometry::locate: (&Geometry, Psn) -> Option<Location>);

fields!(Location {
    cylinder: u8,
    side: u8,
    sector: u8
});
implements!(Location: Plain, Copy, Debug, Ord, Hash, Display);
function!(const Location::new: (u8, u8, u8) -> Location);

whole_struct!(Psn { 0: u16 });
implements!(Psn: Plain, Copy, Debug, Default, Ord, Hash, Serialize, DeserializeOwned, Display);

variants!(SideOrder: Alternating, Continued, OutAndBack);
implements!(SideOrder: Plain, Copy, Debug, Eq);

implements!(Image: Plain, Clone, Debug);
function!(Image::open: (Vec<u8>) -> Result<Image, Error>);
function!(Image::from_raw: (Geometry, Vec<u8>) -> Image);
function!(Image::with_geometry: (Image, Geometry) -> Image);
function!(Image::container: (&Image) -> Container);
function!(Image::bytes: (&Image) -> &[u8]);
function!(Image::comment: (&Image) -> Option<&str>);
function!(Image::flaw: (&Image) -> Option<&str>);
function!(Image::geometry: (&Image) -> Option<Geometry>);
function!(Image::diskette: (&Image) -> Result<Diskette, Error>);
function!(Image::flat: (&Image) -> Flat);
function!(Image::store: (&Image, &Diskette) -> Result<Stored, Error>);
function!(Image::store_flat: (&Image, &Flat) -> Result<Stored, Error>);
function!(Image::convert: (&Image, Container) -> Result<Stored, Error>);

fields!(Stored { bytes: Vec<u8>, losses: Vec<Loss> });
implements!(Stored: Plain, Clone, Debug, Eq);

variants!(Damage: Missing, NoData, BadIdCrc, BadDataCrc, DeletedMark);
implements!(Damage: Plain, Copy, Debug, Ord, Display);

variants!(Loss: Damage { 0: Psn, 1: Damage }, StrayId { 0: Psn }, ExtraSector { 0: Location },
    SecondHalf { 0: Location }, Interleave { 0: Psn }, Flux { cylinder: u8, side: u8 },
    TrailingBytes { 0: usize }, Comment);
implements!(Loss: Plain, Clone, Debug, Eq, Display);

variants!(Encoding: Fm, Mfm);
implements!(Encoding: Plain, Copy, Debug, Ord, Serialize, DeserializeOwned, Display);

variants!(Rate: K250, K300, K500);
implements!(Rate: Plain, Copy, Debug, Ord, Serialize, DeserializeOwned);

fields!(Recording {
    encoding: Encoding,
    rate: Rate
});
implements!(Recording: Plain, Copy, Debug, Ord, Serialize, DeserializeOwned);
constant!(Recording::IBM_3740: Recording);

fields!(DataField { bytes: Vec<u8>, deleted: bool, crc_good: bool });
implements!(DataField: Plain, Clone, Debug, Eq, Serialize, DeserializeOwned);

fields!(Sector { id: SectorId, id_crc_good: bool, data: Option<DataField> });
implements!(Sector: Plain, Clone, Debug, Eq, Serialize, DeserializeOwned);
function!(Sector::new: (SectorId, &[u8]) -> Sector);
iterator!(Sector::damage: (&Sector) -> Damage);
function!(Sector::bytes: (&Sector) -> &[u8]);

fields!(SectorId {
    cylinder: u8,
    head: u8,
    number: u8,
    size_code: u8
});
implements!(SectorId: Plain, Copy, Debug, Eq, Serialize, DeserializeOwned);
function!(SectorId::size: (&SectorId) -> usize);

implements!(Track: Plain, Clone, Debug, Eq, Serialize, DeserializeOwned);
function!(Track::new: (Recording, Vec<Sector>) -> Track);
function!(Track::blank: () -> Track);
function!(Track::recording: (&Track) -> Recording);
function!(Track::sectors: (&Track) -> &[Sector]);
function!(Track::sectors_mut: (&mut Track) -> &mut Vec<Sector>);
constant!(MAX_IMAGE_SIZE: usize);
constant!(FILLER: u8);
