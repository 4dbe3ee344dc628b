* How the machine thinks. Part of four.asm.
*
* A move is worth what it adds to the player's lines, and what it spoils of the
* other's. A position is worth the best, over all moves, of the move's worth less
* what the position after it is worth to the other player. SEARCH works that out
* a few moves deep (negamax), tries the likeliest moves first, and gives up on a
* position once it is clear that the other player would never allow it
* (alpha-beta pruning).

WON     EQU   $2000     The worth of a win,
SOONER  EQU   $0400     and the bonus for each move that it comes earlier
ENDLESS EQU   $5000     More than any position is worth

* A frame is what SEARCH keeps for one position.

F.MOVES EQU   0         The worth of each column; 0 if it is full, or tried
F.ALPHA EQU   7         The player can get this much already,
F.BETA  EQU   9         and the other player will not allow this much
F.WORTH EQU   11        The move being tried: its worth,
F.TRIED EQU   12        and its column
F.BEST  EQU   13        The best column so far
F.SIZE  EQU   14

* WORTHS OWN,OTHER makes a page that gives, for the sum of a line's stones, the
* worth of adding one's own. Lines with stones of both players are worth nothing.

WORTHS  MACR
\.PAGE  FCB   1         An empty line
        ORG   \.PAGE+\0
        FCB   3
        ORG   \.PAGE+2*\0
        FCB   10
        ORG   \.PAGE+3*\0
        FCB   255       The fourth in a row, which is sure to carry
        ORG   \.PAGE+\1
        FCB   1
        ORG   \.PAGE+2*\1
        FCB   4
        ORG   \.PAGE+3*\1
        FCB   14
        ORG   \.PAGE+256
        ENDM

* WEIGH gives in B one more than the worth of a stone at CELL, or sets carry if
* it wins. The machine spends most of its time here. X is taken, so each line's
* sum is stored into the instruction that looks it up.

WEIGH1  MACR
        LDAA  \0,X
        STAA  *+5
        ADDB  >\1
        BCC   *+3
        RTS
        ENDM

WEIGH   LDX   CELL
        LDAB  PLAYER
        CMPB  #HUMAN
        BEQ   WGH.YOU
        JMP   WGH.ME
WGH.YOU LDAB  #1
        EACHLINE WEIGH1,FOR.YOU
        RTS
WGH.ME  LDAB  #1
        EACHLINE WEIGH1,FOR.ME
        RTS

* THINK chooses a column, A, for the player, at the level that X points at.
* B is the outlook: the high byte of the position's worth, or 127 for a win now.

THINK   LDAA  0,X
        STAA  DEPTH
        LDAA  1,X
        STAA  CHANCE
        LDX   #0
        STX   VISITS
        LDX   #-ENDLESS
        STX   FRAMES+F.ALPHA
        LDX   #ENDLESS
        STX   FRAMES+F.BETA
        LDX   #FRAMES
        STX   FRAME
        BSR   SURVEY
        LDAB  #127
        BCS   THK.END

        LDX   #FRAMES       Stir the worths, so that no two games are alike
THK.NXT LDAA  RANDOM
        ASLA
        ASLA
        ADDA  RANDOM
        INCA                Five times and one more visits every byte
        STAA  RANDOM
        LSRA
        LSRA
        LSRA
        ANDA  CHANCE
        LDAB  F.MOVES,X
        BEQ   THK.SKP
        ABA
        STAA  F.MOVES,X
THK.SKP INX
        CPX   #FRAMES+COLUMNS
        BNE   THK.NXT
        JSR   EXPLORE
        TAB
THK.END LDAA  FRAMES+F.BEST
        RTS

CHANCE  FCB   0

* SURVEY fills in F.MOVES. If a move wins, it stops with that in F.BEST and carry set.

SURVEY  LDAA  #COLUMNS-1
SRV.NXT JSR   LANDING
        LDAB  #0            Unlike CLRB, this keeps the carry
        BCS   SRV.PUT
        LDX   VISITS
        INX
        STX   VISITS
        JSR   WEIGH
        BCS   SRV.WON
SRV.PUT LDAA  FLOOR+1
        BSR   MOVEOF
        STAB  F.MOVES,X
        LDAA  FLOOR+1
        DECA
        BPL   SRV.NXT
        CLC
        RTS
SRV.WON LDAA  FLOOR+1
        LDX   FRAME
        STAA  F.BEST,X
        RTS

* MOVEOF points X at the frame plus A. The frames lie within a page.

MOVEOF  ADDA  FRAME+1
        STAA  WORK+1
        LDAA  FRAME
        STAA  WORK
        LDX   WORK
        RTS

* PICK gives in B the worth of the best move not yet tried, and notes its column.
* Z is set if there is none.

PICK    LDX   FRAME
        CLRA
        CLRB
PCK.NXT CMPB  F.MOVES,X
        BHS   PCK.NO
        LDAB  F.MOVES,X
        STAA  WORK
PCK.NO  INX
        INCA
        CMPA  #COLUMNS
        BNE   PCK.NXT
        LDX   FRAME
        LDAA  WORK
        STAA  F.TRIED,X
        STAB  F.WORTH,X
        RTS

* SEARCH gives in A and B the worth of the position, DEPTH moves deep.

SEARCH  BSR   SURVEY
        BCC   EXPLORE
        LDAA  DEPTH
        ASLA
        ASLA                Times SOONER
        ADDA  #WON/256
        CLRB
        RTS

EXPLORE BSR   PICK
        BEQ   EXP.NOW       The board is full: a draw
        LDAA  DEPTH
        DECA
        BNE   EXP.TRY
EXP.NOW CLRA                The last move looked at is taken at its face value
        RTS

EXP.TRY LDAA  F.TRIED,X
        BSR   MOVEOF
        CLR   F.MOVES,X

        LDX   FRAME         The other player's limits are ours, turned round
        CLRA
        SUBB  F.BETA+1,X
        SBCA  F.BETA,X
        STAA  F.SIZE+F.ALPHA,X
        STAB  F.SIZE+F.ALPHA+1,X
        CLRA
        LDAB  F.WORTH,X
        SUBB  F.ALPHA+1,X
        SBCA  F.ALPHA,X
        STAA  F.SIZE+F.BETA,X
        STAB  F.SIZE+F.BETA+1,X

        LDAA  F.TRIED,X     Make the move, ask the other player, and take it back
        JSR   LANDING
        JSR   DROP
        LDAA  FRAME+1
        ADDA  #F.SIZE
        STAA  FRAME+1
        DEC   DEPTH
        BSR   SEARCH
        STAA  WORK
        STAB  WORK+1
        INC   DEPTH
        LDAA  FRAME+1
        SUBA  #F.SIZE
        STAA  FRAME+1
        LDX   FRAME
        LDAA  F.TRIED,X
        JSR   LIFT

        LDX   FRAME         Our move's worth, less the answer's
        CLRA
        LDAB  F.WORTH,X
        SUBB  WORK+1
        SBCA  WORK
        STAA  WORK
        STAB  WORK+1
        LDAA  F.ALPHA,X
        LDAB  F.ALPHA+1,X
        SUBB  WORK+1
        SBCA  WORK
        BGE   EXP.NXT       No better than what we have

        LDAA  F.TRIED,X
        STAA  F.BEST,X
        LDAA  WORK
        LDAB  WORK+1
        STAA  F.ALPHA,X
        STAB  F.ALPHA+1,X
        SUBB  F.BETA+1,X
        SBCA  F.BETA,X
        BGE   EXP.END       Too good to be allowed

EXP.NXT JSR   PICK
        BEQ   EXP.END
        JMP   EXP.TRY
EXP.END LDAA  F.ALPHA,X
        LDAB  F.ALPHA+1,X
        RTS
