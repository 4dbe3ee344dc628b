//! Dates and times as diskettes keep them: with no time zone.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A date and a time of day. What a diskette holds need not be a real date.
///
/// One is parsed from text, or made [from Unix time](Self::from_unix).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Timestamp {
    /// The year in full, such as 1978.
    pub year: u16,
    /// From 1 to 12.
    pub month: u8,
    /// From 1 to 31.
    pub day: u8,
    /// From 0 to 23.
    pub hour: u8,
    /// From 0 to 59.
    pub minute: u8,
    /// From 0 to 59.
    pub second: u8,
}

const UNIX_EPOCH_YEAR: u16 = 1970;
const LAST_YEAR: u16 = 9999;
const SECONDS_IN_A_DAY: u64 = 24 * 60 * 60;

fn days_in_month(year: u16, month: u8) -> u8 {
    match month {
        2 if year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400)) => {
            29
        }
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The year, the month and its length in days, from January 1970 on.
fn months() -> impl Iterator<Item = (u16, u8, u64)> {
    (UNIX_EPOCH_YEAR..=LAST_YEAR).flat_map(|year| {
        (1..=12).map(move |month| (year, month, u64::from(days_in_month(year, month))))
    })
}

impl Timestamp {
    /// Whether the calendar and the clock have such a moment.
    pub(crate) fn is_valid(&self) -> bool {
        (1..=12).contains(&self.month)
            && (1..=days_in_month(self.year, self.month)).contains(&self.day)
            && self.hour < 24
            && self.minute < 60
            && self.second < 60
    }

    /// The moment so many seconds after the start of 1970, up to the year 9999.
    pub fn from_unix(seconds: u64) -> Option<Self> {
        let (mut days, time) = (seconds / SECONDS_IN_A_DAY, seconds % SECONDS_IN_A_DAY);
        let (hour, minute, second) = (
            (time / 3600) as u8,
            (time / 60 % 60) as u8,
            (time % 60) as u8,
        );
        for (year, month, length) in months() {
            if days < length {
                return Some(Self {
                    year,
                    month,
                    day: days as u8 + 1,
                    hour,
                    minute,
                    second,
                });
            }
            days -= length;
        }
        None
    }

    /// The seconds since the start of 1970, if the moment is real and no earlier.
    pub fn to_unix(&self) -> Option<u64> {
        if !self.is_valid() || !(UNIX_EPOCH_YEAR..=LAST_YEAR).contains(&self.year) {
            return None;
        }
        let earlier =
            months().take_while(|&(year, month, _)| (year, month) < (self.year, self.month));
        let days = earlier.map(|(_, _, length)| length).sum::<u64>() + u64::from(self.day) - 1;
        let time =
            u64::from(self.hour) * 3600 + u64::from(self.minute) * 60 + u64::from(self.second);
        Some(days * SECONDS_IN_A_DAY + time)
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            year,
            month,
            day,
            hour,
            minute,
            second,
        } = self;
        write!(
            f,
            "{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}"
        )
    }
}

impl FromStr for Timestamp {
    type Err = Error;

    /// Reads `1978-12-01`, `1978-12-01 14:30` or `1978-12-01T14:30:05`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = || {
            let mut fields = text.trim().split(['-', ' ', 'T', ':']);
            let year = fields.next().filter(|year| year.len() == 4)?.parse().ok()?;
            let (month, day, hour, minute, second) = match fields
                .map(|f| f.parse().ok())
                .collect::<Option<Vec<u8>>>()?[..]
            {
                [month, day] => (month, day, 0, 0, 0),
                [month, day, hour, minute] => (month, day, hour, minute, 0),
                [month, day, hour, minute, second] => (month, day, hour, minute, second),
                _ => return None,
            };
            Some(Self {
                year,
                month,
                day,
                hour,
                minute,
                second,
            })
            .filter(Self::is_valid)
        };
        parse().ok_or_else(|| {
            Error::Invalid(format!(
                "\"{text}\" is no date; write 1978-12-01 or \"1978-12-01 14:30\""
            ))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn converts_to_and_from_unix_time() {
        let leap_day: Timestamp = "2000-02-29 12:34:56".parse().unwrap();
        assert_eq!(leap_day.to_unix(), Some(951_827_696));
        assert_eq!(Timestamp::from_unix(951_827_696), Some(leap_day));
        assert_eq!(Timestamp::from_unix(u64::MAX), None);
    }

    #[test]
    fn refuses_what_is_no_date() {
        for text in [
            "1900-02-29",
            "1978-13-01",
            "78-12-01",
            "1978-12",
            "1978-12-01 24:00",
            "",
        ] {
            assert!(text.parse::<Timestamp>().is_err(), "{text}");
        }
    }
}
