//! Motorola S-records, read and written.
