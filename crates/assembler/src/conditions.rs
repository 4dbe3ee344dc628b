//! Conditional assembly: the `IF`s that are open, and whether lines count.

/// What an `IF` asks.
#[derive(Clone, Copy)]
pub(crate) enum Test {
    /// Something of an expression, taken as signed.
    Number(fn(i16) -> bool),
    /// Whether two strings are alike (`true`) or differ.
    Alike(bool),
}

impl Test {
    pub fn named(operation: &str) -> Option<Self> {
        Some(match operation {
            "IFEQ" => Self::Number(|n| n == 0),
            "IFNE" | "IF" => Self::Number(|n| n != 0),
            "IFGT" => Self::Number(|n| n > 0),
            "IFGE" => Self::Number(|n| n >= 0),
            "IFLT" => Self::Number(|n| n < 0),
            "IFLE" => Self::Number(|n| n <= 0),
            "IFC" => Self::Alike(true),
            "IFNC" => Self::Alike(false),
            _ => return None,
        })
    }
}

/// An `IF` whose `ENDC` is still to come.
pub(crate) struct Condition<P> {
    /// `None` if the test was not made: then neither branch counts.
    pub holds: Option<bool>,
    pub past_else: bool,
    pub opened_at: P,
}

impl<P> Condition<P> {
    pub fn lines_count(&self) -> bool {
        self.holds == Some(!self.past_else)
    }
}
