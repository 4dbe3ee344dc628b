*
* The terminal, as the monitors of both processors see it.
*
* The console, an MC6850
ACIA    EQU     $FCF4           status and control
ACIADAT EQU     $FCF5
RDRF    EQU     $01             status: a character has arrived
TDRE    EQU     $02             status: there is room for one
ACIARES EQU     $03             control: master reset

* Characters
BS      EQU     $08
DC1     EQU     $11             tape reader on
DC2     EQU     $12             punch on
DC3     EQU     $13             reader off
DC4     EQU     $14             punch off
CAN     EQU     $18             Ctrl-X
ESC     EQU     $1B
BLANK   EQU     $20
DEL     EQU     $7F
