*
* One call from start to finish: the checks, the loop over the sectors, and
* the way out.
*
START   TPA
        SEI
        STAA    OLDCC
        STAB    JOB
        STS     OLDSP
        LDX     NMIVEC
        STX     OLDNMI
        LDX     #ALARM
        STX     NMIVEC
        LDX     NUMSCT          the sector in hand is STRSCT
        DEX
        STX     SCTCNT

* Select the drive, and load its head.
        LDAA    CURDRV
        LDAB    #OUTER+EVEN
        LSRA
        SBCB    #0
        STAB    PORTA
        LDAB    #SIDE0+LOWPAIR+IDLE
        DECA
        BMI     SELECT
        BNE     UNREADY         there are only four
        LDAB    #SIDE0+IDLE
SELECT  STAB    PORTB
        LDAB    PORTA
        ASLB
        ASLB                    not ready to carry, single-sided to bit 7
        ANDB    #$80
        STAB    SIDES
        BCS     UNREADY
        LDX     TICK
        BNE     TIMED
        JSR     ARM
        JSR     LAP             find the index,
        JSR     LAP             and time a whole revolution
TIMED   LDAA    CURDRV
        CMPA    DRIVE+1
        BEQ     LOADED
        STAA    DRIVE+1
        LDAB    #TLOAD
        JSR     DELAY

LOADED  LDAB    JOB
        BPL     ALLOWED
        LDAA    PORTB
        BITA    #WRITABL
        BEQ     PROTECT
ALLOWED BITB    #NODATA
        BEQ     TRANSFR
        BITB    #HOME
        BNE     GOHOME
        JSR     LOCATE
        JSR     MOVE
        BRA     DONE

* MDOS calls RESTOR after every command, so this is where the head is lifted.
GOHOME  CLR     CYL
        JSR     RESEEK
        LDAA    PORTA
        ORAA    #UNLOAD
        STAA    PORTA
        STAA    DRIVE+1         which is no drive's number
        BMI     DONE            the drive agrees that this is track 0
        LDAA    #ESEEK
        SKIP2
PROTECT LDAA    #EPROT
        SKIP2
UNREADY LDAA    #EREADY
        BRA     FINISH

* The sector in hand is done, and X is past its data.
SECDONE STX     CURADR
        LDX     SCTCNT
        BNE     NEXTSEC
        LDAA    JOB
        BPL     DONE
        ANDA    #VERIFY
        STAA    JOB
        BNE     TRANSFR         go over them again, to check
DONE    LDAA    #EOK

* Returns to the caller from any depth, with the status in A.
FINISH  STAA    FDSTAT
REPORT  LDS     OLDSP
        BSR     RELEASE
        LDAA    OLDCC
        LSRA
        LDAB    #EOK
        CMPB    FDSTAT          any other status sets carry
        ROLA
        TAP
        RTS

* NMI comes here during a call. A time-out ends the call with the status that
* the search left. Anything else, such as the ABORT button, is passed on.
ALARM   LDAA    CRA
        BMI     REPORT
        BSR     RELEASE
        JMP     0,X

* Gives back NMI, whose vector it leaves in X, and stops reading or writing.
* The drive stays selected: FORMAT counts on that.
RELEASE LDAA    #C2HIGH
        STAA    CRA
        LDX     OLDNMI
        STX     NMIVEC
QUIET   LDAA    PORTB
        ANDA    #SIDE0+LOWPAIR
        ORAA    #IDLE
        STAA    PORTB
        RTS

* Reads or writes NUMSCT sectors, unless the last is off the diskette.
TRANSFR LDX     #0
        STX     SCTCNT
        LDX     NUMSCT
        BEQ     DONE
        JSR     LOCATE
        LDX     NUMSCT
NEXTSEC LDAA    #SECLEN
        DEX
        STX     SCTCNT
        BNE     WHOLE
        LDAA    LSCTLN          of the last, a multiple of eight bytes
        ADDA    #7
        ANDA    #$F8
WHOLE   LDAB    JOB
        BEQ     STORING
        CLRA
STORING STAA    WANTED
        LDAA    #5
        STAA    TRIES
        JSR     LOCATE
        JSR     MOVE
        BRA     SEARCH

* The attempt failed for the reason in A. Try again, on the next revolution.
RETRY   DEC     TRIES
        BEQ     FINISH
        CMPA    #ESEEK
        BNE     SEARCH
        JSR     RESEEK
