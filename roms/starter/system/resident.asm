* The resident part, STARTER.SY: the start, the system calls and the overlay loader.

        INCLUDE ../equates.asm

BREAKS  EQU   $FF1F     The monitor's eight breakpoints,
PLANTED EQU   $FF4F     which are in memory if this is not zero
SWIVEC  EQU   $FFFA

* What SWI leaves on the stack, from X after TSX

S.CC    EQU   0
S.B     EQU   1
S.A     EQU   2
S.X     EQU   3
S.PC    EQU   5

* The overlays, by their place in the ID block's table

OV.CMD  EQU   0         STARTOV0.SY, from interpreter.asm
OV.ERR  EQU   1         STARTOV1.SY, from errors.asm
OV.NONE EQU   $FF

        ORG   PRIVATE
FROM    RMB   2         Two pointers, for want of a second index register
TO      RMB   2

        ORG   SYSTEM
VERSION FCC   "ST01"    Where MDOS has its version. The ID block repeats it.
OLDSWI  FDB   MONITOR   The monitor's SWI handler
LOADED  FCB   OV.NONE   The overlay that is in memory

START   LDS   #STACK
        LDX   SWIVEC
        CPX   #SYSCALL  Booted twice? Then the monitor's handler is lost.
        BEQ   GREET
        STX   OLDSWI
        LDX   #SYSCALL
        STX   SWIVEC
GREET   LDX   #BANNER
        JSR   PDATA

* .MDENT: every command ends here.

MDENT   LDS   #STACK
        LDAB  #OV.CMD
        BSR   FETCH
        JMP   OVERLAY

* .ERROR: the messages are seldom needed, so they are an overlay. Fetching it
* changes FDSTAT, which it gets in B.

ERROR   LDS   #STACK
        PSHA
        LDAA  FDSTAT
        PSHA
        LDAB  #OV.ERR
        BSR   FETCH
        PULB
        PULA
        JMP   OVERLAY

* FETCH brings in overlay B, unless it is there already.

FETCH   CMPB  LOADED
        BEQ   FET.END
        STAB  LOADED
FET.TRY BSR   READOVL
        BCC   FET.END
        LDX   #PUTBACK
        JSR   PDATA1
        JSR   KEY
        BRA   FET.TRY
FET.END RTS

* READOVL goes from the ID block to the overlay's RIB, and from there to its
* code. Carry is set if it cannot.

READOVL CLR   CURDRV
        JSR   RESTOR
        BCS   OVL.BAD
        LDX   #0
        JSR   READONE
        BCS   OVL.BAD
        LDX   RIB+ID.VER    Another system's overlay would be a disaster
        CPX   VERSION
        BNE   OVL.BAD

        LDX   #RIB+ID.OVLS-2
        LDAB  LOADED
OVL.NXT INX
        INX
        DECB
        BPL   OVL.NXT
        LDX   0,X
        JSR   READONE
        BCS   OVL.BAD
        JMP   READIMG
OVL.BAD SEC
        RTS

* Every SWI comes here. The caller gets back B and carry from the function.

SYSCALL TSX
        LDX   S.PC,X
        TST   PLANTED
        BEQ   SYS.FN
        DEX                 Is this SWI one of the monitor's breakpoints?
        STX   FROM
        LDX   #BREAKS
SYS.BRK STX   TO
        LDX   0,X
        CPX   FROM
        BEQ   SYS.MON
        LDX   TO
        INX
        INX
        CPX   #BREAKS+16
        BNE   SYS.BRK
        LDX   FROM
        INX

SYS.FN  LDAA  0,X           The function byte
        TSX
        INC   S.PC+1,X      Return to the byte after it
        BNE   SYS.TAB
        INC   S.PC,X
SYS.TAB LDX   #CALLS
SYS.NXT CMPA  0,X
        BEQ   SYS.GO
        INX
        INX
        INX
        CPX   #CALLEND
        BNE   SYS.NXT
        LDAA  #E.SCALL      Most likely a program for the real MDOS
        JMP   ERROR

SYS.MON LDX   OLDSWI
        JMP   0,X

SYS.GO  LDX   1,X
        STX   SYS.JSR+1
        TSX
        LDAB  S.B,X
        LDAA  S.A,X
        LDX   S.X,X
SYS.JSR JSR   0             Filled in just above
        TSX
        STAB  S.B,X
        TPA                 Our carry replaces the caller's
        LSR   S.CC,X
        LSRA
        ROL   S.CC,X
        RTI

CALL    MACR
        FCB   \0
        FDB   \1
        ENDM

CALLS   CALL  .KEYIN,KEYIN
        CALL  .DSPLY,DSPLY
        CALL  .DSPLX,DSPLX
        CALL  .DSPLZ,PDATA1
        CALL  .CKBRK,CKBRK
        CALL  .MDENT,MDENT
        CALL  .PARSE,PARSE
        CALL  .MOUNT,MOUNT
        CALL  .FIND,FIND
        CALL  .LOAD,LOAD
        CALL  .READ,READ
        CALL  .ERROR,ERROR
CALLEND

        INCLUDE console.asm
        INCLUDE names.asm
        INCLUDE files.asm

BANNER  FCC   "EXORCISER STARTER DISKETTE",CR,LF
        FCC   "This is not MDOS. The window offers to get it, as does: exorciser fetch",CR,LF
        FCC   "Type HELP for the commands, or FOUR for a game.",CR,LF,EOT
PUTBACK FCC   "Put the starter diskette back in drive 0, and press a key.",CR,LF,EOT

        IFGT  *-(STACK-128)
        FAIL  the resident part leaves no room for the stack
        ENDC

        END   START
