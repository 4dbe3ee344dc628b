.DSPLY  EQU   $0A
.MDENT  EQU   $1A
SAY     MACR
        LDX   #\0
        SWI
        FCB   .DSPLY
        CLRA
        ENDM
