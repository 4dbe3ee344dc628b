* LIST NAME[.SX][:DRIVE] prints a text file.
*
* A file lies in segments, and its RIB has a word for each:
*
*       0 NNNNN CCCCCCCCCC      N+1 clusters, from cluster C on
*       1 LLLLLLLLLLLLLLL       no more segments; the last sector of text is L
*
* The first sector of the first segment is the RIB itself.

        INCLUDE ../equates.asm

SEGMENTS EQU  57        The most that a RIB can name

        ORG   SCRATCH
SEGMENT RMB   2         Points at a word of the RIB
PIECES  RMB   1         Clusters left in this segment
LEFT    RMB   2         Sectors left in the file
TEXT    RMB   2         Points at the next sector to print
COLUMN  RMB   1         Not zero once a line has been begun

        ORG   PROGRAM
SYNTAX  GIVEUP E.SYNTX
NONAME  GIVEUP E.NAME
NOFILE  GIVEUP E.FOUND
NOTTEXT GIVEUP E.TYPE
BADRIB  GIVEUP E.RIB

LIST    LDX   #DOT.SA
        SCALL .PARSE
        BCS   SYNTAX
        CMPB  #CR
        BNE   SYNTAX
        LDAA  NAME
        CMPA  #SPACE
        BEQ   NONAME
        SCALL .FIND
        BCS   NOFILE
        LDAA  FORMAT
        CMPA  #ASCII
        BNE   NOTTEXT

        LDX   #RIB-2        Find the last word, for the length
LENGTH  CPX   #RIB+2*SEGMENTS
        BEQ   BADRIB
        INX
        INX
        LDAA  0,X
        BPL   LENGTH
        LDAB  1,X
        ADDB  #1            Sectors count from zero, and $7FFF means none
        ADCA  #0
        ANDA  #$7F
        STAA  LEFT
        STAB  LEFT+1

        CLR   COLUMN
        LDX   #BUFFER+SECTOR
        STX   TEXT
        LDX   #RIB
EACHSEG STX   SEGMENT
        LDAA  0,X
        BMI   FINISH
        LSRA
        LSRA
        STAA  PIECES
        LDAA  0,X
        ANDA  #%11
        LDAB  1,X
        ASLB                Four sectors to a cluster
        ROLA
        ASLB
        ROLA
        STAA  STRSCT
        STAB  STRSCT+1

EACHCLU LDX   #CLUSTER
        STX   NUMSCT
        LDX   #BUFFER
        STX   CURADR
        SCALL .READ
EACHSEC LDX   LEFT
        BEQ   FINISH
        DEX
        STX   LEFT
        BSR   PRINT
        CPX   #BUFFER+CLUSTER*SECTOR
        BNE   EACHSEC

        LDX   #BUFFER
        STX   TEXT
        LDX   STRSCT
        INX
        INX
        INX
        INX
        STX   STRSCT
        DEC   PIECES
        BPL   EACHCLU
        LDX   SEGMENT
        INX
        INX
        BRA   EACHSEG

FINISH  TST   COLUMN
        BEQ   DONE
        JSR   PCRLF
DONE    SCALL .MDENT

* PRINT prints the sector at TEXT, and moves TEXT and X to the next. A line ends
* in CR, and a byte from $80 up stands for that many spaces, less $80.

PRINT   LDX   TEXT
PRT.NXT LDAA  0,X
        BMI   PRT.GAP
        CMPA  #CR
        BEQ   PRT.CR
        CMPA  #TAB
        BEQ   PRT.OUT
        CMPA  #SPACE
        BLO   PRT.END
PRT.OUT STAA  COLUMN
        JSR   OUTCH
        BRA   PRT.END

PRT.GAP TAB
        ANDB  #$7F
PRT.SPC BEQ   PRT.END
        STAB  COLUMN
        JSR   PSPACE
        DECB
        BRA   PRT.SPC

PRT.CR  CLR   COLUMN
        JSR   PCRLF
        SCALL .CKBRK
        BCS   DONE

PRT.END INX
        STX   TEXT
        LDAA  TEXT+1
        BITA  #SECTOR-1
        BNE   PRT.NXT
        RTS

DOT.SA  FCC   "SA"

BUFFER  EQU   (*+SECTOR-1)/SECTOR*SECTOR    PRINT needs it aligned

        END   LIST
