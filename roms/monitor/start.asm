*
* Starting: warm, cold, and from the diskette.
*
* A warm start takes the vectors back and forgets the breakpoints. It keeps the
* saved registers, in which a program that ends here may have left an address.
WARM    SEI
        LDS     #MONSP
        JSR     UNPLANT
        LDX     #BREAKS
        BSR     SETUP
        JMP     DEBUG

* A cold start sets up everything. RESTART keeps memory, so there may be
* breakpoints to take out of it.
COLD    SEI
        LDS     #MONSP
        JSR     UNPLANT
        LDX     #RAM
        BSR     SETUP
        BSR     NEWUSER
        LDAA    #ACIARES
        STAA    ACIA
        LDAA    FORMAT
        ANDA    #FMTBITS
        STAA    ACIA
        LDX     #TBANNER
        JSR     OUTLINE
        JMP     DEBUG

* BOOT, and GO to the disk PROM's loader. MDOS does not set itself up if it
* finds its own SWI vector, as it would after ABORT.
BOOT    BSR     VECTORS
        BSR     NEWUSER
        LDX     #XOSLOAD
        STX     USERPC
        JMP     PROCEED

* Gives the saved registers an empty stack, and IRQ masked.
NEWUSER LDX     #XSTACK
        STX     USERSP
        LDAA    #$D0
        STAA    USERCC
        RTS

* One much-copied MDOS 3.05 diskette has a command that leaves for the monitor
* by this address.
        AT      $F5C2
        BRA     WARM

* Zeroes the variables from X on, and sets up the debug PIA and the vectors.
SETUP   CLR     0,X
        INX
        CPX     #WARMEND
        BNE     SETUP
        LDAA    #DIRECT
        STAA    DEBUGA
        STAA    DEBUGB
        LDX     #$FF00+C2HIGH   all outputs, then back to the data register
        STX     STOPLO
        STX     STOPHI
VECTORS LDX     USERIRQ
        STX     IRQVEC
        LDX     #ONSWI
        STX     SWIVEC
        LDX     #ONNMI
        STX     NMIVEC
        LDX     #COLD
        STX     RESVEC
        RTS

TBANNER FCC     /exorciser monitor 1.0. BOOT starts drive 0; HELP lists the rest./
        FCB     EOT
