*
* Loading and punching S-records, on the console's paper tape.
*
* A record is S, a type, and pairs of hexadecimal digits: a count of the bytes
* to come, an address, the data, and a checksum that brings their sum to $FF.
* Type 1 has data. Type 9 ends the tape, and may say where the program starts.
*
* LOAD: reads a tape. Escape or Ctrl-X gives up.
LOAD    LDA     #DC1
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
        STB     ,X
        CMPB    ,X+
        BEQ     LOADING
        BSR     STOPRDR
        LEAX    -1,X
        JMP     NOTRAM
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
STOPRDR LDA     #DC3
        JMP     OUTCH

* Reads COUNT, whose first digit is in A, and the address, to FIRST and X.
HEADING CLR     SUM
        BSR     TAPEHEX
        SUBB    #2
        BLS     BADTAPE
        STB     COUNT
        BSR     TAPEBYT
        STB     FIRST
        BSR     TAPEBYT
        STB     FIRST+1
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
        LDB     #16
        MUL
        BSR     TAPECH
        JSR     HEXVAL
        BMI     BADTAPE
        PSHS    A
        ADDB    ,S+

* Adds B to SUM. Changes A.
TOSUM   TFR     B,A
        ADDA    SUM
        STA     SUM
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
        LDA     #DC2
        JSR     OUTCH
PUNCHS1 JSR     ROWSIZE
        LDA     #'1
        BSR     PUTREC
        STX     FIRST
        LEAX    -1,X
        CMPX    LAST
        BNE     PUNCHS1
        LDX     THIRD
        STX     FIRST
        LDD     #'9*256
        BSR     PUTREC
        LDA     #DC4
        JMP     OUTCH

* Punches a record of type A, with the B bytes at FIRST. Leaves X past them.
PUTREC  PSHS    A
        LDA     #'S
        JSR     OUTCH
        PULS    A
        JSR     OUTCH
        STB     COUNT
        CLR     SUM
        ADDB    #3
        BSR     PUTBYTE
        LDB     FIRST
        BSR     PUTBYTE
        LDB     FIRST+1
        BSR     PUTBYTE
        LDX     FIRST
PUTDATA DEC     COUNT
        BMI     PUTSUM
        LDB     ,X+
        BSR     PUTBYTE
        BRA     PUTDATA
PUTSUM  LDB     SUM
        COMB
        BSR     PUTBYTE
        LDA     #CR
        JSR     OUTCH
        LDA     #LF
        JMP     OUTCH

* Punches B, and adds it to SUM.
PUTBYTE JSR     TOSUM
        TFR     B,A
        JSR     HIGHHEX
        JSR     OUTCH
        TFR     B,A
        JSR     LOWHEX
        JMP     OUTCH

TBADREC FCC     /Bad record at /
        FCB     EOT
