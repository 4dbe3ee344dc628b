//! Following a file whose every piece names the next.

use std::collections::BTreeSet;

/// What a sector or a cluster says of its successor.
pub(crate) enum Link {
    Next(usize),
    End,
    /// It cannot be part of a file. The text ends the sentence "its chain leads to X, which".
    Invalid(&'static str),
}

/// The pieces of a file, as far as they can be followed.
#[derive(Debug, Default)]
pub(crate) struct Chain {
    /// In the file's order, and none twice.
    pub pieces: Vec<usize>,
    /// Why it stops before its end.
    pub fault: Option<String>,
}

impl Chain {
    /// Follows the links from `first`. `name` gives what a piece is called.
    pub(crate) fn follow(
        first: usize,
        name: impl Fn(usize) -> String,
        link: impl Fn(usize) -> Link,
    ) -> Self {
        let (mut pieces, mut seen) = (Vec::new(), BTreeSet::new());
        let mut piece = first;
        let fault = loop {
            if !seen.insert(piece) {
                break Some(format!("its chain loops back to {}", name(piece)));
            }
            match link(piece) {
                Link::Next(next) => pieces.push(std::mem::replace(&mut piece, next)),
                Link::End => {
                    pieces.push(piece);
                    break None;
                }
                Link::Invalid(why) => {
                    break Some(format!("its chain leads to {}, which {why}", name(piece)));
                }
            }
        };
        Self { pieces, fault }
    }
}
