*
* Where a sector is, moving the head there, and keeping time.
*
* Finds CYL and SECTOR for PSN STRSCT + NUMSCT - SCTCNT - 1, and chooses the
* side and the write current to suit.
LOCATE  LDD     SCTCNT
        COMA
        COMB
        ADDD    NUMSCT
        ADDD    STRSCT
        BCS     BADPSN
        LDX     #8              long division: track to B, remainder to A
DIVIDE  ASLB
        ROLA
        BCS     BADPSN
        CMPA    #NSECTS
        BLO     DIVNEXT
        SUBA    #NSECTS
        INCB
DIVNEXT LEAX    -1,X
        BNE     DIVIDE
        TST     SIDES
        BMI     PLACED
        LSRB                    two tracks to a cylinder
        BCC     PLACED
        ADDA    #NSECTS
PLACED  INCA
        CMPB    #NCYLS
        BHS     BADPSN
        STA     SECTOR
        STB     CYL
        LDD     PORTA           both ports
        ORA     #OUTER
        ORB     #SIDE0
        LDX     CYL             and SECTOR
        CMPX    #(LASTOUT+1)*256
        BLO     CURRENT
        EORA    #OUTER
CURRENT STA     PORTA
        LDA     SECTOR
        CMPA    #NSECTS
        BLS     SIDED
        EORB    #SIDE0
SIDED   STB     PORTB
        RTS

BADPSN  LDA     #EADDR
        JMP     FINISH

* Steps the head to CYL by way of track 0: a head that is LOST counts as far
* inside, so it steps outward until the drive says stop.
RESEEK  LDX     DRIVE
        LDA     #LOST
        STA     HEADS,X
        SKIP2

* Brings the head to the sector in hand.
REACH   BSR     LOCATE
        CLRB                    no step yet, so nothing to settle
MOVING  LDX     DRIVE
        LEAX    HEADS,X
        LDA     PORTA
        BITA    ,X              both at track 0 and lost?
        BPL     COMPARE
        CLR     ,X
COMPARE LDA     CYL
        CMPA    ,X
        BEQ     ARRIVED
        LDA     PORTA
        ORA     #INWARD
        BHS     STEPIN
        EORA    #INWARD
        DEC     ,X
        SKIP2
STEPIN  INC     ,X
        STA     PORTA
        LDD     #C2LOW*256+C2HIGH
        STA     CRA
        STB     CRA
        LDB     #TSTEP
        BSR     DELAY
        LDB     #SETTLE
        BRA     MOVING

* A read need not wait for the head to settle, since the CRC guards it. So it
* is in time for the first sector of the next cylinder.
ARRIVED ANDB    JOB
        BEQ     DELAYED

* Waits for B ticks.
DELAY   LDX     TICK
TICKING LEAX    -1,X
        BNE     TICKING
        DECB
        BNE     DELAY
DELAYED RTS

* Measures the processor's clock: finds the index, then times a revolution.
MEASURE BSR     ARM
        BSR     LAP

* Waits for the index, and leaves the time that it took in TICK. A revolution
* is 333 ticks, so one count for 333 turns of the loop gives the turns in one.
LAP     LDA     PORTB           clears the index flag
        CLRA
LAPPING INCA
        LDX     #332            the rest of the loop is worth one more
LAPWAIT LEAX    -1,X
        BNE     LAPWAIT
        LDB     CRB
        BPL     LAPPING
        STA     TICK+1
        RTS

* Starts the time-out: NMI in 0.8 seconds, which is nearly five revolutions.
ARM     LDA     #ETIME
        STA     FDSTAT
        LDX     #C2HIGH*256+C2LOW
        STX     CRA
        LDA     PORTA           clears the flag of an earlier one
        LDX     #(C2HIGH+NMION)*256+C2HIGH
        STX     CRA
        RTS

* The end of FDINIT: the clock rate and the places of the heads are not known.
FORGET  LDX     #0
        STX     >TICK
        STX     >DRIVE          measuring the clock gives a head time to load
        LDX     #LOST*256+LOST
        STX     >HEADS
        STX     >HEADS+2
        ANDCC   #$FF-CARRY
        PULS    X,PC
