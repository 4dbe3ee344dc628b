//! Snapshot version 1, frozen: the types that release 0.1.0 stored.
//!
//! Version 1 is in postcard's encoding, which has no names. So **the order and the types of the
//! fields below never change**. Each type is read in that order, and written out under the names
//! that version 2 uses. Where the two versions differ in shape, a `Serialize` at the end says how.

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

/// Declares types that have the same shape in both versions.
macro_rules! frozen {
    ($($item:item)*) => { $(#[derive(Serialize, Deserialize)] $item)* };
}

type Cycles = u64;

#[rustfmt::skip]
frozen! {
    pub(super) struct Contents { machine: Machine, terminal: Terminal, images: [Option<Source>; 4] }
    struct Source { path: String, discard: bool }

    // The CPU and memory.
    struct Cpu { registers: Registers, state: CpuState }
    struct Registers { a: u8, b: u8, x: u16, sp: u16, pc: u16, cc: Flags }
    struct Flags {
        half_carry: bool, interrupt_mask: bool, negative: bool, zero: bool, overflow: bool, carry: bool,
    }
    enum CpuState { Running, IrqDeferred, Waiting, Waking, Hung { cause: Hang, counter: u16 } }
    struct Hang { opcode: u8, address: u16 }
    struct Memory { bytes: Vec<u8>, ram: Ram }
    struct Ram { length: u16 }
    enum Clock { Mhz1, Mhz1_5, Mhz2 }

    // The boards.
    struct Boards { disk: Controller, console: Console, printer: Printer, debug_module: DebugModule }
    struct Console {
        port: SerialPort, typed: Vec<u8>, polls: u8, last_poll: Cycles, report_awaited_until: Cycles,
        last_wait: Cycles, interrupted: bool, began_waiting: bool,
    }
    struct Printer { pia: Pia, strobe: bool, serial: SerialPort, irq: bool }
    struct DebugModule {
        pia: Pia, acia_control: u8, stop_address: Option<u16>, cb2: bool, trace_at: Cycles, nmi: bool,
    }
    struct SerialPort {
        acia: Acia, clock: Clock, baud: u32, inbound: Vec<Signal>, line_free: u64, outbound: Vec<u8>,
        due: Cycles,
    }
    enum Signal { Character(u8), Break }

    // The disk controller and its drives.
    struct Controller {
        revision: Revision, clock: Clock, pia: Pia, ssda: Ssda, outputs: Outputs, drives: [Drive; 4],
        spindle: Spindle, read_logic: ReadLogic, write_logic: WriteLogic, time_out_at: Cycles,
        irq_a: bool, nmi: bool, last_use: Cycles,
    }
    enum Revision { First, Later }
    struct Outputs { a: u8, b: u8, ca2: bool, cb2: bool }
    struct Spindle { cells: u64, position: u64 }
    struct ReadLogic {
        stage: ReadStage, data_cell_next: bool, crc: u16, verdict: Option<(bool, u8)>, crc_bad: bool,
    }
    enum ReadStage { Hunting, Mark { cells_left: u8 }, Data }
    struct WriteLogic {
        stage: WriteStage, data_cell_next: bool, pending: Option<bool>, crc: u16, crc_bytes_due: u8,
        sending_crc: bool,
    }
    enum WriteStage { Gap, FirstHalfOfMark, SecondHalfOfMark, Data }
    struct Drive {
        diskette: Option<Diskette>, write_protected: bool, cylinder: u8, track: Option<TrackUnderHead>,
        steps: u64, cells_written: u64,
    }
    struct TrackUnderHead { side: u8, cells: Vec<u64>, written: bool }

    // The diskettes.
    struct Diskette { cylinders: Vec<[Track; 2]>, two_sided: bool, side_one: Renumbering }
    struct Renumbering { swap_numbers: bool, swap_heads: bool }
    enum Track { Sectors(Recording, Vec<Sector>), Cells(Vec<u64>) }
    struct Recording { encoding: Encoding, rate: Rate }
    enum Encoding { Fm, Mfm }
    enum Rate { K250, K300, K500 }
    struct Sector { id: SectorId, id_crc_good: bool, data: Option<DataField> }
    struct SectorId { cylinder: u8, head: u8, number: u8, size_code: u8 }
    struct DataField { bytes: Vec<u8>, deleted: bool, crc_good: bool }

    // The PIA.
    struct Pia { a: Port, b: Port }
    struct Port {
        control: u8, direction: u8, output: u8, strobing: bool, input: u8, c1_input: bool, c2_input: bool,
    }

    // The ACIA.
    struct Acia {
        control: u8, initialised: bool, transmitter: AciaTransmitter, receiver: AciaReceiver,
        cts_high: bool, dcd_high: bool, carrier_lost: bool, carrier_loss_seen: bool,
    }
    struct AciaTransmitter { waiting: Option<(u8, u64)>, busy_until: u64 }
    struct AciaReceiver {
        incoming: Option<(u16, u64)>, data: u8, full: bool, framing_error: bool, parity_error: bool,
        overrun: Overrun,
    }
    enum Overrun { None, Hidden, Shown }

    // The SSDA.
    struct Ssda {
        control1: u8, control2: u8, control3: u8, sync_code: u8, receiver: SsdaReceiver,
        transmitter: SsdaTransmitter, cts_high: bool, dcd_high: bool, latched: u8, seen: u8,
    }
    struct SsdaReceiver { fifo: Fifo<Received>, history: u32, phase: Phase, bits: u8 }
    struct SsdaTransmitter { fifo: Fifo<u8>, shift_register: u16 }
    struct Fifo<T> { slots: [T; 3], len: u8 }
    struct Received { data: u8, parity_error: bool }
    enum Phase { Hunting, AwaitingSecondSync, Synchronised }

    // The terminal.
    struct Terminal {
        screen: Screen, decoder: Decoder, options: Options, lower_case: bool, off_line: bool,
        rub_outs: u8, rubbing_out: bool, after_link_escape: bool,
    }
    struct Options {
        keyboard_locked: bool, transparent: bool, inverted: bool, status_line: bool,
        auto_line_feed: bool, symbols: bool,
    }
    struct Screen {
        slots: Vec<Slot>, tab_stops: Vec<bool>, mode: Mode, window: Window, cursor: Position,
        line_full: bool, scrollback: Scrollback,
    }
    struct Slot { code: u8, starts: u8, ends: u8 }
    enum Mode { Scroll, Page, Protect }
    struct Window { top: u64, bottom: u64, left: u64, right: u64 }
    struct Position { row: u64, column: u64 }
    struct Scrollback { forgotten: u32, lines: Vec<Vec<(u8, u8)>> }
    struct Decoder { after_escape: bool, expecting: Expecting }
    enum Expecting {
        Anything, Parameters { command: u8, so_far: Vec<u8> }, TextFor(Position), TabStopAt(u8),
        Inserted, EndOfInsertion,
    }
}

#[derive(Deserialize)]
struct Machine {
    now: Cycles,
    cpu: Cpu,
    memory: Memory,
    boards: Boards,
}

/// Version 2 keeps the CPU apart from the rest, and says which CPU it is.
impl Serialize for Machine {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Backplane<'a> {
            now: Cycles,
            memory: &'a Memory,
            boards: &'a Boards,
        }
        #[derive(Serialize)]
        enum AnyCpu<'a> {
            M6800(&'a Cpu),
        }
        let backplane = Backplane {
            now: self.now,
            memory: &self.memory,
            boards: &self.boards,
        };
        let mut fields = serializer.serialize_map(Some(2))?;
        fields.serialize_entry("backplane", &backplane)?;
        fields.serialize_entry("cpu", &AnyCpu::M6800(&self.cpu))?;
        fields.end()
    }
}
