*
* The PROM's RAM, which is the first 32 bytes, and the values kept in it.
*
* The caller's parameters
CURDRV  EQU     $00             drive, 0 to 3
STRSCT  EQU     $01             first physical sector number (PSN)
NUMSCT  EQU     $03             number of sectors
LSCTLN  EQU     $05             bytes that READPS wants of the last one
CURADR  EQU     $06             address of the data

* The results
FDSTAT  EQU     $08             one of the digits below
SCTCNT  EQU     $0B             sectors left, after the one in hand
SIDES   EQU     $0D             bit 7 is set for a single-sided diskette

* For one call
OLDSP   EQU     $09             the caller's stack pointer,
OLDNMI  EQU     $0E             NMI vector
OLDCC   EQU     $10             and, on a 6800, flags
JOB     EQU     $11             a sum of the bits below
CYL     EQU     $12             where the sector in hand is
SECTOR  EQU     $13
WANTED  EQU     $14             how many of its bytes to store
TRIES   EQU     $15             attempts at it that are left
MARKS   EQU     $16             sync matches left, in search of its data mark
IDCYL   EQU     $17             the cylinder in the ID field being read

* Kept from call to call, well away from what callers write. The high byte of
* each word is zero, for LDX.
TICK    EQU     $18             8-cycle turns in a tick; 0 if not known
DRIVE   EQU     $1A             the drive whose head is loaded
HEADS   EQU     $1C             the cylinder of each drive's head, or LOST
LOST    EQU     $FF

* FDSTAT
EOK     EQU     '0
EDATCRC EQU     '1              bad CRC in the data field
EPROT   EQU     '2              the diskette is write-protected
EREADY  EQU     '3              the drive is not ready
EDELETE EQU     '4              deleted-data mark
ETIME   EQU     '5              time-out: the sector never came
EADDR   EQU     '6              the diskette has no such PSN
ESEEK   EQU     '7              the head is not where it should be
EMARK   EQU     '8              no data mark
EIDCRC  EQU     '9              bad CRC in an ID field

* JOB. Plain reading is zero.
VERIFY  EQU     $02             check CRCs, after writing if that is asked too
DELETE  EQU     DATMARK-DELMARK the bits that make a data mark a deleted one
HOME    EQU     $08             with NODATA: go to cylinder 0
SETTLE  EQU     TSETTLE         wait for the head to settle after a step
NODATA  EQU     $20             only move the head
REPEAT  EQU     $40             write the same two bytes over and over
WRITE   EQU     $80
