//! Release 0.1.0 had these beside serde's traits, so its callers need not have imported those.

use crate::machine::Machine;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

impl Machine {
    /// The same as [`Serialize::serialize`].
    pub fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Serialize::serialize(self, serializer)
    }

    /// The same as [`Deserialize::deserialize`].
    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer)
    }
}
