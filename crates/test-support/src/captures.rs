//! Makes flux captures of 8-inch FM tracks, worn if need be.

use crate::digests::Seeded;

const CELLS_PER_TRACK: usize = 83_333;

/// An 8-inch FM cell, in nanoseconds.
pub const CELL: f64 = 2000.0;
/// A turn at 360 rpm.
pub const TURN: f64 = CELLS_PER_TRACK as f64 * CELL;

/// The times of the pulses in one turn, from the index.
pub type Turn = Vec<f64>;

/// A perfect turn of a track, given whether each of its cells has a pulse.
pub fn turn(has_pulse: impl Fn(usize) -> bool) -> Turn {
    let pulses = (0..CELLS_PER_TRACK).filter(|&cell| has_pulse(cell));
    pulses.map(|cell| (cell as f64 + 0.5) * CELL).collect()
}

/// Roughly normal, with a standard deviation of 1.
fn normal(random: &mut Seeded) -> f64 {
    let sum = random.below(2001) + random.below(2001) + random.below(2001);
    sum as f64 / 1000.0 - 3.0
}

/// `turn` as read by a drive whose speed sways by 1%, with `jitter` nanoseconds of noise.
pub fn read(turn: &Turn, jitter: f64, random: &mut Seeded) -> Turn {
    let rate = std::f64::consts::TAU / TURN;
    let sway = |time: f64| 0.01 / rate * (rate * time).sin();
    let noisy = |&time: &f64| time + sway(time) + jitter * normal(random);
    turn.iter().map(noisy).collect()
}

/// The intervals in ticks, for each of `turns`, which last `duration` each.
fn intervals(turns: &[Turn], duration: f64, tick: f64) -> Vec<Vec<u32>> {
    let mut last = 0;
    let of_turn = |(number, turn): (usize, &Turn)| {
        let ticks = turn.iter().map(|time| {
            let now = (((number as f64 * duration + time) / tick) as u32).max(last + 1);
            now - std::mem::replace(&mut last, now)
        });
        ticks.collect()
    };
    turns.iter().enumerate().map(of_turn).collect()
}

/// An SCP file of tracks, each with its entry in the table, whose turns last `duration`.
pub fn scp(tracks: impl IntoIterator<Item = (u8, Vec<Turn>)>, duration: f64) -> Vec<u8> {
    let mut file = b"SCP\0\x80\0\0\xA7\x01".to_vec();
    file.resize(16 + 4 * 168, 0);
    for (entry, turns) in tracks {
        let start = file.len();
        file[5] = turns.len() as u8;
        file[16 + 4 * usize::from(entry)..][..4].copy_from_slice(&(start as u32).to_le_bytes());
        file.extend([b'T', b'R', b'K', entry]);
        let mut words = Vec::new();
        for turn in intervals(&turns, duration, 25.0) {
            let first = words.len();
            for ticks in turn {
                words.resize(words.len() + 2 * (ticks >> 16) as usize, 0);
                words.extend_from_slice(&(ticks as u16).max(1).to_be_bytes());
            }
            let count = (words.len() - first) / 2;
            for number in [duration as usize / 25, count, 4 + 12 * turns.len() + first] {
                file.extend((number as u32).to_le_bytes());
            }
        }
        file.extend(words);
    }
    let sum = (file[16..].iter()).fold(0_u32, |sum, &byte| sum.wrapping_add(byte.into()));
    file[12..16].copy_from_slice(&sum.to_le_bytes());
    file
}

/// An SCP file of one side, as a good drive reads it. Each track is given as for [`turn`].
pub fn whole_scp(tracks: impl Iterator<Item = impl Fn(usize) -> bool>, turns: usize) -> Vec<u8> {
    let mut random = Seeded::new(1);
    let tracks = tracks.map(turn).zip(0..).map(|(turn, cylinder)| {
        let turns = (0..turns).map(|_| read(&turn, 50.0, &mut random));
        (2 * cylinder, turns.collect())
    });
    scp(tracks, TURN)
}

/// A KryoFlux stream of `turns`, which last `duration` each.
pub fn kryoflux(turns: &[Turn], duration: f64) -> Vec<u8> {
    let block = |kind: u8, body: &[u8]| [&[0x0D, kind, body.len() as u8, 0], body].concat();
    let numbers =
        |numbers: &[u32]| -> Vec<u8> { numbers.iter().flat_map(|n| n.to_le_bytes()).collect() };
    let (mut stream, mut position) = (block(4, b"sck=25000000.0\0"), 0);
    for turn in intervals(turns, duration, 40.0) {
        stream.extend(block(2, &numbers(&[position, 0, 0])));
        let start = stream.len();
        for ticks in turn {
            stream.resize(stream.len() + (ticks >> 16) as usize, 0x0B);
            match (ticks as u16).to_be_bytes() {
                [0, low @ 0x0E..=0xFF] => stream.push(low),
                [high @ 0..8, low] => stream.extend([high, low]),
                [high, low] => stream.extend([0x0C, high, low]),
            }
        }
        position += (stream.len() - start) as u32;
    }
    [stream, block(3, &numbers(&[position, 0])), vec![0x0D; 4]].concat()
}

/// An HFE file of one side, with each pulse rounded to a microsecond. Version 3 gets opcodes.
pub fn hfe(tracks: &[Turn], duration: f64, version: u8) -> Vec<u8> {
    let magic = if version == 3 {
        b"HXCHFEV3"
    } else {
        b"HXCPICFE"
    };
    let [low, high] = 500_u16.to_le_bytes();
    let mut file = [
        &magic[..],
        &[0, tracks.len() as u8, 1, 2, low, high, 0, 0, 7, 1, 1, 0],
    ]
    .concat();
    file.resize(1024, 0xFF);
    for (cylinder, turn) in tracks.iter().enumerate() {
        let mut bytes = vec![0; (duration / 8000.0) as usize];
        for bit in turn.iter().map(|time| (time / 1000.0) as usize) {
            if let Some(byte) = bytes.get_mut(bit / 8) {
                *byte |= 1 << (bit % 8);
            }
        }
        if version == 3 {
            // The index, and a bit of 36 ticks.
            bytes.splice(0..0, [0xF1, 0xF2, 36].map(u8::reverse_bits));
        }
        let entry = [file.len() / 512, 2 * bytes.len()].map(|word| (word as u16).to_le_bytes());
        file[512 + 4 * cylinder..][..4].copy_from_slice(entry.as_flattened());
        for piece in bytes.chunks(256) {
            let end = file.len() + 512;
            file.extend(piece);
            file.resize(end, 0);
        }
    }
    file
}
