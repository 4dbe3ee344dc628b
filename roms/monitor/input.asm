*
* Reading lines and numbers from the operator.
*
* Reads a command into LINE, in capitals, and returns the key that ended it in
* A: Return, a slash, or the key after a semicolon.
GETLINE LDX     #LINE
GETKEY  CLR     0,X
        JSR     INQUIET
        JSR     UPPER
        CMPA    #CR
        BEQ     GOTLINE
        CMPA    #CAN
        BEQ     CANCEL
        CMPA    #BS
        BEQ     RUBOUT
        CMPA    #DEL
        BEQ     RUBOUT
        CMPA    #BLANK
        BCS     GETKEY
        BHI     VISIBLE
        CPX     #LINE
        BEQ     GETKEY          a line starts with its word
VISIBLE CPX     #LINEEND
        BEQ     GETKEY
        JSR     OUTCH
        CMPA    #$2F
        BEQ     GOTLINE
        CMPA    #$3B
        BEQ     SEMI
        STAA    0,X
        INX
        CPX     #LINE+4
        BNE     GETKEY

* EXbug's operators type MAID before anything else. It needs no answer.
        LDAA    LINE
        CMPA    #'M
        BNE     GETKEY
        LDAA    LINE+1
        CMPA    #'A
        BNE     GETKEY
        LDAA    LINE+2
        CMPA    #'I
        BNE     GETKEY
        LDAA    LINE+3
        CMPA    #'D
        BNE     GETKEY
CANCEL  JMP     PROMPT

RUBOUT  CPX     #LINE
        BEQ     GETKEY
        DEX
        LDAA    #BS
        JSR     OUTCH
        JSR     OUTSP
        LDAA    #BS
        JSR     OUTCH
        BRA     GETKEY

SEMI    JSR     INQUIET
        JSR     UPPER
        CMPA    #BLANK
        BLS     CANCEL
        JMP     OUTCH
GOTLINE RTS

* Reads the rest of the line, from X, as up to three hexadecimal numbers.
GETNUMS CLR     NUMBERS
        STX     CURSOR
        LDX     #FIRST
NEXTNUM CLRB                    digits so far
NUMCHAR STX     WHERE
        LDX     CURSOR
        LDAA    0,X
        BEQ     GOTLINE
        INX
        STX     CURSOR
        LDX     WHERE
        CMPA    #BLANK
        BNE     NUMDIG
        TSTB
        BEQ     NUMCHAR
        INX
        INX
        BRA     NEXTNUM
NUMDIG  JSR     HEXVAL
        BMI     BADNUM
        CPX     #THIRD+2
        BEQ     BADNUM
        TSTB
        BNE     NUMMORE
        INC     NUMBERS
        CLR     0,X
        CLR     1,X
NUMMORE BSR     SHIFTIN
        CMPB    #4
        BLS     NUMCHAR
BADNUM  JMP     WHAT

* Shifts the digit in A into the word at X, and counts it in B.
SHIFTIN PSHB
        LDAB    #4
SHIFT   ASL     1,X
        ROL     0,X
        DECB
        BNE     SHIFT
        ORAA    1,X
        STAA    1,X
        PULB
        INCB
        RTS

* Reads up to four hexadecimal digits into the word at X. Returns the key that
* ended them in A, and their number in B.
INWORD  CLRB
        STAB    0,X
        STAB    1,X
INDIGIT JSR     INCH
        JSR     UPPER
        CMPB    #4
        BEQ     GOTWORD
        JSR     HEXVAL
        BMI     GOTWORD
        BSR     SHIFTIN
        BRA     INDIGIT
GOTWORD RTS

* Asks for FIRST and LAST until they are in order. Changes A, B and X.
ASKADR  LDX     #TFIRST
        JSR     OUTLINE
        LDX     #FIRST
        BSR     ASKWORD
        BNE     ASKADR
ASKLAST LDX     #TLAST
        JSR     OUTLINE
        LDX     #LAST
        BSR     ASKWORD
        BNE     ASKLAST
        BSR     SPAN
        BCS     ASKADR
        RTS

* Shows the word at X and reads a new one; Return alone keeps it. Clears Z if
* the answer is not a number.
ASKWORD STX     CURSOR
        JSR     OUT4HS
        LDX     #THIRD
        BSR     INWORD
        CMPA    #CR
        BNE     ASKED
        TSTB
        BEQ     ASKED
        LDAA    0,X
        LDAB    1,X
        LDX     CURSOR
        STAA    0,X
        STAB    1,X
        CLRA
ASKED   RTS

* Returns LAST - FIRST in A and B, with carry set if they are out of order.
SPAN    LDAA    LAST
        LDAB    LAST+1
        SUBB    FIRST+1
        SBCA    FIRST
        RTS

TFIRST  FCC     /BEG ADDR /
        FCB     EOT
TLAST   FCC     /END ADDR /
        FCB     EOT
