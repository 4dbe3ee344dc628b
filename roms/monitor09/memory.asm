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
        LDB     THIRD+1
        BSR     STORE
ALTERED LEAX    -1,X
        CMPA    #'^
        BEQ     MEMORY
        LEAX    2,X
        CMPA    #CR
        BNE     MEMORY
        RTS

* FILL first last byte
FILL    BSR     ORDERED
        LDD     THIRD
        TSTA
        BNE     BADMEM
        LEAX    -1,X
FILLING LEAX    1,X
        BSR     STORE
        CMPX    LAST
        BNE     FILLING
        RTS

* Gives up the command if FIRST is beyond LAST. Changes D.
ORDERED JSR     SPAN
        BLO     BADMEM
        RTS
BADMEM  JMP     WHAT

* Stores B at X, and gives up the command if it does not stay there.
STORE   STB     ,X
        CMPB    ,X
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
        CMPD    #15
        BLS     LASTROW
        LDB     #15
LASTROW INCB
        RTS

* DUMP first [last]: shows memory in hexadecimal and as text; without a last
* address, to the end of the page. Any key stops it.
DUMP    CMPB    #2
        BEQ     DUMPALL
        LDA     FIRST
        LDB     #$FF
        STD     LAST
DUMPALL BSR     ORDERED
DUMPROW BSR     ADDRESS
        BSR     ROWSIZE
        STB     COUNT
DUMPHEX JSR     OUT2HS
        DECB
        BNE     DUMPHEX
        JSR     OUTSP
        LDX     FIRST
DUMPTXT LDA     ,X
        INCA                    DEL and above become negative
        CMPA    #BLANK
        BGT     LEGIBLE
        LDA     #'.+1
LEGIBLE DECA
        JSR     OUTCH
        CMPX    LAST
        BEQ     DUMPED
        LEAX    1,X
        DEC     COUNT
        BNE     DUMPTXT
        STX     FIRST
        LDA     ACIA
        BITA    #RDRF
        BEQ     DUMPROW
        LDA     ACIADAT
DUMPED  RTS

TNOTRAM FCC     /No RAM at /
        FCB     EOT
