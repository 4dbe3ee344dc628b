//! One line being edited, and those that came before it.

use debugger::Completer;
use exorterm::Key;

use crate::text::common_start;

const LONGEST_LINE: usize = 1000;

#[derive(Default)]
pub struct CommandLine {
    /// What is before the cursor, and what is from the cursor on.
    pub before: String,
    pub after: String,
    /// What the last Tab found, if that was more than one word.
    pub choices: Vec<String>,
    history: Vec<String>,
    /// How many lines back in the history the arrows have gone.
    recalled: usize,
}

impl CommandLine {
    pub fn edit(&mut self, key: Key) {
        self.choices.clear();
        match key {
            Key::Char(character)
                if !character.is_control()
                    && self.before.len() + self.after.len() < LONGEST_LINE =>
            {
                self.before.push(character)
            }
            Key::RubOut => drop(self.before.pop()),
            Key::DeleteCharacter if !self.after.is_empty() => drop(self.after.remove(0)),
            Key::Left => self
                .after
                .insert_str(0, &self.before.pop().map(String::from).unwrap_or_default()),
            Key::Right if !self.after.is_empty() => self.before.push(self.after.remove(0)),
            Key::Home | Key::Control('a' | 'A') => {
                self.after.insert_str(0, &std::mem::take(&mut self.before))
            }
            // The host's End key.
            Key::EraseLine | Key::Control('e' | 'E') => {
                self.before += &std::mem::take(&mut self.after)
            }
            Key::Control('u' | 'U' | 'x' | 'X') => self.recall(0),
            Key::Up => self.recall((self.recalled + 1).min(self.history.len())),
            Key::Down => self.recall(self.recalled.saturating_sub(1)),
            _ => {}
        }
    }

    fn recall(&mut self, back: usize) {
        let line = self.history.get(self.history.len() - back);
        (self.before, self.after, self.recalled) =
            (line.cloned().unwrap_or_default(), String::new(), back);
    }

    /// Takes the line, and begins another.
    pub fn finish(&mut self) -> String {
        let line = format!("{}{}", self.before, self.after);
        if !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line.clone());
        }
        self.choices.clear();
        self.recall(0);
        line
    }

    /// Goes as far as all the words that fit agree.
    pub fn complete(&mut self, completer: &Completer) {
        let (start, words) = completer.complete(&self.before);
        if let Some(common) = common_start(words.iter().map(String::as_str)) {
            if common.len() >= self.before.len() - start {
                self.before.replace_range(start.., common);
            }
            self.before.extend((words.len() == 1).then_some(' '));
        }
        self.choices = if words.len() > 1 { words } else { Vec::new() };
    }
}

#[test]
fn a_line_is_edited_completed_and_recalled() {
    let mut line = CommandLine::default();
    let press = |line: &mut CommandLine, text: &str, keys: &[Key]| {
        text.chars()
            .map(Key::Char)
            .chain(keys.iter().copied())
            .for_each(|key| line.edit(key))
    };
    press(
        &mut line,
        "xbrx",
        &[Key::RubOut, Key::Home, Key::DeleteCharacter, Key::EraseLine],
    );
    line.complete(&Completer::default());
    assert_eq!(
        (&*line.before, &line.choices[..]),
        ("break", &["break".into(), "breaks".into()][..])
    );
    press(&mut line, " boo", &[]);
    line.complete(&Completer::default());
    assert_eq!(line.finish(), "break bootblock ");
    press(
        &mut line,
        "é",
        &[
            Key::Left,
            Key::Left,
            Key::Right,
            Key::Right,
            Key::Up,
            Key::Up,
        ],
    );
    assert_eq!(line.before, "break bootblock ");
    press(&mut line, "", &[Key::Down, Key::Down]);
    assert_eq!(line.finish(), "");
}
