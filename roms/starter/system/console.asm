* The console. Part of resident.asm.

* KEY waits for a key, and gives it in A without echoing it.

KEY     INC   NOECHO
        JMP   INCH

* .KEYIN reads a line of up to B characters to X, in upper case, and ends it
* with CR. DEL or Backspace rubs out, and Ctrl-X rubs out the whole line.

KEYIN   STAB  KEY.MAX
        CLRB                B counts what has been typed
KEY.NXT BSR   KEY
        CMPA  #CR
        BEQ   KEY.END
        CMPA  #CAN
        BEQ   KEY.ALL
        CMPA  #DEL
        BEQ   KEY.ONE
        CMPA  #BS
        BEQ   KEY.ONE
        CMPA  #SPACE
        BLO   KEY.NXT
        CMPB  KEY.MAX
        BEQ   KEY.NXT
        CMPA  #'a
        BLO   KEY.PUT
        CMPA  #'z
        BHI   KEY.PUT
        SUBA  #'a-'A
KEY.PUT STAA  0,X
        INX
        INCB
        JSR   OUTCH
        BRA   KEY.NXT

KEY.ALL BSR   RUBOUT
        TSTB
        BNE   KEY.ALL
KEY.ONE BSR   RUBOUT
        BRA   KEY.NXT

KEY.END STAA  0,X
        JMP   PCRLF

KEY.MAX FCB   0

* RUBOUT takes back the last character, if there is one.

RUBOUT  TSTB
        BEQ   RUB.END
        DECB
        DEX
        LDAA  #BS
        JSR   OUTCH
        JSR   PSPACE
        LDAA  #BS
        JSR   OUTCH
RUB.END RTS

* .DSPLY

DSP.OUT JSR   OUTCH
        INX
DSPLY   LDAA  0,X
        CMPA  #CR
        BNE   DSP.OUT
        JMP   PCRLF

* .DSPLX

DSPLX   JSR   PDATA1
        JMP   PCRLF

* .CKBRK sets carry after BREAK, Ctrl-C or Escape. Ctrl-W waits for another key.

CKBRK   LDAA  ACIAS
        LSRA
        BCC   BRK.END
        LDAA  ACIAD
        ANDA  #$7F
        CMPA  #ETB
        BNE   BRK.KEY
        JSR   KEY
BRK.KEY TSTA                BREAK arrives as a zero
        BEQ   BRK.YES
        CMPA  #ETX
        BEQ   BRK.YES
        CMPA  #ESC
        BEQ   BRK.YES
        CLC
BRK.END RTS
BRK.YES SEC
        RTS
