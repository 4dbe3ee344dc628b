* HELP fits on one screen.

        INCLUDE ../equates.asm

        ORG   PROGRAM
HELP    LDX   #TEXT
        SCALL .DSPLX
        SCALL .MDENT

TEXT    FCB   "This is a Motorola EXORciser of 1975: a 6800 at 1 MHz, with 8-inch diskettes.",CR,LF
        FCB   LF
        FCB   "  FOUR          Play four in a row against the 6800",CR,LF
        FCB   "  DIR           Show the files. DIR :1 is for drive 1, DIR *.SA picks some,",CR,LF
        FCB   "                and DIR ;S shows system files too.",CR,LF
        FCB   "  LIST NAME     Print a text file, such as LIST README or LIST NEWS:1.",CR,LF
        FCB   "                Ctrl-W pauses, and Ctrl-C stops.",CR,LF
        FCB   "  FREE          Show the room left. FREE :1 is for drive 1.",CR,LF
        FCB   "  HELLO         Say hello. LIST HELLO shows how, and is a start for your own.",CR,LF
        FCB   "  HELP          Show this",CR,LF
        FCB   LF
        FCB   "DEL rubs out a character, and Ctrl-X the line.",CR,LF
        FCB   LF
        FCB   "This small system is not MDOS. It reads MDOS diskettes, but never writes.",CR,LF
        FCB   "MDOS, with its editors, assemblers and BASIC, belongs to Motorola, so it does",CR,LF
        FCB   "not come with the emulator. To get it, click the offer in the window, or run:",CR,LF
        FCB   LF
        FCB   "  exorciser fetch",CR,LF
        FCB   LF
        FCB   "From then on, exorciser boots MDOS. For an image of yours: exorciser IMAGE",EOT

        END   HELP
