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

INRAW   LDAA    ACIA
        LSRA                    RDRF
        BCC     INRAW
        LDAA    ACIADAT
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
OUTSP   LDAA    #BLANK

* Prints A, on the printer too after MDOS's ECHO. Returns carry clear.
OUTCH   PSHB
OUTWAIT LDAB    ACIA
        BITB    #TDRE
        BEQ     OUTWAIT
        STAA    ACIADAT
        PULB
        TST     ECHO
        BEQ     OUTDONE
        PSHA
        JSR     XLIST
        PULA
OUTDONE CLC
        RTS

* Prints the byte at X in hexadecimal, and moves X past it. Changes A.
OUT2H   LDAA    0,X
        BSR     HIGHHEX
        BSR     OUTCH
        LDAA    0,X
        INX
        BSR     LOWHEX
        BRA     OUTCH

* Starts a new line. The NUL gives a teletype's carriage time. Changes A.
NEWLINE LDAA    #LF
        BSR     OUTCH
        LDAA    #CR
        BSR     OUTCH
        CLRA
        BRA     OUTCH

* Prints the string at X, on a new line or where the last one ended. X stops at
* the closing EOT. Changes A.
OUTLINE BSR     NEWLINE
        BRA     OUTSTR
OUTNEXT BSR     OUTCH
        INX
OUTSTR  LDAA    0,X
        CMPA    #EOT
        BNE     OUTNEXT
        RTS

* Turns the high or the low half of A into a hexadecimal digit.
HIGHHEX LSRA
        LSRA
        LSRA
        LSRA
LOWHEX  ANDA    #$0F
        ADDA    #$90            10 to 15 carry in the decimal adjustment,
        DAA
        ADCA    #$40            and so land on the letters
        DAA
        RTS

* Turns the hexadecimal digit in A into its value. If it is not one, sets N and
* leaves A as it was.
HEXVAL  CMPA    #'0
        BCS     NOTHEX
        CMPA    #'9
        BLS     ISHEX
        CMPA    #'A
        BCS     NOTHEX
        CMPA    #'F
        BHI     NOTHEX
        SUBA    #7
ISHEX   ANDA    #$0F
        RTS
NOTHEX  PSHA
        ORAA    #$80
        PULA
        RTS

* Turns a small letter in A into a capital.
UPPER   CMPA    #'a
        BCS     ISUPPER
        CMPA    #'z
        BHI     ISUPPER
        SUBA    #'a-'A
ISUPPER RTS
