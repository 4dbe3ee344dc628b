//! The file systems of MDOS, Atari DOS, the TI-99/4A, OS-9 and FAT12.
