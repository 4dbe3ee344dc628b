* The command interpreter, overlay STARTOV0.SY.
*
* It knows no commands. The first word of a line names a .CM file, which it
* loads and starts. That program reads the rest of the line from SCAN.

        INCLUDE ../equates.asm

        ORG   OVERLAY
PROMPT  LDAA  #'=
        JSR   OUTCH
        LDX   #LINE
        STX   SCAN
        LDAB  #LINELEN
        SCALL .KEYIN
        TSTB
        BEQ   PROMPT

        LDX   #DOT.CM
        SCALL .PARSE
        BCS   WHAT
        SCALL .FIND
        BCS   WHAT
        LDAA  FORMAT
        CMPA  #IMAGE
        BNE   NOTCODE

* The image must lie between the system and the PROM.

        LDAB  RIB+RB.LOAD
        CMPB  #PROGRAM/256
        BLO   NOROOM
        LDAA  RIB+RB.SIZE
        LSRA                Two sectors to a page: is it 256 pages or more?
        BNE   NOROOM
        LDAA  RIB+RB.SIZE+1
        RORA
        ADCA  #0
        BCS   NOROOM
        ABA
        BCS   NOROOM
        CMPA  #PROM/256
        BHI   NOROOM

        SCALL .LOAD
        LDX   RIB+RB.RUN
        JMP   0,X

WHAT    SAY   "WHAT?",CR,LF
        BRA   PROMPT
NOTCODE GIVEUP E.TYPE
NOROOM  GIVEUP E.LOAD

DOT.CM  FCC   "CM"

        END   PROMPT
