//! The controller's two chips, and how they meet the bus, the logic and the drives.

use super::drive::{Drive, DriveStatus};
use super::drive_number::DriveNumber;
use super::lines::{Inputs, Outputs, Revision};
use super::read::ReadLogic;
use super::spindle::Spindle;
use super::write::WriteLogic;
use crate::boards::board::{Board, swapped_select};
use crate::map::{Chip, Region};
use crate::time::{Clock, Cycles};
use chips::{Pia, Ssda};
use diskette::Diskette;
use serde::{Deserialize, Serialize};
use std::ops::Range;

const PIA: u16 = 0xEC00;
const PIA_CONTROL_B: u16 = 0xEC03;
/// The SSDA shifts the low bit first and the diskette has the high bit first, so its data bus is
/// wired in reverse, which reverses its control and status registers too.
const SSDA: u16 = 0xEC04;

const TIME_OUT_MILLISECONDS: u64 = 800;
/// More than the gap between two sectors.
const FORECAST_CELLS: usize = 1024;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Controller {
    revision: Revision,
    clock: Clock,
    pia: Pia,
    ssda: Ssda,
    /// The PIA's outputs, as last acted upon.
    outputs: Outputs,
    drives: [Drive; 4],
    spindle: Spindle,
    read_logic: ReadLogic,
    write_logic: WriteLogic,
    time_out_at: Cycles,
    /// IRQA, which is wired to NMI.
    irq_a: bool,
    /// NMI has fallen, and the CPU is yet to serve it.
    nmi: bool,
    /// When a program last wrote to the board.
    pub last_use: Cycles,
}

impl Controller {
    pub(crate) fn new(revision: Revision, clock: Clock) -> Self {
        let pia = Pia::default();
        Self {
            revision,
            clock,
            outputs: Outputs::of(&pia),
            pia,
            ssda: Ssda::default(),
            drives: Default::default(),
            spindle: Spindle::default(),
            read_logic: ReadLogic::default(),
            write_logic: WriteLogic::default(),
            time_out_at: Cycles::NEVER,
            irq_a: false,
            nmi: false,
            last_use: Cycles(0),
        }
    }

    pub(crate) fn pia(&self) -> &Pia {
        &self.pia
    }

    pub(crate) fn ssda(&self) -> &Ssda {
        &self.ssda
    }

    pub(crate) fn clock(&self) -> Clock {
        self.clock
    }

    /// Whether its time agrees with the machine's, as it must in a restored state.
    pub(crate) fn is_at(&self, now: Cycles) -> bool {
        self.spindle.is_at(self.clock, now)
    }

    /// While the SSDA only receives, its registers stand still until `bits` more have come in.
    /// A hunt for a mark may end sooner.
    #[inline]
    fn time_of_bits_received(&self, bits: u32) -> Cycles {
        let track = || self.drives[self.outputs.drive()?.index()].built_track(self.outputs.side());
        let cells = if self.ssda.is_transmitting() {
            0
        } else {
            let ahead = self.spindle.ahead(FORECAST_CELLS);
            self.read_logic
                .cells_before_bits(bits, &self.ssda, track, ahead)
        };
        self.spindle.time_of_cell_after(self.clock, cells)
    }

    /// Cells that cannot change the register are left to pass later, together with others.
    #[inline]
    fn read_ssda(&mut self, address: u16, now: Cycles) -> u8 {
        let bits = match address {
            SSDA => self.ssda.bits_to_status_change(),
            _ => self.ssda.bits_to_next_character(),
        };
        if self.read_logic.is_hunting() || now >= self.time_of_bits_received(bits) {
            self.catch_up(now);
        }
        self.ssda.read(address as u8).reverse_bits()
    }

    /// Passes the cells that are due under the head, a stretch at a time up to each index edge.
    #[inline(never)]
    fn turn(&mut self, now: Cycles) {
        let moving_inputs = |this: &Self| (this.spindle.is_at_index(), this.read_logic.crc_bad());
        let mut inputs = moving_inputs(self);
        while let Some(stretch) = self.spindle.next_stretch(self.clock, now) {
            if self.ssda.is_transmitting() {
                self.write_cells(stretch.clone());
            }
            // The receive clock is recovered from the flux, so it needs a head on a diskette.
            if self.ssda.is_receiving() && self.outputs.reading() && self.outputs.head_loaded() {
                self.read_cells(stretch);
            }
            if std::mem::replace(&mut inputs, moving_inputs(self)) != inputs {
                self.update_inputs();
            }
        }
    }

    #[inline(never)]
    fn write_cells(&mut self, stretch: Range<usize>) {
        let outputs = self.outputs;
        let connected = outputs
            .drive()
            .filter(|_| outputs.head_loaded() && outputs.write_gate());
        let track = connected.and_then(|drive| {
            self.drives[drive.index()].track_to_write(outputs.side(), stretch.len())
        });
        self.write_logic
            .run(&mut self.ssda, outputs.logic_reset(), track, stretch);
    }

    #[inline(never)]
    fn read_cells(&mut self, stretch: Range<usize>) {
        let outputs = self.outputs;
        if let Some(drive) = outputs.drive()
            && let Some(track) = self.drives[drive.index()].track(outputs.side())
        {
            self.read_logic
                .run(&mut self.ssda, outputs.logic_reset(), track, stretch);
        }
    }

    /// Acts on the PIA's outputs after an access, and again when a strobe has ended.
    #[inline]
    fn follow_pia(&mut self, now: Cycles) {
        loop {
            let outputs = Outputs::of(&self.pia);
            if outputs != self.outputs {
                self.change_outputs(outputs, now);
            }
            if !self.pia.deselect() {
                break;
            }
        }
        self.follow_irq();
    }

    fn change_outputs(&mut self, new: Outputs, now: Cycles) {
        let old = std::mem::replace(&mut self.outputs, new);
        if let Some(number) = new.drive()
            && let Some(direction) = new.step_since(old, self.revision)
        {
            self.drives[number.index()].step(direction);
        }
        if new.logic_reset() {
            self.read_logic.reset();
            self.write_logic.reset();
        }
        if new.asks_for_crc_since(old) {
            self.write_logic.append_crc();
        }
        if new.triggers_time_out_since(old) {
            self.time_out_at = now + self.clock.milliseconds(TIME_OUT_MILLISECONDS);
        }
        self.update_inputs();
    }

    #[inline]
    fn follow_irq(&mut self) {
        let irq_a = self.pia.a.irq();
        self.nmi |= irq_a && !self.irq_a;
        self.irq_a = irq_a;
    }

    #[inline]
    fn update_inputs(&mut self) {
        let drive = self
            .outputs
            .drive()
            .map(|number| &self.drives[number.index()]);
        let sides = drive.and_then(Drive::sides);
        let inputs = Inputs {
            ready: sides.is_some(),
            double_sided: sides > Some(1),
            track_zero: drive.is_some_and(Drive::is_at_track_zero),
            write_protected: drive.is_some_and(|drive| drive.write_protected),
            index: sides.is_some() && self.spindle.is_at_index(),
            crc_bad: self.read_logic.crc_bad(),
        };
        inputs.drive(&mut self.pia, self.revision);
    }
}

impl Board for Controller {
    #[inline]
    fn devices(&self) -> impl IntoIterator<Item = (Region, Chip<'_>)> {
        [
            (Region::device("disk PIA", PIA, 4), Chip::Pia(&self.pia)),
            (Region::device("disk SSDA", SSDA, 2), Chip::Ssda(&self.ssda)),
        ]
    }

    fn peek(&self, address: u16) -> u8 {
        match address {
            ..SSDA => self.pia.peek(swapped_select(address)),
            _ => self.ssda.peek(address as u8).reverse_bits(),
        }
    }

    #[inline]
    fn read(&mut self, address: u16, now: Cycles) -> u8 {
        if address >= SSDA {
            return self.read_ssda(address, now);
        }
        self.catch_up(now);
        let value = self.pia.read(swapped_select(address));
        self.follow_pia(now);
        value
    }

    #[inline]
    fn write(&mut self, address: u16, value: u8, now: Cycles) {
        self.catch_up(now);
        self.last_use = now;
        if address >= SSDA {
            return self.ssda.write(address as u8, value.reverse_bits());
        }
        self.pia.write(swapped_select(address), value);
        self.follow_pia(now);
    }

    fn reset(&mut self, now: Cycles) {
        self.pia.reset();
        self.update_inputs();
        self.ssda.reset();
        self.follow_pia(now);
        (self.time_out_at, self.nmi) = (Cycles::NEVER, false);
    }

    #[inline]
    fn catch_up(&mut self, now: Cycles) {
        if self.spindle.is_behind(self.clock, now) {
            self.turn(now);
        }
        if self.time_out_at <= now {
            self.time_out_at = Cycles::NEVER;
            self.pia.a.pulse_c1();
            self.follow_irq();
        }
    }

    #[inline]
    fn nmi(&self) -> bool {
        self.nmi
    }

    fn nmi_served(&mut self) {
        self.nmi = false;
    }

    #[inline]
    fn next_event(&self) -> Cycles {
        self.time_out_at
    }

    /// Programs poll the SSDA for a byte, and control register B for the index.
    #[inline]
    fn steady_until(&self, address: u16) -> Cycles {
        match address {
            SSDA => self.time_of_bits_received(self.ssda.bits_to_status_change()),
            PIA_CONTROL_B => self.spindle.time_of_index_edge(self.clock),
            _ => Cycles(0),
        }
    }
}

/// What an operator does and sees.
impl Controller {
    pub(crate) fn change_diskette(
        &mut self,
        number: DriveNumber,
        diskette: Option<Diskette>,
    ) -> Option<Diskette> {
        let old = self.drives[number.index()].change_diskette(diskette);
        self.update_inputs();
        old
    }

    pub(crate) fn diskette(&self, number: DriveNumber) -> Option<Diskette> {
        self.drives[number.index()].diskette()
    }

    pub(crate) fn set_write_protected(&mut self, number: DriveNumber, protected: bool) {
        self.drives[number.index()].write_protected = protected;
        self.update_inputs();
    }

    pub(crate) fn status(&self, number: DriveNumber) -> DriveStatus {
        let selected = self.outputs.drive() == Some(number);
        let outputs = selected.then_some(self.outputs);
        self.drives[number.index()].status(outputs)
    }
}
