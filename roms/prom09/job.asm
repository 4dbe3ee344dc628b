*
* One call from start to finish: the checks, the loop over the sectors, and
* the way out. From here on the direct page is 0.
*
START   PSHS    CC,A,DP,X,U
        ORCC    #MASKS
        CLRA
        TFR     A,DP
        STB     JOB
        STS     OLDSP
        LDX     NMIVEC
        STX     OLDNMI
        LDX     #ALARM
        STX     NMIVEC
        LDX     NUMSCT          the sector in hand is STRSCT
        LEAX    -1,X
        STX     SCTCNT

* Select the drive, and load its head.
        LDA     CURDRV
        LDB     #OUTER+EVEN
        LSRA
        SBCB    #0
        STB     PORTA
        LDB     #SIDE0+LOWPAIR+IDLE
        DECA
        BMI     SELECT
        BNE     UNREADY         there are only four
        LDB     #SIDE0+IDLE
SELECT  STB     PORTB
        LDB     PORTA
        ASLB
        ASLB                    not ready to carry, single-sided to bit 7
        ANDB    #$80
        STB     SIDES
        BCS     UNREADY
        LDX     TICK
        BNE     TIMED
        JSR     MEASURE
TIMED   LDA     CURDRV
        CMPA    DRIVE+1
        BEQ     LOADED
        STA     DRIVE+1
        LDB     #TLOAD
        JSR     DELAY

LOADED  LDB     JOB
        BPL     ALLOWED
        LDA     PORTB
        BITA    #WRITABL
        BEQ     PROTECT
ALLOWED BITB    #NODATA
        BEQ     TRANSFR
        BITB    #HOME
        BNE     GOHOME
        JSR     REACH
        BRA     DONE

* MDOS calls RESTOR after every command, so this is where the head is lifted.
GOHOME  CLR     CYL
        JSR     RESEEK
        LDA     PORTA
        ORA     #UNLOAD
        STA     PORTA
        STA     DRIVE+1         which is no drive's number
        BMI     DONE            the drive agrees that this is track 0
        LDA     #ESEEK
        SKIP2
PROTECT LDA     #EPROT
        SKIP2
UNREADY LDA     #EREADY
        BRA     FINISH

* The sector in hand is done, and X is past its data.
SECDONE STX     CURADR
        LDX     SCTCNT
        BNE     NEXTSEC
        LDA     JOB
        BPL     DONE
        ANDA    #VERIFY
        STA     JOB
        BNE     TRANSFR         go over them again, to check
DONE    LDA     #EOK

* Returns to the caller from any depth, with the status in A.
FINISH  STA     FDSTAT
REPORT  LDS     OLDSP
        BSR     RELEASE
        LSR     ,S              the caller's flags
        LDB     #EOK
        CMPB    FDSTAT          any other status sets carry
        ROL     ,S
        PULS    CC,A,DP,X,U,PC

* NMI comes here during a call. A time-out ends the call with the status that
* the search left. Anything else, such as the ABORT button, is passed on.
ALARM   LDA     CRA
        BMI     REPORT
        BSR     RELEASE
        JMP     ,X

* Gives back NMI, whose vector it leaves in X, and stops reading or writing.
* The drive stays selected: FORMAT counts on that.
RELEASE LDA     #C2HIGH
        STA     CRA
        LDX     OLDNMI
        STX     NMIVEC
QUIET   LDA     PORTB
        ANDA    #SIDE0+LOWPAIR
        ORA     #IDLE
        STA     PORTB
        RTS

* Reads or writes NUMSCT sectors, unless the last is off the diskette.
TRANSFR CLR     SCTCNT
        CLR     SCTCNT+1
        LDX     NUMSCT
        BEQ     DONE
        JSR     LOCATE
        LDX     NUMSCT
NEXTSEC LDA     #SECLEN
        LEAX    -1,X
        STX     SCTCNT
        BNE     WHOLE
        LDA     LSCTLN          of the last, a multiple of eight bytes
        ADDA    #7
        ANDA    #$F8
WHOLE   LDB     JOB
        BEQ     STORING
        CLRA
STORING LDB     #5
        STD     WANTED          and TRIES
        JSR     REACH
        BRA     SEARCH

* The attempt failed for the reason in A. Try again, on the next revolution.
RETRY   DEC     TRIES
        BEQ     FINISH
        CMPA    #ESEEK
        BNE     SEARCH
        JSR     RESEEK
