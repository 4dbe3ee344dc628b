* Reading diskettes. Part of resident.asm.

* .MOUNT reads the ID block, the allocation table and the directory in one go.

MOUNT   LDAA  DRIVE
        STAA  CURDRV
        JSR   RESTOR        The PROM cannot know where a fresh drive's head is
        BSR   CHECK
        LDX   #0
        STX   STRSCT
        LDX   #(DIREND-TABLES)/SECTOR
        STX   NUMSCT
        LDX   #TABLES
        STX   CURADR

* .READ

READ    JSR   READSC

* CHECK ends the command if the PROM has just failed.

CHECK   BCS   CHK.BAD
        RTS
CHK.BAD LDAA  #E.DISK
        JMP   ERROR

* .FIND looks at every entry. (MDOS hashes the name, to read fewer sectors.)

FIND    BSR   MOUNT
        LDX   #DIRECT
FND.TRY BSR   ISNAMED
        BEQ   FND.GOT
        LDAB  #DE.SIZE
FND.NXT INX
        DECB
        BNE   FND.NXT
        CPX   #DIREND
        BNE   FND.TRY
        SEC
        RTS

FND.GOT LDAA  DE.ATTR,X
        ANDA  #AT.FMT
        STAA  FORMAT
        LDX   DE.RIB,X
        BSR   READONE
        BRA   CHECK

* ISNAMED sets Z if the entry at X is for NAME and SUFFIX.

SAME    MACR
        LDAA  \0,X
        CMPA  NAME+\0
        BNE   NAM.END
        IFLT  \0-9
        SAME  \0+1
        ENDC
        ENDM

ISNAMED SAME  0
NAM.END RTS

* READONE reads sector X to RIB.

READONE STX   STRSCT
        LDX   #1
        STX   NUMSCT
        LDX   #RIB
        STX   CURADR
        JMP   READSC

* .LOAD

LOAD    BSR   READIMG
        JMP   CHECK

* READIMG loads a memory image, straight after READONE has read its RIB. Such a
* file is all in one piece, so a single call of the PROM does it.

READIMG LDX   STRSCT
        INX
        STX   STRSCT
        LDX   RIB+RB.SIZE
        STX   NUMSCT
        LDAA  RIB+RB.LAST
        STAA  LSCTLN
        LDX   RIB+RB.LOAD
        STX   CURADR
        JMP   READPS
