*
* Running the program, and getting control back from it.
*
* GO [address]
GO      BEQ     PROCEED
        STX     USERPC
        CPX     #XOSLOAD
        BNE     PROCEED
        JMP     BOOT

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
        LDAA    #C2HIGH
        BRA     RESUME

* STEP [count]
STEP    BNE     STEPX
        LDX     #1
STEPX   STX     STEPS
        LDX     STEPS
        BNE     RUNONE
        RTS
RUNONE  LDAA    #C2LOW

* Returns to the program. If A lowers CB2, it rises again just before the RTI,
* and NMI follows in 11 cycles, as the program's instruction begins.
RESUME  STAA    DEBUGB
        LDAA    STOPLO          clear the flags
        LDAA    STOPHI
        LDS     USERSP
        LDAA    USERPC+1
        PSHA
        LDAA    USERPC
        PSHA
        LDAA    USERX+1
        PSHA
        LDAA    USERX
        PSHA
        LDAA    USERA
        PSHA
        LDAA    USERB
        PSHA
        LDAA    USERCC
        PSHA
        LDAA    WATCHED
        BEQ     UNWATCH
        LDAA    #C2LOW
        STAA    DEBUGA
UNWATCH LDAA    #C2HIGH
        STAA    DEBUGB
        RTI

* WATCH [address]: stop after the instruction that touches it, or on none.
WATCH   STAB    WATCHED
        LDAA    FIRST
        STAA    STOPHI
        LDAA    FIRST+1
        STAA    STOPLO
        RTS

* SWI is a breakpoint, or one of the program's own.
ONSWI   CLRB
        BRA     SAVE

* NMI is ABORT, the watched address, the end of a step, or the program's own.
* ABORT in the monitor, which the stack pointer shows, only cancels the command.
ONNMI   STS     WHERE
        LDAA    WHERE
        LDAB    WHERE+1
        SUBB    #MONLOW-RAM
        SBCA    #RAM/256
        BCS     RUNNING
        JMP     DEBUG
RUNNING LDAB    #1

SAVE    LDAA    #C2HIGH
        STAA    DEBUGA
        PULA
        STAA    USERCC
        PULA
        STAA    USERB
        PULA
        STAA    USERA
        TSX
        LDX     0,X
        STX     USERX
        TSX
        LDX     2,X
        STX     USERPC
        INS
        INS
        INS
        INS
        STS     USERSP
        LDS     #MONSP
        TSTB
        BNE     WHYNMI
        LDAA    PLANTED
        BEQ     OWNSWI
        DEX
        JSR     FINDBRK
        BNE     OWNSWI
        LDX     0,X
        STX     USERPC
        LDX     #TBREAK
        BRA     STOPPED
OWNSWI  LDX     #TSWI
        BRA     STOPPED

* A step over an SWI ends at the door of ONSWI, which cannot itself be stepped.
WHYNMI  CPX     #ONSWI
        BNE     NOTSWI
        LDS     USERSP
        BRA     ONSWI
NOTSWI  LDX     #TABORT
        LDAA    DEBUGA
        BMI     STOPPED
        LDX     #TWATCH
        LDAA    DEBUGB
        BMI     STOPPED
        LDAA    LEAVING
        BEQ     STEPPED
        CLR     LEAVING
        JMP     RUN
STEPPED LDX     STEPS
        BEQ     OWNNMI
        JSR     SHOWREG
        LDX     STEPS
        DEX
        JSR     STEPX
        JMP     PROMPT
OWNNMI  LDX     #TNMI

* Tells why the program stopped, with the message at X, and where.
STOPPED STX     COMMAND
        BSR     HALT
        JSR     SHOWREG
        LDX     COMMAND
        JSR     OUTSTR
        JMP     PROMPT

* Takes out all that makes the program stop.
HALT    LDAA    #C2HIGH
        STAA    DEBUGA
        CLR     LEAVING
        CLR     STEPS
        CLR     STEPS+1
        JMP     UNPLANT

TBREAK  FCC     /Breakpoint/
        FCB     EOT
TSWI    FCC     /SWI/
        FCB     EOT
TABORT  FCC     /ABORT/
        FCB     EOT
TWATCH  FCC     /Watch/
        FCB     EOT
TNMI    FCC     /NMI/
        FCB     EOT
