*
* Where a sector is, moving the head there, and keeping time.
*
* TICKS: waits for B ticks, in line.
TICKS   MACR
\.TICK  LDX     TICK
\.TURN  DEX
        BNE     \.TURN
        DECB
        BNE     \.TICK
        ENDM

* Finds CYL and SECTOR for PSN STRSCT + NUMSCT - SCTCNT - 1, and chooses the
* side and the write current to suit.
LOCATE  LDAA    NUMSCT
        LDAB    NUMSCT+1
        SEC
        SBCB    SCTCNT+1
        SBCA    SCTCNT
        ADDB    STRSCT+1
        ADCA    STRSCT
        BCS     BADPSN
        LDX     #8              long division: track to B, remainder to A
DIVIDE  ASLB
        ROLA
        BCS     BADPSN
        CMPA    #NSECTS
        BCS     DIVNEXT
        SUBA    #NSECTS
        INCB
DIVNEXT DEX
        BNE     DIVIDE
        TST     SIDES
        BMI     PLACED
        LSRB                    two tracks to a cylinder
        BCC     PLACED
        ADDA    #NSECTS
PLACED  INCA
        CMPB    #NCYLS
        BCC     BADPSN
        STAA    SECTOR
        STAB    CYL
        LDAB    PORTB
        ORAB    #SIDE0
        CMPA    #NSECTS
        BLS     SIDED
        EORB    #SIDE0
SIDED   STAB    PORTB
        LDAB    PORTA
        ORAB    #OUTER
        LDAA    CYL
        CMPA    #LASTOUT
        BLS     CURRENT
        EORB    #OUTER
CURRENT STAB    PORTA
        RTS

BADPSN  LDAA    #EADDR
        JMP     FINISH

* MOVE steps the head to CYL. RESEEK goes there by way of track 0: a head that
* is LOST counts as far inside, so it steps outward until the drive says stop.
RESEEK  LDX     DRIVE
        LDAA    #LOST
        STAA    HEADS,X
MOVE    CLRB                    no step yet, so nothing to settle
MOVING  LDX     DRIVE
        LDAA    PORTA
        BITA    HEADS,X         both at track 0 and lost?
        BPL     COMPARE
        CLR     HEADS,X
COMPARE LDAA    CYL
        CMPA    HEADS,X
        BEQ     ARRIVED
        LDAA    PORTA
        ORAA    #INWARD
        BCC     STEPIN
        EORA    #INWARD
        DEC     HEADS,X
        SKIP2
STEPIN  INC     HEADS,X
        STAA    PORTA
        LDAA    #C2LOW
        STAA    CRA
        LDAA    #C2HIGH
        STAA    CRA
        LDAB    #TSTEP
        TICKS                   there is no stack for a call of DELAY
        LDAB    #SETTLE
        BRA     MOVING

* A read need not wait for the head to settle, since the CRC guards it. So it
* is in time for the first sector of the next cylinder.
ARRIVED ANDB    JOB
        BEQ     DELAYED

* Waits for B ticks.
DELAY   TICKS
DELAYED RTS

* Waits for the index, and leaves the time that it took in TICK. A revolution
* is 333 ticks, so one count for 333 turns of DEX, BNE gives the turns in one.
LAP     LDAA    PORTB           clears the index flag
        CLRA
LAPPING INCA
        LDX     #332            the rest of the loop is worth one more
LAPWAIT DEX
        BNE     LAPWAIT
        LDAB    CRB
        BPL     LAPPING
        STAA    TICK+1
        RTS

* Starts the time-out: NMI in 0.8 seconds, which is nearly five revolutions.
ARM     LDAA    #ETIME
        STAA    FDSTAT
        LDX     #C2HIGH*256+C2LOW
        STX     CRA
        LDAA    PORTA           clears the flag of an earlier one
        LDX     #(C2HIGH+NMION)*256+C2HIGH
        STX     CRA
        RTS

* The end of FDINIT: the clock rate and the places of the heads are not known.
FORGET  LDX     #0
        STX     TICK
        STX     DRIVE           measuring the clock gives a head time to load
        DEX
        STX     HEADS
        STX     HEADS+2
        CLC
        RTS
