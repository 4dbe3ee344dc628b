//! Source text, and where each line of it came from.

use std::collections::HashMap;
use std::rc::Rc;

/// The text of a file. Its lines end in LF or CR LF.
#[derive(Clone, Debug)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Source {
    /// `name` is shown in errors, and handed to the [`Resolver`].
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
        }
    }
}

/// Fetches a file for `INCLUDE`, given the name of the including [`Source`] and the name that it
/// asks for. The error is a sentence for the user.
pub type Resolver<'a> = dyn FnMut(&str, &str) -> Result<Source, String> + 'a;

/// The [`Resolver`] of a caller that has no files to offer.
pub fn no_includes(_including: &str, _wanted: &str) -> Result<Source, String> {
    Err("no file can be included here".to_owned())
}

/// Asks the resolver once for each file, so that every pass reads the same text.
pub(crate) struct Includes<'a> {
    resolver: &'a mut Resolver<'a>,
    fetched: HashMap<(String, String), Result<Rc<Source>, String>>,
}

impl<'a> Includes<'a> {
    pub(crate) fn new(resolver: &'a mut Resolver<'_>) -> Self {
        Self {
            resolver,
            fetched: HashMap::new(),
        }
    }

    pub(crate) fn fetch(&mut self, including: &str, wanted: &str) -> Result<Rc<Source>, String> {
        self.fetched
            .entry((including.to_owned(), wanted.to_owned()))
            .or_insert_with(|| (self.resolver)(including, wanted).map(Rc::new))
            .clone()
    }
}

/// A line, with its file and its number there.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub file: &'a str,
    pub number: usize,
    pub text: &'a str,
}
