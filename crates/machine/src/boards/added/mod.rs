//! Boards of the user's own. A new kind is one file here, and one entry in the list at the end.

mod acia;
mod os9_clock;
mod pia;

use super::board::{Board, Jumpers};
use crate::map::{Chip, Region};
use crate::time::Cycles;
use serde::{Deserialize, Serialize};

/// Makes from the list an enum that names the kinds, and one that holds a board of any of them.
macro_rules! kinds_of_board {
    ($($(#[$doc:meta])* $kind:ident($board:ty),)*) => {
        /// The boards with registers that a [`Config`](crate::Config) can add.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum BoardKind {
            $($(#[$doc])* $kind,)*
        }

        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) enum AddedBoard {
            $($kind($board),)*
        }

        impl AddedBoard {
            pub(crate) fn new(kind: BoardKind, jumpers: Jumpers) -> Self {
                match kind { $(BoardKind::$kind => Self::$kind(<$board>::new(jumpers)),)* }
            }
        }

        impl Board for AddedBoard {
            fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
                match self { $(Self::$kind(board) => Vec::from_iter(board.devices()),)* }
            }
            fn answers(&self, address: u16) -> bool {
                match self { $(Self::$kind(board) => board.answers(address),)* }
            }
            fn peek(&self, address: u16) -> u8 {
                match self { $(Self::$kind(board) => board.peek(address),)* }
            }
            fn read(&mut self, address: u16, now: Cycles) -> u8 {
                match self { $(Self::$kind(board) => board.read(address, now),)* }
            }
            fn write(&mut self, address: u16, value: u8, now: Cycles) {
                match self { $(Self::$kind(board) => board.write(address, value, now),)* }
            }
            fn reset(&mut self, now: Cycles) {
                match self { $(Self::$kind(board) => board.reset(now),)* }
            }
            fn catch_up(&mut self, now: Cycles) {
                match self { $(Self::$kind(board) => board.catch_up(now),)* }
            }
            fn irq(&self) -> bool {
                match self { $(Self::$kind(board) => board.irq(),)* }
            }
            fn nmi(&self) -> bool {
                match self { $(Self::$kind(board) => board.nmi(),)* }
            }
            fn nmi_served(&mut self) {
                match self { $(Self::$kind(board) => board.nmi_served(),)* }
            }
            fn next_event(&self) -> Cycles {
                match self { $(Self::$kind(board) => board.next_event(),)* }
            }
            fn steady_until(&self, address: u16) -> Cycles {
                match self { $(Self::$kind(board) => board.steady_until(address),)* }
            }
        }
    };
}

kinds_of_board! {
    /// An MC6821, with nothing on its lines.
    Pia(pia::PiaBoard),
    /// An MC6850, whose line the host works through the [`Machine`](crate::Machine).
    Acia(acia::AciaBoard),
    /// The clock that OS-9 expects at `$EF00`. It is always wired to IRQ.
    Os9Clock(os9_clock::Os9Clock),
}
