//! The file chooser, over real folders.

use exorterm::Key;
use host::HostStorage;
use std::sync::Arc;
use ui::action::{Action, FileUse};
use ui::chooser::Chooser;
use ui::dialog::Dialog;

#[test]
fn files_are_chosen_by_typing_completing_and_moving() {
    let scratch = tempfile::tempdir().unwrap();
    let root = scratch.path().canonicalize().unwrap();
    std::fs::create_dir(root.join("disks")).unwrap();
    for name in [
        "disks/Work.dsk",
        "disks/work2.dsk",
        "système.dsk",
        ".hidden",
    ] {
        std::fs::write(root.join(name), "").unwrap();
    }
    let choose = |purpose, keys: &str| {
        let mut chooser = Chooser::new(Arc::new(HostStorage), purpose, &root);
        let chosen = keys.chars().find_map(|key| {
            chooser.key(match key {
                '\n' => Key::Return,
                '\t' => Key::Tab,
                '↓' => Key::Down,
                '←' => Key::Left,
                _ => Key::Char(key),
            })
        });
        match chosen {
            Some(Action::UseFile(_, path)) => path,
            other => panic!("{keys:?} gave {other:?}"),
        }
    };
    let open = |keys: &str| choose(FileUse::LoadSnapshot, keys);
    assert_eq!(open("disks/Work.dsk\n"), root.join("disks/Work.dsk"));
    assert_eq!(open("d\twork2\n"), root.join("disks/work2.dsk"));
    assert_eq!(open("↓↓\n↓↓\n"), root.join("disks/Work.dsk"));
    assert_eq!(open("\ndisks/←SYSTÈ\n"), root.join("système.dsk"));
    assert_eq!(
        open(&format!("{}\n", root.join(".hidden").display())),
        root.join(".hidden")
    );
    assert_eq!(
        choose(FileUse::SaveSnapshot, "sys\n"),
        root.join("sys.snapshot")
    );
}
