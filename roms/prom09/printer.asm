*
* The line printer, on the parallel interface.
*
* The end of LIST.
LISTING TST     LPCTLA
        BPL     LISTING
        RTS

* The end of LPINIT.
LPPORTS STA     LPCTLA
        STA     LPCTLB
        RTS

* LPINIT: sets up the PIA, whether or not there is a printer. Changes A.
        AT      $EBC0
LPINIT  CLR     LPCTLA
        LDA     #$FF
        STA     LPDATA          all outputs
        LDA     #STROBED
        BRA     LPPORTS

* LIST: prints A, or sets carry if the printer is not ready. Keeps all else.
        AT      XLIST
LIST    PSHS    A
        LDA     LPSTAT
        ANDA    #3
        DECA
        ADDA    #$FF            carries unless it is ready
        PULS    A
        BCS     LISTED
        STA     LPDATA
        LDA     LPDATA
        BRA     LISTING
LISTED  RTS

* LDATA: prints a new line, then the string at X. LDATA1: only the string.
* Both wait for a printer that is not ready, and leave X at the closing EOT.
        AT      $EBE4
LDATA   LDA     #CR
        BSR     LIST
        BCS     LDATA
        LDA     #LF
LPUT    BSR     LIST
        BCS     LPUT
        BRA     LDATA1
        AT      $EBF2
LDATA1  LDA     ,X+
        CMPA    #EOT
        BNE     LPUT
        LEAX    -1,X
        RTS
