*
* Running the program, and getting control back from it.
*
* DISARM: ends the watch and the trace, and leaves 0 in A. CLR would read MODE.
DISARM  MACR
        LDA     #C2HIGH
        STA     DEBUGA
        CLRA
        STA     MODE
        ENDM

* GO [address]
GO      BEQ     PROCEED
        STX     USERPC
        CMPX    #XOSLOAD
        LBEQ    BOOT

* A breakpoint at the PC would stop the program where it is. So that one
* instruction runs alone, and the breakpoints are planted after it.
PROCEED JSR     NEWLINE
        LDX     USERPC
        BEQ     RUN
        JSR     FINDBRK
        BNE     RUN
        INC     LEAVING
        BRA     RUNONE
RUN     JSR     PLANT
        CLRA
        BRA     RESUME

* STEP [count]
STEP    BNE     STEPX
        LDX     #1
STEPX   STX     STEPS
        BNE     RUNONE
        RTS
RUNONE  LDA     #TRACE

* Returns to the program. If A is TRACE, NMI falls 14 cycles after MODE is read.
* The PULS takes 13, so that is as the program's instruction begins.
RESUME  STA     MODE
        LDA     STOPLO          clear the flags
        LDA     STOPHI
        LDS     USERSP
        LDY     USERPC
        LDX     USERX
        LDA     USERDP
        PSHS    A,X,Y
        LDX     USERA
        LDA     USERCC
        PSHS    A,X
        LDY     USERY
        LDU     USERU
        TST     WATCHED
        BEQ     UNWATCH
        LDA     #C2LOW
        STA     DEBUGA
UNWATCH LDA     MODE
        PULS    CC,A,B,DP,X,PC

* WATCH [address]: stop once the program has touched it, or on none.
WATCH   STB     WATCHED
        LDD     FIRST
        STA     STOPHI
        STB     STOPLO
        RTS

* The interrupts that a program has not taken over stop it. Each handler puts
* into U what is to be done once the registers are saved, and into Y a message.
* FIRQ stacks only PC and CC, so the rest are put between them.
ONFIRQ  LEAS    -1,S
        PSHS    CC,A,B,DP,X,Y
        LDA     9,S
        STA     ,S
        STU     8,S
        LDY     #TFIRQ
        BRA     STRAY
ONIRQ   LDY     #TIRQ
        BRA     STRAY
ONSWI2  LDY     #TSWI2
        BRA     STRAY
ONSWI3  LDY     #TSWI3
STRAY   LDU     #STOPPED
        BRA     SAVE
ONSWI   LDU     #WHYSWI
        BRA     SAVE

* ABORT in the monitor, which the stack pointer shows, only cancels the command.
ONNMI   CMPS    #MONLOW
        LBHS    DEBUG
        LDU     #WHYNMI

* Takes the registers from the stack, since MDOS changes them before it passes
* an SWI on. Goes to U with X = USERPC.
SAVE    DISARM
        PULS    A,X
        STA     USERCC
        STX     USERA
        PULS    A,X
        STA     USERDP
        STX     USERX
        PULS    D,X
        STD     USERY
        STX     USERU
        PULS    X
        STX     USERPC
        STS     USERSP
        LDS     #MONSP
        JMP     ,U

* SWI is a breakpoint, or one of the program's own. The saved PC goes back to
* it in both cases: MDOS's LOAD without a name counts on that.
WHYSWI  LEAX    -1,X
        STX     USERPC
        LDY     #TSWI
        TST     PLANTED
        BEQ     STOPPED
        JSR     FINDBRK
        BNE     STOPPED
        LDY     #TBREAK
        BRA     STOPPED

* NMI is ABORT, the watched address, the end of a step, or the program's own.
* A step can end at the door of a handler above, which cannot itself be stepped.
WHYNMI  CMPX    #ONFIRQ
        BLO     OUTSIDE
        CMPX    #ONNMI
        BHI     OUTSIDE
        LDS     USERSP
        LDD     USERA
        LDX     USERX
        LDY     USERY
        LDU     USERU
        JMP     [USERPC]
OUTSIDE LDY     #TABORT
        TST     DEBUGA
        BMI     STOPPED
        LDY     #TWATCH
        TST     DEBUGB
        BMI     STOPPED
        TST     LEAVING
        BEQ     STEPPED
        CLR     LEAVING
        JMP     RUN
STEPPED LDY     #TNMI
        LDX     STEPS
        BEQ     STOPPED
        JSR     SHOWREG
        LDX     STEPS
        LEAX    -1,X
        JSR     STEPX
        JMP     PROMPT

* Tells where the program stopped, and why, with the message at Y.
STOPPED PSHS    Y
        BSR     HALT
        JSR     SHOWREG
        PULS    X
        JSR     OUTSTR
        JMP     PROMPT

* Takes out all that makes the program stop.
HALT    DISARM
        CLRB
        STD     STEPS
        STA     LEAVING
        JMP     UNPLANT

TBREAK  FCC     /Breakpoint/
        FCB     EOT
TSWI    FCC     /SWI/
        FCB     EOT
TSWI2   FCC     /SWI2/
        FCB     EOT
TSWI3   FCC     /SWI3/
        FCB     EOT
TFIRQ   FCC     /F/
TIRQ    FCC     /IRQ/
        FCB     EOT
TABORT  FCC     /ABORT/
        FCB     EOT
TWATCH  FCC     /Watch/
        FCB     EOT
TNMI    FCC     /NMI/
        FCB     EOT
