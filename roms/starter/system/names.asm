* File names. Part of resident.asm.

* .PARSE reads NAME.SX:D at SCAN into NAME, SUFFIX and DRIVE, and moves SCAN on.
* Each part may be left out: the name is then blank, the suffix is the two
* characters at X, and the drive is 0. B is the first character after it that is
* not a space. Carry is set if a part is too long.

PARSE   LDX   0,X
        STX   SUFFIX
        CLR   DRIVE
        BSR   SPACES
        LDX   #NAME
        LDAB  #8
        BSR   WORD
        BCS   PAR.END

        CMPA  #'.
        BNE   PAR.DRV
        BSR   NEXT
        LDX   #SUFFIX
        LDAB  #2
        BSR   WORD
        BCS   PAR.END

PAR.DRV CMPA  #':
        BNE   PAR.OK
        BSR   NEXT
        SUBA  #'0
        CMPA  #3
        BHI   PAR.BAD
        STAA  DRIVE
        BSR   NEXT
PAR.OK  BSR   SPACES
        TAB
        CLC
PAR.END RTS

PAR.BAD LDAA  #E.DRIVE
        JMP   ERROR

* NEXT steps to the next character of the line, and PEEK gives the present one,
* in A. SPACES steps over any spaces. All three keep X.

NEXT    INC   SCAN+1        The line lies within page zero
PEEK    STX   TO
        LDX   SCAN
        LDAA  0,X
        LDX   TO
        RTS

SPC.NXT BSR   NEXT
SPACES  BSR   PEEK
        CMPA  #SPACE
        BEQ   SPC.NXT
        RTS

* WORD fills the B bytes at X with a word from the line, and spaces after it.
* A is the character that comes next. Carry is set if that is still in the word.

WORD    BSR   PEEK
        BSR   INWORD
        BCC   WRD.PAD
        STAA  0,X
        BSR   NEXT
        BRA   WRD.NXT
WRD.PAD LDAA  #SPACE
        STAA  0,X
WRD.NXT INX
        DECB
        BNE   WORD
        BSR   PEEK

* INWORD sets carry if A is a letter, a digit or a star.

INWORD  CMPA  #'*
        BEQ   INW.YES
        CMPA  #'0
        BLO   INW.NO
        CMPA  #'9
        BLS   INW.YES
        CMPA  #'A
        BLO   INW.NO
        CMPA  #'Z
        BLS   INW.YES
INW.NO  CLC
        RTS
INW.YES SEC
        RTS
