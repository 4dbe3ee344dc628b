use srecord::*;

use crate::checks::*;

fields!(Error {
    line: usize,
    kind: ErrorKind
});
implements!(Error: Plain, Clone, Eq, std::error::Error);

variants!(ErrorKind: NoRecords, NotARecord, NotHexadecimal { 0: char }, Length,
    Checksum { found: u8, expected: u8 }, Address { 0: u64 }, Count { stated: u64, found: u64 });
implements!(ErrorKind: Plain, Clone, Eq, std::error::Error);
function!(is_srecords: (&[u8]) -> bool);
function!(parse: (&[u8]) -> Result<Program, Error>);

fields!(Run { address: u16, bytes: Vec<u8> });
implements!(Run: Plain, Clone, Debug, Eq);
function!(Run::end: (&Run) -> usize);

fields!(Program { header: String, start: Option<u16> });
implements!(Program: Plain, Display, Clone, Debug, Default, Eq);
function!(Program::push: (&mut Program, u16, &[u8]));
function!(Program::runs: (&Program) -> &[Run]);
function!(Program::image: (&Program, u8) -> Option<Run>);
