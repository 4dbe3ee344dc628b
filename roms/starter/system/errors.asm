* The error messages, overlay STARTOV1.SY. It takes the interpreter's place.
*
* A is the error's number, and B is the PROM's last status.

        INCLUDE ../equates.asm

NOTRDY  EQU   '3        The status of an empty drive

        ORG   OVERLAY
REPORT  CMPA  #E.DISK
        BNE   LOOKUP
        LDAA  #E.READY
        CMPB  #NOTRDY
        BEQ   LOOKUP
        SAY   "**PROM I/O ERROR--STATUS=3"      In hexadecimal, as MDOS has it
        TBA
        JSR   OUTCH
        SAY   " ON DRIVE "
        LDAA  DRIVE
        ADDA  #'0
        JSR   OUTCH
        JSR   PCRLF
        SCALL .MDENT

LOOKUP  LDX   #TEXTS
COMPARE CMPA  0,X
        BEQ   FOUND
SKIP    INX
        LDAB  0,X
        CMPB  #EOT
        BNE   SKIP
        INX
        CPX   #LAST         An unknown number gets the last message
        BNE   COMPARE
FOUND   INX
        SCALL .DSPLX
        SCALL .MDENT

TEXTS   FCB   E.SYNTX,"** 01 COMMAND SYNTAX ERROR",EOT
        FCB   E.NAME,"** 02 NAME REQUIRED",EOT
        FCB   E.FOUND,"** 04 FILE NAME NOT FOUND",EOT
        FCB   E.READY,"** 11 DEVICE NOT READY",EOT
        FCB   E.LOAD,"** 13 INVALID LOAD ADDRESS",EOT
        FCB   E.TYPE,"** 14 INVALID FILE TYPE",EOT
        FCB   E.DRIVE,"** 29 INVALID LOGICAL UNIT NUMBER",EOT
        FCB   E.RIB,"** 32 INVALID RIB",EOT
LAST    FCB   E.SCALL,"** 47 INVALID SCALL",CR,LF
        FCB   "That program needs the real MDOS. HELP says how to get it.",EOT

        END   REPORT
