//! The EXORdisk controller board.
//!
//! There is no controller chip. The PROM moves the heads through a PIA and the bits through an SSDA,
//! in timed loops, helped by a little read logic and write logic. The wiring is inferred from what
//! Motorola's PROMs and FORMAT do, and was not measured on a board.

mod crc;
mod drive;
mod lines;
mod read;
mod spindle;
mod write;

pub use drive::{DriveNumber, DriveStatus};

use crate::{Clock, Cycles, Revision};
use chips::{Pia, Ssda};
use diskette::Diskette;
use drive::Drive;
use lines::{Inputs, Outputs};
use read::ReadLogic;
use serde::{Deserialize, Serialize};
use spindle::Spindle;
use write::WriteLogic;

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
    pub nmi: bool,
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

    pub(crate) fn reset(&mut self, now: Cycles) {
        self.pia.reset();
        self.update_inputs();
        self.ssda.reset();
        self.follow_pia(now);
        (self.time_out_at, self.nmi) = (Cycles::NEVER, false);
    }

    #[inline]
    pub(crate) fn calm_until(&self) -> Cycles {
        self.time_out_at
    }

    /// Whether its time agrees with the machine's, as it must in a restored state.
    pub(crate) fn is_at(&self, now: Cycles) -> bool {
        self.spindle.is_at(self.clock, now)
    }

    #[inline]
    pub(crate) fn catch_up(&mut self, now: Cycles) {
        if self.spindle.is_behind(self.clock, now) {
            self.turn(now);
        }
        if self.time_out_at <= now {
            self.time_out_at = Cycles::NEVER;
            self.pia.a.pulse_c1();
            self.follow_irq();
        }
    }

    #[inline(never)]
    pub(crate) fn read_pia(&mut self, register: u8, now: Cycles) -> u8 {
        self.catch_up(now);
        let value = self.pia.read(register);
        self.follow_pia(now);
        value
    }

    #[inline(never)]
    pub(crate) fn write_pia(&mut self, register: u8, value: u8, now: Cycles) {
        self.catch_up(now);
        self.pia.write(register, value);
        self.follow_pia(now);
        self.last_use = now;
    }

    /// The SSDA shifts the low bit first and the diskette has the high bit first, so its data bus
    /// is wired in reverse, which reverses its control and status registers too.
    #[inline]
    pub(crate) fn read_ssda(&mut self, register: u8, now: Cycles) -> u8 {
        self.catch_up(now);
        self.ssda.read(register).reverse_bits()
    }

    #[inline(never)]
    pub(crate) fn write_ssda(&mut self, register: u8, value: u8, now: Cycles) {
        self.catch_up(now);
        self.ssda.write(register, value.reverse_bits());
        self.last_use = now;
    }

    /// While the SSDA only receives, its status stands still until the next byte is complete.
    #[inline]
    pub(crate) fn status_steady_until(&self) -> Cycles {
        let track = || self.drives[self.outputs.drive()?.index()].built_track(self.outputs.side());
        let cells = if self.ssda.is_transmitting() {
            0
        } else {
            self.read_logic.cells_before_next_byte(
                &self.ssda,
                track,
                self.spindle.ahead(FORECAST_CELLS),
            )
        };
        self.spindle.time_of_cell_after(self.clock, cells)
    }

    /// Passes the cells that are due under the head, a stretch at a time up to each index edge.
    #[inline(never)]
    fn turn(&mut self, now: Cycles) {
        let outputs = self.outputs;
        let moving_inputs = |this: &Self| (this.spindle.is_at_index(), this.read_logic.crc_bad());
        let mut inputs = moving_inputs(self);
        while let Some(stretch) = self.spindle.next_stretch(self.clock, now) {
            let mut drive = outputs
                .drive()
                .map(|number| &mut self.drives[number.index()]);
            if self.ssda.is_transmitting() {
                let connected = drive
                    .as_mut()
                    .filter(|_| outputs.head_loaded() && outputs.write_gate());
                let track =
                    connected.and_then(|drive| drive.track_to_write(outputs.side(), stretch.len()));
                self.write_logic.run(
                    &mut self.ssda,
                    outputs.logic_reset(),
                    track,
                    stretch.clone(),
                );
            }
            // The receive clock is recovered from the flux, so it needs a head on a diskette.
            if outputs.reading()
                && outputs.head_loaded()
                && self.ssda.is_receiving()
                && let Some(track) = drive.as_mut().and_then(|drive| drive.track(outputs.side()))
            {
                self.read_logic
                    .run(&mut self.ssda, outputs.logic_reset(), track, stretch);
            }
            if std::mem::replace(&mut inputs, moving_inputs(self)) != inputs {
                self.update_inputs();
            }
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
