* DECIMAL prints X in decimal, with no leading zeros. It changes A, B and X.

DECIMAL STX   DIGITS
        CLRA
        PSHA            A zero lies under the digits, which come out last first

DEC.DIV CLRA            Divide by ten, a bit at a time; A is the remainder
        LDAB  #16
DEC.BIT ASL   DIGITS+1
        ROL   DIGITS
        ROLA
        CMPA  #10
        BLO   DEC.NXT
        SUBA  #10
        INC   DIGITS+1
DEC.NXT DECB
        BNE   DEC.BIT
        ADDA  #'0
        PSHA
        LDX   DIGITS
        BNE   DEC.DIV

        PULA
DEC.OUT JSR   OUTCH
        PULA
        TSTA
        BNE   DEC.OUT
        RTS
