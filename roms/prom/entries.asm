*
* The entry points for the diskette.
*
* OSLOAD: reads the bootblock and the sector after it from drive 0, and runs
* it. MDOS's bootblock checks that the PROM begins with this LDS.
OSLOAD  LDS     #XSTACK
        CLR     CURDRV
        BSR     FDINIT
        LDX     #$17
        STX     STRSCT
        LDX     #2
        STX     NUMSCT
        LDX     #$20
        STX     CURADR
        BSR     READSC
        BSR     CHKERR
        JMP     $20

* FDINIT: sets up the PIA and the SSDA. The ports get their values before
* they become outputs, so the write gate never opens.
        AT      $E822
FDINIT  LDX     #C2HIGH*256+C2HIGH
        STX     CRA
        LDX     #(UNLOAD+OUTER+EVEN+1)*256+SIDE0+LOWPAIR+IDLE
        STX     PORTA
        LDX     #DIRECT*256+DIRECT
        STX     CRA
        LDX     #AOUTS*256+BOUTS
        STX     PORTA
        LDX     #C2HIGH*256+C2HIGH
        STX     CRA
        LDX     #(RXOFF+TXOFF+TOCTL3)*256+ONESYNC
        STX     SSDA
        LDX     #(RXOFF+TXOFF+TOCTL2)*256+PAIRS+SMOFF
        STX     SSDA
        JMP     FORGET

* CHKERR: if carry is set, prints the error and leaves for the monitor.
        AT      $E852
NOERROR RTS
CHKERR  BCC     NOERROR
        BSR     PRNTER
        JMP     XWARM

* PRNTER: prints E, FDSTAT and two spaces.
        AT      $E85A
PRNTER  LDAA    #'E
        BSR     PRINT
        LDAA    FDSTAT
        BSR     PRINT
        BSR     SPACE
SPACE   LDAA    #$20
PRINT   JMP     XOUTCH

* Each of the rest puts its job in B and slides down to START.
        AT      $E869
READSC  LDAB    #SECLEN         read whole sectors
        STAB    LSCTLN
READPS  CLRB                    read, the last sector only in part
        SKIP2
RDCRC   LDAB    #VERIFY
        SKIP2
RWTEST  LDAB    #SETTLE+WRITE+REPEAT+VERIFY
        SKIP2
RESTOR  LDAB    #SETTLE+NODATA+HOME
        SKIP2
SEEK    LDAB    #SETTLE+NODATA
        SKIP2
WRTEST  LDAB    #SETTLE+WRITE+REPEAT
        SKIP2
WRDDAM  LDAB    #SETTLE+WRITE+REPEAT+DELETE
        SKIP2
WRVERF  LDAB    #SETTLE+WRITE+VERIFY
        SKIP2
WRITSC  LDAB    #SETTLE+WRITE
        SKIP2
        AT      $E887
CLOCK   BRA     RETIME          the others skip this
        BRA     START

* CLOCK: any job measures a clock rate that is not known, and RESTOR will do.
RETIME  CLR     TICK+1
        BRA     RESTOR
