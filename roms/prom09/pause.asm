*
* PAUSE microseconds,cycles: makes up that time at any clock rate, where the
* code around it takes those cycles. It is at most a tick, which is TICK turns
* of a loop of eight cycles. Changes D.
*
PAUSE   MACR
        LDA     #\0*64/125      in 256ths of a tick
        LDB     TICK+1
        MUL
        SUBA    #(\1+19)/8      these four take 19
\.TURN  DECA
        BRN     \.TURN
        BNE     \.TURN
        ENDM
