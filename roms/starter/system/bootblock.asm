* The bootblock, PSN $17.
*
* The PROM reads it to $0020, with the next sector behind it, and jumps here.
* That next sector is the RIB of the resident part, which says how to load it.

        INCLUDE ../equates.asm

        ORG   $0020
BOOTRIB EQU   *+SECTOR

BOOT    LDX   #BOOTRIB
        LDAA  RB.RUN+1,X    The load will cover the end of the RIB, so keep
        PSHA                the start address on the stack
        LDAA  RB.RUN,X
        PSHA

        LDAA  RB.LAST,X
        STAA  LSCTLN
        LDX   BOOTRIB+RB.SIZE
        STX   NUMSCT
        LDX   BOOTRIB+RB.LOAD
        STX   CURADR
        LDX   #$19          The file's data follows its RIB
        STX   STRSCT
        JSR   READPS
        JSR   CHKERR
        RTS                 "Return" to the start address

        END   BOOT
