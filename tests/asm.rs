//! `exorciser asm` and `exorciser dis`.

use crate::support::{Scratch, data};

const BANG: &str = " NAM BANG\n ORG $2000\nGO LDA A #'!\n JMP OUTCH\nOUTCH EQU $F018\n END GO\n";
const BANG_RECORDS: &str = "S007000042414E47E0\nS108200086217EF018AA\nS9032000DC\n";

fn scratch_with_bang() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("bang.asm", BANG);
    scratch
}

fn run(scratch: &Scratch, line: &str) -> crate::support::Outcome {
    scratch.run(line.split(' '))
}

#[test]
fn writes_srecords_a_binary_a_listing_and_symbols() {
    let scratch = scratch_with_bang();
    assert_eq!(run(&scratch, "asm bang.asm").success(), BANG_RECORDS);
    run(
        &scratch,
        "asm bang.asm -o b.BIN --listing b.lst --symbols b.sym",
    )
    .success();
    assert_eq!(scratch.read("b.BIN"), [0x86, 0x21, 0x7E, 0xF0, 0x18]);
    let listing = String::from_utf8(scratch.read("b.lst")).unwrap();
    assert!(listing.contains("4  2002  7E F0 18     3   JMP OUTCH"));
    let source = run(&scratch, "dis b.BIN --origin $2000 --symbols b.sym").success();
    assert!(source.contains("GO      LDAA  #$21") && source.contains("JMP   OUTCH"));
}

#[test]
fn source_is_read_however_it_was_saved() {
    let scratch = Scratch::new();
    let numbered = BANG.lines().map(|line| format!("0010 {line}\r\n\0\0"));
    let utf16 = BANG.encode_utf16().flat_map(u16::to_le_bytes);
    for saved in [
        numbered.collect::<String>().into_bytes(),
        [0xFF, 0xFE].into_iter().chain(utf16).collect(),
        [b"* caf\xE9\r", BANG.replace('\n', "\r").as_bytes()].concat(),
    ] {
        scratch.write("saved.asm", saved);
        assert_eq!(run(&scratch, "asm saved.asm").success(), BANG_RECORDS);
    }
}

#[test]
fn includes_lie_beside_their_source_and_defines_come_first() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("src")).unwrap();
    scratch.write("src/main.asm", " INCLUDE GAP.SA\n FCB N,FLAG");
    scratch.write("src/gap.sa", " NOP\n RMB 1");
    run(
        &scratch,
        "asm src/main.asm -D N=$12 -D FLAG --fill FF -o m.rom",
    )
    .success();
    assert_eq!(scratch.read("m.rom"), [0x01, 0xFF, 0x12, 0x01]);
}

#[test]
fn an_error_shows_its_place_and_nothing_is_written() {
    let scratch = Scratch::new();
    scratch.write("bad.asm", " NOP\n BNE LOPP\n");
    run(&scratch, "asm bad.asm -o bad.s19")
        .fails_with("bad.asm:2:6: error: LOPP is not defined\n    2 |  BNE LOPP\n      |      ^\n");
    assert!(!scratch.path("bad.s19").exists());
    scratch.write("self.asm", " INCLUDE self.asm");
    run(&scratch, "asm self.asm").fails_with("64 levels");
    run(&scratch, "asm none.asm").fails_with("none.asm: no such file");
}

#[test]
fn no_input_is_overwritten() {
    let scratch = scratch_with_bang();
    for line in [
        "asm bang.asm -o ./bang.asm",
        "asm bang.asm -o same --listing same",
        "dis bang.asm -o bang.asm",
    ] {
        assert_eq!(run(&scratch, line).status, Some(2), "{line}");
    }
    assert_eq!(scratch.read("bang.asm"), BANG.as_bytes());
}

#[test]
fn dis_reads_srecords_and_reports_their_damage() {
    let scratch = Scratch::new();
    let utf16 = BANG_RECORDS.encode_utf16().flat_map(u16::to_le_bytes);
    scratch.write("bang.s19", [vec![0xFF, 0xFE], utf16.collect()].concat());
    run(&scratch, "dis bang.s19 -o again.asm").success();
    assert_eq!(run(&scratch, "asm again.asm").success(), BANG_RECORDS);
    scratch.write("bang.s19", BANG_RECORDS.replace("AA", "AB"));
    run(&scratch, "dis bang.s19").fails_with("bang.s19: line 2: the checksum");
    run(&scratch, "dis bang.s19 --origin FFFF").fails_with("only 1 fit");
}

fn assert_image_assembles_back(image: &[u8], origin: &str, cpu: &str) {
    let scratch = Scratch::new();
    scratch.write("in.bin", image);
    let line = format!("dis in.bin --origin {origin} --cpu {cpu} -o in.asm");
    run(&scratch, &line).success();
    run(&scratch, "asm in.asm -o out.bin").success();
    assert!(scratch.read("out.bin") == image);
}

#[test]
fn our_firmware_assembles_back() {
    assert_image_assembles_back(roms::MONITOR, "F000", "6800");
    assert_image_assembles_back(roms::DISK_PROM, "E800", "6800");
}

#[test]
#[ignore = "needs Motorola's ROMs in the test data"]
fn motorolas_firmware_assembles_back() {
    for (folder, cpu) in [("media/roms", "6800"), ("m6809/media/roms", "6809")] {
        for entry in data(folder).read_dir().unwrap() {
            let image = std::fs::read(entry.unwrap().path()).unwrap();
            let origin = match image.len() {
                1024 => "E800",
                3072 => "F000",
                _ => "0",
            };
            assert_image_assembles_back(&image, origin, cpu);
        }
    }
}

#[test]
fn dis_names_a_system_call_from_the_symbols() {
    let scratch = Scratch::new();
    scratch.write(
        "a.asm",
        ".MDENT EQU $1A\n ORG $2000\nGO SWI\n FCB .MDENT\n END GO\n",
    );
    let records = scratch
        .run(["asm", "a.asm", "-o", "-", "--symbols", "a.sym"])
        .success();
    scratch.write("a.s19", records);
    let source = scratch
        .run(["dis", "a.s19", "--mdos", "--symbols", "a.sym"])
        .success();
    assert!(source.contains("; 2001  .MDENT\n"), "{source}");
}

#[test]
fn the_cpu_comes_from_the_flag_or_the_source_and_they_must_agree() {
    let scratch = Scratch::new();
    scratch.write("a.asm", " NOP\n");
    scratch.write("b.asm", " CPU 6800\n NOP\n");
    run(&scratch, "asm --cpu 6809 a.asm -o a.bin").success();
    assert_eq!(scratch.read("a.bin"), [0x12]);
    run(&scratch, "asm --cpu 6809 b.asm").fails_with("the source says CPU 6800");
}

#[test]
fn the_dialect_can_be_named_and_an_error_points_to_left_to_right() {
    let scratch = Scratch::new();
    scratch.write("a.asm", " FCB 1 + 1\n");
    run(&scratch, "asm a.asm --dialect free -o a.bin").success();
    assert_eq!(scratch.read("a.bin"), [2]);
    scratch.write("b.asm", " FCB $402-$400/2\n");
    run(&scratch, "asm b.asm").fails_with("it assembles with --left-to-right");
}

#[test]
fn dis_reads_intel_hex_and_equates_as_mdos_stores_them() {
    let scratch = Scratch::new();
    scratch.write("p.hex", ":032000007E123419\n:00000001FF\n");
    scratch.write("EQU.SA", b"THERE\x83EQU\x81$1234\r\0\0");
    let source = run(&scratch, "dis p.hex --symbols EQU.SA").success();
    assert!(
        source.contains("ORG   $2000") && source.contains("JMP   THERE"),
        "{source}"
    );
    run(&scratch, "dis p.hex --symbols p.hex").fails_with("it defines no names");
}

#[test]
fn dis_knows_the_system_and_its_names() {
    let scratch = Scratch::new();
    scratch.write("MDOS.SY", [0x3F, 0x10, 0x7E, 0xE8, 0x53]);
    for cpu in ["6800", "6809"] {
        let source = scratch.run(["dis", "MDOS.SY", "--cpu", cpu]).success();
        assert!(
            source.contains("; 0101  .MOVE") && source.contains("JMP   CHKERR"),
            "{source}"
        );
    }
}
