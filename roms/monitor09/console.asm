*
* The console: characters, strings and hexadecimal.
*
* Waits for a key, and returns its low seven bits in A.
INCH    BSR     INBYTE
        ANDA    #$7F
        RTS

* The same with no echo.
INQUIET BSR     INRAW
        ANDA    #$7F
        RTS

INRAW   LDA     ACIA
        BITA    #RDRF
        BEQ     INRAW
        LDA     ACIADAT
        RTS

* Waits for a key, and returns all eight bits in A. It is echoed, unless
* NOECHO asks otherwise for this one key.
INBYTE  BSR     INRAW
        TST     NOECHO
        BEQ     OUTCH
        CLR     NOECHO
        RTS

* Prints the word, or the byte, at X in hexadecimal, then a space. X moves past
* it. Changes A.
OUT4HS  BSR     OUT2H
OUT2HS  BSR     OUT2H
OUTSP   LDA     #BLANK

* Prints A, on the printer too after MDOS's ECHO. Returns carry clear.
OUTCH   PSHS    A,B
OUTWAIT LDB     ACIA
        BITB    #TDRE
        BEQ     OUTWAIT
        STA     ACIADAT
        TST     ECHO
        BEQ     OUTDONE
        JSR     XLIST
OUTDONE CLRB                    and the carry
        PULS    A,B,PC

* Prints the byte at X in hexadecimal, and moves X past it. Changes A.
OUT2H   LDA     ,X
        BSR     HIGHHEX
        BSR     OUTCH
        LDA     ,X+
        BSR     LOWHEX
        BRA     OUTCH

* Starts a new line. The NUL gives a teletype's carriage time. Changes A.
NEWLINE LDA     #CR
        BSR     OUTCH
        LDA     #LF
        BSR     OUTCH
        CLRA
        BRA     OUTCH

* Prints the string at X, on a new line or where the last one ended. X stops at
* the closing EOT. Changes A.
OUTLINE BSR     NEWLINE
        BRA     OUTSTR
OUTNEXT BSR     OUTCH
OUTSTR  LDA     ,X+
        CMPA    #EOT
        BNE     OUTNEXT
        LEAX    -1,X
        RTS

* Turns the high or the low half of A into a hexadecimal digit.
HIGHHEX LSRA
        LSRA
        LSRA
        LSRA
LOWHEX  ANDA    #$0F
        CMPA    #9
        BLS     DECIMAL
        ADDA    #'A-'0-10
DECIMAL ADDA    #'0
        RTS

* Turns the hexadecimal digit in A into its value. If it is not one, sets N and
* leaves A as it was.
HEXVAL  CMPA    #'0
        BLO     NOTHEX
        CMPA    #'9
        BLS     ISHEX
        CMPA    #'A
        BLO     NOTHEX
        CMPA    #'F
        BHI     NOTHEX
        SUBA    #'A-'0-10
ISHEX   SUBA    #'0
        RTS
NOTHEX  ORCC    #$08            N
        RTS

* Turns a small letter in A into a capital.
UPPER   CMPA    #'a
        BLO     ISUPPER
        CMPA    #'z
        BHI     ISUPPER
        SUBA    #'a-'A
ISUPPER RTS
