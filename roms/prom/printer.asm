*
* The line printer, on the parallel interface.
*
* The end of LPINIT.
LPPORTS STAA    LPCTLA
        STAA    LPCTLB
        RTS

* LPINIT: sets up the PIA, whether or not there is a printer. Changes A.
        AT      $EBC0
LPINIT  CLR     LPCTLA
        LDAA    #$FF
        STAA    LPDATA          all outputs
        LDAA    #STROBED
        BRA     LPPORTS

* LIST: prints A, or sets carry if the printer is not ready. Keeps A, B and X.
        AT      XLIST
LIST    PSHA
        LDAA    LPSTAT
        ANDA    #3
        DECA
        PULA
        SEC
        BNE     LISTED
        STAA    LPDATA
        LDAA    LPDATA
LISTING TST     LPCTLA          clears carry too
        BPL     LISTING
LISTED  RTS

* LDATA: prints a new line, then the string at X. LDATA1: only the string.
* Both wait for a printer that is not ready, and leave X at the closing EOT.
        AT      $EBE4
LDATA   LDAA    #CR
        BSR     LIST
        BCS     LDATA
        LDAA    #LF
        DEX
LPUT    BSR     LIST
        BCS     LPUT
        INX
        AT      $EBF2
LDATA1  LDAA    0,X
        CMPA    #EOT
        BNE     LPUT
        RTS
