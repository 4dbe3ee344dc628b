//! What the fuzz targets share. Random bytes hardly ever make a diskette, so they damage sound ones.

pub mod accidents;
pub mod captures;

/// Applies `damage` four bytes at a time: a choice among `places`, an offset from there, and a byte.
pub fn damage(bytes: &mut [u8], places: &[usize], damage: &[u8]) {
    for &[high, low, offset, byte] in damage.as_chunks().0 {
        let place = places[usize::from(u16::from_be_bytes([high, low])) % places.len()];
        if let Some(target) = bytes.get_mut(place + usize::from(offset)) {
            *target = byte;
        }
    }
}
