*
* The debug module for the 6809, and the monitor's RAM on it.
*
* The debug PIA, an MC6821. Its ports hold the address to stop on. The events
* raise NMI by themselves, and the PIA's flags tell them apart.
STOPLO  EQU     $FCF8
DEBUGA  EQU     $FCF9           bit 7: ABORT. CA2 low: stop on the address.
STOPHI  EQU     $FCFA
DEBUGB  EQU     $FCFB           bit 7: stopped on the address
C2INPUT EQU     $04             in a control register: data register selected

* A second PIA, with A0 and A1 swapped. Bit 7 of each port is an input.
MODE    EQU     $FCFC           port A, which also chooses the memory map
TRACE   EQU     $08             while it is set, a read of MODE leads to NMI
FORMAT  EQU     $FCFD           port B only keeps a control byte for the ACIA,
CONSOLE EQU     $75             which MDOS reads back: eight bits, one stop
FMTBITS EQU     $1F             bit and divide by 16, in these bits
OUTPUTS EQU     $7F7F           of both ports
MODECTL EQU     $FCFE           both control registers

* The vectors that the 6800 lacks
SWI3VEC EQU     $FFF2

* RAM. Programs on diskette know the addresses marked with a star.
* They read $FF02 as well, which stays 0: the terminal has no tape drives.
RAM     EQU     $FF00
COUNT   EQU     $FF03           the bytes left in a record or a row
SUM     EQU     $FF04           the checksum of a record
FIRST   EQU     $FF0A           * the numbers of a command, or of ASKADR
LAST    EQU     $FF0C           *
THIRD   EQU     $FF0E
NUMBERS EQU     $FF10           how many the command has

* The registers of the program being debugged
USERPC  EQU     $FF16           *
USERU   EQU     $FF18           *
USERY   EQU     $FF1A           *
USERX   EQU     $FF1C           *
USERDP  EQU     $FF1E           *
USERA   EQU     $FF1F           *
USERB   EQU     $FF20           *
USERCC  EQU     $FF21           *
USERSP  EQU     $FF22           *

* From here to WARMEND is zeroed by a warm start, and by MDOS's LOAD.
BREAKS  EQU     $FF24           * eight addresses; 0 is a free place
BREAKEND EQU    $FF34
STEPS   EQU     $FF34           instructions left to step
ECHO    EQU     $FF37           * not 0: the printer copies the console
LINE    EQU     $FF38           the command line, ended by a 0
LINEEND EQU     $FF53
PLANTED EQU     $FF54           * not 0 while breakpoints are in memory
LEAVING EQU     $FF55           not 0 while stepping off a breakpoint
WATCHED EQU     $FF56           not 0: stop on the address in the debug PIA
NOECHO  EQU     $FF58           * not 0: do not echo the next key
OPCODES EQU     $FF59           the eight bytes under BREAKS
WARMEND EQU     $FF68

* Programs have the stack below $FF90, so a stopped one loses nothing to the
* monitor's. That shares its room with the scratch space of MDOS's messages.
MONLOW  EQU     $FFC0           not even an interrupt takes it below this
MONSP   EQU     $FFE5
USERMAP EQU     $FFE5           * not 0: the second memory map is in use
