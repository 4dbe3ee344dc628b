        NAM     MONITOR09
        TTL     Monitor for the 6809 EXORciser's debug module
        CPU     6809
*
* A 3 KiB monitor that stands where EXbug09 does. It keeps the entry points and
* the variables that programs on diskette use, and has the commands of the
* monitor for the 6800. It works with any direct page.
*
* Some of those entry points are in the middle of the ROM. They divide it into
* parts, and the files are in the order that fills them.
*
        INCLUDE "../system.asm"
        INCLUDE "../monitor/terminal.asm"
        INCLUDE "variables.asm"

        ORG     $F000
        INCLUDE "../monitor/entries.asm"
        INCLUDE "console.asm"

        AT      $F0F3
        INCLUDE "commands.asm"
        INCLUDE "input.asm"
        INCLUDE "memory.asm"
        INCLUDE "registers.asm"

        AT      XWARM
        INCLUDE "start.asm"
        INCLUDE "run.asm"
        INCLUDE "breakpoints.asm"
        INCLUDE "tape.asm"

* MDOS prints through this address too.
        AT      $F9CF
        JMP     OUTCH
        INCLUDE "../monitor/helptext.asm"

        AT      $FBFF
        FCB     $FF             the last byte of the ROM
        END
