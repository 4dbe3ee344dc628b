*
* Showing and changing the saved registers.
*
* REG name,address,bytes: one register, in the order in which they are shown.
REG     MACR
        FDB     \1
        FCB     \2
        FCC     /\0=/
        FCB     EOT
        ENDM
RADDR   EQU     0
RSIZE   EQU     2
RNAME   EQU     3

REGS    REG     P,USERPC,2
        REG     X,USERX,2
        REG     Y,USERY,2
        REG     U,USERU,2
        REG     A,USERA,1
        REG     B,USERB,1
        REG     DP,USERDP,1
        REG     C,USERCC,1
        REG     S,USERSP,2
REGSEND

* REGISTERS
SHOWREG JSR     NEWLINE
        LDU     #REGS
SHOWONE LEAX    RNAME,U
        JSR     OUTSTR
        LDX     RADDR,U
        LDB     RSIZE,U
        DECB
        BEQ     SHOWLOW
        JSR     OUT2H
SHOWLOW JSR     OUT2HS
        BSR     NEXTREG
        BNE     SHOWONE
        RTS

* name=value
SETREG  LDU     #REGS
SEEKREG LDY     #LINE
        LEAX    RNAME,U
SEEKING LDA     ,X+
        CMPA    #EOT
        BEQ     SETTING
        CMPA    ,Y+
        BEQ     SEEKING
        BSR     NEXTREG
        BNE     SEEKREG
BADREG  JMP     WHAT
SETTING JSR     GETNUMS
        DEC     NUMBERS
        BNE     BADREG
        LDX     RADDR,U
        LDA     FIRST
        LDB     RSIZE,U
        DECB
        BNE     SETHIGH
        TSTA
        BNE     BADREG
        BRA     SETLOW
SETHIGH STA     ,X+
SETLOW  LDA     FIRST+1
        STA     ,X
        BRA     SHOWREG

* Moves U to the next register, and sets Z if there is none. Changes A.
NEXTREG LEAU    RNAME,U
PASTREG LDA     ,U+
        CMPA    #EOT
        BNE     PASTREG
        CMPU    #REGSEND
        RTS
