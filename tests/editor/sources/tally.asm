* A command for either CPU, which counts to five and says so.
        INCLUDE "calls.asm"
        ORG   $2000
START   CLRB
AGAIN   BSR   ADD
        CMPB  #5
        BNE   AGAIN
        SAY   TEXT
        SAY   TEXT
        SWI
        FCB   .MDENT
ADD     INCB
        STAB  TOTAL
        RTS
TEXT    FCC   "TALLIED"
        FCB   $0D
TOTAL   RMB   1
SPARE   RMB   2
STACK   BSZ   80
        END   START
