* FREE [:DRIVE] shows how much room is left on a diskette.

        INCLUDE ../equates.asm

        ORG   SCRATCH
TOTAL   RMB   2         Free sectors in all,
RUN     RMB   2         since the last cluster that is in use,
LONGEST RMB   2         and in the longest such run
PLACE   RMB   2
ENTRIES RMB   2

        ORG   PROGRAM
FREE    SCALL .PARSE
        BCS   SYNTAX
        CMPB  #CR
        BNE   SYNTAX
        LDAA  NAME
        CMPA  #SPACE
        BEQ   BEGIN
SYNTAX  GIVEUP E.SYNTX

BEGIN   JSR   HEADING
        LDX   #0
        STX   TOTAL
        STX   RUN
        STX   LONGEST
        STX   ENTRIES

* Clusters past the end of the diskette are marked as in use, so this does for
* one side or two.

        LDX   #CAT
EACHBYT STX   PLACE
        LDAA  0,X
        LDAB  #8
EACHBIT LDX   #0
        ASLA
        BCS   NEXTBIT
        LDX   TOTAL
        BSR   GROW
        STX   TOTAL
        LDX   RUN
        CPX   LONGEST       A run that grows from a tie is the new longest
        BNE   SHORTER
        BSR   GROW
        STX   LONGEST
        BRA   NEXTBIT
SHORTER BSR   GROW
NEXTBIT STX   RUN
        DECB
        BNE   EACHBIT
        LDX   PLACE
        INX
        CPX   #CAT+SECTOR
        BNE   EACHBYT
        BRA   FILES

* GROW adds a cluster's sectors to X.

GROW    INX
        INX
        INX
        INX
        RTS

FILES   LDX   #DIRECT
EACHENT JSR   ISFREE
        BNE   NEXTENT
        INC   ENTRIES+1     There are only 160
NEXTENT JSR   ONWARD
        BNE   EACHENT

        LDX   TOTAL
        JSR   DECIMAL
        SAY   " SECTORS FREE, "
        LDX   LONGEST
        JSR   DECIMAL
        SAY   " IN ONE PIECE; ROOM FOR "
        LDX   ENTRIES
        JSR   DECIMAL
        SAY   " MORE FILES",CR,LF
        SCALL .MDENT

        INCLUDE heading.asm

        END   FREE
