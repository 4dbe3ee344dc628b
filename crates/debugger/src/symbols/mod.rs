//! Names for addresses and values.

mod built_in;
pub(crate) mod files;

use std::collections::BTreeMap;

/// How far past a label an address is still named after it.
const LONGEST_OFFSET: u16 = 0x3F;

/// A name as a file defines it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Definition {
    pub name: String,
    pub value: u16,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It labels code or data, and what follows is named after it.
    Label,
    /// It names that one address.
    Address,
    /// It is for expressions, and never stands in for an address.
    Number,
}

struct Name {
    text: String,
    kind: Kind,
    /// It holds only while this file is at the address.
    file: Option<String>,
}

/// Of two names for an address, or two values for a name, the later counts.
#[derive(Default)]
pub(crate) struct Names {
    values: BTreeMap<String, u16>,
    addresses: BTreeMap<u16, Vec<Name>>,
}

impl Names {
    /// Adds the names of the ROMs' entry points and variables, the chips and the system calls.
    pub(crate) fn add_built_in(&mut self) {
        self.add(built_in::definitions(), None);
    }

    pub(crate) fn add(
        &mut self,
        definitions: impl IntoIterator<Item = Definition>,
        file: Option<&str>,
    ) {
        for Definition { name, value, kind } in definitions {
            let text = name.to_ascii_uppercase();
            self.values.insert(text.clone(), value);
            if kind != Kind::Number {
                let names = self.addresses.entry(value).or_default();
                names.retain(|name| name.text != text || name.file.as_deref() != file);
                names.push(Name {
                    text,
                    kind,
                    file: file.map(str::to_owned),
                });
            }
        }
    }

    pub(crate) fn value(&self, name: &str) -> Option<u16> {
        self.values.get(&name.to_ascii_uppercase()).copied()
    }

    /// Every name with its value, in the order of the names.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, u16)> {
        self.values
            .iter()
            .map(|(name, value)| (name.as_str(), *value))
    }

    fn at(&self, address: u16, occupant: Option<&str>) -> impl Iterator<Item = &Name> {
        let names = self.addresses.get(&address).into_iter().flatten().rev();
        names.filter(move |name| name.file.is_none() || name.file.as_deref() == occupant)
    }

    /// The name of an address, at which the file `occupant` is loaded.
    pub(crate) fn exact(&self, address: u16, occupant: Option<&str>) -> Option<&str> {
        self.at(address, occupant)
            .next()
            .map(|name| name.text.as_str())
    }

    /// Likewise, or a label shortly before it and the distance from there.
    pub(crate) fn nearest(&self, address: u16, occupant: Option<&str>) -> Option<String> {
        self.exact(address, occupant)
            .map(str::to_owned)
            .or_else(|| {
                (1..=LONGEST_OFFSET.min(address)).find_map(|offset| {
                    let label = self
                        .at(address - offset, occupant)
                        .find(|name| name.kind == Kind::Label)?;
                    Some(format!("{}+{offset:X}", label.text))
                })
            })
    }
}
