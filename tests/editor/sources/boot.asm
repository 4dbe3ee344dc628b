* A bootblock for either CPU, which counts to three and says so.
PDATA   EQU   $F024
INCHNP  EQU   $F015
        ORG   $0020
BOOT    LDS   #$1FFF
        CLRB
AGAIN   BSR   COUNT
        CMPB  #3
        BNE   AGAIN
        LDX   #TEXT
        JSR   PDATA
WAIT    JSR   INCHNP
        BRA   WAIT
COUNT   INCB
        STAB  TOTAL
        RTS
TEXT    FCC   "COUNTED"
        FCB   4
TOTAL   FCB   0
        END   BOOT
