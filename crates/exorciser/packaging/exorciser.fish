# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_exorciser_global_optspecs
    string join \n tty lower-case tcp= serial= config= monitor-rom= disk-rom= speed= no-boot discard write-protect= printer= transcript= reader= punch= load= restore= roll-back snapshot= phosphor= crt scale= full-screen volume= mute renderer= h/help V/version
end

function __fish_exorciser_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_exorciser_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_exorciser_using_subcommand
    set -l cmd (__fish_exorciser_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c exorciser -n "__fish_exorciser_needs_command" -l tcp -d 'Put the console on a TCP port too, on loopback unless an address is given' -r
complete -c exorciser -n "__fish_exorciser_needs_command" -l serial -d 'Put the console on a serial port too, for a real terminal' -r
complete -c exorciser -n "__fish_exorciser_needs_command" -l config -d 'The machine as a RON file; flags override it' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l monitor-rom -d 'A monitor ROM, such as EXbug, in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l disk-rom -d 'A disk controller PROM in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l speed -d 'Times real speed, `max`, or `auto`: real, but flat out while a drive works' -r
complete -c exorciser -n "__fish_exorciser_needs_command" -l write-protect -d 'Write-protect the diskette in a drive, 0 to 3' -r
complete -c exorciser -n "__fish_exorciser_needs_command" -l printer -d 'Append what the printer prints to a file' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l transcript -d 'Append the console to a file, as clean text' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l reader -d 'A paper tape for the console\'s reader' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l punch -d 'Append what the console\'s paper-tape punch punches to a file' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l load -d 'Load S-records and start them, in place of booting' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l restore -d 'Carry on from a snapshot, with its machine and diskettes' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l snapshot -d 'Save a snapshot at the end' -r -F
complete -c exorciser -n "__fish_exorciser_needs_command" -l phosphor -d 'The colour of the screen' -r -f -a "green\t''
amber\t''
white\t''"
complete -c exorciser -n "__fish_exorciser_needs_command" -l scale -d 'The size of the window, from 0.5 to 4; 1 is 1040 by 784 [default: 1, or less to fit]' -r
complete -c exorciser -n "__fish_exorciser_needs_command" -l volume -d 'The loudness of the bell and the drives, from 0 to 100' -r
complete -c exorciser -n "__fish_exorciser_needs_command" -l renderer -d 'How the window is drawn' -r -f -a "auto\t'Software on X11 and where there is no real GPU; otherwise the GPU'
gpu\t'Vulkan, Metal or Direct3D, even if it is emulated'
software\t'Plain pixels, handed to the window system'"
complete -c exorciser -n "__fish_exorciser_needs_command" -l tty -d 'Use this terminal and not a window, as when there is no display'
complete -c exorciser -n "__fish_exorciser_needs_command" -l lower-case -d 'Send lower case as it is typed: start with ALL CAPS off'
complete -c exorciser -n "__fish_exorciser_needs_command" -l no-boot -d 'Stay in the monitor'
complete -c exorciser -n "__fish_exorciser_needs_command" -l discard -d 'Leave the images as they are, whatever the guest writes'
complete -c exorciser -n "__fish_exorciser_needs_command" -l roll-back -d 'With --restore: put images that have changed since back as the snapshot has them'
complete -c exorciser -n "__fish_exorciser_needs_command" -l crt -d 'Show the glow and the scan lines of a picture tube'
complete -c exorciser -n "__fish_exorciser_needs_command" -l full-screen -d 'Fill the screen'
complete -c exorciser -n "__fish_exorciser_needs_command" -l mute -d 'Start with the sound off'
complete -c exorciser -n "__fish_exorciser_needs_command" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_needs_command" -s V -l version -d 'Print version'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "exec" -d 'Run commands or a script, with no display'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "debug" -d 'Debug a boot or a program, forwards and backwards'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "doctor" -d 'Boot a diskette without writing to it, and say what stops it'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "disk" -d 'Work with the files on a diskette image'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "asm" -d 'Assemble 6800 or 6809 source'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "dis" -d 'Disassemble a program into source that assembles to the same bytes'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "fetch" -d 'Download Motorola\'s MDOS, which then boots whenever no diskette is named'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "completions" -d 'Print the script that lets a shell complete commands and flags'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "man" -d 'Print the man page, as roff'
complete -c exorciser -n "__fish_exorciser_needs_command" -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -s c -l command -d 'Type a line when the guest waits for one; stops at the first MDOS error' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l script -d 'Follow a script of `expect`, `send` and `line` steps, before any -c' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l timeout -d 'Give up after so many emulated seconds [default: 3600]' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l config -d 'The machine as a RON file; flags override it' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l monitor-rom -d 'A monitor ROM, such as EXbug, in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l disk-rom -d 'A disk controller PROM in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l speed -d 'Times real speed, `max`, or `auto`: real, but flat out while a drive works' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l write-protect -d 'Write-protect the diskette in a drive, 0 to 3' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l printer -d 'Append what the printer prints to a file' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l transcript -d 'Append the console to a file, as clean text' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l reader -d 'A paper tape for the console\'s reader' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l punch -d 'Append what the console\'s paper-tape punch punches to a file' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l load -d 'Load S-records and start them, in place of booting' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l restore -d 'Carry on from a snapshot, with its machine and diskettes' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l snapshot -d 'Save a snapshot at the end' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l raw -d 'Print the console byte for byte, not as clean text'
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l stats -d 'Say how many cycles were emulated'
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l no-boot -d 'Stay in the monitor'
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l discard -d 'Leave the images as they are, whatever the guest writes'
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -l roll-back -d 'With --restore: put images that have changed since back as the snapshot has them'
complete -c exorciser -n "__fish_exorciser_using_subcommand exec" -s h -l help -d 'Print help'
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -s c -l command -d 'Carry out a debugger command, such as `help`; with any -c, there is no prompt' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l timeout -d 'Fail a command after so many emulated seconds [default: 600, and none at the prompt]' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l config -d 'The machine as a RON file; flags override it' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l monitor-rom -d 'A monitor ROM, such as EXbug, in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l disk-rom -d 'A disk controller PROM in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l speed -d 'Times real speed, `max`, or `auto`: real, but flat out while a drive works' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l write-protect -d 'Write-protect the diskette in a drive, 0 to 3' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l printer -d 'Append what the printer prints to a file' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l transcript -d 'Append the console to a file, as clean text' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l reader -d 'A paper tape for the console\'s reader' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l punch -d 'Append what the console\'s paper-tape punch punches to a file' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l load -d 'Load S-records and start them, in place of booting' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l restore -d 'Carry on from a snapshot, with its machine and diskettes' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l snapshot -d 'Save a snapshot at the end' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l no-boot -d 'Stay in the monitor'
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l discard -d 'Leave the images as they are, whatever the guest writes'
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -l roll-back -d 'With --restore: put images that have changed since back as the snapshot has them'
complete -c exorciser -n "__fish_exorciser_using_subcommand debug" -s h -l help -d 'Print help'
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l config -d 'The machine as a RON file; flags override it' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l monitor-rom -d 'A monitor ROM, such as EXbug, in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l disk-rom -d 'A disk controller PROM in place of the built-in one' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l speed -d 'Times real speed, `max`, or `auto`: real, but flat out while a drive works' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l write-protect -d 'Write-protect the diskette in a drive, 0 to 3' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l printer -d 'Append what the printer prints to a file' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l transcript -d 'Append the console to a file, as clean text' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l reader -d 'A paper tape for the console\'s reader' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l punch -d 'Append what the console\'s paper-tape punch punches to a file' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l load -d 'Load S-records and start them, in place of booting' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l restore -d 'Carry on from a snapshot, with its machine and diskettes' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l snapshot -d 'Save a snapshot at the end' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l no-boot -d 'Stay in the monitor'
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l discard -d 'Leave the images as they are, whatever the guest writes'
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -l roll-back -d 'With --restore: put images that have changed since back as the snapshot has them'
complete -c exorciser -n "__fish_exorciser_using_subcommand doctor" -s h -l help -d 'Print help'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -l force
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "ls" -d 'List the files'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "info" -d 'Describe the diskette'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "get" -d 'Copy files to the host, converted by their format'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "put" -d 'Copy host files to the diskette, converted by their content'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "rm" -d 'Delete files and directories'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "mv" -d 'Rename a file, or move it to another directory'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "mkdir" -d 'Make directories (OS-9 and FAT12)'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "undelete" -d 'Bring back a deleted file whose sectors are intact'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "attr" -d 'Show or change files\' attributes, dates, owners and addresses'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "new" -d 'Make an empty diskette, or a bootable one'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "check" -d 'Look for damage, and mend what is safe to mend'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "convert" -d 'Copy the diskette into another container, and report what that cannot hold'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "map" -d 'Draw who owns each sector'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and not __fish_seen_subcommand_from ls info get put rm mv mkdir undelete attr new check convert map help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from ls" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from ls" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from ls" -l deleted -d 'List the deleted files instead'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from ls" -l json -d 'Print JSON'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from ls" -l force
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from ls" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from info" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from info" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from info" -l json -d 'Print JSON'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from info" -l force
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from info" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -s o -l output -d 'The folder to write to, or - for standard output' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -l format -d 'Convert to this form instead; MDOS has text, tape and ascii-tape; the others have text and binary, and the TI-99/4A tifiles' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -l raw -d 'Convert nothing: give every stored byte'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -l deleted -d 'Take deleted files instead, leaving the image as it is'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -l force -d 'Replace host files of the same names'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from get" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l as -d 'The name on the diskette, or a directory there with a closing /' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l format -d 'What the files are, if that is not to be told from their content; MDOS has text, uncompressed, image, binary, ascii-binary, data and tape; the others have text and binary, and the TI-99/4A tifiles and types such as dis/fix80' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l load -d 'Make plain bytes a memory image that loads here (hexadecimal)' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l start -d 'Where a memory image starts to run (hexadecimal)' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l raw -d 'Convert nothing: store the bytes as they are'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -l force -d 'Replace files of the same names, even protected ones'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from put" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from rm" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from rm" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from rm" -s r -l recursive -d 'Delete what the directories hold too'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from rm" -l force -d 'Delete protected files too'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from rm" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mv" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mv" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mv" -l force -d 'Rename a protected file, and replace one that has the new name'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mv" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mkdir" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mkdir" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mkdir" -l force
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from mkdir" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from undelete" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from undelete" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from undelete" -l as -d 'Bring it back under this name instead' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from undelete" -l force -d 'Replace a file that has the name now'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from undelete" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l set -d 'Set these attributes, by name or by letter: system,delete-protected or SD' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l clear -d 'Clear these attributes' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l date -d 'Set the date of the last change: 1982-06-29, or "1982-06-29 14:30"' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l owner -d 'Set the owner (OS-9)' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l load -d 'Set where a memory image is loaded (MDOS; hexadecimal)' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l start -d 'Set where a memory image starts to run (MDOS; hexadecimal)' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -l force
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from attr" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l fs -d 'The file system [default: mdos, or atari for .atr and .xfd]' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l sides -d 'One side or two' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l cylinders -d 'The tracks on each side' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l sectors -d 'The sectors on each track' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l cluster -d 'The sectors in a cluster (OS-9)' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l density -d 'The density' -r -f -a "single\t''
enhanced\t''
double\t''"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l layout -d 'One of the file system\'s layouts by name, such as xdos' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l label -d 'The diskette\'s name' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l date -d 'The day that it is made, such as 1982-06-29 [default: today]' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l system-from -d 'Make it bootable, with the system files of this MDOS diskette' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l unformatted -d 'Write no file system, and no sectors if the container can hold blank tracks'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -l force -d 'Replace a file of the same name'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from new" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from check" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from check" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from check" -l repair -d 'Mend what is safe to mend, and keep the old image as IMAGE.bak'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from check" -l json -d 'Print JSON'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from check" -l force
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from check" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from convert" -l fs -d 'The file system, which tells a raw image\'s geometry, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from convert" -l side -d 'The one side of a two-sided image that is to be copied' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from convert" -l force -d 'Replace a file of the same name'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from convert" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from map" -l fs -d 'The file system, if it is not to be recognised by content' -r -f -a "mdos\t'MDOS'
atari\t'Atari DOS'
ti99\t'TI-99/4A'
os9\t'OS-9'
fat12\t'FAT12'"
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from map" -l side -d 'The one side of a two-sided image that holds the diskette' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from map" -s o -l output -d 'Draw the diskette into this PNG file instead' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from map" -l force -d 'Replace a picture of the same name'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from map" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "ls" -d 'List the files'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "info" -d 'Describe the diskette'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "get" -d 'Copy files to the host, converted by their format'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "put" -d 'Copy host files to the diskette, converted by their content'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "rm" -d 'Delete files and directories'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "mv" -d 'Rename a file, or move it to another directory'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "mkdir" -d 'Make directories (OS-9 and FAT12)'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "undelete" -d 'Bring back a deleted file whose sectors are intact'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "attr" -d 'Show or change files\' attributes, dates, owners and addresses'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "new" -d 'Make an empty diskette, or a bootable one'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "check" -d 'Look for damage, and mend what is safe to mend'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "convert" -d 'Copy the diskette into another container, and report what that cannot hold'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "map" -d 'Draw who owns each sector'
complete -c exorciser -n "__fish_exorciser_using_subcommand disk; and __fish_seen_subcommand_from help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -l cpu -d 'The processor [default: that of the source\'s CPU directive, otherwise 6800]' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -l dialect -d 'Whose rules to read the source by [default: judged from each file]' -r -f -a "rasm\t'Motorola\'s: a blank ends the operands'
free\t'Operands may have blanks, and comments start with a semicolon'
crasm\t'As free, with crasm\'s precedence, local labels and macros'"
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -s o -l output -d 'Write the program here instead of to standard output' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -l format -d 'How to write the program [default: binary for .bin and .rom, otherwise srecords]' -r -f -a "srecords\t'Motorola S-records, which EXbug and EXBIN load'
binary\t'Memory from the lowest address to the highest'"
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -l fill -d 'The byte for the gaps in a binary image, in hexadecimal' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -l listing -d 'Write a listing, which also gives the debugger the symbols and the source lines' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -l symbols -d 'Write the symbols, for the debugger and for `dis`' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -s D -l define -d 'Define a symbol as EQU does; the value is 1 if none is given' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -l left-to-right -d 'Give all operators the same precedence, as Motorola\'s ASM does and RASM does not'
complete -c exorciser -n "__fish_exorciser_using_subcommand asm" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -l cpu -d 'The processor' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -s o -l output -d 'Write the source here instead of to standard output' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -l origin -d 'Take FILE as a binary image that loads here [default: 2000 for .CM, 100 for MDOS.SY, otherwise 0]' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -l entry -d 'An address, in hexadecimal, that is known to hold code' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -l symbols -d 'Name addresses from a symbol file, a listing, or source such as EQU.SA' -r -F
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -l mdos -d 'Take the byte after SWI as an MDOS function; implied for .CM and .SY'
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -l force -d 'Replace the file of -o, if it exists'
complete -c exorciser -n "__fish_exorciser_using_subcommand dis" -s h -l help -d 'Print help'
complete -c exorciser -n "__fish_exorciser_using_subcommand fetch" -l from -d 'Download from this address instead, such as a mirror\'s; the SHA-256 must still match' -r
complete -c exorciser -n "__fish_exorciser_using_subcommand fetch" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c exorciser -n "__fish_exorciser_using_subcommand completions" -s h -l help -d 'Print help'
complete -c exorciser -n "__fish_exorciser_using_subcommand man" -s h -l help -d 'Print help'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "exec" -d 'Run commands or a script, with no display'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "debug" -d 'Debug a boot or a program, forwards and backwards'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "doctor" -d 'Boot a diskette without writing to it, and say what stops it'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "disk" -d 'Work with the files on a diskette image'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "asm" -d 'Assemble 6800 or 6809 source'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "dis" -d 'Disassemble a program into source that assembles to the same bytes'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "fetch" -d 'Download Motorola\'s MDOS, which then boots whenever no diskette is named'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "completions" -d 'Print the script that lets a shell complete commands and flags'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "man" -d 'Print the man page, as roff'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and not __fish_seen_subcommand_from exec debug doctor disk asm dis fetch completions man help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "ls" -d 'List the files'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "info" -d 'Describe the diskette'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "get" -d 'Copy files to the host, converted by their format'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "put" -d 'Copy host files to the diskette, converted by their content'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "rm" -d 'Delete files and directories'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "mv" -d 'Rename a file, or move it to another directory'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "mkdir" -d 'Make directories (OS-9 and FAT12)'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "undelete" -d 'Bring back a deleted file whose sectors are intact'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "attr" -d 'Show or change files\' attributes, dates, owners and addresses'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "new" -d 'Make an empty diskette, or a bootable one'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "check" -d 'Look for damage, and mend what is safe to mend'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "convert" -d 'Copy the diskette into another container, and report what that cannot hold'
complete -c exorciser -n "__fish_exorciser_using_subcommand help; and __fish_seen_subcommand_from disk" -f -a "map" -d 'Draw who owns each sector'
