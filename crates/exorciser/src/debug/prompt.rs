//! The debugger's prompt: line editing, completion, and a history that lasts from run to run.

use anyhow::{Context, Result};
use debugger::Completer;
use host::signals;
use rustyline::completion::{FilenameCompleter, Pair, unescape};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};
use std::path::PathBuf;

pub struct Prompt {
    editor: Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
}

impl Prompt {
    pub fn open() -> Result<Self> {
        let config = Config::builder()
            .completion_type(CompletionType::List)
            .auto_add_history(true)
            .max_history_size(1000)?;
        let mut editor = Editor::with_config(config.build())
            .context("cannot use the terminal; give the commands with -c")?;
        // The debugger works as well without its history, so a failure here passes in silence.
        let folder = host::fetch::data_folder()
            .ok()
            .filter(|folder| std::fs::create_dir_all(folder).is_ok());
        let history = folder.map(|folder| folder.join("debugger-history"));
        if let Some(path) = &history {
            let _ = editor.load_history(path);
        }
        Ok(Self { editor, history })
    }

    /// The next line; `None` after Ctrl-D. Ctrl-C drops the line that is being typed.
    pub fn read(&mut self, words: Completer) -> Result<Option<String>> {
        self.editor.set_helper(Some(Helper {
            words,
            paths: FilenameCompleter::new(),
        }));
        loop {
            match signals::while_idle(|| self.editor.readline("(debug) ")) {
                Ok(line) => {
                    if let Some(path) = &self.history {
                        let _ = self.editor.append_history(path);
                    }
                    return Ok(Some(line));
                }
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(error) => return Err(error).context("cannot read from the terminal"),
            }
        }
    }
}

struct Helper {
    words: Completer,
    paths: FilenameCompleter,
}

impl rustyline::completion::Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        if !self.words.wants_path(&line[..cursor]) {
            return Ok(self.words.complete(&line[..cursor]));
        }
        let (start, paths) = self.paths.complete_path(line, cursor)?;
        // The debugger knows quotes, but not the shell's backslashes.
        let escape = cfg!(unix).then_some('\\');
        let plain = |path: Pair| unescape(&path.replacement, escape).into_owned();
        Ok((start, paths.into_iter().map(plain).collect()))
    }
}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Helper {}
impl rustyline::validate::Validator for Helper {}
impl rustyline::Helper for Helper {}
