//! Lays out the starter diskette. `starter/equates.asm` is the way into its sources.

use std::path::Path;

use diskette::Geometry;
use filesystems::mdos::{self, Attributes, BOOTBLOCK, Content, IdBlock, SECTOR_SIZE, SYSTEM_RIB};

use crate::{Result, assemble, read};

const RESIDENT: (&str, &str) = ("STARTER.SY", "starter/system/resident.asm");

/// In the order of the ID block's table, by which the resident part finds them.
const OVERLAYS: [(&str, &str); 2] = [
    ("STARTOV0.SY", "starter/system/interpreter.asm"),
    ("STARTOV1.SY", "starter/system/errors.asm"),
];

const COMMANDS: [(&str, &str); 6] = [
    ("DIR.CM", "starter/commands/dir.asm"),
    ("LIST.CM", "starter/commands/list.asm"),
    ("FREE.CM", "starter/commands/free.asm"),
    ("HELP.CM", "starter/commands/help.asm"),
    ("HELLO.CM", "starter/commands/hello.asm"),
    ("FOUR.CM", "starter/four/four.asm"),
];

const TEXTS: [(&str, &str); 2] = [
    ("README.SA", "starter/readme.txt"),
    ("HELLO.SA", "starter/commands/hello.asm"),
];

pub fn image() -> Result<Vec<u8>> {
    let mut id = IdBlock::default();
    (id.id, id.user, id.date) = ("STARTER".into(), "NOT MDOS".into(), "010175".into());
    // The resident part knows its own diskette by these, and they are no release of MDOS.
    (id.version, id.revision) = ("ST".into(), "01".into());
    let mut volume = mdos::format(Geometry::SINGLE_SIDED, &id)?;

    let (_, bootblock, _) = program("starter/system/bootblock.asm")?;
    if bootblock.len() > SECTOR_SIZE {
        return Err("the bootblock is longer than a sector".into());
    }
    let offset = usize::from(BOOTBLOCK.0) * SECTOR_SIZE;
    volume.bytes_mut()[offset..][..bootblock.len()].copy_from_slice(&bootblock);

    let system_file = |source| -> Result<Content> {
        Ok(memory_image(source)?.with(Attributes::SYSTEM | Attributes::DELETE_PROTECTED))
    };
    let mut add = |name: &str, content, at| mdos::create(&mut volume, name.parse()?, &content, at);
    add(RESIDENT.0, system_file(RESIDENT.1)?, Some(SYSTEM_RIB))?;
    for (rib, (name, source)) in id.overlays.iter_mut().zip(OVERLAYS) {
        *rib = add(name, system_file(source)?, None)?;
    }
    for (name, source) in COMMANDS {
        add(name, memory_image(source)?, None)?;
    }
    for (name, source) in TEXTS {
        // A checkout on Windows may have given the file other line ends.
        let text = read(Path::new(source))?.replace('\r', "");
        add(name, Content::text(&text)?, None)?;
    }
    id.write(&mut volume)?;
    Ok(volume.bytes().to_vec())
}

fn memory_image(source: &str) -> Result<Content> {
    let (address, bytes, start) = program(source)?;
    Ok(Content::memory_image(address, &bytes, start)?)
}

/// Where a program loads, its bytes, and where it starts.
fn program(source: &str) -> Result<(u16, Vec<u8>, u16)> {
    let program = assemble(source)?.program;
    match (program.image(0), program.start) {
        (Some(image), Some(start)) => Ok((image.address, image.bytes, start)),
        _ => Err(format!("{source} needs code, and a start address after END").into()),
    }
}
