*
* Showing and changing the saved registers.
*
* Their names, in the order in which they are saved. P, X and S are words.
NAMES   FCC     /PXABCS/
        FCB     0

* REGISTERS
SHOWREG JSR     NEWLINE
        BSR     REG1ST
SHOWONE JSR     OUTCH
        LDAA    #'=
        JSR     OUTCH
        LDX     WHERE
        CMPB    #1
        BEQ     SHOWLOW
        JSR     OUT2H
SHOWLOW JSR     OUT2HS
        BSR     REGNEXT
        BNE     SHOWONE
        RTS

* name=value
SETREG  LDX     #LINE+2
        JSR     GETNUMS
        DEC     NUMBERS
        BNE     BADREG
        BSR     REG1ST
SEEKREG CMPA    LINE
        BEQ     SETTING
        BSR     REGNEXT
        BNE     SEEKREG
BADREG  JMP     WHAT
SETTING LDX     WHERE
        LDAA    FIRST
        DECB
        BNE     SETHIGH
        TSTA
        BNE     BADREG
        BRA     SETLOW
SETHIGH STAA    0,X
        INX
SETLOW  LDAA    FIRST+1
        STAA    0,X
        BRA     SHOWREG

* Go to the first register, or from one of size B to the next. Return its name
* in A, its size in B and its address in WHERE, or Z set after the last.
REG1ST  LDX     #USERPC
        STX     WHERE
        LDX     #NAMES
        BRA     REGNAME
REGNEXT ADDB    WHERE+1
        STAB    WHERE+1
        LDX     CURSOR
        INX
REGNAME STX     CURSOR
        LDAB    #1
        LDAA    0,X
        CMPA    #'C
        BLS     REGSIZE
        INCB
REGSIZE TSTA
        RTS
