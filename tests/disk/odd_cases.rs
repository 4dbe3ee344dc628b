//! Diskettes and commands that are out of the ordinary.

use super::json;
use crate::support::Scratch;

#[test]
fn the_starter_diskette_has_a_system() {
    let scratch = Scratch::new();
    scratch.write("a.dsk", roms::STARTER_DISKETTE);
    assert_eq!(json(&scratch, "info a.dsk")["details"]["system"], true);
}
