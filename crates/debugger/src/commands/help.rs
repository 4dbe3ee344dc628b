//! `help`, from the table of commands.

use super::arguments::Arguments;
use super::context::{Context, Group, find_command};
use crate::error::Result;

const EXPRESSIONS: &str = "\
Bare numbers are hexadecimal, counts included.
  2000  $2000  0x2000    hexadecimal       #10  &10    decimal
  %1010                  binary            @17         octal
  'A                     a character       READSC      a name
  a b x sp pc cc         registers         carry overflow zero negative mask halfcarry
  d y u s dp             on the 6809       entire fmask
  [2000]  w[x+2]         a byte, a word    cycles      the time
  address  value         what a watchpoint has caught
Operators, tightest first:  - ~ !   * / %   + -   << >>   &   ^   |   == != < <= > >=   &&   ||
An argument that is all hexadecimal digits is a number, so write (a) for the register there.
If a name of yours is spelt like a number or a word of the debugger's, say which you mean:
:ADD and :ZERO are names, $ADD is a number, and %zero is the flag.
An ADDRESS may be a source line, as in boot.asm:12; the line's number is decimal.
Put an argument with spaces in it in brackets. A RANGE is FIRST-LAST, FIRST..LAST or one address.";

pub(super) fn help(context: &mut Context, arguments: &mut Arguments) -> Result {
    let topic = arguments.word();
    arguments.end()?;
    let lines = match topic {
        None => overview(context.groups),
        Some(topic) if topic.eq_ignore_ascii_case("expressions") => {
            EXPRESSIONS.lines().map(str::to_owned).collect()
        }
        Some(name) => {
            let command = find_command(context.groups, name)?;
            let mut lines = vec![
                format!("{} {}", command.names[0], command.usage)
                    .trim_end()
                    .to_owned(),
                format!("  {}.", command.summary),
            ];
            lines.extend(command.details.lines().map(|line| format!("  {line}")));
            if let [_, others @ ..] = command.names
                && !others.is_empty()
            {
                lines.push(format!("  Also: {}", others.join(", ")));
            }
            lines.push("Examples:".into());
            lines.extend(
                command
                    .examples
                    .iter()
                    .map(|example| format!("  {example}")),
            );
            lines
        }
    };
    context.say_all(lines)
}

fn overview(groups: &[Group]) -> Vec<String> {
    let mut lines = Vec::new();
    for (group, commands) in groups {
        lines.push((*group).to_owned());
        lines.extend(commands.iter().map(|command| {
            format!(
                "  {:22} {}",
                command.names[..command.names.len().min(2)].join(", "),
                command.summary
            )
        }));
    }
    lines.push(
        "`help COMMAND` has examples. Bare numbers are hexadecimal: see `help expressions`.".into(),
    );
    lines
}
