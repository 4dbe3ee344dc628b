//! A debugger for the EXORciser that understands MDOS.
