//! The symbols of one pass, with local labels and references forward.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use crate::cursor::is_numbered_label;
use crate::dialect::Dialect;
use crate::operands::{Certainty, Value};
use crate::symbols::Symbols;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Label,
    Equate,
    /// From `SET`, which may give it another value.
    Variable,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Definition {
    pub value: Value,
    pub kind: Kind,
}

#[derive(Default)]
pub(crate) struct SymbolTable {
    /// The key of a local label has the number of its scope in it.
    definitions: HashMap<String, Definition>,
    /// Labels with a leading dot are ordinary ones to RASM, and local to later assemblers. These are
    /// defined more than once, so they must be local.
    repeated: HashSet<String>,
    /// The keys that were asked for before they were defined.
    used_early: RefCell<HashSet<String>>,
    /// The present scope, after those of the macro calls that lead here.
    scopes: Vec<usize>,
    scopes_opened: usize,
}

impl SymbolTable {
    pub(crate) fn after(earlier: &Self) -> Self {
        Self {
            repeated: earlier.repeated.clone(),
            scopes: vec![0],
            ..Self::default()
        }
    }

    pub(crate) fn agrees_with(&self, earlier: &Self) -> bool {
        self.definitions == earlier.definitions && self.repeated == earlier.repeated
    }

    /// Opens a scope for local labels within the present one.
    pub(crate) fn enter_scope(&mut self) {
        self.scopes_opened += 1;
        self.scopes.push(self.scopes_opened);
    }

    pub(crate) fn leave_scope(&mut self) {
        self.scopes.pop();
    }

    pub(crate) fn next_scope(&mut self) {
        self.leave_scope();
        self.enter_scope();
    }

    /// The keys that `name` may have, the present scope's first.
    fn keys(&self, name: &str, dialect: Dialect) -> Vec<String> {
        let is_local = is_numbered_label(name)
            || name.starts_with('.') && (dialect == Dialect::Crasm || self.repeated.contains(name));
        let scopes = self.scopes.iter().rev().filter(|_| is_local);
        let local_keys = scopes.map(|scope| format!("{name} {scope}"));
        local_keys.chain([name.to_owned()]).collect()
    }

    /// The key under which `name` is defined here.
    pub(crate) fn key(&self, name: &str, dialect: Dialect) -> String {
        self.keys(name, dialect).swap_remove(0)
    }

    pub(crate) fn get(&self, key: &str) -> Option<Definition> {
        self.definitions.get(key).copied()
    }

    pub(crate) fn insert(&mut self, key: String, definition: Definition) {
        self.definitions.insert(key, definition);
    }

    pub(crate) fn mark_repeated(&mut self, name: String) {
        self.repeated.insert(name);
    }

    pub(crate) fn was_used_early(&self, key: &str) -> bool {
        self.used_early.borrow().contains(key)
    }

    /// The value of `name` from further up, or else from the pass before.
    pub(crate) fn lookup(&self, name: &str, dialect: Dialect, earlier: &Self) -> Option<Value> {
        self.keys(name, dialect).into_iter().find_map(|key| {
            if let Some(definition) = self.get(&key) {
                return Some(definition.value);
            }
            let number = earlier.get(&key).map(|definition| definition.value.number);
            self.used_early.borrow_mut().insert(key);
            let certainty = Certainty::Forward;
            number.map(|number| Value { number, certainty })
        })
    }

    /// What is of use outside the source. A local label's key is no valid name, and drops out.
    pub(crate) fn exported(&self) -> Symbols {
        let mut symbols = Symbols::default();
        for (key, &Definition { value, kind }) in &self.definitions {
            if kind != Kind::Variable {
                symbols.insert(key, value.word(), kind == Kind::Label);
            }
        }
        symbols
    }
}
