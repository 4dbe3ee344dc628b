//! `exorciser asm` against Motorola's own assemblers, which run inside the emulator.

use crate::support::{Scratch, data};
use assembler::{Cpu, Hints, Source, assemble_for, disassemble, no_includes, read_listing};
use diskette::Flat;
use filesystems::mdos::{self, Content};
use filesystems::{Conversion, Disk};

const DISKETTE: &str = "work.dsk";

fn scratch_with(diskette: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.copy(&format!("media/disks/{diskette}"), DISKETTE);
    scratch
}

/// Copies a file out of the diskette. A memory image becomes S-records.
fn get(scratch: &Scratch, name: &str) {
    let disk = Disk::open(Flat::new(scratch.read(DISKETTE))).unwrap();
    let file = disk.read(&disk.find(name).unwrap(), &Conversion::default());
    scratch.write(name, file.unwrap().bytes);
}

/// Saves a source both on the diskette and beside it.
fn put(scratch: &Scratch, name: &str, text: &str) {
    let mut volume = Flat::new(scratch.read(DISKETTE));
    let content = Content::text(text).unwrap();
    mdos::create(&mut volume, name.parse().unwrap(), &content, None).unwrap();
    scratch.write(DISKETTE, volume.bytes());
    scratch.write(name, text);
}

/// Runs `commands` under MDOS, and checks that the `object` they make is what `asm` gives.
fn assert_same_bytes(scratch: &Scratch, commands: &[&str], object: &str, asm: &[&str]) {
    let flags = commands.iter().flat_map(|command| ["-c", command]);
    let console = scratch
        .run(["exec", DISKETTE].into_iter().chain(flags))
        .success();
    assert!(!console.contains("****ERROR"), "{console}");
    get(scratch, object);
    let theirs = srecord::parse(&scratch.read(object)).unwrap();
    let ours = scratch.run([&["asm"], asm].concat()).success();
    let ours = srecord::parse(ours.as_bytes()).unwrap();
    assert_eq!(ours.start, theirs.start);
    // An image file is rounded up to eight bytes, and takes in what RMB reserves at its end.
    let (mut ours, theirs) = (ours.image(0).unwrap(), theirs.image(0).unwrap());
    assert!(ours.bytes.len() <= theirs.bytes.len());
    ours.bytes.resize(theirs.bytes.len(), 0);
    assert_eq!(ours, theirs);
}

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn a_macro_editor_of_1900_lines() {
    let scratch = scratch_with("mdos305-ds.dsk");
    get(&scratch, "MEDIT.SA");
    assert_same_bytes(&scratch, &["RASM MEDIT;O=OUT.LO"], "OUT.LO", &["MEDIT.SA"]);
}

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn a_source_with_line_numbers() {
    let scratch = scratch_with("mdos300-ss.dsk");
    get(&scratch, "TAPESFT9.SA");
    let commands = ["RASM TAPESFT9;O=OUT.LO"];
    assert_same_bytes(&scratch, &commands, "OUT.LO", &["TAPESFT9.SA"]);
}

const CORNERS: &str = r" NAM CORNERS
 ORG $10
EARLY RMB 1
 ORG $2000
START FDB 2+3*4,1+6!.3,2*3!^2,2*3!+1,1!+2*4,6!X3
 FDB -2!^2,-1!>8,-6/2,(-6)/2,$8000/2,1!<16
 FDB $8001!L1,$8001!R1,$8001!L17,0!^0,*,*
 FDB 10H,10Q,10O,10B,0BH,@17,%11,'A+1,' ,',
 FCB 1,,2,''
 LDAA EARLY
 LDAA LATE
 LDAA 5+LATE-LATE
 LDA B X
 ASL A A COMMENT
 JSR EARLY
LATE EQU 5
 FCC 3,AB; A COMMENT
 FCC 1ABC1
 FCC 5,A
M MACR
 FCB NARG
\.A FDB \.A,\0
 FCC /.\1/
 IFNC \1,B
 BSZ 2
 ENDC
 ENDM
 M 1,(A, B)
 M (1+2)*3,B
 M ((1+2)*3),,
 IFNC (A),A
 FCB 1
 ENDC
 IFC A,A,B
 FCB 2
 ENDC
 IFLT $8000
 SCALL .MDENT
 ENDC
 FDB IOCBLN,SYEOCB,CBUFF$,.MREAD
 END START
";

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn the_corners_of_the_language_and_the_equate_file() {
    let scratch = scratch_with("mdos305-ds.dsk");
    get(&scratch, "EQU.SA");
    put(&scratch, "C.SA", CORNERS);
    let commands = ["RASM EQU,C;O=OUT.LO"];
    assert_same_bytes(&scratch, &commands, "OUT.LO", &["EQU.SA", "C.SA"]);
}

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn sections_as_rload_links_them() {
    let scratch = scratch_with("mdos305-ds.dsk");
    let text = " NAM S\n OPT REL\nGO LDAA B1\n BSCT\nB1 RMB 3\n CSCT\nC1 RMB 5\n DSCT\n\
                D1 FDB GO,C1\n PSCT\n LDAA B1\n LDX #D1\n BRA GO\n END GO\n";
    put(&scratch, "S.SA", text);
    let commands = [
        "RASM S",
        "RLOAD",
        "IF=T1",
        "BASE",
        "LOAD=S",
        "OBJA=OUT.LO",
        "EXIT",
    ];
    assert_same_bytes(&scratch, &commands, "OUT.LO", &["S.SA"]);
}

#[test]
#[ignore = "needs an MDOS diskette in the test data"]
fn expressions_as_the_older_assembler_reads_them() {
    let scratch = scratch_with("mdos305-ds.dsk");
    put(
        &scratch,
        "E.SA",
        " NAM E\n ORG $2000\n FDB 2+3*4,9-1/2\n END\n",
    );
    let commands = ["ASM E;O=OUT.LX"];
    assert_same_bytes(&scratch, &commands, "OUT.LX", &["E.SA", "--left-to-right"]);
}

fn recorded(name: &str) -> String {
    std::fs::read_to_string(data(&format!("m6809/asm09/{name}"))).unwrap()
}

#[test]
#[ignore = "needs RASM09's results in the test data"]
fn every_form_of_the_6809_has_rasm09s_bytes_and_lines() {
    for name in ["modes", "compat"] {
        let source = Source::new(name, recorded(&format!("{name}.sa")));
        let ours = assemble_for(Cpu::M6809, &[source], &mut no_includes).unwrap();
        let theirs = srecord::parse(recorded(&format!("{name}.s19")).as_bytes()).unwrap();
        assert_eq!(ours.program.runs(), theirs.runs());
        assert_eq!(ours.program.start, theirs.start);

        let listed = read_listing(name, &recorded(&format!("{name}.lst")), None).unwrap();
        let outline = |map: &assembler::SourceMap| -> Vec<_> {
            let spans = map.spans().iter();
            spans
                .map(|s| (s.line, s.address, s.bytes.clone()))
                .collect()
        };
        assert_eq!(outline(&listed.source_map), outline(&ours.source_map));
        assert_eq!(listed.symbols, ours.symbols);
    }
}

#[test]
#[ignore = "needs RASM09's results in the test data"]
fn the_lines_that_rasm09_refuses_are_refused() {
    let listing = recorded("wrong.lst");
    let rows: Vec<_> = listing.lines().collect();
    let after_errors = rows
        .windows(2)
        .filter(|pair| pair[0].starts_with("****ERROR"));
    let theirs: Vec<usize> = after_errors
        .filter_map(|pair| pair[1][..5].parse().ok())
        .collect();
    let source = Source::new("wrong", recorded("wrong.sa"));
    let errors = assemble_for(Cpu::M6809, &[source], &mut no_includes).unwrap_err();
    let ours: Vec<_> = errors.first.iter().map(|error| error.line).collect();
    assert_eq!(ours, theirs);
}

#[test]
#[ignore = "needs the MDOS09 diskettes in the test data"]
fn every_program_of_mdos09_assembles_back() {
    let mut programs = std::collections::BTreeMap::new();
    for name in ["mdos09-302.dsk", "mdos09-ds.dsk", "mdos09-ss.dsk"] {
        let bytes = std::fs::read(data(&format!("m6809/media/disks/{name}"))).unwrap();
        let disk = Disk::open(Flat::new(bytes)).unwrap();
        for entry in disk.list().unwrap().live() {
            if [".CM", ".SY", ".LO"]
                .iter()
                .any(|suffix| entry.name.ends_with(suffix))
            {
                let file = disk.read(entry, &Conversion::default()).unwrap();
                programs.insert(file.bytes, entry.name.clone());
            }
        }
    }
    // MDOSER.SY is text.
    programs.retain(|bytes, _| srecord::is_srecords(bytes));
    assert!(programs.len() >= 50, "{}", programs.len());
    let mut hints = Hints::default();
    (hints.cpu, hints.system_calls) = (Cpu::M6809, true);
    for (records, name) in programs {
        let program = srecord::parse(&records).unwrap();
        let source = Source::new(&name, disassemble(&program, &hints));
        let again = assemble_for(Cpu::M6809, &[source], &mut no_includes).unwrap();
        assert!(again.program.runs() == program.runs(), "{name}");
        assert_eq!(
            (again.program.start, again.warnings),
            (program.start, vec![])
        );
    }
}
