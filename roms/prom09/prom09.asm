        NAM     PROM09
        TTL     Disk controller PROM for the EXORdisk and the 6809
        CPU     6809
*
* A 1 KiB PROM for the later EXORdisk controller board: four drives, two
* sides, and any processor clock from 1 to 2 MHz.
*
* The board has no controller chip. This program steps the head through a
* PIA and moves every byte through an SSDA, which leaves it 32 microseconds
* for each.
*
* A disk call changes only B and the flags, and works with any direct page. It
* masks IRQ and FIRQ while it works, and returns FDSTAT, with carry set on an
* error. It takes 11 bytes of stack below its return address; MDOS leaves it 15.
*
        INCLUDE "../system.asm"
        INCLUDE "../prom/board.asm"
        INCLUDE "../prom/variables.asm"
        INCLUDE "pause.asm"

        ORG     $E800
        INCLUDE "entries.asm"
        INCLUDE "job.asm"
        INCLUDE "sector.asm"
        INCLUDE "head.asm"
        INCLUDE "printer.asm"

* FORMAT reads the last two bytes to learn what the controller can do.
        AT      $EBFE
        FCB     0               not one of the single-sided revisions
        FCC     /C/             it may format two sides
        END
