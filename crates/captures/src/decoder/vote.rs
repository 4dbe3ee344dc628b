//! Lets the turns vote on each bit, and guards against a CRC that passes by chance.
//!
//! One wrong guess in 65,536 passes a 16-bit CRC, so passing is not enough: with enough guesses,
//! every lost sector would pass. A guess is believed only if the pulses make it far likelier than
//! all the other contents that would pass too.

use std::cmp::Reverse;

use super::code::{Encoding, FieldBits};
use super::odds::Odds;
use super::prior::Prior;

/// The greatest [`risk`] for a guess that the vote makes.
const RISK_OF_A_VOTE: f64 = 3e-5;
/// The greatest for what a plain loop has read, which any controller would take without question.
const RISK_OF_A_READING: f64 = 0.1;
/// The chance that the odds themselves are wrong, as when the clock has slipped by a whole bit.
const ODDS_ARE_WRONG: f64 = 0.02;
/// How many of the least certain bits are tried both ways.
const BITS_TRIED: usize = 5;

/// The bits that can be believed, if any. `passed` are the plain readings that passed their CRC.
pub(super) fn believed(
    turns: &[Odds],
    prior: Prior,
    passed: &[&FieldBits],
    encoding: Encoding,
) -> Option<FieldBits> {
    let odds_in_step_with = |reference: &[f32]| {
        let mut odds = tally(turns, reference);
        prior.add_to(&mut odds);
        odds
    };
    let odds = odds_in_step_with(steadiest(turns));
    let mut weakest: Vec<_> = (0..odds.len()).collect();
    weakest.select_nth_unstable_by(BITS_TRIED, |&a, &b| odds[a].abs().total_cmp(&odds[b].abs()));
    let likeliest = decide(&odds);
    let guesses = (0..1 << BITS_TRIED).map(|flips: u32| {
        let mut guess = likeliest.clone();
        let flipped = (0..BITS_TRIED).filter(|bit| flips >> bit & 1 != 0);
        flipped.for_each(|bit| guess.flip(weakest[bit]));
        guess
    });
    let voted =
        guesses.filter(|guess| encoding.crc_agrees(guess) && risk(&odds, guess) < RISK_OF_A_VOTE);
    let read = (passed.iter()).filter(|bits| {
        risk(&odds_in_step_with(&certain(bits, odds.len())), bits) < RISK_OF_A_READING
    });
    let mut believed = voted.chain(read.map(|&bits| bits.clone()));
    let first = believed.next()?;
    believed.all(|other| other == first).then_some(first)
}

/// The best guess by the pulses alone, whatever its CRC, from the surest of several votes.
pub(super) fn likeliest(votes: &[Vec<Odds>]) -> FieldBits {
    let tallies = votes.iter().map(|turns| tally(turns, steadiest(turns)));
    decide(
        &tallies
            .min_by_key(|odds| expected_errors(odds))
            .unwrap_or_default(),
    )
}

/// How many bits in a thousand such fields would be decided wrongly.
fn expected_errors(odds: &[f32]) -> u64 {
    let chances = odds.iter().map(|odds| 1.0 / (1.0 + odds.abs().exp()));
    (1000.0 * chances.sum::<f32>()) as u64
}

fn decide(odds: &[f32]) -> FieldBits {
    let mut bits = FieldBits::zeros(odds.len());
    let ones = (0..odds.len()).filter(|&bit| odds[bit] > 0.0);
    ones.for_each(|bit| bits.flip(bit));
    bits
}

/// The odds of bits that are taken as known.
fn certain(bits: &FieldBits, count: usize) -> Odds {
    let odds = |bit| if bits.get(bit) { f32::MAX } else { f32::MIN };
    (0..count).map(odds).collect()
}

/// The turns that are in step with `reference`. One whose clock has slipped is sure of other bits.
fn in_step<'a>(turns: &'a [Odds], reference: &[f32]) -> impl Iterator<Item = &'a Odds> {
    const SURE: f32 = 5.0;
    let clash = |&(&a, &b): &(&f32, &f32)| a.min(b) < -SURE && a.max(b) > SURE;
    (turns.iter())
        .filter(move |turn| turn.iter().zip(reference).filter(clash).count() <= 8 + turn.len() / 32)
}

/// The turn with which most others are in step; of several, the surest.
fn steadiest(turns: &[Odds]) -> &[f32] {
    let rank = |turn: &&Odds| (in_step(turns, turn).count(), Reverse(expected_errors(turn)));
    turns.iter().max_by_key(rank).map_or(&[], |turn| turn)
}

/// The logarithmic odds of each bit, by the turns that are in step with `reference`.
fn tally(turns: &[Odds], reference: &[f32]) -> Vec<f32> {
    let voters: Vec<_> = in_step(turns, reference).collect();
    // A flaw in the coating misleads every turn alike, so more turns are less than more proof.
    let weight = (voters.len().max(1) as f32).powf(-0.25);
    let sum = |bit: usize| voters.iter().map(|turn| turn[bit]).sum::<f32>();
    (0..reference.len()).map(|bit| weight * sum(bit)).collect()
}

/// The odds that `guess`, which passes the CRC, is wrong all the same.
///
/// Other contents pass only if they differ from it in an even number of bits, four or more, and of
/// those one in 32,768 does. Their likelihoods, over that of the guess, are summed.
fn risk(odds: &[f32], guess: &FieldBits) -> f64 {
    // The sums for all contents that differ in 0, 1, 2, 3, 4 or more (even), 5 or more (odd) bits.
    let mut sums = [1.0, 0.0, 0.0, 0.0, 0.0, 0.0];
    for (bit, &odds) in odds.iter().enumerate() {
        let other = f64::from(if guess.get(bit) { -odds } else { odds }).exp();
        let [none, one, two, three, even, odd] = sums;
        let one_more = [0.0, none, one, two, three + odd, even];
        sums = std::array::from_fn(|count| sums[count] + other * one_more[count]);
    }
    (2.0 * sums[4] + ODDS_ARE_WRONG * sums.iter().sum::<f64>()) / 65_536.0
}
