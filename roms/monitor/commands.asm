*
* The prompt, and the way from a command line to its routine.
*
* A command is a word and up to three numbers, ended by Return. The word may be
* cut short. As in EXbug's MAID, a number can also come first, and the command
* then runs as soon as its last key is typed: E800;G.
*
* MDOS's LOAD jumps here, having set the saved registers.
DEBUG   SEI
        LDS     #MONSP
        JSR     HALT
PROMPT  LDS     #MONSP
        LDX     #TPROMPT
        JSR     OUTLINE
        JSR     GETLINE
        BSR     OBEY
        BRA     PROMPT

* Runs the line. A is the key that ended it.
OBEY    LDX     #LINE
        CMPA    #CR
        BNE     KEYED
        LDAA    0,X
        BEQ     NOTHING
        LDAB    1,X
        CMPB    #'=
        BNE     WORDED
        JMP     SETREG
NOTHING RTS

KEYED   PSHA
        JSR     GETNUMS
        PULA
        LDX     #COMMANDS
FINDKEY TST     CWORD,X
        BEQ     WHAT
        CMPA    CKEY,X
        BEQ     CALL
        BSR     NEXTCMD
        BRA     FINDKEY

WORDED  LDX     #COMMANDS
FINDWRD TST     CWORD,X
        BEQ     WHAT
        STX     COMMAND
        STX     WHERE
        LDX     #LINE
LETTER  LDAA    0,X
        CMPA    #BLANK
        BLS     MATCHED         the end of what was typed
        INX
        STX     CURSOR
        LDX     WHERE
        CMPA    CWORD,X
        BNE     DIFFERS
        INX
        STX     WHERE
        LDX     CURSOR
        BRA     LETTER
DIFFERS LDX     COMMAND
        BSR     NEXTCMD
        BRA     FINDWRD
MATCHED JSR     GETNUMS
        LDX     COMMAND

* Calls the command at X with B = NUMBERS, Z set if that is 0, and X = FIRST.
CALL    LDAB    NUMBERS
        CMPB    CFEWEST,X
        BCS     WHAT
        CMPB    CMOST,X
        BHI     WHAT
        LDAA    CCODE+1,X
        PSHA
        LDAA    CCODE,X
        PSHA
        LDX     FIRST
        TSTB
        RTS

* Moves X to the next command in the table.
NEXTCMD LDAB    #CWORD
TOWORD  INX
        DECB
        BNE     TOWORD
PASTWRD LDAB    0,X
        INX
        TSTB
        BNE     PASTWRD
        RTS

* Gives up the command, as not understood or with the message at X.
WHAT    LDX     #TWHAT
REFUSE  JSR     OUTLINE
        JMP     PROMPT

TPROMPT FCB     '*,EOT
TWHAT   FCC     /What? HELP lists the commands./
        FCB     EOT

        INCLUDE "table.asm"
        FCB     0,0,0,0,0,0
