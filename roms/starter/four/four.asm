* FOUR: four in a row, against the 6800.
*
* This file is the conversation. board.asm keeps and draws the board, and
* search.asm thinks. The game needs only the monitor, so it runs under MDOS too.

        INCLUDE ../equates.asm

COLUMNS EQU   7
ROWS    EQU   6

* A player is known by what a stone adds to the lines through it: see board.asm.

HUMAN   EQU   1
MACHINE EQU   8

        ORG   SCRATCH
PLAYER  RMB   1         Whose turn it is
OPENER  RMB   1         Who began this game
LEVEL   RMB   2         Points into LEVELS
MOOD    RMB   2         The machine's last remark, so as not to repeat it
WINS    RMB   2         The human's games,
LOSSES  RMB   2         and the machine's
RANDOM  RMB   1
PLAYED  RMB   1         Stones on the board
CELL    RMB   2         Points into LINES; the low byte is the number of a cell
FLOOR   RMB   2         Points into FLOORS; the low byte is a column
SPOT    RMB   2         Points into STONES; the low byte is the number of a cell
FRAME   RMB   2         Points into FRAMES
DEPTH   RMB   1         Moves still to look ahead
VISITS  RMB   2         Positions looked at
WORK    RMB   2

        ORG   PROGRAM
FOUR    LDS   #OURSTK
        LDX   #0
        STX   WINS
        STX   LOSSES
        LDAA  #MACHINE
        STAA  OPENER
        LDX   #RULES
        JSR   PDATA

CHOOSE  LDX   #MENU
        JSR   PDATA
CHO.KEY JSR   GETKEY
        SUBA  #'1
        CMPA  #(LEVELS.-LEVELS)/LV.SIZE
        BHS   CHO.KEY
        LDX   #LEVELS-LV.SIZE
CHO.NXT INX
        INX
        DECA
        BPL   CHO.NXT
        STX   LEVEL
        JSR   ECHO

        JSR   NEWGAME
        CLR   MOOD
        LDAA  OPENER        Take turns to begin
        EORA  #HUMAN^MACHINE
        STAA  OPENER
        STAA  PLAYER
        CMPA  #HUMAN
        BEQ   YOURS
        JMP   MINE

* The human's move

HINT    JSR   ECHO
        LDX   #ADVICE
        JSR   THINK
        PSHA
        SAY   "In your place I would play "
        PULA
        JSR   SAYCOL
        BRA   ASK

YOURS   JSR   DRAW
ASK     LDX   #PROMPT
        JSR   PDATA
ASK.KEY JSR   GETKEY
        CMPA  #'H
        BEQ   HINT
        CMPA  #'U
        BEQ   UNDO
        SUBA  #'1
        CMPA  #COLUMNS
        BHS   ASK.KEY
        PSHA
        JSR   ECHO
        PULA
        JSR   LANDING
        BCC   YOU.GO
        SAY   "That column is full."
        BRA   ASK
YOU.GO  JSR   PLAY
        BCC   MINE
        LDX   WINS
        INX
        STX   WINS
        LDX   #YOUWIN
        JMP   OVER

UNDO    LDAA  PLAYED
        CMPA  #2
        BLO   ASK.KEY
        JSR   ECHO
        JSR   UNPLAY
        JSR   UNPLAY
        CLR   MOOD
        LDX   #UNDONE
        JSR   PDATA1
        JMP   YOURS

* The machine's move

MINE    BSR   ISFULL
        LDX   LEVEL
        JSR   THINK
        PSHA
        PSHB
        SAY   "I looked at "
        LDX   VISITS
        JSR   DECIMAL
        SAY   " positions, and play "
        PULB
        PULA
        PSHA
        JSR   SAYCOL
        JSR   REMARK
        PULA
        JSR   LANDING
        JSR   PLAY
        BCS   MY.WIN
        BSR   ISFULL
        JMP   YOURS
MY.WIN  LDX   LOSSES
        INX
        STX   LOSSES
        LDX   #IWIN
        BRA   OVER

* ISFULL ends the game if no move is left.

ISFULL  LDAA  PLAYED
        CMPA  #COLUMNS*ROWS
        BEQ   DRAWN
        RTS
DRAWN   INS
        INS
        LDX   #NOBODY

* OVER shows the last board, the verdict at X, and the score.

OVER    STX   MOOD
        JSR   DRAW
        LDX   MOOD
        JSR   PDATA
        SAY   "  You "
        LDX   WINS
        JSR   DECIMAL
        SAY   ", 6800 "
        LDX   LOSSES
        JSR   DECIMAL
        SAY   ".",CR,LF
        JMP   CHOOSE

* SAYCOL prints column A, counting from 1, and ends the sentence.

SAYCOL  ADDA  #'1
        JSR   OUTCH
        LDAA  #'.
        JMP   OUTCH

* REMARK lets slip what the machine thinks of its outlook, B, if that is news.

REMARK  LDX   #REMARKS-3
REM.NXT INX
        INX
        INX
        CMPB  0,X
        BLT   REM.NXT
        LDX   1,X
        CPX   MOOD
        BEQ   REM.END
        STX   MOOD
        JMP   PDATA1
REM.END RTS

* GETKEY waits for a key, and gives it in A in upper case. How long that takes is
* the game's source of chance. Q and Ctrl-C leave the game.

GETKEY  INC   RANDOM
        LDAA  ACIAS
        LSRA
        BCC   GETKEY
        LDAA  ACIAD
        ANDA  #$7F
        CMPA  #'a
        BLO   GET.UP
        SUBA  #'a-'A
GET.UP  STAA  TYPED
        CMPA  #'Q
        BEQ   QUIT
        CMPA  #ETX
        BEQ   QUIT
        RTS
QUIT    LDX   #GOODBYE
        JSR   PDATA
        SCALL .MDENT

* ECHO shows the last key, once it has proved a good one.

ECHO    LDAA  TYPED
        JSR   OUTCH
        JMP   PCRLF

TYPED   FCB   0

* A level is how many moves the machine looks ahead, and a mask for the chance
* that it adds to the worth of each move.

LV.SIZE EQU   2
LEVELS  FCB   2,%11111
        FCB   4,%111
        FCB   6,%11
LEVELS.
ADVICE  FCB   5,0

* The least outlook that calls for each remark

SAYING  MACR
        FCB   \0
        FDB   \1
        ENDM

REMARKS SAYING 127,SILENCE
        SAYING WON/512,GLOAT
        SAYING -(WON/512),SILENCE
        SAYING -128,DESPAIR

RULES   FCB   "FOUR IN A ROW",CR,LF,LF
        FCB   "We take turns to drop a stone into a column. The first to get four in a row,",CR,LF
        FCB   "across, up or aslant, wins. You are O. I am X, and I have one megahertz.",CR,LF,EOT
MENU    FCB   "Shall I be 1 sleepy, 2 awake, or 3 ruthless? (Q quits) ",EOT
PROMPT  FCB   "Your column, 1 to 7? (H hint, U undo, Q quit) ",EOT
UNDONE  FCB   "I saw nothing.",EOT
GLOAT   FCB   " I can see how this ends. Can you?",EOT
DESPAIR FCB   " Oh dear. I do hope you haven't noticed."
SILENCE FCB   EOT
YOUWIN  FCB   "You win! Be fair: I have only 4,000 transistors.",EOT
IWIN    FCB   "I win. Not bad for 1974.",EOT
NOBODY  FCB   "A draw. We are well matched.",EOT
GOODBYE FCB   "Thank you for the game.",CR,LF,EOT

        INCLUDE ../decimal.asm
        INCLUDE board.asm
        INCLUDE search.asm

* Tables. Each starts a page, so that an index is the low byte of an address.

PAGEUP  MACR
        ORG   (*+255)/256*256
        ENDM

        PAGEUP
FOR.YOU WORTHS HUMAN,MACHINE
        PAGEUP
FOR.ME  WORTHS MACHINE,HUMAN
        BSZ   127           Loading this also loads the zeros of the page above
OURSTK  FCB   0

        PAGEUP
CEILING EQU   COLUMNS
FLOORS  RMB   COLUMNS       The cell where a stone would land, for each column
        RMB   COLUMNS       and the spare cell on top of it
HISTORY RMB   COLUMNS*ROWS  The column of each move
FRAMES  RMB   8*F.SIZE
        PAGEUP
STONES  RMB   256           HUMAN, MACHINE or 0, for each cell
LINES   RMB   4*BEARING
TABLES.

        END   FOUR
