*
* The prompt, and the way from a command line to its routine.
*
* A command is a word and up to three numbers, ended by Return. The word may be
* cut short. As in EXbug09, a number can also come first, and the command then
* runs as soon as its last key is typed: E800;G.
*
* MDOS's LOAD jumps here, having set the saved registers.
DEBUG   ORCC    #MASKS
        LDS     #MONSP
        JSR     HALT
PROMPT  LDS     #MONSP
        LDX     #TPROMPT
        JSR     OUTLINE
        JSR     GETLINE
        JSR     OBEY
        BRA     PROMPT

        INCLUDE "../monitor/table.asm"
        CMD     MDOS,0,BOOT,0,0 EXbug09's word for it
        FCB     0,0,0,0,0,0

* Runs the line. A is the key that ended it. Y goes along the line, and U along
* the table.
OBEY    LDY     #LINE
        LDU     #COMMANDS
        CMPA    #CR
        BNE     KEYED
        TST     ,Y
        BNE     FINDWRD
        RTS

KEYED   PSHS    A
        JSR     GETNUMS
        PULS    A
FINDKEY CMPA    CKEY,U
        BEQ     CALL
        BSR     NEXTCMD
        BNE     FINDKEY
        BRA     WHAT

FINDWRD LDY     #LINE
        LEAX    CWORD,U
LETTER  LDA     ,Y
        CMPA    #BLANK
        BLS     MATCHED         the end of what was typed
        LEAY    1,Y
        CMPA    ,X+
        BEQ     LETTER
        BSR     NEXTCMD
        BNE     FINDWRD
        JMP     SETREG          the only other kind of line
MATCHED JSR     GETNUMS

* Calls the command at U with B = NUMBERS, Z set if that is 0, and X = FIRST.
CALL    LDB     NUMBERS
        CMPB    CFEWEST,U
        BLO     WHAT
        CMPB    CMOST,U
        BHI     WHAT
        LDX     FIRST
        TSTB
        JMP     [CCODE,U]

* Moves U to the next command in the table, and sets Z if there is none.
NEXTCMD LEAU    CWORD,U
PASTWRD TST     ,U+
        BNE     PASTWRD
        TST     CWORD,U
        RTS

* Gives up the command, as not understood or with the message at X.
WHAT    LDX     #TWHAT
REFUSE  JSR     OUTLINE
        JMP     PROMPT

* HELP
HELP    LDX     #THELP-1
HELPING LEAX    1,X
        JSR     OUTLINE
        TST     1,X
        BNE     HELPING
        RTS

TPROMPT FCB     '*,EOT
TWHAT   FCC     /What? HELP lists the commands./
        FCB     EOT
