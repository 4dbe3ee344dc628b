* What the parts of the starter system agree on. Each of them includes this.
*
* The boot goes as MDOS's does:
*
*   the PROM              reads system/bootblock.asm to $0020,
*   the bootblock         reads system/resident.asm to $0100,
*   the resident part     reads an overlay, system/interpreter.asm,
*   the interpreter       reads a command, such as commands/dir.asm, to $2000.

        OPT   NOLIST

* The monitor. Ours and EXbug have the same entries, and all of them keep B.

INCH    EQU   $F015     Wait for a key, into A
OUTCH   EQU   $F018     Print A
OUT4HS  EQU   $F01E     Print the word at X in hexadecimal, and a space
PCRLF   EQU   $F021     Start a new line
PDATA   EQU   $F024     Start a new line, and print from X up to an EOT
PDATA1  EQU   $F027     Print from X up to an EOT
PSPACE  EQU   $F02A     Print a space
MONITOR EQU   $F564     Warm start
NOECHO  EQU   $FF53     Not zero: INCH does not echo the next key

* The console's ACIA

ACIAS   EQU   $FCF4     Status. Bit 0 says that a key has come.
ACIAD   EQU   $FCF5     Data

* The disk PROM: its entries, which set carry on an error, and their parameters

PROM    EQU   $E800
CHKERR  EQU   $E853     If carry is set, report it and stop in the monitor
READSC  EQU   $E869     Read whole sectors
READPS  EQU   $E86D     Read sectors, the last one only in part
RESTOR  EQU   $E875     Take the head to cylinder 0

CURDRV  EQU   $00       Drive
STRSCT  EQU   $01       First sector, as a physical sector number (PSN)
NUMSCT  EQU   $03       How many sectors
LSCTLN  EQU   $05       How many bytes of the last one
CURADR  EQU   $06       Where to put them
FDSTAT  EQU   $08       The outcome, as a digit

* Memory

SCRATCH EQU   $0020     Variables of the running command, up to $007F
SYSVARS EQU   $0080     Variables of the system
LINE    EQU   $00AE     The command line, which ends in CR
LINELEN EQU   79
SCAN    EQU   $00FE     Points at what is still unread of it
SYSTEM  EQU   $0100     The resident part
STACK   EQU   $0BFF
OVERLAY EQU   $0C00     One overlay at a time
TABLES  EQU   $1400     A diskette's first 23 sectors, after .MOUNT
RIB     EQU   $1F80     A file's retrieval information block, after .FIND
PROGRAM EQU   $2000     Commands

        ORG   SYSVARS
NAME    RMB   8         From .PARSE: a file's name,
SUFFIX  RMB   2         its suffix,
DRIVE   RMB   1         and its drive
FORMAT  RMB   1         From .FIND: what the file holds
DIGITS  RMB   2         For decimal.asm
PRIVATE EQU   *         The resident part's own

* An MDOS diskette (MDOS User's Guide, chapter 24)

SECTOR  EQU   128       Bytes in a sector
CLUSTER EQU   4         Sectors in a cluster

ID.NAME EQU   0         The ID block, PSN 0: the diskette's name,
ID.VER  EQU   8         the system's version,
ID.OVLS EQU   $26       and the PSN of each overlay's RIB
CAT     EQU   TABLES+SECTOR     A bit for each cluster, set if it is in use
DIRECT  EQU   TABLES+3*SECTOR   The directory
DIREND  EQU   TABLES+23*SECTOR

DE.RIB  EQU   10        A directory entry: name, suffix, the PSN of its RIB,
DE.ATTR EQU   12        and attributes
DE.SIZE EQU   16
AT.SYS  EQU   %00100000 A system file
AT.FMT  EQU   %00000111 Its format:
IMAGE   EQU   2         a memory image,
ASCII   EQU   5         or text

RB.LAST EQU   $75       An image's RIB: the bytes in its last sector,
RB.SIZE EQU   $76       its sectors,
RB.LOAD EQU   $78       where it loads,
RB.RUN  EQU   $7A       and where it starts

* Characters

ETX     EQU   $03       Ctrl-C
EOT     EQU   $04
BS      EQU   $08
TAB     EQU   $09
LF      EQU   $0A
CR      EQU   $0D
ETB     EQU   $17       Ctrl-W
CAN     EQU   $18       Ctrl-X
ESC     EQU   $1B
SPACE   EQU   $20
DEL     EQU   $7F

* A system call is SWI and a function byte. It keeps A and X.

SCALL   MACR
        SWI
        FCB   \0
        ENDM

* These have MDOS's numbers, so a program that keeps to them runs on either.

.KEYIN  EQU   $09       Read up to B characters and a CR to X; B = how many
.DSPLY  EQU   $0A       Print from X up to a CR, and start a new line
.DSPLX  EQU   $0B       Print from X up to an EOT, and start a new line
.DSPLZ  EQU   $0C       Print from X up to an EOT
.CKBRK  EQU   $0D       Set carry if the operator wants to stop
.MDENT  EQU   $1A       Go back to the prompt

* These are ours alone. They change B, and a disk error ends the command.

.PARSE  EQU   $70       Read NAME.SX:D from the line; X points at a default suffix
.MOUNT  EQU   $71       Read the TABLES of DRIVE
.FIND   EQU   $72       .MOUNT, and read the file's RIB; carry set if it has none
.LOAD   EQU   $73       Load the memory image whose RIB has been read
.READ   EQU   $74       Call READSC
.ERROR  EQU   $75       Report error A, and go back to the prompt

* Errors, by MDOS's numbers in BCD

E.DISK  EQU   $00       The PROM's: see FDSTAT
E.SYNTX EQU   $01
E.NAME  EQU   $02
E.FOUND EQU   $04
E.READY EQU   $11
E.LOAD  EQU   $13
E.TYPE  EQU   $14
E.DRIVE EQU   $29
E.RIB   EQU   $32
E.SCALL EQU   $47

* GIVEUP E.NAME ends a command with that error.

GIVEUP  MACR
        LDAA  #\0
        SCALL .ERROR
        ENDM

* SAY "TEXT" prints the text, which may go on with ,CR,LF. It changes A and X.

SAY     MACR
        LDX   #\.TEXT
        JSR   PDATA1
        BRA   \.DONE
\.TEXT  FCB   \0
        IFGT  NARG-1
        FCB   \1,\2
        ENDC
        FCB   EOT
\.DONE
        ENDM

        OPT   LIST
