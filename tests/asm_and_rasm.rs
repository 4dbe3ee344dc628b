//! `exorciser asm` against Motorola's own assemblers, which run inside the emulator.

use crate::support::Scratch;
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
