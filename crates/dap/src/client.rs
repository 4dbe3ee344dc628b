//! The editor: how it counts, and the messages on their way to it.

use crate::arguments::Arguments;
use crate::wire::write_message;
use anyhow::{Result, ensure};
use serde_json::{Value, json};
use station::text::{clean_text, escape_controls};

/// The protocol's one thread, which is the CPU.
pub(crate) const THREAD: u8 = 1;

/// Whose words some output is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Voice {
    Machine,
    Debugger,
    Error,
}

impl Voice {
    pub(crate) fn category(self) -> &'static str {
        match self {
            Self::Machine => "stdout",
            Self::Debugger => "console",
            Self::Error => "stderr",
        }
    }
}

/// The number that the editor gives the first line, or the first column. Ours is 1.
#[derive(Clone, Copy, Default)]
pub(crate) struct Numbering {
    from_zero: bool,
}

impl Numbering {
    pub(crate) fn theirs(self, ours: usize) -> usize {
        ours.saturating_sub(self.from_zero.into())
    }

    pub(crate) fn ours(self, theirs: u32) -> usize {
        (theirs as usize + usize::from(self.from_zero)).max(1)
    }
}

#[derive(Default)]
pub(crate) struct Client {
    pub lines: Numbering,
    pub columns: Numbering,
    takes_invalidations: bool,
    takes_memory_events: bool,
    messages_sent: u64,
    output: Vec<u8>,
    /// Text is gathered into few events, since an editor draws each by itself.
    gathered: Option<(Voice, String)>,
    /// The machine has left a line unfinished, as its prompt does.
    line_is_open: bool,
    is_terminated: bool,
}

impl Client {
    pub(crate) fn initialize(&mut self, arguments: Arguments) -> Result<()> {
        ensure!(
            arguments.optional("pathFormat")? != Some("uri"),
            "files must be named by their paths, and not by URIs"
        );
        self.lines.from_zero = arguments.optional("linesStartAt1")? == Some(false);
        self.columns.from_zero = arguments.optional("columnsStartAt1")? == Some(false);
        self.takes_invalidations = arguments.or_default("supportsInvalidatedEvent")?;
        self.takes_memory_events = arguments.or_default("supportsMemoryEvent")?;
        Ok(())
    }

    pub(crate) fn respond(&mut self, request: &Value, outcome: Result<Value>) {
        let mut response = json!({
            "type": "response",
            "request_seq": request["seq"].as_i64().unwrap_or_default(),
            "command": request["command"].as_str().unwrap_or_default(),
            "success": outcome.is_ok(),
            "body": {},
        });
        match outcome {
            Ok(body) => response["body"] = body,
            Err(error) => response["message"] = escape_controls(&format!("{error:#}")).into(),
        }
        self.send(response);
    }

    pub(crate) fn event(&mut self, name: &str, body: Value) {
        self.send(json!({"type": "event", "event": name, "body": body}));
    }

    /// Tells the editor that the debugging is over. It answers with `disconnect`.
    pub(crate) fn terminate(&mut self) {
        if !std::mem::replace(&mut self.is_terminated, true) {
            self.event("terminated", json!({}));
        }
    }

    /// Has the editor read again whatever it shows of a machine that stands still.
    pub(crate) fn invalidate(&mut self) {
        if self.takes_invalidations {
            self.event("invalidated", json!({"areas": ["all"]}));
        }
        if self.takes_memory_events {
            let all = json!({"memoryReference": "0x0000", "offset": 0, "count": 0x10000});
            self.event("memory", all);
        }
    }

    pub(crate) fn say(&mut self, voice: Voice, line: &str) {
        if std::mem::take(&mut self.line_is_open) {
            self.gather(Voice::Machine, "\n");
        }
        self.gather(voice, &(escape_controls(line) + "\n"));
    }

    pub(crate) fn show_console(&mut self, bytes: &[u8]) {
        let text = clean_text(bytes);
        if let Some(&last) = text.last() {
            self.line_is_open = last != b'\n';
            self.gather(Voice::Machine, &String::from_utf8_lossy(&text));
        }
    }

    fn gather(&mut self, voice: Voice, text: &str) {
        if (self.gathered.as_ref()).is_some_and(|(earlier, _)| *earlier != voice) {
            self.send_gathered();
        }
        self.gathered.get_or_insert((voice, String::new())).1 += text;
    }

    fn send_gathered(&mut self) {
        if let Some((voice, text)) = self.gathered.take() {
            let body = json!({"category": voice.category(), "output": text});
            self.event("output", body);
        }
    }

    fn send(&mut self, mut message: Value) {
        self.send_gathered();
        self.messages_sent += 1;
        message["seq"] = self.messages_sent.into();
        drop_nulls(&mut message);
        write_message(&mut self.output, &message);
    }

    pub(crate) fn take_output(&mut self) -> Vec<u8> {
        self.send_gathered();
        std::mem::take(&mut self.output)
    }
}

/// The protocol leaves out a field that has no value. Only `dataId` may be null.
fn drop_nulls(value: &mut Value) {
    match value {
        Value::Object(fields) => {
            fields.retain(|name, field| !field.is_null() || name == "dataId");
            fields.values_mut().for_each(drop_nulls);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_nulls),
        _ => {}
    }
}

/// An address as the protocol writes it.
pub(crate) fn reference(address: u16) -> String {
    format!("0x{address:04X}")
}
