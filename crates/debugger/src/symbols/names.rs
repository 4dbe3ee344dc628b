//! Names for addresses and values.

use std::collections::BTreeMap;

/// How far past a label an address is still named after it.
const LONGEST_OFFSET: u16 = 0x3F;

pub(crate) fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "._$".contains(character)
}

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

struct Value {
    value: u16,
    kind: Kind,
    is_users: bool,
}

struct AddressName {
    text: String,
    kind: Kind,
    /// It holds only while this file is at the address.
    file: Option<String>,
}

/// Of two names for an address, or two values for a name, the later counts.
#[derive(Default)]
pub(crate) struct Names {
    values: BTreeMap<String, Value>,
    addresses: BTreeMap<u16, Vec<AddressName>>,
}

impl Names {
    /// Adds names that the user has not asked for. A number, a register or a keyword that is spelt
    /// the same keeps its meaning: `EQU.SA` defines `FF`.
    pub(crate) fn add_standard(&mut self, definitions: impl IntoIterator<Item = Definition>) {
        for definition in definitions {
            self.define(definition, None, false);
        }
    }

    /// Adds names of the user's, which hold only while `file` is at their addresses, if one is given.
    pub(crate) fn add(
        &mut self,
        definitions: impl IntoIterator<Item = Definition>,
        file: Option<&str>,
    ) {
        for definition in definitions {
            self.define(definition, file, true);
        }
    }

    fn define(
        &mut self,
        Definition { name, value, kind }: Definition,
        file: Option<&str>,
        is_users: bool,
    ) {
        let text = name.to_ascii_uppercase();
        let old = self.values.insert(
            text.clone(),
            Value {
                value,
                kind,
                is_users,
            },
        );
        // After a new assembly, a label must leave its old address. Standard names keep theirs.
        let vacated = old.filter(|old| old.is_users).map(|old| old.value);
        for address in vacated.into_iter().chain([value]) {
            if let Some(names) = self.addresses.get_mut(&address) {
                names.retain(|name| name.text != text || name.file.as_deref() != file);
            }
        }
        if kind != Kind::Number {
            let file = file.map(str::to_owned);
            self.addresses
                .entry(value)
                .or_default()
                .push(AddressName { text, kind, file });
        }
    }

    fn get(&self, name: &str) -> Option<&Value> {
        self.values.get(&name.to_ascii_uppercase())
    }

    pub(crate) fn value(&self, name: &str) -> Option<u16> {
        self.get(name).map(|known| known.value)
    }

    pub(crate) fn kind(&self, name: &str) -> Option<Kind> {
        self.get(name).map(|known| known.kind)
    }

    /// The value of a name that the user has loaded or defined.
    pub(crate) fn users_value(&self, name: &str) -> Option<u16> {
        self.get(name)
            .filter(|known| known.is_users)
            .map(|known| known.value)
    }

    /// Every name with its value, in the order of the names.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, u16)> {
        self.values
            .iter()
            .map(|(name, known)| (name.as_str(), known.value))
    }

    fn at(&self, address: u16, program: Option<&str>) -> impl Iterator<Item = &AddressName> {
        let names = self.addresses.get(&address).into_iter().flatten().rev();
        names.filter(move |name| name.file.is_none() || name.file.as_deref() == program)
    }

    /// The name of an address, at which the file `program` is loaded.
    pub(crate) fn exact(&self, address: u16, program: Option<&str>) -> Option<&str> {
        self.at(address, program)
            .next()
            .map(|name| name.text.as_str())
    }

    /// Likewise, or a label shortly before it and the distance from there.
    pub(crate) fn nearest(&self, address: u16, program: Option<&str>) -> Option<String> {
        let after_label = |offset| {
            let mut names = self.at(address - offset, program);
            let label = names.find(|name| name.kind == Kind::Label)?;
            Some(format!("{}+{offset:X}", label.text))
        };
        let exact = self.exact(address, program).map(str::to_owned);
        exact.or_else(|| (1..=LONGEST_OFFSET.min(address)).find_map(after_label))
    }
}
