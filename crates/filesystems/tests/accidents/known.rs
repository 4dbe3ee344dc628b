//! Diskettes whose files are known, and what must hold for any image of one.

use std::sync::LazyLock;

use diskette::Geometry;
use filesystems::{
    Conversion, Disk, Force, HostFile, NewOptions, OpenOptions, Opened, Severity, named,
};

pub struct Known {
    pub system: &'static str,
    pub layout: &'static str,
    pub geometry: Geometry,
    pub raw: Vec<u8>,
    /// Each path, with the bytes that are stored.
    pub files: Vec<(String, Vec<u8>)>,
}

pub static KNOWN: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let layouts = [
        ("mdos", "single-sided double-sided xdos"),
        ("atari", "90k 130k 180k 360k"),
        ("ti99", "sssd dssd ssdd"),
        ("os9", "coco gimix exorciser"),
        ("fat12", "160k 180k 320k 360k 86dos"),
    ];
    let each = |(system, layouts): (&'static str, &'static str)| {
        layouts
            .split(' ')
            .map(move |layout| Known::new(system, layout))
    };
    layouts.into_iter().flat_map(each).collect()
});

pub fn known(system: &str, layout: &str) -> &'static Known {
    let is_meant = |known: &&Known| (known.system, known.layout) == (system, layout);
    KNOWN.iter().find(is_meant).unwrap()
}

/// Bytes in which no two sectors are alike.
pub fn noise(seed: usize, size: usize) -> Vec<u8> {
    let byte = |at: usize| {
        ((at + seed * 0x1_0001)
            .wrapping_pow(2)
            .wrapping_mul(0x9E37_79B1)
            >> 17) as u8
    };
    (0..size).map(byte).collect()
}

fn text(seed: usize, size: usize) -> Vec<u8> {
    let lines = (0..size / 24).map(|line| format!("LINE {line:05} OF FILE {seed:04}\n"));
    lines.collect::<String>().into_bytes()
}

fn put(disk: &mut Disk, name: &str, bytes: &[u8]) -> filesystems::Result<String> {
    let file = HostFile::new(name, bytes, str::from_utf8(bytes).ok());
    let stored = disk.put("", &file, &Conversion::default(), Force::No)?;
    Ok(stored.entry.path())
}

pub fn open(bytes: Vec<u8>) -> Opened {
    Opened::open(bytes, &OpenOptions::default()).unwrap()
}

pub fn open_side(bytes: Vec<u8>, side: u8) -> Opened {
    let mut options = OpenOptions::default();
    options.side = Some(side);
    Opened::open(bytes, &options).unwrap()
}

/// A file's bytes, if it is there and is not reported as damaged.
fn read_whole(disk: &Disk, path: &str) -> Option<Vec<u8>> {
    let read = disk.read(&disk.find(path).ok()?, &Conversion::raw()).ok()?;
    read.damage.is_empty().then_some(read.bytes)
}

impl Known {
    /// Two thirds full of texts and other data, with one file in pieces.
    fn new(system: &'static str, layout: &'static str) -> Self {
        let mut options = NewOptions::default();
        options.layout = Some(layout.into());
        let (volume, geometry) = named(system).unwrap().format(&options).unwrap();
        let mut disk = Disk::with_system(named(system).unwrap(), volume);
        let mut paths = Vec::new();
        for (number, hundredths) in [7, 3, 1, 12, 9, 2, 14, 6, 11].into_iter().enumerate() {
            let size = (geometry.size() / 100 * hundredths).min(30_000) + number;
            let bytes = [text, noise][number % 2](number, size);
            paths.push(put(&mut disk, &format!("FILE{number}"), &bytes).unwrap());
            if number == 5 {
                disk.remove(&disk.find(&paths.remove(1)).unwrap(), Force::Yes)
                    .unwrap();
            }
        }
        let file = |path: String| {
            let bytes = read_whole(&disk, &path).unwrap();
            (path, bytes)
        };
        Self {
            system,
            layout,
            geometry,
            raw: disk.volume().bytes().to_vec(),
            files: paths.into_iter().map(file).collect(),
        }
    }

    /// The files that come out whole. None of them may be wrong, and none may be gone in silence.
    pub fn whole_files(&self, opened: &Opened) -> Vec<&str> {
        let Ok(disk) = &opened.disk else {
            return Vec::new();
        };
        let warns = disk
            .list()
            .map_or(true, |listing| !listing.warnings.is_empty())
            || opened.check().map_or(true, |findings| {
                findings.iter().any(|it| it.severity == Severity::Problem)
            });
        let mut whole = Vec::new();
        for (path, bytes) in &self.files {
            let what = format!(
                "{path} of {} {}: {:?}",
                self.system, self.layout, opened.notices
            );
            assert!(warns || disk.find(path).is_ok(), "gone in silence: {what}");
            if let Some(read) = read_whole(disk, path) {
                assert!(read == *bytes, "wrong in silence: {what}");
                whole.push(path.as_str());
            }
        }
        whole
    }

    pub fn assert_whole(&self, opened: &Opened) {
        let (system, layout, notices) = (self.system, self.layout, &opened.notices);
        assert_eq!(
            self.whole_files(opened).len(),
            self.files.len(),
            "{system} {layout}: {notices:?}"
        );
    }

    /// The image after a file was put on it, unless that is refused. No other file may suffer.
    pub fn after_put(&self, opened: &Opened) -> Option<Vec<u8>> {
        let mut disk = opened.disk.clone().ok()?;
        let path = put(&mut disk, "NEW", &text(99, self.geometry.size() / 12)).ok()?;
        let bytes = opened.image.store_flat(disk.volume()).ok()?.bytes;
        let reopened = open(bytes.clone());
        assert_eq!(self.whole_files(&reopened), self.whole_files(opened));
        assert!(read_whole(&reopened.disk.unwrap(), &path) == read_whole(&disk, &path));
        Some(bytes)
    }
}
