*
* The entry points for programs. Each keeps the registers that its routine
* does not name. Printing takes at most 7 bytes of stack, or 11 on a 6809.
*
        JMP     COLD            $F000
        JMP     ASKADR          $F003
        JMP     HEXVAL          $F006
        JMP     HIGHHEX         $F009
        JMP     LOWHEX          $F00C
        JMP     INWORD          $F00F
        JMP     INBYTE          $F012
        JMP     INCH            $F015
        JMP     OUTCH           $F018
        JMP     OUT2HS          $F01B
        JMP     OUT4HS          $F01E
        JMP     NEWLINE         $F021
        JMP     OUTLINE         $F024
        JMP     OUTSTR          $F027
        JMP     OUTSP           $F02A
