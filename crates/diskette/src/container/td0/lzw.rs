//! Teledisk 1's packing: LZW with 12-bit codes, low bits first, begun afresh in each block.
//!
//! A block starts with a word that gives its length in nibbles.

use std::ops::Range;

const CODES: usize = 1 << 12;

/// Unpacks until `packed` runs out or makes no sense, or the output passes `limit`.
pub(super) fn unpack(mut packed: &[u8], limit: usize) -> Vec<u8> {
    let mut output = Vec::new();
    while let Some((&length, rest)) = packed.split_first_chunk() {
        let nibbles = usize::from(u16::from_le_bytes(length));
        let block;
        (block, packed) = rest.split_at(nibbles.div_ceil(2).min(rest.len()));
        let codes = (0..nibbles / 3).map_while(|index| {
            let pair = u16::from_le_bytes(*block.get(index * 3 / 2..)?.first_chunk()?);
            Some(usize::from(pair >> (index % 2 * 4)) % CODES)
        });
        if unpack_block(codes, limit, &mut output).is_none() {
            break;
        }
    }
    output
}

fn unpack_block(
    codes: impl Iterator<Item = usize>,
    limit: usize,
    output: &mut Vec<u8>,
) -> Option<()> {
    // Each code defines a phrase: its own output, and the byte that will follow it.
    let mut phrases: Vec<Range<usize>> = Vec::new();
    for code in codes {
        let start = output.len();
        match code.checked_sub(256) {
            None => output.push(code as u8),
            Some(phrase) => phrases
                .get(phrase)?
                .clone()
                .for_each(|from| output.push(output[from])),
        }
        phrases.push(start..output.len() + 1);
        if output.len() > limit {
            return None;
        }
    }
    Some(())
}
