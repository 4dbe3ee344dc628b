        NAM     PROM
        TTL     Disk controller PROM for the EXORdisk
*
* A 1 KiB PROM for the later EXORdisk controller board: four drives, two
* sides, and any processor clock from 1 to 2 MHz.
*
* The board has no controller chip. This program steps the head through a
* PIA and moves every byte through an SSDA, which leaves it 32 microseconds
* for each.
*
* A call may change A, B, X and the flags. It masks IRQ while it works, and
* returns FDSTAT, with carry set on an error. MDOS leaves it four bytes of
* stack, the return address included, so no subroutine here calls another.
*
        INCLUDE "../system.asm"
        INCLUDE "board.asm"
        INCLUDE "variables.asm"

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
