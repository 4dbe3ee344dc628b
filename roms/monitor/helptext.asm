*
* The help screen of both monitors: lines that end in EOT, then a 0.
*
THELP   FCC     "BOOT           Start drive 0"
        FCB     EOT
        FCC     "DUMP a [b]     Show memory"
        FCB     EOT
        FCC     "MEMORY a       Change it: space next, ^ back"
        FCB     EOT
        FCC     "FILL a b n     Fill it"
        FCB     EOT
        FCC     "REGISTERS      Show them; X=1234 sets one"
        FCB     EOT
        FCC     "GO [a]         Run"
        FCB     EOT
        FCC     "STEP [n]       Run n instructions"
        FCB     EOT
        FCC     "BREAK [a]      Set a breakpoint"
        FCB     EOT
        FCC     "UNBREAK [a]    Clear one, or all"
        FCB     EOT
        FCC     "WATCH [a]      Stop on any use of a"
        FCB     EOT
        FCC     "LOAD           Read S-records"
        FCB     EOT
        FCC     "PUNCH a b [go] Write them"
        FCB     EOT
        FCC     "Numbers are hex; words may be cut short."
        FCB     EOT
        FCC     "As in MAID: a/ a;G ;P n;N a;V a;U"
        FCB     EOT
        FCB     0
