//! A snapshot as bytes: [`MAGIC`], the version, the SHA-256 of the rest, and the [`Contents`].
//!
//! Version 2 holds the contents in MessagePack, with the name of every field and variant. So a new
//! field of any type inside needs only `#[serde(default)]`, and a renamed one `#[serde(alias)]`.

use super::v1;
use anyhow::{Context, Result, bail, ensure};
use exorterm::Terminal;
use machine::AnyMachine;
use rmp_serde::config::BytesMode;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::path::PathBuf;

pub const MAGIC: &[u8] = b"exorciser snapshot\n";
const VERSION: u16 = 2;
const DEEPEST_NESTING: usize = 64;

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Contents {
    pub machine: AnyMachine,
    pub terminal: Terminal,
    pub images: [Option<Source>; 4],
}

/// Where a diskette came from.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Source {
    pub path: PathBuf,
    pub discard: bool,
}

impl Contents {
    pub fn encode(&self) -> Result<Vec<u8>> {
        let body = to_message_pack(self).context("cannot encode the snapshot")?;
        Ok([MAGIC, &VERSION.to_be_bytes(), &Sha256::digest(&body), &body].concat())
    }

    /// Reads a snapshot of this version or an earlier one.
    pub fn decode(file: &[u8]) -> Result<Self> {
        const DAMAGED: &str = "the snapshot is damaged; use another copy";
        let rest = file
            .strip_prefix(MAGIC)
            .context("not a snapshot; is it the right file?")?;
        let (version, rest) = rest.split_first_chunk().context(DAMAGED)?;
        let read_body = match u16::from_be_bytes(*version) {
            0 => bail!(DAMAGED),
            1 => Self::from_version_1,
            VERSION => Self::from_message_pack,
            later => bail!(
                "a snapshot of version {later}, and this exorciser reads versions up to {VERSION}; \
                 use a later exorciser"
            ),
        };
        let (digest, body) = rest.split_first_chunk::<32>().context(DAMAGED)?;
        ensure!(Sha256::digest(body)[..] == digest[..], DAMAGED);
        read_body(body).context(DAMAGED)
    }

    /// Version 1 becomes version 2 first, and so gets the same defaults and the same checks.
    fn from_version_1(body: &[u8]) -> Option<Self> {
        let old: v1::Contents = postcard::from_bytes(body).ok()?;
        Self::from_message_pack(&to_message_pack(&old).ok()?)
    }

    fn from_message_pack(body: &[u8]) -> Option<Self> {
        let mut reader = rmp_serde::Deserializer::from_read_ref(body);
        reader.set_max_depth(DEEPEST_NESTING);
        Self::deserialize(&mut reader).ok()
    }
}

/// RAM, sectors and other runs of bytes are stored as they are.
fn to_message_pack(value: &impl Serialize) -> Result<Vec<u8>, rmp_serde::encode::Error> {
    let mut writer = rmp_serde::Serializer::new(Vec::new())
        .with_struct_map()
        .with_bytes(BytesMode::ForceIterables);
    value.serialize(&mut writer)?;
    Ok(writer.into_inner())
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::{Value, json};

    const VERSION_1: &[u8] = include_bytes!("../../../../tests/fixtures/version-1.snapshot");

    #[test]
    fn a_snapshot_of_version_1_keeps_its_screen_and_its_time() {
        let contents = Contents::decode(VERSION_1).unwrap();
        assert!(contents.terminal.text().ends_with("FILES\n=DIR\n"));
        let machine = contents.machine;
        assert_eq!(machine.clock().time(machine.now()).as_millis(), 2500);
        assert!(machine.is_disk_busy());
    }

    /// A field that has lost its name would not be an error: an `Option` would be `None`.
    #[test]
    fn every_field_of_version_1_arrives() {
        fn assert_within(old: &Value, new: &Value, name: &str) {
            match old {
                Value::Object(fields) => fields.iter().for_each(|(name, old)| {
                    assert_within(old, new.get(name).expect(name), name);
                }),
                Value::Array(items) => (items.iter().enumerate())
                    .for_each(|(index, old)| assert_within(old, &new[index], name)),
                _ => assert_eq!(old, new, "{name}"),
            }
        }
        let body = &VERSION_1[MAGIC.len() + 2 + 32..];
        let old: v1::Contents = postcard::from_bytes(body).unwrap();
        let new = Contents::decode(VERSION_1).unwrap();
        assert_within(&json!(old), &json!(new), "");
    }

    #[test]
    fn the_contents_come_back_as_they_were_and_take_little_room() {
        let mut contents = Contents::decode(VERSION_1).unwrap();
        let line = [&[b'X'; 79][..], b"\r\n"].concat();
        contents.terminal.receive(&line.repeat(1000));
        let file = contents.encode().unwrap();
        assert!(Contents::decode(&file).unwrap() == contents);
        assert!(file.len() < 900_000, "{} bytes", file.len());
    }
}
