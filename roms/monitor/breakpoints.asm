*
* Breakpoints. While the program runs, an SWI stands at each.
*
SWIOP   EQU     $3F
INPLACE EQU     $B5             in PLANTED; unlikely in RAM just switched on

* BREAK [address]: sets a breakpoint, and lists them all.
BREAK   BEQ     LISTBRK
        LDAB    0,X
        COMB
        JSR     STORE           it must be in RAM
        COM     0,X
        BSR     FINDBRK
        BEQ     LISTBRK
        LDX     #0
        BSR     FINDBRK
        BNE     NOPLACE
        LDAA    FIRST
        STAA    0,X
        LDAA    FIRST+1
        STAA    1,X
LISTBRK JSR     NEWLINE
        LDX     #BREAKS
LISTONE LDAA    0,X
        ORAA    1,X
        BEQ     UNUSED
        JSR     OUT4HS
        BRA     LISTED
UNUSED  INX
        INX
LISTED  CPX     #BREAKEND
        BNE     LISTONE
        RTS

NOPLACE LDX     #TFULL
        JMP     REFUSE

* UNBREAK [address]: removes one breakpoint, or all.
UNBREAK BEQ     UNALL
        BSR     FINDBRK
        BNE     LISTBRK
        CLR     0,X
        CLR     1,X
        BRA     LISTBRK
UNALL   LDX     #BREAKEND
UNONE   DEX
        CLR     0,X
        CPX     #BREAKS
        BNE     UNONE
        RTS

* Looks for the address X in the table. Sets Z if it is there, with X its place.
FINDBRK STX     WHERE
        LDAA    WHERE
        LDAB    WHERE+1
        LDX     #BREAKS
FINDING CMPA    0,X
        BNE     NOTHERE
        CMPB    1,X
        BEQ     FOUND
NOTHERE INX
        INX
        CPX     #BREAKEND
        BNE     FINDING
        INX                     clears Z
FOUND   RTS

* PLANT puts the SWIs in, and UNPLANT takes them out. Both change A, B and X.
PLANT   LDAB    #INPLACE
        BRA     SWAPALL
UNPLANT LDAB    PLANTED
        SUBB    #INPLACE
        BNE     FOUND
SWAPALL STAB    PLANTED
        LDX     #BREAKS
SWAP    STX     WHERE
        LDAA    OPCODES-BREAKS,X
        LDX     0,X
        BEQ     SWAPPED
        LDAB    0,X
        TST     PLANTED
        BEQ     TAKEOUT
        LDAA    #SWIOP
        BRA     PUTIN
TAKEOUT CMPB    #SWIOP
        BNE     SWAPPED         the program has loaded something over it
PUTIN   STAA    0,X
        LDX     WHERE
        STAB    OPCODES-BREAKS,X
SWAPPED LDX     WHERE
        INX
        INX
        CPX     #BREAKEND
        BNE     SWAP
        RTS

TFULL   FCC     /All 8 are in use./
        FCB     EOT
