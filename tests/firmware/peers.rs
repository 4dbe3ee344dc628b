//! Our firmware beside Motorola's, which is run as a black box.

use machine::DiskProm;

use super::bench::*;
use super::entries::keeps_the_contract;
use super::prom::{FAULTS, survives_rewriting};

fn exbug_keeps_the_contract_that_our_monitor_is_held_to(cpu: CpuKind) {
    keeps_the_contract(cpu, exbug(cpu));
}

fn each_prom_reads_what_the_other_wrote_at_any_clock(cpu: CpuKind) {
    let proms: [fn(CpuKind) -> DiskProm; 2] = [our_prom, motorolas_prom];
    for (writer, reader) in [(proms[0], proms[1]), (proms[1], proms[0])] {
        for write_clock in CLOCKS {
            let mut bench =
                Bench::with(cpu, exbug(cpu), writer(cpu), write_clock).loaded(patterned(1));
            bench.poke(BUFFER, &pattern(900, 30));
            assert_eq!(bench.disk(WRITSC, 0, 10, 30), '0');
            let written = bench.diskette(0);
            for read_clock in CLOCKS {
                let mut bench =
                    Bench::with(cpu, exbug(cpu), reader(cpu), read_clock).loaded(written.clone());
                assert_eq!(bench.disk(READSC, 0, 10, 30), '0');
                assert_eq!(bench.peek(BUFFER, 30 * SECTOR), pattern(900, 30));
            }
        }
    }
}

fn the_splices_of_both_proms_are_never_taken_for_marks(cpu: CpuKind) {
    survives_rewriting(cpu, &[our_prom(cpu), motorolas_prom(cpu)]);
}

fn both_proms_leave_the_same_results(cpu: CpuKind) {
    let entries = [
        READSC, READPS, RDCRC, RWTEST, WRTEST, WRDDAM, WRVERF, WRITSC,
    ];
    // Motorola's gives no error for a missing data field, and 5 for one ID with the wrong cylinder.
    let faults = FAULTS.iter().filter(|(_, status)| !"78".contains(*status));
    let diskettes = faults.map(|&(fault, _)| damaged(102, fault));
    for diskette in diskettes.chain([patterned(1)]) {
        for entry in entries {
            let [ours, theirs] = [our_prom(cpu), motorolas_prom(cpu)].map(|prom| {
                let bench = Bench::with(cpu, our_monitor(cpu), prom, machine::Clock::Mhz1);
                let mut bench = bench.loaded(diskette.clone());
                bench.poke(BUFFER, &pattern(900, 5));
                bench.poke(LSCTLN, &[17]);
                let status = bench.disk(entry, 0, 100, 4);
                let variables = (bench.peek(LSCTLN, 3), bench.word(SCTCNT));
                let track = track_of(&mut bench.diskette(0), 100).0.clone();
                (status, variables, bench.peek(BUFFER, 5 * SECTOR), track)
            });
            assert_eq!(ours, theirs, "${entry:04X}");
        }
    }
}

test_on_both_cpus!(
    #[ignore = "needs Motorola's ROMs"]
    exbug_keeps_the_contract_that_our_monitor_is_held_to,
    #[ignore = "needs Motorola's ROMs"]
    each_prom_reads_what_the_other_wrote_at_any_clock,
    #[ignore = "needs Motorola's ROMs"]
    the_splices_of_both_proms_are_never_taken_for_marks,
    #[ignore = "needs Motorola's ROMs"]
    both_proms_leave_the_same_results,
);
