# Builds an MDOS command, PRIMES, from three modules, with MDOS's own assembler and linker.
#
#   make        assembles what has changed, and links build/PRIMES.CM
#   make run    runs the command
#
# It needs real MDOS: run `exorciser fetch` once, or name a diskette with `make SYSTEM=mdos.dsk`.

EXORCISER ?= exorciser
SYSTEM ?=

# Drive 0 holds the system, drive 1 the folder src, and drive 2 the folder build.
# Only drive 2 is written to. With `make -j`, the jobs wait for their turn at it.
MDOS = $(EXORCISER) exec --quiet --wait --discard-drive 0 --discard-drive 1 $(SYSTEM) src build

MODULES = MAIN SIEVE PRINT

# MDOS's tools never replace a file, so each rule begins with DEL.
build/PRIMES.CM: $(MODULES:%=build/%.RO)
	$(MDOS) -c "DEL PRIMES.CM:2" -c RLOAD -c IF=SCRATCH -c BASE \
	  $(MODULES:%=-c LOAD=%:2) -c OBJA=PRIMES.CM:2 -c EXIT

build/%.RO: src/%.SA | build
	$(MDOS) -c "DEL $*.RO:2" -c "RASM $*:1;O=$*:2"

build:
	mkdir build

run: build/PRIMES.CM
	$(MDOS) -c PRIMES:2

clean:
	rm -rf build

.PHONY: run clean
