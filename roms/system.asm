*
* What the monitor and the disk PROM both know: the addresses at which each
* calls the other, which are those of Motorola's ROMs, and two macros.
*
* In the monitor
XOUTCH  EQU     $F018           print the character in A
XWARM   EQU     $F564           warm start
XSTACK  EQU     $FF8A           top of the stack that programs start with

* In the disk PROM
XOSLOAD EQU     $E800           boot drive 0
XLIST   EQU     $EBCC           send the character in A to the printer

* The processor's vectors, which are in RAM
IRQVEC  EQU     $FFF8
SWIVEC  EQU     $FFFA
NMIVEC  EQU     $FFFC
RESVEC  EQU     $FFFE

* Control characters
EOT     EQU     $04             ends a string
LF      EQU     $0A
CR      EQU     $0D

* Values for an MC6821 control register. None enables an interrupt.
C2LOW   EQU     $34             data register selected, CA2 or CB2 low
C2HIGH  EQU     $3C             the same, with the line high
DIRECT  EQU     $38             direction register selected, line high

* AT address: what follows must be at that address, because programs on
* diskette know it. Code that has grown past it stops the assembly.
AT      MACR
        IFGT    *-\0
        FAIL    the code before this entry point is too long
        ENDC
        ORG     \0
        ENDM

* SKIP2: passes over the next two bytes, by making them the operand of a
* comparison with X. It is a byte shorter than a branch, and changes N, Z
* and V, and on a 6809 the carry.
SKIP2   MACR
        FCB     $8C
        ENDM

* Bits of the 6809's condition codes, for ANDCC and ORCC
CARRY   EQU     $01
MASKS   EQU     $50             FIRQ and IRQ
