//! FOUR, the starter diskette's game, watched by a referee who knows the rules.

use crate::starter::type_at;
use crate::support::Scratch;

/// The columns, each from the bottom up, of `O` and `X`.
#[derive(Clone, Default, PartialEq, Debug)]
struct Board([Vec<u8>; 7]);

impl Board {
    fn read(rows: &[&str]) -> Self {
        Self(std::array::from_fn(|column| {
            let cells = rows.iter().rev().map(|row| row.as_bytes()[6 + 3 * column]);
            cells.filter(|&cell| cell != b'.').collect()
        }))
    }

    fn has_four(&self, stone: u8) -> bool {
        let holds = |column: i32, row: i32| {
            let cells = self.0.get(column as usize);
            cells.and_then(|cells| cells.get(row as usize)) == Some(&stone)
        };
        (0..42).any(|cell| {
            [(0, 1), (1, 0), (1, 1), (1, -1)]
                .iter()
                .any(|(across, up)| {
                    (0..4).all(|step| holds(cell / 6 + step * across, cell % 6 + step * up))
                })
        })
    }

    fn after(&self, column: usize, stone: u8) -> Option<Self> {
        let mut board = self.clone();
        board.0[column].push(stone);
        (board.0[column].len() <= 6).then_some(board)
    }

    fn moves(&self, stone: u8) -> impl Iterator<Item = Self> {
        (0..7).filter_map(move |column| self.after(column, stone))
    }

    fn can_win(&self, stone: u8) -> bool {
        self.moves(stone).any(|board| board.has_four(stone))
    }
}

/// Replays the moves that the console tells of. Every board and verdict shown must be right, and
/// the machine must miss no win, nor allow one that it could prevent. Returns the verdicts.
pub fn referee(console: &str) -> Vec<&str> {
    let column = |text: &str| usize::from(text.as_bytes()[0] - b'1');
    let (mut board, mut rows, mut verdicts) = (Board::default(), Vec::new(), Vec::new());
    for line in console.lines() {
        if line.starts_with("Shall I be") {
            board = Board::default();
        } else if let Some((_, key)) = line.split_once("Q quit) ")
            && key.starts_with(|key: char| key.is_ascii_digit())
        {
            board = board.after(column(key), b'O').unwrap_or(board);
        } else if let Some((_, rest)) = line.split_once(", and play ") {
            let next = board.after(column(rest), b'X').expect("a legal move");
            assert!(!board.has_four(b'O'), "{board:?}");
            assert_eq!(next.has_four(b'X'), board.can_win(b'X'), "{board:?}");
            if !next.has_four(b'X') && next.can_win(b'O') {
                assert!(
                    board.moves(b'X').all(|other| other.can_win(b'O')),
                    "{board:?}"
                );
            }
            board = next;
        } else if line.starts_with("    |") {
            rows.push(line);
        } else if line.starts_with("    +") {
            assert_eq!(Board::read(&rows), board);
            let marked = rows.concat().matches(['(', '[']).count();
            assert_eq!(marked >= 4, board.has_four(b'O') || board.has_four(b'X'));
            rows.clear();
        } else if let Some((verdict, _score)) = line.split_once("  You ") {
            assert_eq!(verdict.starts_with("You win"), board.has_four(b'O'));
            assert_eq!(verdict.starts_with("I win"), board.has_four(b'X'));
            verdicts.push(verdict);
        }
    }
    verdicts
}

#[test]
fn random_play_meets_the_rules_and_loses() {
    let mut seed = 6800u32;
    let mut key = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        char::from(b'1' + ((seed >> 16) % 7) as u8)
    };
    let keys: String = (0..200).map(|_| key()).collect();
    let console = type_at(&Scratch::new(), &[], &format!(r"FOUR\r{keys}q"));
    let verdicts = referee(&console);
    let won = verdicts.iter().filter(|v| v.starts_with("I win")).count();
    assert!(won >= 10 && won + 2 >= verdicts.len(), "{verdicts:?}");
    assert!(console.ends_with("Thank you for the game.\n="));
}

/// Plays a game by its hints, and says whether they won. Idle keys stir the game's chance.
fn hints_win(idle_keys: usize) -> bool {
    // The machine is deterministic, so a longer run repeats a shorter one and goes on.
    let mut keys = format!(r"FOUR\r{}1", "z".repeat(idle_keys));
    loop {
        keys.push('h');
        let console = type_at(&Scratch::new(), &[], &keys);
        if let [verdict] = referee(&console)[..] {
            return verdict.starts_with("You win");
        }
        keys.push_str(&console.rsplit_once("I would play ").unwrap().1[..1]);
    }
}

#[test]
fn the_hints_can_beat_the_sleepy_level() {
    assert!((1..8).any(hints_win));
}

#[test]
fn undo_takes_back_both_moves_and_a_hint_makes_none() {
    let console = type_at(&Scratch::new(), &[], r"FOUR\r2u4huq");
    assert!(console.contains("In your place I would play"));
    let rows: Vec<_> = console.lines().filter(|l| l.starts_with("    |")).collect();
    let stones = |rows: &[&str]| Board::read(rows).0.concat().len();
    assert_eq!(rows.chunks(6).map(stones).collect::<Vec<_>>(), [0, 2, 0]);
}
