*
* Starting: warm, cold, and from the diskette.
*
* A warm start takes the vectors back and forgets the breakpoints. It keeps the
* saved registers, in which a program that ends here may have left an address.
WARM    ORCC    #MASKS
        LDS     #MONSP
        JSR     UNPLANT
        LDX     #BREAKS
        BSR     SETUP
        JMP     DEBUG

* A cold start sets up everything. RESTART keeps memory, so there may be
* breakpoints to take out of it.
COLD    ORCC    #MASKS
        LDS     #MONSP
        JSR     UNPLANT
        LDX     #RAM
        BSR     SETUP
        BSR     NEWUSER
        LDD     #0
        STD     MODECTL         the direction registers
        LDD     #OUTPUTS
        STD     MODE
        LDD     #C2INPUT*256+C2INPUT
        STD     MODECTL
        LDD     #CONSOLE        and no trace
        STD     MODE
        LDA     #ACIARES
        STA     ACIA
        ANDB    #FMTBITS
        STB     ACIA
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

* Gives the saved registers an empty stack, and interrupts masked.
NEWUSER LDX     #XSTACK
        STX     USERSP
        LDA     #MASKS
        STA     USERCC
        RTS

* Zeroes the variables from X on, and sets up the debug PIA and the vectors.
SETUP   CLR     ,X+
        CMPX    #WARMEND
        BNE     SETUP
        CLRA
        STA     USERMAP
        STA     DEBUGB
        LDA     #DIRECT
        STA     DEBUGA
        LDD     #$FF00+C2HIGH   all outputs, then back to the data register
        STD     STOPLO
        LDB     #C2INPUT
        STD     STOPHI
VECTORS LDX     #SWI3VEC
        LDU     #HANDLERS
VECTOR  PULU    D
        STD     ,X
        LEAX    2,X
        BNE     VECTOR          they end with the memory
        RTS

HANDLERS FDB    ONSWI3,ONSWI2,ONFIRQ,ONIRQ,ONSWI,ONNMI,COLD

TBANNER FCC     /exorciser 6809 monitor 1.0. BOOT starts drive 0; HELP lists the rest./
        FCB     EOT
