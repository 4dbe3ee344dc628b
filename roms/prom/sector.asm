*
* One sector: finding its ID field, then reading or writing its data field.
*
* In bytes of 32 microseconds, a sector is
*
*   6 zeros, ID mark, cylinder, 0, sector, 0, CRC (2), 11 of gap,
*   6 zeros, data mark, 128 of data, CRC (2), 27 of gap.
*
* The cycle counts below are for 1 MHz, where time is shortest.
*
SEARCH  JSR     ARM
        LDX     #(RXOFF+TXOFF+TOCTL3)*256+ONESYNC
        STX     SSDA            every time, since FORMAT changes it
NEXTID  BSR     HUNT
        CMPA    #IDMARK
        BNE     NEXTID
        BSR     GETPAIR
        STAA    IDCYL
        BSR     GETPAIR         the sector
        BSR     GETCRC
        BMI     BADID
        LDAB    IDCYL
        CMPB    CYL
        BNE     ASTRAY
        CMPA    SECTOR
        BEQ     FOUND
PASS    LDAB    #TFIELD         data are full of false marks: let them go by
        JSR     DELAY
        BRA     NEXTID

* A damaged ID field may be another sector's, so it only becomes the error if
* the search times out.
BADID   LDAA    #EIDCRC
        STAA    FDSTAT
        BRA     PASS

ASTRAY  LDAA    #ESEEK
        SKIP2
NOMARK  LDAA    #EMARK
        SKIP2
BADDATA LDAA    #EDATCRC
        BRA     RETRY

* Waits for the sync code, and returns the eight cells after it in A.
*
* A reset fills the receiver with ones, which would pass for the start of a
* mark. So it is let run for seven cells before it may match.
HUNT    LDX     #(RXOFF+TXOFF+NOSYNC+TOCTL2)*256+PAIRS+SMOFF
        STX     SSDA
        LDAB    PORTB
        ORAB    #READING+RESET
        STAB    PORTB
        LDX     #(TXOFF+NOSYNC+TOSYNC)*256+MARK
        STX     SSDA
        DECB                    end of RESET
        STAB    PORTB
        LDAB    #3
FLUSH   DECB
        BNE     FLUSH
        LDX     #(TXOFF+TOCTL2)*256+PAIRS+SMON
        STX     SSDA
GETBYTE LDAA    SSDA
        BPL     GETBYTE
        LDAA    FIFO
        RTS

* Returns the first of the next two bytes in A.
GETPAIR LDAA    SSDA
        BPL     GETPAIR
        LDAA    FIFO
        LDAB    FIFO
        RTS

* Waits for the two bytes of a CRC, and sets N if it is bad. The verdict is on
* port B from 16 to 48 microseconds after they arrive; 34 cycles falls inside
* that at every clock rate.
GETCRC  LDAB    SSDA
        BPL     GETCRC
        LDAB    #4
VERDICT DECB
        BNE     VERDICT
        LDAB    PORTB
        RTS

* Wait out the gap. TICK turns of this loop would take 375 microseconds, and the
* code around it adds its share. A write starts where the gap ends. A read
* starts among the zeros, since the splice of an old write can look like a mark.
FOUND   LDAB    TICK+1
        SUBB    #12
        LDAA    JOB
        BPL     GAP
        SUBB    #13
GAP     DECB
        BNE     GAP
        TSTA
        BMI     PUTDATA

* The data mark is due. Allow for a late one, with false matches before it; but
* a long hunt could end in another sector's data.
        LDAA    #3
        STAA    MARKS
GETDATA BSR     HUNT
        CMPA    #DATMARK
        BEQ     GETFLD
        CMPA    #DELMARK
        BEQ     DELETED
        CMPA    #IDMARK
        BEQ     NOMARK
        DEC     MARKS
        BNE     GETDATA
        BRA     NOMARK

DELETED LDAA    #EDELETE
        JMP     FINISH

* 49 cycles for two bytes, of the 64 that there are.
GETFLD  LDX     CURADR
        CLRB
GETTWO  LDAA    SSDA
        BPL     GETTWO
        LDAA    FIFO
        CMPB    WANTED
        BCC     DISCARD
        STAA    0,X
        LDAA    FIFO
        STAA    1,X
        INX
        INX
GOTTWO  ADDB    #2
        BPL     GETTWO
        BSR     GETCRC
        BPL     GOOD
        JMP     BADDATA

DISCARD LDAA    FIFO
        BRA     GOTTWO

* With nothing in its FIFO the transmitter sends the sync code, and until the
* mark the board writes that as bare cells: here, the six zeros.
PUTDATA LDX     #(RXOFF+TXOFF+TOSYNC)*256+ZEROS
        STX     SSDA
        LDAA    PORTB
        EORA    #READING+RESET
        STAA    PORTB
        LDAB    #RXOFF+TOFIFO
        STAB    SSDA
        EORA    #NOGATE+RESET
        STAA    PORTB
        LDAB    TICK+1
        SUBB    #8
PREAMBL SUBB    #2
        BHI     PREAMBL
        LDX     CURADR
        LDAB    JOB
        ANDB    #DELETE
        EORB    #DATMARK
        LDAA    #MARK
        STAA    FIFO
        STAB    FIFO

* 53 cycles for two bytes.
        LDAB    #SECLEN/2
PUTTWO  LDAA    #TDRA
PUTWAIT BITA    SSDA
        BEQ     PUTWAIT
        LDAA    0,X
        STAA    FIFO
        LDAA    1,X
        STAA    FIFO
        LDAA    JOB
        ASLA                    REPEAT
        BMI     PUTNEXT
        INX
        INX
PUTNEXT DECB
        BNE     PUTTWO

* The CRC must be asked for while the last byte of data is being sent. Each
* call here returns as the byte in its comment starts on its way.
        LDAB    PORTB
        ORAB    #PUTCRC
        BSR     ROOM            the last but one
        BSR     PUTGAP          the last
        STAB    PORTB
        BSR     PUTGAP          the CRC,
        BSR     PUTGAP          its second half,
        BSR     PUTGAP          one byte of gap,
        BSR     PUTGAP          and another, which is cut off
        JSR     QUIET
GOOD    JMP     SECDONE

* Queues a byte of gap, and waits until it is alone in the FIFO.
PUTGAP  LDAA    #$FF
        STAA    FIFO
ROOM    LDAA    #TDRA
NOROOM  BITA    SSDA
        BEQ     NOROOM
        RTS
