//! The editor's breakpoints. They may come before there is a machine, or before the names that
//! they need, and are set in the engine as soon as they can be.

use crate::arguments::Arguments;
use crate::client::{Client, reference};
use crate::sources::SourceName;
use crate::target::Target;
use crate::wish::{END_FILTER, Place, Wish};
use anyhow::{Result, bail, ensure};
use debugger::engine::{BreakpointId, Trigger, Watch};
use debugger::text;
use serde_json::{Value, json};

/// Each is looked at on every stop of a run, and after every command.
const MOST_IN_A_GROUP: usize = 1024;

/// Breakpoints that one request replaces.
#[derive(Clone, PartialEq)]
pub(crate) enum Group {
    Source(SourceName),
    Functions,
    Instructions,
    Data,
    Filters,
}

impl Group {
    fn wishes(&self, client: &Client, arguments: Arguments) -> Result<Vec<Wish>> {
        let place = |item: Arguments| {
            Ok(match self {
                Self::Source(source) => {
                    Place::Line(source.clone(), client.lines.ours(item.required("line")?))
                }
                Self::Functions => Place::Function(item.required("name")?),
                Self::Instructions => Place::Instruction {
                    reference: item.required("instructionReference")?,
                    offset: item.or_default("offset")?,
                },
                Self::Data => Place::Data {
                    range: item.required("dataId")?,
                    watch: match item.optional("accessType")? {
                        None | Some("write") => Watch::Write,
                        Some("read") => Watch::Read,
                        Some("readWrite") => Watch::Access,
                        Some(other) => bail!("there is no access type `{other}`"),
                    },
                },
                Self::Filters => Place::Filter(item.required("filterId")?),
            })
        };
        // Two requests have an older form, with a bare value for each breakpoint.
        let bare = |list, field: &str| -> Result<Vec<Value>> {
            Ok(arguments
                .list(list)?
                .iter()
                .map(|item| json!({field: item.0}))
                .collect())
        };
        let (older, items) = match (self, arguments.list("breakpoints")?) {
            (Self::Filters, _) => (
                bare("filters", "filterId")?,
                arguments.list("filterOptions")?,
            ),
            (Self::Source(_), items) if items.is_empty() => (bare("lines", "line")?, items),
            (_, items) => (Vec::new(), items),
        };
        ensure!(
            older.len() + items.len() <= MOST_IN_A_GROUP,
            "the limit is {MOST_IN_A_GROUP} breakpoints"
        );
        let all = older.iter().map(Arguments).chain(items);
        all.map(|item| Wish::new(place(item)?, item)).collect()
    }

    /// The protocol's word for a stop at one of them.
    pub(crate) fn reason(&self) -> &'static str {
        match self {
            Self::Source(_) => "breakpoint",
            Self::Functions => "function breakpoint",
            Self::Instructions => "instruction breakpoint",
            Self::Data => "data breakpoint",
            Self::Filters => "exception",
        }
    }
}

pub(crate) struct Entry {
    /// The editor's number for it.
    pub id: usize,
    pub group: Group,
    wish: Wish,
    in_engine: Option<BreakpointId>,
    /// The protocol's `Breakpoint`, as the editor has it.
    told: Value,
}

impl Entry {
    fn is_end_filter(&self) -> bool {
        matches!(&self.wish.place, Place::Filter(filter) if filter == END_FILTER)
    }

    /// Sets it if it is not set yet, and says whether there is news of it.
    fn try_to_set(&mut self, target: Option<&mut Target>, client: &Client) -> bool {
        if self.in_engine.is_some() {
            return false;
        }
        let refusal = |reason, message: &str| json!({"verified": false, "reason": reason, "message": message});
        let mut told = match target {
            _ if self.is_end_filter() => json!({"verified": true}),
            Some(target) => (self.set(target, client))
                .unwrap_or_else(|error| refusal("failed", &format!("{error:#}"))),
            None => refusal("pending", "no program is being debugged yet"),
        };
        told["id"] = self.id.into();
        if let (Place::Line(_, number), None) = (&self.wish.place, self.in_engine) {
            told["line"] = client.lines.theirs(*number).into();
        }
        std::mem::replace(&mut self.told, told) != self.told
    }

    fn set(&mut self, target: &mut Target, client: &Client) -> Result<Value> {
        let (breakpoint, line) = self.wish.resolve(target)?;
        let address = match &breakpoint.trigger {
            Trigger::Line(code) => code.addresses.first().copied(),
            Trigger::Execute(range) => Some(*range.start()),
            _ => None,
        };
        let meaning = text::breakpoint_meaning(target.state(), &breakpoint);
        self.in_engine = Some(target.breakpoints_mut().add(breakpoint));
        Ok(json!({
            "verified": true,
            "message": format!("It stops {meaning}."),
            "line": line.map(|line| client.lines.theirs(line)),
            "instructionReference": address.map(reference),
        }))
    }
}

#[derive(Default)]
pub(crate) struct Breakpoints {
    entries: Vec<Entry>,
    last_id: usize,
}

impl Breakpoints {
    /// One that is asked for again keeps its number and its count of hits.
    pub(crate) fn replace(
        &mut self,
        group: &Group,
        mut target: Option<&mut Target>,
        client: &Client,
        arguments: Arguments,
    ) -> Result<Value> {
        let wishes = group.wishes(client, arguments)?;
        let mut old: Vec<_> =
            (self.entries.extract_if(.., |entry| entry.group == *group)).collect();
        let mut told = Vec::new();
        for wish in wishes {
            let same = old.iter().position(|entry| entry.wish == wish);
            let mut entry = same.map(|index| old.remove(index)).unwrap_or_else(|| {
                self.last_id += 1;
                Entry {
                    id: self.last_id,
                    group: group.clone(),
                    wish,
                    in_engine: None,
                    told: Value::Null,
                }
            });
            entry.try_to_set(target.as_deref_mut(), client);
            told.push(entry.told.clone());
            self.entries.push(entry);
        }
        if let Some(target) = target {
            for id in old.iter().filter_map(|entry| entry.in_engine) {
                target.breakpoints_mut().remove(id);
            }
        }
        Ok(json!({"breakpoints": told}))
    }

    /// Follows a launch, or a command that may have loaded names or deleted breakpoints.
    pub(crate) fn update(&mut self, target: &mut Target, client: &mut Client) {
        self.entries.retain_mut(|entry| {
            let mut listed = target.debugger().engine().breakpoints.iter();
            let is_gone = entry
                .in_engine
                .is_some_and(|id| !listed.any(|listed| listed.id == id));
            drop(listed);
            if is_gone {
                client.event(
                    "breakpoint",
                    json!({"reason": "removed", "breakpoint": entry.told}),
                );
            } else if entry.try_to_set(Some(target), client) {
                client.event(
                    "breakpoint",
                    json!({"reason": "changed", "breakpoint": entry.told}),
                );
            }
            !is_gone
        });
    }

    pub(crate) fn find(&self, id: BreakpointId) -> Option<&Entry> {
        self.entries
            .iter()
            .find(|entry| entry.in_engine == Some(id))
    }

    pub(crate) fn stop_at_end(&self) -> bool {
        self.entries.iter().any(Entry::is_end_filter)
    }
}
