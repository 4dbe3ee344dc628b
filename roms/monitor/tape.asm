*
* Loading and punching S-records, on the console's paper tape.
*
* A record is S, a type, and pairs of hexadecimal digits: a count of the bytes
* to come, an address, the data, and a checksum that brings their sum to $FF.
* Type 1 has data. Type 9 ends the tape, and may say where the program starts.
*
* LOAD: reads a tape. Escape or Ctrl-X gives up.
LOAD    LDAA    #DC1
        JSR     OUTCH
RECORD  BSR     TAPECH
        CMPA    #'S
        BNE     RECORD
        BSR     TAPECH
        CMPA    #'9
        BEQ     TRAILER
        CMPA    #'1
        BNE     RECORD          a header, or text between records
        BSR     TAPECH
        BSR     HEADING
LOADING DEC     COUNT
        BEQ     LOADSUM
        BSR     TAPEBYT
        STAB    0,X
        CMPB    0,X
        BNE     NOSTORE
        INX
        BRA     LOADING
LOADSUM BSR     CHECK
        BRA     RECORD

TRAILER BSR     TAPECH
        CMPA    #BLANK
        BLS     STOPRDR         old tapes end with a bare S9
        BSR     HEADING
        BSR     CHECK
        LDX     FIRST
        BEQ     STOPRDR
        STX     USERPC
STOPRDR LDAA    #DC3
        JMP     OUTCH

NOSTORE BSR     STOPRDR
        JMP     NOTRAM

* Reads COUNT, whose first digit is in A, and the address, to FIRST and X.
HEADING CLR     SUM
        BSR     TAPEHEX
        SUBB    #2
        BLS     BADTAPE
        STAB    COUNT
        BSR     TAPEBYT
        STAB    FIRST
        BSR     TAPEBYT
        STAB    FIRST+1
        LDX     FIRST
        RTS

* Reads a character, with no echo.
TAPECH  JSR     INQUIET
        CMPA    #ESC
        BEQ     ABANDON
        CMPA    #CAN
        BEQ     ABANDON
        JMP     UPPER
ABANDON BSR     STOPRDR
        JMP     PROMPT

* Reads the checksum.
CHECK   BSR     TAPEBYT
        INC     SUM
        BNE     BADTAPE
        RTS

* Reads a byte into B, and adds it to SUM. For TAPEHEX, its first digit is in A.
TAPEBYT BSR     TAPECH
TAPEHEX JSR     HEXVAL
        BMI     BADTAPE
        ASLA
        ASLA
        ASLA
        ASLA
        TAB
        BSR     TAPECH
        JSR     HEXVAL
        BMI     BADTAPE
        ABA
        TAB
        ADDA    SUM
        STAA    SUM
        RTS

BADTAPE BSR     STOPRDR
        LDX     #TBADREC
        JMP     BLAME

* PUNCH first last [start]
PUNCH   CMPB    #3
        BEQ     PUNCHON
        CLR     THIRD
        CLR     THIRD+1
PUNCHON JSR     ORDERED
        JSR     NEWLINE
        LDAA    #DC2
        JSR     OUTCH
PUNCHS1 JSR     ROWSIZE
        LDAA    #'1
        BSR     PUTREC
        STX     FIRST
        DEX
        CPX     LAST
        BNE     PUNCHS1
        LDX     THIRD
        STX     FIRST
        CLRB
        LDAA    #'9
        BSR     PUTREC
        LDAA    #DC4
        JMP     OUTCH

* Punches a record of type A, with the B bytes at FIRST. Leaves X past them.
PUTREC  PSHA
        LDAA    #'S
        JSR     OUTCH
        PULA
        JSR     OUTCH
        STAB    COUNT
        CLR     SUM
        ADDB    #3
        BSR     PUTBYTE
        LDAB    FIRST
        BSR     PUTBYTE
        LDAB    FIRST+1
        BSR     PUTBYTE
        LDX     FIRST
PUTDATA DEC     COUNT
        BMI     PUTSUM
        LDAB    0,X
        BSR     PUTBYTE
        INX
        BRA     PUTDATA
PUTSUM  LDAB    SUM
        COMB
        BSR     PUTBYTE
        LDAA    #CR
        JSR     OUTCH
        LDAA    #LF
        JMP     OUTCH

* Punches B, and adds it to SUM.
PUTBYTE TBA
        ADDA    SUM
        STAA    SUM
        TBA
        JSR     HIGHHEX
        JSR     OUTCH
        TBA
        JSR     LOWHEX
        JMP     OUTCH

TBADREC FCC     /Bad record at /
        FCB     EOT
