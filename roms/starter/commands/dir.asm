* DIR [NAME][.SX][:DRIVE][;S] shows the files on a diskette.
*
* A star stands for the rest of a name or suffix. ;S shows system files too.

        INCLUDE ../equates.asm

ACROSS  EQU   5         Names on a line

        ORG   SCRATCH
HIDDEN  RMB   1         Attributes that keep a file out of the list
ENTRY   RMB   2
LETTER  RMB   2         Points into the entry's name,
WANTED  RMB   2         and into the one that was asked for
SHOWN   RMB   2
ROOM    RMB   1         How many more fit on this line

        ORG   PROGRAM
DIR     LDX   #ANY
        SCALL .PARSE
        BCS   SYNTAX
        LDAA  #AT.SYS
        CMPB  #CR
        BEQ   BEGIN
        CMPB  #';
        BNE   SYNTAX
        LDX   SCAN
        LDX   1,X
        CLRA
        CPX   #'S*256+CR
        BEQ   BEGIN
SYNTAX  GIVEUP E.SYNTX

BEGIN   STAA  HIDDEN
        LDAA  NAME
        CMPA  #SPACE
        BNE   NAMED
        LDAA  ANY
        STAA  NAME
NAMED   JSR   HEADING
        LDX   #0
        STX   SHOWN
        LDAA  #ACROSS
        STAA  ROOM

        LDX   #DIRECT
EACH    STX   ENTRY
        JSR   ISFREE
        BEQ   PASS
        LDAA  DE.ATTR,X
        BITA  HIDDEN
        BNE   PASS
        BSR   MATCHES
        BNE   PASS
        JSR   ONEFILE
PASS    LDX   ENTRY
        JSR   ONWARD
        BNE   EACH

        LDAA  ROOM
        CMPA  #ACROSS
        BEQ   TOTAL
        JSR   PCRLF
TOTAL   LDX   #SUMMARY
        SCALL .DSPLZ
        LDX   SHOWN
        JSR   DECIMAL
        JSR   PCRLF
        SCALL .MDENT

* MATCHES sets Z if the entry at X is one that was asked for.

MATCHES STX   LETTER
        LDX   #NAME
        STX   WANTED
        LDAB  #8
        BSR   FIELD
        BNE   FLD.END
        LDAB  #2

* FIELD compares the next B characters.

FIELD   LDX   WANTED
        LDAA  0,X
        CMPA  #'*
        BEQ   FLD.ANY
        LDX   LETTER
        CMPA  0,X
        BNE   FLD.END
        BSR   STEP
        BNE   FIELD
        RTS
FLD.ANY BSR   STEP
        BNE   FLD.ANY
FLD.END RTS

STEP    INC   WANTED+1      Neither name crosses a page
        INC   LETTER+1
        DECB
        RTS

* ONEFILE prints the name of ENTRY.

ONEFILE LDX   SHOWN
        INX
        STX   SHOWN
        LDX   ENTRY
        LDAB  #8
        JSR   SHOW
        LDAA  #'.
        JSR   OUTCH
        LDAB  #2
        JSR   SHOW
        DEC   ROOM
        BEQ   NEWLINE
        SAY   "    "
        RTS
NEWLINE LDAA  #ACROSS
        STAA  ROOM
        JMP   PCRLF

ANY     FCC   "* "
SUMMARY FCC   "FILES SHOWN : ",EOT

        INCLUDE heading.asm

        END   DIR
