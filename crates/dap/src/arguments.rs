//! The fields of a request. Editors add fields of their own, and leave out ones that the protocol
//! demands, so each is read only where it is needed.

use anyhow::{Context, Result, bail};
use serde::Deserialize;
use serde_json::Value;

#[derive(Clone, Copy)]
pub(crate) struct Arguments<'a>(pub &'a Value);

impl<'a> Arguments<'a> {
    pub(crate) fn optional<T: Deserialize<'a>>(self, name: &str) -> Result<Option<T>> {
        Option::deserialize(&self.0[name]).with_context(|| format!("`{name}`"))
    }

    pub(crate) fn required<T: Deserialize<'a>>(self, name: &str) -> Result<T> {
        (self.optional(name)?).with_context(|| format!("`{name}` is missing"))
    }

    pub(crate) fn or_default<T: Deserialize<'a> + Default>(self, name: &str) -> Result<T> {
        Ok(self.optional(name)?.unwrap_or_default())
    }

    /// A box that the user has left empty counts as no text.
    pub(crate) fn text(self, name: &str) -> Result<Option<&'a str>> {
        Ok((self.optional::<&str>(name)?).filter(|text| !text.trim().is_empty()))
    }

    pub(crate) fn object(self, name: &str) -> Self {
        Self(&self.0[name])
    }

    pub(crate) fn list(self, name: &str) -> Result<Vec<Self>> {
        match &self.0[name] {
            Value::Array(items) => Ok(items.iter().map(Self).collect()),
            Value::Null => Ok(Vec::new()),
            _ => bail!("`{name}` must be a list"),
        }
    }
}
