use assembler::*;

use crate::checks::*;

fields!(Diagnostic {
    file: String,
    line: usize,
    column: usize,
    message: String
});
implements!(Diagnostic: Plain, Clone, Eq, std::error::Error);

fields!(Errors { first: Vec<Diagnostic>, count: usize });
implements!(Errors: Plain, Clone, Default, std::error::Error);

fields!(Hints { entries: Vec<u16>, symbols: Symbols, system_calls: bool });
implements!(Hints: Plain, Clone, Debug, Default);
function!(disassemble: (&srecord::Program, &Hints) -> String);

implements!(Listing: Plain, Clone, Debug, Display);
alias!(Resolver<'_> = dyn FnMut(&str, &str) -> Result<Source, String>);

implements!(Source: Plain, Clone, Debug);
function!(Source::new: (Text, Text) -> Source);
function!(no_includes: (&str, &str) -> Result<Source, String>);

fields!(Symbol {
    name: String,
    value: u16,
    is_label: bool
});
implements!(Symbol: Plain, Clone, Debug, Eq);

variants!(SymbolFileError: NotSymbols, Version, Line { 0: usize });
implements!(SymbolFileError: Plain, Clone, Eq, std::error::Error);

implements!(Symbols: Plain, Clone, Debug, Default, Eq, Display, FromStr);
function!(Symbols::get: (&Symbols, &str) -> Option<u16>);
iterator!(Symbols::iter: (&Symbols) -> &Symbol);

fields!(Assembly { program: srecord::Program, symbols: Symbols, listing: Listing,
    warnings: Vec<Diagnostic> });
implements!(Assembly: Plain, Clone, Debug);
function!(assemble: (&[Source], &mut Resolver<'_>) -> Result<Assembly, Errors>);
function!(assemble_line: (&str, u16, &dyn Fn(&str) -> Option<u16>) -> Result<Vec<u8>, Diagnostic>);
