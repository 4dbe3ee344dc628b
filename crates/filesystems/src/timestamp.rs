//! Dates and times as diskettes keep them: with no time zone.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use jiff::civil::DateTime;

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

const UNIX_EPOCH: DateTime = DateTime::constant(1970, 1, 1, 0, 0, 0, 0);

impl Timestamp {
    /// The date and time, if the calendar and the clock have them.
    fn civil(&self) -> Option<DateTime> {
        let [month, day, hour, minute, second] =
            [self.month, self.day, self.hour, self.minute, self.second].map(u8::cast_signed);
        DateTime::new(
            self.year.try_into().ok()?,
            month,
            day,
            hour,
            minute,
            second,
            0,
        )
        .ok()
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.civil().is_some()
    }

    /// The time so many seconds after the start of 1970, up to the year 9999.
    pub fn from_unix(seconds: u64) -> Option<Self> {
        let civil = UNIX_EPOCH.checked_add(Duration::from_secs(seconds)).ok()?;
        Some(Self {
            year: civil.year().cast_unsigned(),
            month: civil.month().cast_unsigned(),
            day: civil.day().cast_unsigned(),
            hour: civil.hour().cast_unsigned(),
            minute: civil.minute().cast_unsigned(),
            second: civil.second().cast_unsigned(),
        })
    }

    /// The seconds since the start of 1970, if the date is real and no earlier.
    pub fn to_unix(&self) -> Option<u64> {
        self.civil()?
            .duration_since(UNIX_EPOCH)
            .as_secs()
            .try_into()
            .ok()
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
