*
* Reading lines and numbers from the operator.
*
* Reads a command into LINE, in capitals, and returns the key that ended it in
* A: Return, a slash, or the key after a semicolon.
GETLINE LDX     #LINE
GETKEY  CLR     ,X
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
        BLO     GETKEY
        BHI     VISIBLE
        CMPX    #LINE
        BEQ     GETKEY          a line starts with its word
VISIBLE CMPX    #LINEEND
        BEQ     GETKEY
        JSR     OUTCH
        CMPA    #$2F            slash
        BEQ     GOTLINE
        CMPA    #$3B            semicolon
        BEQ     SEMI
        STA     ,X+

* Operators who are used to the 6800 type MAID first. It needs no answer.
        CMPX    #LINE+4
        BNE     GETKEY
        LDD     LINE
        CMPD    #'M*256+'A
        BNE     GETKEY
        LDD     LINE+2
        CMPD    #'I*256+'D
        BNE     GETKEY
CANCEL  JMP     PROMPT

RUBOUT  CMPX    #LINE
        BEQ     GETKEY
        LEAX    -1,X
        LDA     #BS
        JSR     OUTCH
        JSR     OUTSP
        LDA     #BS
        JSR     OUTCH
        BRA     GETKEY

SEMI    JSR     INQUIET
        JSR     UPPER
        CMPA    #BLANK
        BLS     CANCEL
        JMP     OUTCH
GOTLINE RTS

* Reads the rest of the line, from Y, as up to three hexadecimal numbers.
GETNUMS CLR     NUMBERS
        LDX     #FIRST-2
NEXTNUM CLRB                    digits so far
NUMCHAR LDA     ,Y+
        BEQ     GOTLINE
        CMPA    #BLANK
        BEQ     NEXTNUM
        JSR     HEXVAL
        BMI     BADNUM
        TSTB
        BNE     NUMMORE
        CMPX    #THIRD
        BEQ     BADNUM
        INC     NUMBERS
        LEAX    2,X
        CLR     ,X
        CLR     1,X
NUMMORE BSR     SHIFTIN
        CMPB    #4
        BLS     NUMCHAR
BADNUM  JMP     WHAT

* Shifts the digit in A into the word at X, and counts it in B.
SHIFTIN INCB
        PSHS    B
        LDB     #4
SHIFT   ASL     1,X
        ROL     ,X
        DECB
        BNE     SHIFT
        ORA     1,X
        STA     1,X
        PULS    B,PC

* Reads up to four hexadecimal digits into the word at X. Returns the key that
* ended them in A, and their number in B.
INWORD  CLRA
        CLRB
        STD     ,X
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
        BLO     ASKADR
        RTS

* Shows the word at X and reads a new one; Return alone keeps it. Clears Z if
* the answer is not a number.
ASKWORD PSHS    X
        JSR     OUT4HS
        LDX     #THIRD
        BSR     INWORD
        CMPA    #CR
        BNE     ASKED
        TSTB
        BEQ     ASKED
        LDD     THIRD
        STD     [,S]
        CLRA
ASKED   PULS    X,PC

* Returns LAST - FIRST in D, with carry set if they are out of order.
SPAN    LDD     LAST
        SUBD    FIRST
        RTS

TFIRST  FCC     /BEG ADDR /
        FCB     EOT
TLAST   FCC     /END ADDR /
        FCB     EOT
