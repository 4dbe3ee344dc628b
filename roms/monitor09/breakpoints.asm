*
* Breakpoints. While the program runs, an SWI stands at each.
*
SWIOP   EQU     $3F
INPLACE EQU     $B5             in PLANTED; unlikely in RAM just switched on

* BREAK [address]: sets a breakpoint, and lists them all.
BREAK   BEQ     LISTBRK
        LDB     ,X
        COMB
        JSR     STORE           it must be in RAM
        COM     ,X
        BSR     FINDBRK
        BEQ     LISTBRK
        LDX     #0
        BSR     FINDBRK
        BNE     NOPLACE
        LDX     FIRST
REPLACE STX     ,U
LISTBRK JSR     NEWLINE
        LDU     #BREAKS
LISTONE LEAX    ,U
        LDD     ,U++
        BEQ     LISTED
        JSR     OUT4HS
LISTED  CMPU    #BREAKEND
        BNE     LISTONE
        RTS

NOPLACE LDX     #TFULL
        JMP     REFUSE

* UNBREAK [address]: removes one breakpoint, or all.
UNBREAK BEQ     UNALL
        BSR     FINDBRK
        BNE     LISTBRK
        LDX     #0
        BRA     REPLACE
UNALL   LDX     #BREAKS
UNONE   CLR     ,X+
        CMPX    #BREAKEND
        BNE     UNONE
        RTS

* Looks for the address X in the table. Sets Z if it is there, with U its place.
FINDBRK LDU     #BREAKS
FINDING CMPX    ,U
        BEQ     FOUND
        LEAU    2,U
        CMPU    #BREAKEND
        BNE     FINDING
        ANDCC   #$FB            clears Z
FOUND   RTS

* PLANT puts the SWIs in, and UNPLANT takes them out. Both change D, X, Y and U.
PLANT   LDB     #INPLACE
        BRA     SWAPALL
UNPLANT LDB     PLANTED
        SUBB    #INPLACE
        BNE     FOUND
SWAPALL STB     PLANTED
        LDU     #BREAKS
        LDY     #OPCODES
SWAP    LDX     ,U++
        BEQ     SWAPPED
        LDA     #SWIOP
        LDB     ,X
        TST     PLANTED
        BNE     PUTIN
        CMPB    #SWIOP
        BNE     SWAPPED         the program has loaded something over it
        LDA     ,Y
PUTIN   STA     ,X
        STB     ,Y
SWAPPED LEAY    1,Y
        CMPU    #BREAKEND
        BNE     SWAP
        RTS

TFULL   FCC     /All 8 are in use./
        FCB     EOT
