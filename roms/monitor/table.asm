*
* The commands that the monitors of both processors have.
*
* CMD word,key,routine,fewest,most: one command, with the key that follows the
* semicolon in its short form, and how many numbers it takes.
CMD     MACR
        FDB     \2
        FCB     \1,\3,\4
        FCC     /\0/
        FCB     0
        ENDM
CCODE   EQU     0
CKEY    EQU     2
CFEWEST EQU     3
CMOST   EQU     4
CWORD   EQU     5

* Where a shortened word fits several, the first wins.
COMMANDS
        CMD     BREAK,'V,BREAK,0,1
        CMD     BOOT,0,BOOT,0,0
        CMD     DUMP,0,DUMP,1,2
        CMD     FILL,0,FILL,3,3
        CMD     GO,'G,GO,0,1
        CMD     HELP,0,HELP,0,0
        CMD     ?,0,HELP,0,0
        CMD     LOAD,0,LOAD,0,0
        CMD     MEMORY,$2F,MEMORY,1,1
        CMD     PUNCH,0,PUNCH,2,3
        CMD     PROCEED,'P,GO,0,0
        CMD     REGISTERS,'R,SHOWREG,0,0
        CMD     STEP,'N,STEP,0,1
        CMD     UNBREAK,'U,UNBREAK,0,1
        CMD     WATCH,'S,WATCH,0,1
