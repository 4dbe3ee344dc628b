//! The location counters of the sections.
//!
//! RASM leaves it to RLOAD to place them. Here they go at once where RLOAD puts a single module for
//! MDOS: the base section at `$0020`, and common, data and program one after another from `$2000`.

use crate::directive::Section;

const BASE_ORIGIN: usize = 0x0020;
const PROGRAM_AREA: usize = 0x2000;

/// Where each section starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Origins([usize; 5]);

impl Default for Origins {
    fn default() -> Self {
        Self([0, BASE_ORIGIN, PROGRAM_AREA, PROGRAM_AREA, PROGRAM_AREA])
    }
}

pub(crate) struct Sections {
    pub current: Section,
    origins: Origins,
    counters: [usize; 5],
}

impl Sections {
    pub(crate) fn new(origins: Origins) -> Self {
        Self {
            current: Section::default(),
            origins,
            counters: origins.0,
        }
    }

    /// The next address, which is past `$FFFF` once memory is full.
    pub(crate) fn location(&self) -> usize {
        self.counters[self.current as usize]
    }

    pub(crate) fn move_to(&mut self, location: usize) {
        self.counters[self.current as usize] = location;
    }

    /// The origins that make room for what the sections now hold.
    pub(crate) fn packed(&self) -> Origins {
        let size =
            |s: Section| self.counters[s as usize].saturating_sub(self.origins.0[s as usize]);
        let data = PROGRAM_AREA + size(Section::Common);
        let program = data + size(Section::Data);
        Origins([0, BASE_ORIGIN, PROGRAM_AREA, data, program])
    }
}
