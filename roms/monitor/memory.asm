*
* The commands that show and change memory.
*
* MEMORY address: shows a byte, and takes a new value for it. Then a space or a
* line feed goes on to the next, ^ goes back, and Return ends.
MEMORY  STX     FIRST
        BSR     ADDRESS
        JSR     OUT2HS
        LDX     #THIRD
        JSR     INWORD
        LDX     FIRST
        CMPA    #CR
        BEQ     ALTER
        CMPA    #LF
        BEQ     ALTER
        CMPA    #BLANK
        BEQ     ALTER
        CMPA    #'^
        BNE     BADMEM
ALTER   CMPB    #2
        BHI     BADMEM
        TSTB
        BEQ     ALTERED
        LDAB    THIRD+1
        BSR     STORE
ALTERED INX
        CMPA    #'^
        BNE     ONWARD
        DEX
        DEX
ONWARD  CMPA    #CR
        BNE     MEMORY
        RTS

* FILL first last byte
FILL    BSR     ORDERED
        LDAA    THIRD
        BNE     BADMEM
        LDAB    THIRD+1
        DEX
FILLING INX
        BSR     STORE
        CPX     LAST
        BNE     FILLING
        RTS

* Gives up the command if FIRST is beyond LAST. Changes A and B.
ORDERED JSR     SPAN
        BCS     BADMEM
        RTS
BADMEM  JMP     WHAT

* Stores B at X, and gives up the command if it does not stay there.
STORE   STAB    0,X
        CMPB    0,X
        BNE     NOTRAM
        RTS
NOTRAM  STX     FIRST
        LDX     #TNOTRAM
BLAME   JSR     OUTLINE
        LDX     #FIRST
        JSR     OUT4HS
        JMP     PROMPT

* Starts a line with FIRST, and returns it in X.
ADDRESS JSR     NEWLINE
        LDX     #FIRST
        JSR     OUT4HS
        LDX     FIRST
        RTS

* Returns in B the number of bytes from FIRST to LAST, or 16 if that is fewer.
ROWSIZE JSR     SPAN
        BNE     FULLROW
        CMPB    #15
        BLS     LASTROW
FULLROW LDAB    #15
LASTROW INCB
        RTS

* DUMP first [last]: shows memory in hexadecimal and as text; without a last
* address, to the end of the page. Any key stops it.
DUMP    CMPB    #2
        BEQ     DUMPALL
        STX     LAST
        LDAA    #$FF
        STAA    LAST+1
DUMPALL BSR     ORDERED
DUMPROW BSR     ADDRESS
        BSR     ROWSIZE
        STAB    COUNT
DUMPHEX JSR     OUT2HS
        DECB
        BNE     DUMPHEX
        JSR     OUTSP
        LDX     FIRST
DUMPTXT LDAA    0,X
        INCA                    DEL and above become negative
        CMPA    #BLANK
        BGT     LEGIBLE
        LDAA    #'.+1
LEGIBLE DECA
        JSR     OUTCH
        CPX     LAST
        BEQ     DUMPED
        INX
        DEC     COUNT
        BNE     DUMPTXT
        STX     FIRST
        LDAA    ACIA
        BITA    #RDRF
        BEQ     DUMPROW
        LDAA    ACIADAT
DUMPED  RTS

TNOTRAM FCC     /No RAM at /
        FCB     EOT
