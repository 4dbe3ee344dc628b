*
* The debug module, and the monitor's RAM on it.
*
        INCLUDE "terminal.asm"

FORMAT  EQU     $FCFD           PROM U23 has the ACIA's word format here,
FMTBITS EQU     $1F             in these bits

* The debug PIA, an MC6821. Its ports hold the address to stop on. The three
* events raise NMI by themselves, and the PIA's flags tell them apart.
STOPLO  EQU     $FCF8
DEBUGA  EQU     $FCF9           bit 7: ABORT. CA2 low: stop on the address.
STOPHI  EQU     $FCFA
DEBUGB  EQU     $FCFB           bit 7: stopped. CB2 rising: run one instruction.

USERIRQ EQU     $83F8           where a program may leave its IRQ vector

* RAM. Programs on diskette know the addresses marked with a star.
* They read $FF02 as well, which stays 0: the terminal has no tape drives.
RAM     EQU     $FF00
COUNT   EQU     $FF03           the bytes left in a record or a row
SUM     EQU     $FF04           the checksum of a record
WHERE   EQU     $FF06           the address in hand
CURSOR  EQU     $FF08           a place in the command line
FIRST   EQU     $FF0A           * the numbers of a command, or of ASKADR
LAST    EQU     $FF0C           *
THIRD   EQU     $FF0E
NUMBERS EQU     $FF10           how many the command has
COMMAND EQU     $FF12           its entry in the table

* The registers of the program being debugged
USERPC  EQU     $FF16           *
USERX   EQU     $FF18           *
USERA   EQU     $FF1A           *
USERB   EQU     $FF1B           *
USERCC  EQU     $FF1C           *
USERSP  EQU     $FF1D           *

* From here to WARMEND is zeroed by a warm start, and by MDOS's LOAD.
BREAKS  EQU     $FF1F           * eight addresses; 0 is a free place
BREAKEND EQU    $FF2F
STEPS   EQU     $FF2F           instructions left to step
ECHO    EQU     $FF32           * not 0: the printer copies the console
LINE    EQU     $FF33           the command line, ended by a 0
LINEEND EQU     $FF4E
PLANTED EQU     $FF4F           * not 0 while breakpoints are in memory
LEAVING EQU     $FF50           not 0 while stepping off a breakpoint
WATCHED EQU     $FF51           not 0: stop on the address in the debug PIA
NOECHO  EQU     $FF53           * not 0: do not echo the next key
OPCODES EQU     $FF52           to $FF60, even addresses: the bytes under BREAKS
WARMEND EQU     $FF63

* Programs have the stack below XSTACK, and scratch space from there to $FFE3.
* The monitor has a stack of its own, so a stopped program loses nothing.
MONSP   EQU     $FFF7
MONLOW  EQU     $FFD8           not even an interrupt takes it below this
