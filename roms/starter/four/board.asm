* The board. Part of four.asm.
*
* Cells are numbered up the columns, with a spare one on top of each, so that a
* step in any direction is an addition, and a step off the board meets a spare:
*
*        6  13  20  27  34  41  48      spare
*        5  12  19  26  33  40  47
*        .   .   .   .   .   .   .
*        0   7  14  21  28  35  42
*
* A line is four cells in a row. LINES has a byte for each, by its direction and
* its first cell, that holds the sum of its stones: HUMAN is 1 and MACHINE is 8,
* so $03 is three of the human's and $09 one of each. The sixteen lines through a
* cell lie at fixed distances from LINES plus its number, which suits the 6800.

TALL    EQU   ROWS+1
CELLS   EQU   COLUMNS*TALL

UP      EQU   1
ACROSS  EQU   TALL
RISING  EQU   TALL+1
FALLING EQU   TALL-1

MARGIN  EQU   3*RISING          For lines that start before cell 0
BEARING EQU   MARGIN+CELLS      Bytes of LINES for each direction

MARKED  EQU   $80               In STONES: draw this one in brackets

* EACHLINE M,ARG calls macro M with the distance of each of the sixteen lines.

FOURWAY MACR
        \0    \1,\3
        \0    \1-\2,\3
        \0    \1-2*\2,\3
        \0    \1-3*\2,\3
        ENDM

EACHLINE MACR
        FOURWAY \0,MARGIN,UP,\1
        FOURWAY \0,MARGIN+BEARING,ACROSS,\1
        FOURWAY \0,MARGIN+2*BEARING,RISING,\1
        FOURWAY \0,MARGIN+3*BEARING,FALLING,\1
        ENDM

* TALLY adds B to every line through CELL.

ADDONE  MACR
        LDAA  \0,X
        ABA
        STAA  \0,X
        ENDM

TALLY   LDX   CELL
        EACHLINE ADDONE
        RTS

* NEWGAME clears the board. Then it adds $40 to the lines through every real
* cell. A line with four real cells comes round to zero again; one that leaves
* the board keeps a high bit, and so never looks like anything worth having.

NEWGAME LDX   #FLOORS
        STX   FLOOR
NEW.CLR CLR   0,X
        INX
        CPX   #TABLES.
        BNE   NEW.CLR
        LDX   #STONES
        STX   SPOT
        LDX   #LINES
        STX   CELL
        CLR   PLAYED

NEW.COL LDX   FLOOR
        LDAA  CELL+1
        STAA  0,X
        LDAA  #ROWS
NEW.ROW PSHA
        LDAB  #$40
        JSR   TALLY
        INC   CELL+1
        PULA
        DECA
        BNE   NEW.ROW
        LDAA  CELL+1
        LDX   FLOOR
        STAA  CEILING,X
        INC   CELL+1
        INC   FLOOR+1
        LDAA  FLOOR+1
        CMPA  #COLUMNS
        BNE   NEW.COL
        RTS

* LANDING points FLOOR at column A, and CELL at where a stone would land in it.
* Carry is set if the column is full.

LANDING STAA  FLOOR+1
        LDX   FLOOR
        LDAA  0,X
        STAA  CELL+1
        SUBA  CEILING,X
        SUBA  #1            Only zero borrows
        RTS

* DROP puts the player's stone where LANDING found, and passes the turn.

DROP    LDX   FLOOR
        INC   0,X
        LDAB  PLAYER
        TBA
        EORA  #HUMAN^MACHINE
        STAA  PLAYER
        JMP   TALLY

* LIFT undoes a DROP into column A.

LIFT    STAA  FLOOR+1
        LDX   FLOOR
        DEC   0,X
        LDAA  0,X
        STAA  CELL+1
        LDAB  PLAYER
        EORB  #HUMAN^MACHINE
        STAB  PLAYER
        NEGB
        JMP   TALLY

* PLAY is DROP for a real move: it is recorded, and shows. Carry is set if it wins.

PLAY    BSR   UNMARK
        BSR   RECORD
        LDAA  FLOOR+1
        STAA  HISTORY-FLOORS,X
        INC   PLAYED
        LDAB  CELL+1
        BSR   STONE
        LDAA  PLAYER
        ORAA  #MARKED
        STAA  0,X
        JSR   WEIGH
        BCS   PLY.WON
        BSR   DROP
        CLC
        RTS

PLY.WON LDAA  #UP
        BSR   MARKROW
        LDAA  #ACROSS
        BSR   MARKROW
        LDAA  #RISING
        BSR   MARKROW
        LDAA  #FALLING
        BSR   MARKROW
        SEC
        RTS

* UNPLAY takes back the last move.

UNPLAY  DEC   PLAYED
        BSR   RECORD
        LDAA  HISTORY-FLOORS,X
        BSR   LIFT
        LDAB  CELL+1
        BSR   STONE
        CLR   0,X
        RTS

* RECORD points X at FLOORS plus the number of moves played.

RECORD  LDAA  FLOOR
        STAA  WORK
        LDAA  PLAYED
        STAA  WORK+1
        LDX   WORK
        RTS

* STONE points X at cell B of STONES, and gives its owner in A. Numbers off the
* board, on either side, fall in the empty rest of the page.

STONE   STAB  SPOT+1
        LDX   SPOT
        LDAA  0,X
        ANDA  #~MARKED
        RTS

UNMARK  LDAB  #CELLS-1
UNM.NXT BSR   STONE
        STAA  0,X
        DECB
        BPL   UNM.NXT
        RTS

* MARKROW marks the player's row through CELL in direction A, if it is long enough.

MARKROW STAA  WORK
        CLR   WORK+1
        LDAB  CELL+1
MRK.END SUBB  WORK          Go to one end,
        BSR   STONE
        CMPA  PLAYER
        BEQ   MRK.END
MRK.LEN INC   WORK+1        count the steps to beyond the other,
        ADDB  WORK
        BSR   STONE
        CMPA  PLAYER
        BEQ   MRK.LEN
        LDAA  WORK+1
        CMPA  #4
        BLS   MRK.RTS
MRK.SET SUBB  WORK          and mark them on the way back.
        BSR   STONE
        CMPA  PLAYER
        BNE   MRK.RTS
        ORAA  #MARKED
        STAA  0,X
        BRA   MRK.SET
MRK.RTS RTS

* DRAW prints the board, from the top row down.

DRAW    JSR   PCRLF
        LDAB  #ROWS-1
DRW.ROW LDX   #EDGE
        JSR   PDATA
DRW.ONE BSR   STONE
        LDAA  0,X
        LDX   #LOOKS-5
DRW.FND INX
        INX
        INX
        INX
        INX
        CMPA  0,X
        BNE   DRW.FND
        INX
        JSR   PDATA1
        ADDB  #ACROSS
        CMPB  #CELLS
        BLO   DRW.ONE
        LDAA  #'|
        JSR   OUTCH
        SUBB  #CELLS+1
        BPL   DRW.ROW
        LDX   #BASE
        JMP   PDATA

LOOKS   FCB   0," . ",EOT
        FCB   HUMAN," O ",EOT
        FCB   MACHINE," X ",EOT
        FCB   MARKED+HUMAN,"(O)",EOT
        FCB   MARKED+MACHINE,"[X]",EOT
EDGE    FCB   "    |",EOT
BASE    FCB   "    +-1--2--3--4--5--6--7-+",CR,LF,EOT
