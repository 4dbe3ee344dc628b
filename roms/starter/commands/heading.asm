* What DIR and FREE share.

* HEADING reads the tables of DRIVE, and prints its number and the diskette's name.

HEADING SCALL .MOUNT
        SAY   "DRIVE : "
        LDAA  DRIVE
        ADDA  #'0
        JSR   OUTCH
        SAY   "   DISK I.D. : "
        LDX   #TABLES+ID.NAME
        LDAB  #8
        BSR   SHOW
        JMP   PCRLF

* SHOW prints B characters from X on. A damaged name must not upset the terminal.

SHOW    LDAA  0,X
        INCA                DEL and all above it are now negative
        CMPA  #SPACE
        BGT   SHO.OK
        LDAA  #'?+1
SHO.OK  DECA
        JSR   OUTCH
        INX
        DECB
        BNE   SHOW
        RTS

* ISFREE sets Z if the directory entry at X holds no file: its name starts with
* zero if it never did, and with $FF if the file was deleted.

ISFREE  LDAA  0,X
        BEQ   ISF.END
        INCA
ISF.END RTS

* ONWARD moves X to the next entry, and sets Z if there is none.

ONWARD  LDAB  #DE.SIZE
ONW.INX INX
        DECB
        BNE   ONW.INX
        CPX   #DIREND
        RTS

        INCLUDE ../decimal.asm
