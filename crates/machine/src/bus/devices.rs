//! The boards as the fast bus meets them: behind calls that keep their work out of the CPU's loop.

use crate::boards::{Boards, InterruptLines};
use crate::time::Cycles;

/// The 6809's SWI2 and SWI3 take this long, and nothing takes longer. An instruction that starts so
/// long before an interrupt cannot notice it.
const LONGEST_INSTRUCTION: Cycles = Cycles(20);
/// To look for an idle loop costs about as much as to run one for so long.
const WORTH_SKIPPING: Cycles = Cycles(64);

pub(super) struct Devices<'a> {
    pub boards: &'a mut Boards,
    /// The boards' next event, as it was after the last access.
    next_event: Cycles,
    last_access: Cycles,
    /// The interrupt lines in the cycle before that access.
    lines_before: InterruptLines,
    /// The last read, if no write has followed it.
    pub poll: Poll,
    /// The program has read a steady register twice, and may be in an idle loop.
    pub is_polling: bool,
}

/// A read of a register, and for how long another would give the same and change nothing.
#[derive(Clone, Copy, Default)]
pub(super) struct Poll {
    pub address: u16,
    pub value: u8,
    pub steady_until: Cycles,
    repeated: bool,
}

impl<'a> Devices<'a> {
    pub(super) fn new(boards: &'a mut Boards) -> Self {
        Self {
            next_event: boards.next_event(),
            boards,
            last_access: Cycles::NEVER,
            lines_before: InterruptLines::default(),
            poll: Poll::default(),
            is_polling: false,
        }
    }

    /// No instruction may start on the fast bus from this cycle on.
    #[inline]
    pub(super) fn deadline(&self) -> Cycles {
        self.next_event - LONGEST_INSTRUCTION
    }

    /// Gives the byte, which is `otherwise` if no board answers, and a new deadline.
    #[inline(never)]
    pub(super) fn read(&mut self, address: u16, otherwise: u8, now: Cycles) -> (u8, Cycles) {
        let poll = &mut self.poll;
        if address != poll.address || now >= poll.steady_until {
            return self.read_afresh(address, otherwise, now);
        }
        let second_read = !std::mem::replace(&mut poll.repeated, true);
        if second_read && poll.steady_until - now >= WORTH_SKIPPING {
            self.is_polling = true;
            return (poll.value, Cycles(0));
        }
        (poll.value, Cycles::NEVER)
    }

    #[inline(never)]
    fn read_afresh(&mut self, address: u16, otherwise: u8, now: Cycles) -> (u8, Cycles) {
        self.begin_access(now);
        let (value, steady_until) = self
            .boards
            .read(address, now)
            .unwrap_or((otherwise, Cycles(0)));
        self.poll = Poll {
            address,
            value,
            steady_until,
            repeated: false,
        };
        (value, self.end_access())
    }

    /// Gives a new deadline.
    #[inline(never)]
    pub(super) fn write(&mut self, address: u16, value: u8, now: Cycles) -> Cycles {
        self.begin_access(now);
        self.poll.steady_until = Cycles(0);
        self.boards.write(address, value, now);
        self.end_access()
    }

    /// The interrupt lines in the cycle before `cycle`, which must not be before the last access.
    /// They can be active only if an access of the present instruction has brought an event near.
    #[inline]
    pub(super) fn lines_before(&mut self, cycle: Cycles) -> InterruptLines {
        if cycle == self.last_access {
            self.lines_before
        } else if cycle <= self.next_event {
            InterruptLines::default()
        } else {
            self.catch_up_for_lines(cycle - Cycles(1))
        }
    }

    #[cold]
    fn catch_up_for_lines(&mut self, cycle: Cycles) -> InterruptLines {
        self.boards.catch_up(cycle);
        self.boards.lines()
    }

    #[inline]
    fn begin_access(&mut self, now: Cycles) {
        (self.lines_before, self.last_access) = (self.lines_before(now), now);
    }

    #[inline]
    fn end_access(&mut self) -> Cycles {
        self.next_event = self.boards.next_event();
        self.deadline()
    }
}
