//! The files that hold flux. Each parser reads as much as it can, and notes what is wrong.

pub mod hfe;
pub mod kryoflux;
pub mod scp;

/// The little-endian 32-bit number at `offset`.
fn number_at(bytes: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(offset..)?.first_chunk()?))
}
