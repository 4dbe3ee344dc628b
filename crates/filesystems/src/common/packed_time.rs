//! A date and a time in a word each, as MS-DOS keeps them, and the later TI-99/4A controllers after
//! it.

use crate::Timestamp;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PackedTime {
    /// Year:7 month:4 day:5.
    pub date: usize,
    /// Hour:5 minute:6 second/2:5.
    pub time: usize,
}

impl PackedTime {
    /// `year` is the value of the year's field.
    pub(crate) fn new(timestamp: Timestamp, year: u16) -> Self {
        let word = |high: u16, shift: u8, middle: u8, low: u8| {
            usize::from(high) << shift | usize::from(middle) << 5 | usize::from(low)
        };
        Self {
            date: word(year, 9, timestamp.month, timestamp.day),
            time: word(
                timestamp.hour.into(),
                11,
                timestamp.minute,
                timestamp.second / 2,
            ),
        }
    }

    /// The moment, if it is a real one. `year` turns the year's field into a year.
    pub(crate) fn unpack(self, year: impl Fn(u16) -> u16) -> Option<Timestamp> {
        let field = |word: usize, shift: u8, bits: u8| (word >> shift & ((1 << bits) - 1)) as u8;
        let timestamp = Timestamp {
            year: year(field(self.date, 9, 7).into()),
            month: field(self.date, 5, 4),
            day: field(self.date, 0, 5),
            hour: field(self.time, 11, 5),
            minute: field(self.time, 5, 6),
            second: 2 * field(self.time, 0, 5),
        };
        timestamp.is_valid().then_some(timestamp)
    }
}
