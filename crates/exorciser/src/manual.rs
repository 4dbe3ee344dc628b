//! `exorciser completions` and `exorciser man`, both made from the command line's own definition.

use crate::output;
use anyhow::Result;
use clap::Command;
use clap_mangen::Man;
use std::process::ExitCode;

/// Print the script that lets a shell complete commands and flags
#[derive(clap::Args)]
#[command(after_help = "Example:
  exorciser completions bash > ~/.local/share/bash-completion/completions/exorciser")]
pub struct CompletionsArgs {
    /// The shell
    shell: clap_complete::Shell,
}

const CLOSING_SECTIONS: &str = r#".SH "EXIT STATUS"
0 if the job is done, 1 if it failed, 2 for wrong usage.
.SH FILES
.TP
.I ~/.local/share/exorciser/mdos.dsk
The diskette that \fBexorciser fetch\fR downloads. If it is there, it boots when no other is named.
XDG_DATA_HOME moves it.
.TP
.I /usr/share/doc/exorciser/
The full manual, if exorciser came from its Debian package.
"#;

pub fn completions(args: CompletionsArgs, mut program: Command) -> Result<ExitCode> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut program, "exorciser", &mut script);
    output::write(&script)?;
    Ok(ExitCode::SUCCESS)
}

/// Prints one page, with a section for each command.
pub fn man(program: Command) -> Result<ExitCode> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let man = Man::new(program.clone());
    let mut roff = Vec::new();
    man.render_title(&mut roff)?;
    man.render_name_section(&mut roff)?;
    man.render_synopsis_section(&mut roff)?;
    man.render_description_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    let mut page = String::from_utf8(roff)? + &after_help(&program);
    for command in program.get_subcommands() {
        describe(command, &mut page)?;
    }
    page += CLOSING_SECTIONS;

    // Each rendered part opens with the same two lines, and the page needs them once.
    let is_preamble = |line: &str| line.contains(".ds Aq");
    let lines = page.split_inclusive('\n').enumerate();
    let kept = lines.filter(|&(index, line)| index < 2 || !is_preamble(line));
    output::write(kept.map(|(_, line)| line).collect::<String>().as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

fn describe(command: &Command, page: &mut String) -> Result<()> {
    if command.is_hide_set() {
        return Ok(());
    }
    let man = Man::new(command.clone());
    let mut roff = Vec::new();
    man.render_synopsis_section(&mut roff)?;
    man.render_description_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    let name = command.get_bin_name().unwrap_or_default().to_uppercase();
    *page += &format!(".SH \"{name}\"\n");
    *page += &String::from_utf8(roff)?
        .replace(".SH SYNOPSIS\n", "")
        .replace(".SH DESCRIPTION\n", ".PP\n")
        .replace(".SH OPTIONS\n", "")
        .replace(".SH ", ".SS ");
    *page += &after_help(command);
    (command.get_subcommands()).try_for_each(|inner| describe(inner, page))
}

/// The text that closes a command's help. An indented line is an example, and keeps to itself.
fn after_help(command: &Command) -> String {
    let Some(text) = (command.get_after_long_help()).or(command.get_after_help()) else {
        return String::new();
    };
    let text = text.to_string().replace('\\', r"\e").replace('-', r"\-");
    let lines = text.lines().map(|line| format!(".br\n\\&{line}\n"));
    format!(".PP\n{}", lines.collect::<String>())
}
