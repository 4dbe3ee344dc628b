*
* The help screen.
*
HELP    LDX     #THELP
HELPING JSR     OUTLINE
        INX
        TST     0,X
        BNE     HELPING
        RTS

        INCLUDE "helptext.asm"
