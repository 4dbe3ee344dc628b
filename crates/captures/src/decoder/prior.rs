//! What a field's bits are likely to be, before its own pulses are counted.
//!
//! A dropout in a run of zeros reads as zeros, and then passes its CRC. That is no chance, as it
//! would be amid program code, and the vote needs to know the difference.

use super::code::FieldBits;

/// No expectation makes a bit surer than these logarithmic odds, so clear pulses always prevail.
const SUREST: f32 = 5.0;

#[derive(Clone, Copy)]
pub(super) enum Prior {
    /// An ID has the cylinder, head and size of this other one on its track.
    LikeId([u8; 4]),
    /// Where the bytes of a data field repeat, they are likely to go on repeating.
    Repeating,
}

impl Prior {
    /// Adds the expectation to the logarithmic `odds` of a field's bits.
    pub(super) fn add_to(self, odds: &mut [f32]) {
        let body = FieldBits::body_bits(odds.len());
        let body = &mut odds[body];
        match self {
            Self::LikeId(id) => {
                const NUMBER: usize = 2;
                for (bit, odds) in body
                    .iter_mut()
                    .enumerate()
                    .filter(|(bit, _)| bit / 8 != NUMBER)
                {
                    let is_one = id[bit / 8] << (bit % 8) & 0x80 != 0;
                    *odds += if is_one { SUREST } else { -SUREST };
                }
            }
            Self::Repeating => (0..8).for_each(|bit| add_repetition(body, bit)),
        }
    }
}

/// Takes one bit of each byte as a Markov chain, which changes as often as it is seen to nearby.
fn add_repetition(odds: &mut [f32], bit: usize) {
    /// The weight that a byte's evidence keeps at the next.
    const DECAY: f32 = 0.92;
    // From -1 for a certain 0 to 1 for a certain 1.
    let column = odds[bit..].iter().step_by(8);
    let values: Vec<_> = column.map(|odds| (odds / 2.0).tanh()).collect();

    // For each pair of neighbours: how alike the pairs around it are, and how many of them count.
    let pair = |[a, b]: &[f32; 2]| [a * b, (a * b).abs()];
    let mut likeness = vec![[0.0; 2]; values.len() - 1];
    let pairs = values.array_windows().map(pair).enumerate();
    let mut gather = |sums: [f32; 2], (at, own): (usize, [f32; 2])| {
        likeness[at] = [0, 1].map(|sum| likeness[at][sum] + sums[sum]);
        [0, 1].map(|sum| DECAY * sums[sum] + own[sum])
    };
    pairs.clone().fold([0.0; 2], &mut gather);
    pairs.rfold([0.0; 2], &mut gather);

    // What the bytes on one side say about each byte, passed along the chain.
    let mut expected = vec![0.0; values.len()];
    let mut pass = |message: f32, (from, to): (usize, usize)| {
        let [alike, count] = likeness[from.min(to)];
        let known = (message + values[from]) / (1.0 + message * values[from]);
        let message = known * alike.max(0.0) / (count + 1.0);
        expected[to] += 2.0 * message.atanh();
        message
    };
    (1..values.len())
        .map(|to| (to - 1, to))
        .fold(0.0, &mut pass);
    (1..values.len())
        .map(|from| (from, from - 1))
        .rfold(0.0, &mut pass);
    for (odds, expected) in odds[bit..].iter_mut().step_by(8).zip(expected) {
        *odds += expected.clamp(-SUREST, SUREST);
    }
}
