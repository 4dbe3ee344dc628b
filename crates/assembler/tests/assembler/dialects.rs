//! What the users of other assemblers write, and lines that can be read in two ways.

use crate::support::{assemble, check, check_errors, check_warnings};

#[test]
fn a_star_sets_the_origin_unless_it_is_in_the_first_column() {
    check(&[
        ("  * = $100¦S JMP S", "7E 01 00"),
        ("  * EQU $100 THE START¦S JMP S", "7E 01 00"),
        (" *=$100¦ *=*+2¦S FDB S", "01 02"),
        (". = $100¦S FDB S", "01 00"),
        (" cpu 6800¦*=$100¦s dw s", "01 00"),
        ("* = END OF TEXT¦*=*=*=¦*=====¦S FDB S", "00 00"),
    ]);
    check_warnings(&[
        ("* = $100¦S FDB S", "00 00", "ORG sets"),
        (" * = END OF TEXT¦S FDB S", "00 00", "as a comment"),
    ]);
}

#[test]
fn a_blank_ends_the_operands_for_rasm_but_never_in_silence() {
    check_warnings(&[
        ("N EQU 5¦ LDAA N + 1", "96 05", "a blank ends"),
        ("N EQU 5¦ LDAA N ,X", "96 05", "a blank ends"),
        ("N EQU 5¦ LDAA N + 1 THE NEXT ONE", "96 05", "a blank ends"),
        ("N EQU 5 * 2¦ FCB N", "05", "a blank ends"),
        (" FCB $11, $22, $33", "11 22 33", "goes on"),
        (" FDB L, L¦L EQU 1", "00 01 00 01", "goes on"),
        (" FCB 1, THE END", "01 00", "end at this comma"),
        (" FCC \"OK\\0\"", "4F 4B 5C 30", "backslash"),
        (" CLRA 1,X", "4F", "no operand"),
        ("M MACR¦ FCB \\0¦ ENDM¦ M 1, 2", "01", "ends the arguments"),
        (" FCB 1+2<<1", "05", "by C's"),
        (" fcc 1,0", "30", "FCB makes bytes"),
    ]);
    check(&[
        (" LDAA 5 - GET THE COUNT¦ LDAA 5 * COUNT", "96 05 96 05"),
        (" LDAA 5 *****¦ SEC SET CARRY", "96 05 0D"),
    ]);
}

#[test]
fn free_form_has_blanks_in_operands() {
    check(&[
        ("N EQU 2 * ( 1 + 2 ) ; six¦ LDAA N + 1", "96 07"),
        (
            " ldaa 1 , x¦ ldx # 1¦ fcb 1, 2 ,3",
            "A6 01 CE 00 01 01 02 03",
        ),
        (" OPT FREE¦ LDAA 5 + 1", "96 06"),
        (" ldaa 5 * five", "96 05"),
    ]);
    check_errors(&[(" ldaa 5 + none", "NONE is not defined")]);
}

#[test]
fn other_assemblers_directives_and_numbers() {
    check(&[
        (".org 0x100¦ NOGEN¦.byte 0b11,&10¦ .WORD *", "03 0A 01 02"),
        (" PORT EQU 2¦V=3¦ DB PORT,V,7%4", "02 03 03"),
        (
            r#" ASC "A\r\0"¦ DB 'BC','\n',"D"+1"#,
            "41 0D 00 42 43 0A 45",
        ),
        (" FCS /AB/¦ FCN /C/¦ .ASCIZ \"D\"", "41 C2 43 00 44 00"),
        (" DS 1,7¦ FILL 8,2¦ ALIGN 4¦ DS 2¦ DB *", "07 08 08 00 06"),
        (" LDAA #<$1234¦ LDAB #>$1234", "86 34 C6 12"),
        ("R EQU 1¦ IFDEF R¦ DB 1¦ ENDIF¦ IFDEF Q¦ DB 2¦ ENDIF", "01"),
        (".ifndef q¦ db 1¦.else¦ db 2¦.endif", "01"),
        (
            " if 2 > 1 && 3 != 4¦ db 1¦ endif¦ if 1=2¦ db 2¦ endif",
            "01",
        ),
    ]);
    check_errors(&[
        (" .area CODE", "use ORG"),
        ("#define N 5", "use NAME EQU VALUE"),
        (" .fill 2,0", "use DS COUNT,VALUE"),
        (" IF 0¦ ELSEIF 1¦ ENDIF", "use ELSE"),
        (" CPU 6801", "6800 or 6809"),
        (" LEAX 1,X", "--cpu 6809"),
    ]);
}

#[test]
fn the_names_of_newer_directives_stay_free_for_labels_and_macros() {
    check(&[
        (
            "LIST LDA A #1¦ELSE¦.END¦CODE FCB ELSE,.END ; x",
            "86 01 02 02",
        ),
        ("IF MACR¦ FCB \\0¦ ENDM¦ IF 0¦ NOP", "00 01"),
    ]);
    check_errors(&[("list ldaz #1", "LDAZ is not")]);
}

#[test]
fn local_labels() {
    check(&[
        ("P BRA 1$¦1$ NOP¦Q NOP¦1$ BRA 1$", "20 00 01 01 20 FE"),
        ("P BRA .L¦.L NOP¦Q NOP¦.L BRA .L", "20 00 01 01 20 FE"),
        (".L NOP¦P BRA .L", "01 20 FD"),
        ("M MACR¦1$ BRA \\0¦ ENDM¦2$ M 2$¦ M 2$", "20 FE 20 FC"),
    ]);
    check_errors(&[
        ("1$ NOP¦P BRA 1$", "1$ is not defined"),
        (".L NOP¦.L NOP", "already defined"),
    ]);
    let symbols = assemble("P NOP¦1$ NOP").unwrap().symbols;
    assert_eq!(symbols.iter().count(), 1);
}

#[test]
fn later_macros_count_from_one_or_name_their_arguments() {
    check(&[
        ("M MACRO¦ FCB \\1,\\2¦ ENDM¦ M 7,8", "07 08"),
        ("M MACRO NOTE¦ FCB \\0,\\1¦ ENDM¦ M 7,8", "07 08"),
        ("m macro p, q¦ db q,\"p\",\\p¦ endm¦ m 7, 8", "08 70 07"),
        (".macro m p¦ db p¦.endm¦ m 7", "07"),
        ("M MACR¦ IFEQ 0¦ NOP¦ EXIT¦ ENDC¦ RTS¦ ENDM¦ M¦ M", "01 01"),
    ]);
}

/// The bytes are those of crasm 1.8.
#[test]
fn crasm_has_rules_of_its_own() {
    check(&[
        (
            " cpu 6800¦ db 1|2*4, 2*7/2, 1<<4>>2, $12345>>12",
            "0C 06 02 12",
        ),
        (" cpu 6800¦ ldaa v¦v = 5¦ ldaa v", "B6 00 05 B6 00 05"),
        (
            " cpu 6800¦ dummy¦v ds 2¦ code¦ ds 1¦ dw *,*",
            "00 00 03 00 03",
        ),
        (
            " cpu 6800¦.1 nop¦p bra .1¦ code¦.1 bra .1",
            "01 20 FD 20 FE",
        ),
        (" cpu 6800¦ fcb = db¦ a = 1¦a = 2¦nop¦ p fcb a", "01 02"),
        (
            " cpu 6800¦ m macro¦ db \\#,\\1¦ endm¦ m (1 + 2)*3, 0",
            "02 09",
        ),
        (" v = 1¦ * = v¦ if¦ rts¦ endc¦ end ldx #end", "CE 00 01"),
        (" cpu 6800¦ dl -2¦ ddb 'AB'", "FF FF FF FE 42 41"),
    ]);
    check_warnings(&[(" cpu 6800¦ ldaa #$1234", "86 34", "does not fit")]);
}
