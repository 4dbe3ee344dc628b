*
* The controller board and the diskette, as the processor sees them.
*
* The MC6821 PIA. A0 and A1 are swapped, so one STX reaches both ports, or
* both control registers.
PORTA   EQU     $EC00
PORTB   EQU     $EC01
CRA     EQU     $EC02           CA1 is the time-out, CA2 the step pulse
CRB     EQU     $EC03           CB1 is the index, CB2 starts the time-out
NMION   EQU     $01             in CRA: the time-out raises NMI

* Port A. Bits 5 to 7 are inputs: single-sided, not ready, at track 0.
EVEN    EQU     $02             selects drive 0 or 2; one less, 1 or 3
OUTER   EQU     $04             full write current
INWARD  EQU     $08             direction of the next step
UNLOAD  EQU     $10             lifts the head
AOUTS   EQU     $1F             the outputs

* Port B. Bit 7 is an input: the CRC is bad.
RESET   EQU     $01             resets the read logic and the write logic
NOGATE  EQU     $02             write gate off
READING EQU     $04
PUTCRC  EQU     $08             as it rises, the next two bytes become the CRC
WRITABL EQU     $10             input: the diskette is not write-protected
LOWPAIR EQU     $20             drives 0 and 1, not 2 and 3
SIDE0   EQU     $40
BOUTS   EQU     $6F             the outputs
IDLE    EQU     RESET+NOGATE

* The MC6852 SSDA. It shifts the low bit first and the diskette wants the
* high bit, so its data bus is wired in reverse: every bit below is the
* mirror image of the one in table 1 of the data sheet.
SSDA    EQU     $EC04           status, and control 1
FIFO    EQU     $EC05           data, or the register that control 1 selects

* Status. Bit 7 says that two bytes have arrived.
TDRA    EQU     $40             there is room for two bytes

* Control 1
RXOFF   EQU     $80
TXOFF   EQU     $40
NOSYNC  EQU     $10             shift, but do not look for the sync code
TOCTL2  EQU     $00
TOSYNC  EQU     $01
TOCTL3  EQU     $02
TOFIFO  EQU     $03

* Control 2
PAIRS   EQU     $1A             8 bits, two at a time, sync code on underflow
SMON    EQU     $80             tell the read logic of a sync match
SMOFF   EQU     $C0

* Control 3
ONESYNC EQU     $70             one sync code is a match; clear CTS and TUF

* An address mark is 16 cells, clock and data in turn, with some clocks left
* out. All begin alike, so the first half is the SSDA's sync code.
MARK    EQU     $F5
IDMARK  EQU     $7E
DATMARK EQU     $6F
DELMARK EQU     $6A
ZEROS   EQU     $AA             the cells of half a zero byte

* The diskette
NCYLS   EQU     77
NSECTS  EQU     26              on a track; side 1 numbers them 27 to 52
SECLEN  EQU     128
LASTOUT EQU     43              the last cylinder to get full write current

* Times in ticks of half a millisecond. The drive's are a Shugart SA800's.
TSTEP   EQU     16
TSETTLE EQU     16
TLOAD   EQU     70
TFIELD  EQU     10              from an ID field to the gap after its data

* The line printer's PIA, on a board of its own
LPDATA  EQU     $EC10           reading it back strobes the printer
LPCTLA  EQU     $EC11           bit 7: the printer has acknowledged
LPSTAT  EQU     $EC12           the low two bits are 01 when it is ready
LPCTLB  EQU     $EC13
STROBED EQU     $2C             data register; a read of port A pulses CA2
