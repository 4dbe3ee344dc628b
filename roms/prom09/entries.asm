*
* The entry points for the diskette.
*
* OSLOAD: reads the bootblock and the sector after it from drive 0, and runs
* it. MDOS09's bootblock checks that the PROM begins with the $10 of this LDS.
OSLOAD  LDS     #XSTACK
        ORCC    #MASKS
        CLRA
        TFR     A,DP
        STA     CURDRV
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
FDINIT  PSHS    X
        LDX     #C2HIGH*256+C2HIGH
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

* PRNTER: prints E, FDSTAT and two spaces. Changes A.
        AT      $E85A
PRNTER  LDA     #'E
        BSR     PRINT
        LDA     >FDSTAT
        BSR     PRINT
        BSR     SPACE
        BRA     SPACE

* Each of the rest puts its job in B and slides down to START.
        AT      $E869
READSC  BRA     READALL         read whole sectors
        AT      $E86D
READPS  CLRB                    read, the last sector only in part
        SKIP2
RDCRC   LDB     #VERIFY
        SKIP2
RWTEST  LDB     #SETTLE+WRITE+REPEAT+VERIFY
        SKIP2
RESTOR  LDB     #SETTLE+NODATA+HOME
        SKIP2
SEEK    LDB     #SETTLE+NODATA
        SKIP2
WRTEST  LDB     #SETTLE+WRITE+REPEAT
        SKIP2
WRDDAM  LDB     #SETTLE+WRITE+REPEAT+DELETE
        SKIP2
WRVERF  LDB     #SETTLE+WRITE+VERIFY
        SKIP2
WRITSC  LDB     #SETTLE+WRITE
        SKIP2
        AT      $E887
CLOCK   BRA     RETIME          the others skip this
        BRA     START

* CLOCK: any job measures a clock rate that is not known, and RESTOR will do.
RETIME  CLR     >TICK+1
        BRA     RESTOR

READALL LDB     #SECLEN
        STB     >LSCTLN
        BRA     READPS

SPACE   LDA     #$20
PRINT   JMP     XOUTCH
