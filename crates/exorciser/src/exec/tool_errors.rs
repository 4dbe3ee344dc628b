//! The errors of Motorola's assemblers and its linker, in words and with their places.
//!
//! The meanings are in our own words. Most were found by making each mistake.

/// An error that a tool has printed.
#[derive(Debug, PartialEq)]
pub struct ToolError {
    pub meaning: String,
    /// As the listing counts it, through all the source files.
    pub line: Option<usize>,
    /// As the tool printed it.
    pub text: String,
}

/// Finds the errors in what RASM, ASM, ASM09 or RLOAD has printed, or in a listing.
pub fn find(output: &str) -> Vec<ToolError> {
    let mut errors: Vec<ToolError> = Vec::new();
    // The errors of one line come before it.
    let mut first_unplaced = 0;
    let mut last_number = None;
    let is_a_listing = output.contains("\nTOTAL ERRORS");
    for text in output.lines().map(str::trim) {
        let error = |meaning| ToolError {
            meaning,
            line: None,
            text: text.into(),
        };
        if let Some(rest) = text
            .strip_prefix("****")
            .map(|rest| rest.trim_start_matches(['*', ' ']))
            && let Some(code) = rest.strip_prefix("ERROR").and_then(leading_number)
        {
            // A line from a macro has no number, but the next error names the line of the call.
            let previous = text
                .split_once("--")
                .and_then(|(_, line)| leading_number(line));
            for earlier in errors[..first_unplaced]
                .iter_mut()
                .filter(|error| error.line.is_none())
            {
                earlier.line = previous.filter(|&line| line > 0);
            }
            errors.push(error(assembler_meaning(code)));
        } else if let Some(rest) = text.strip_prefix("ERR-") {
            errors.push(error(linker_meaning(rest)));
            first_unplaced = errors.len();
        } else if let Some(count @ 1..) = text.strip_prefix("TOTAL ERRORS").and_then(leading_number)
        {
            errors.extend(errors.is_empty().then(|| error(format!("{count} errors"))));
        } else if !text.is_empty() && !text.starts_with("PAGE ") && !text.starts_with("***") {
            let number = leading_number(text)
                .filter(|_| text.bytes().take_while(u8::is_ascii_digit).count() == 5);
            // Where the listing is printed, the call of the macro is the last line with a number.
            let listed_call = last_number.filter(|_| is_a_listing);
            errors[first_unplaced..]
                .iter_mut()
                .for_each(|error| error.line = number.or(listed_call));
            (first_unplaced, last_number) = (errors.len(), number.or(last_number));
        }
    }
    // ASM reports some in both of its passes.
    let mut distinct: Vec<ToolError> = Vec::new();
    for error in errors {
        if !distinct
            .iter()
            .any(|seen| (&seen.meaning, seen.line) == (&error.meaning, error.line))
        {
            distinct.push(error);
        }
    }
    distinct.sort_by_key(|error| error.line.unwrap_or(usize::MAX));
    distinct
}

fn leading_number(text: &str) -> Option<usize> {
    text.trim_start()
        .split(|c: char| !c.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}

fn assembler_meaning(code: usize) -> String {
    let meaning = match code {
        174 => "this auto-increment or auto-decrement is not possible",
        176 => "an immediate operand is not possible here",
        177 => "a stack cannot hold its own pointer",
        178 => "a register is missing",
        179 => "the registers differ in size",
        202 | 204 => "syntax error",
        205 => "bad label",
        206 | 234 => "symbol defined more than once",
        207 => "unknown instruction",
        208 => "branch out of range",
        209 => "this addressing mode is not possible here",
        210 => "the value does not fit in a byte",
        211 => "undefined symbol",
        220 => "the label's value differs between the passes",
        221 => "too many symbols",
        222 => "bad or repeated symbol",
        _ => return format!("error {code}"),
    };
    format!("{meaning} (error {code})")
}

fn linker_meaning(message: &str) -> String {
    let (code, subject) = message.split_once(' ').unwrap_or((message, ""));
    let meaning = match code {
        "UDS" => "undefined symbol",
        "MDS" => "symbol defined more than once",
        "ICM" => "unknown linker command",
        "IOR" => "not a relocatable object file",
        "UIF" => "no intermediate file has been named with IF=",
        "SOV" | "COV" => "a section is too large",
        "GOV" | "LOV" => "too many symbols",
        _ => "linker error",
    };
    format!(
        "{} (ERR-{code})",
        format!("{meaning} {}", subject.trim()).trim_end()
    )
}

#[test]
fn each_tools_errors_get_their_lines() {
    let places = |output| -> Vec<_> {
        let errors = find(output).into_iter();
        errors.map(|error| (error.line, error.meaning)).collect()
    };
    let undefined = |line| (Some(line), "undefined symbol (error 211)".to_owned());
    let rasm = "****ERROR   211--00000\n     A 2009 CE 0000  A  LDX #NIX\n\
                ****ERROR   211--00012\n00013A 200C CE 0000  A  LDX #NO\n";
    assert_eq!(places(rasm), [undefined(12), undefined(13)]);
    assert_eq!(
        places("***** ERROR  211, LAST ERROR AT LINE 00002\n00005 2000 8E"),
        [undefined(5)]
    );
    assert_eq!(
        places("****ERROR  211\n00006 2003 CE\n****ERROR  211\n00006 2003 CE\n"),
        [undefined(6)]
    );
    assert_eq!(
        places("ERR-UDS NOPE  \n"),
        [(None, "undefined symbol NOPE (ERR-UDS)".into())]
    );
    assert_eq!(
        places("00002   * ****ERROR 211\nTOTAL ERRORS 00000--00000\n"),
        []
    );
}
