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
* U points at the board: that is as fast as an address, and a byte shorter.
UPORTB  EQU     PORTB-PORTA
USSDA   EQU     SSDA-PORTA
UFIFO   EQU     FIFO-PORTA

SEARCH  JSR     ARM
        LDU     #PORTA
        LDX     #(RXOFF+TXOFF+TOCTL3)*256+ONESYNC
        STX     USSDA,U         every time, since FORMAT changes it
NEXTID  BSR     HUNT
        CMPA    #IDMARK
        BNE     NEXTID
        BSR     GETPAIR
        STA     IDCYL
        BSR     GETPAIR         the sector
        BSR     GETCRC
        BMI     BADID
        LDB     IDCYL
        CMPB    CYL
        BNE     ASTRAY
        CMPA    SECTOR
        BEQ     FOUND
PASS    LDB     #TFIELD         data are full of false marks: let them go by
        JSR     DELAY
        BRA     NEXTID

* A damaged ID field may be another sector's, so it only becomes the error if
* the search times out.
BADID   LDA     #EIDCRC
        STA     FDSTAT
        BRA     PASS

ASTRAY  LDA     #ESEEK
FAILED  BRA     RETRY

* Waits for the sync code, and returns the eight cells after it in A.
*
* A reset fills the receiver with ones, which would pass for the start of a
* mark. So it is let run for seven cells before it may match.
HUNT    LDX     #(RXOFF+TXOFF+NOSYNC+TOCTL2)*256+PAIRS+SMOFF
        STX     USSDA,U
        LDB     UPORTB,U
        ORB     #READING+RESET
        STB     UPORTB,U
        LDX     #(TXOFF+NOSYNC+TOSYNC)*256+MARK
        STX     USSDA,U
        DECB                    end of RESET
        STB     UPORTB,U
        LDB     #4
FLUSH   DECB
        BNE     FLUSH
        LDX     #(TXOFF+TOCTL2)*256+PAIRS+SMON
        STX     USSDA,U
GETBYTE LDA     USSDA,U
        BPL     GETBYTE
        LDA     UFIFO,U
        RTS

* Returns the next two bytes in A and B.
GETPAIR BSR     GETBYTE
        LDB     UFIFO,U
        RTS

* Waits for the two bytes of a CRC, and sets N if it is bad. The verdict is on
* port B from 16 to 48 microseconds after they arrive; 35 cycles falls inside
* that at every clock rate.
GETCRC  LDB     USSDA,U
        BPL     GETCRC
        LDB     #5
VERDICT DECB
        BNE     VERDICT
        LDB     UPORTB,U
        RTS

* A read starts well among the zeros, since the splice of an old write can look
* like a mark. The time runs from the ID field's CRC to the start of the hunt.
FOUND   LDA     JOB
        BMI     PUTDATA
        PAUSE   430,152

* The data mark is due. Allow for a late one, with false matches before it; but
* a long hunt could end in another sector's data.
        LDA     #3
        STA     MARKS
GETDATA BSR     HUNT
        CMPA    #DATMARK
        BEQ     GETFLD
        CMPA    #DELMARK
        BEQ     DELETED
        CMPA    #IDMARK
        BEQ     NOMARK
        DEC     MARKS
        BNE     GETDATA
NOMARK  LDA     #EMARK
        BRA     FAILED

DELETED LDA     #EDELETE
        JMP     FINISH

* 42 cycles for two bytes, of the 64 that there are.
GETFLD  LDX     CURADR
        CLRB
GETTWO  LDA     USSDA,U
        BPL     GETTWO
        LDA     UFIFO,U
        CMPB    WANTED
        BHS     DISCARD
        STA     ,X+
        LDA     UFIFO,U
        STA     ,X+
GOTTWO  ADDB    #2
        BPL     GETTWO
        BSR     GETCRC
        BPL     GOOD
        LDA     #EDATCRC
        JMP     RETRY

DISCARD LDA     UFIFO,U
        BRA     GOTTWO

* A write starts where the gap ends. With nothing in its FIFO the transmitter
* sends the sync code, and until the mark the board writes that as bare cells:
* here, the six zeros.
PUTDATA PAUSE   352,107
        LDX     #(RXOFF+TXOFF+TOSYNC)*256+ZEROS
        STX     USSDA,U
        LDA     UPORTB,U
        EORA    #READING+RESET
        STA     UPORTB,U
        LDB     #RXOFF+TOFIFO
        STB     USSDA,U
        EORA    #NOGATE+RESET
        STA     UPORTB,U
        PAUSE   184,20
        LDX     CURADR
        LDB     JOB
        ANDB    #DELETE
        EORB    #DATMARK
        LDA     #MARK
        STA     UFIFO,U
        STB     UFIFO,U

* 48 cycles for two bytes.
        LDB     #SECLEN/2
PUTTWO  LDA     #TDRA
PUTWAIT BITA    USSDA,U
        BEQ     PUTWAIT
        LDA     ,X
        STA     UFIFO,U
        LDA     1,X
        STA     UFIFO,U
        LDA     JOB
        ASLA                    REPEAT
        BMI     PUTNEXT
        LEAX    2,X
PUTNEXT DECB
        BNE     PUTTWO

* The CRC must be asked for while the last byte of data is being sent. Each
* call here returns as the byte in its comment starts on its way.
        LDB     UPORTB,U
        ORB     #PUTCRC
        BSR     ROOM            the last but one
        BSR     PUTGAP          the last
        STB     UPORTB,U
        BSR     PUTGAP          the CRC,
        BSR     PUTGAP          its second half,
        BSR     PUTGAP          one byte of gap,
        BSR     PUTGAP          and another, which is cut off
        JSR     QUIET
GOOD    JMP     SECDONE

* Queues a byte of gap, and waits until it is alone in the FIFO.
PUTGAP  LDA     #$FF
        STA     UFIFO,U
ROOM    LDA     #TDRA
NOROOM  BITA    USSDA,U
        BEQ     NOROOM
        RTS
