//! The boards on the backplane: who answers where, and how interrupts are wired.
//!
//! A board keeps its own time. It catches up when it is touched, and ends in the same state as if
//! it had been clocked on every cycle.

mod console;
mod debug_module;
pub(crate) mod disk;
mod printer;
mod serial;

use crate::memory::OPEN_BUS;
use crate::{Config, Cycles};
use chips::{Acia, Pia, Ssda};
use console::Console;
use debug_module::DebugModule;
use disk::Controller;
use printer::Printer;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Boards {
    pub disk: Controller,
    pub console: Console,
    pub printer: Printer,
    pub debug_module: DebugModule,
}

/// The machine's chips, to be looked at.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Chips<'a> {
    /// At `$EC00`, with A0 and A1 swapped.
    pub disk_pia: &'a Pia,
    /// At `$EC04`, with its data bus reversed.
    pub disk_ssda: &'a Ssda,
    /// At `$EC10`.
    pub printer_pia: &'a Pia,
    /// At `$EC26`.
    pub printer_acia: &'a Acia,
    /// At `$FCF4`.
    pub console_acia: &'a Acia,
    /// At `$FCF8`.
    pub debug_pia: &'a Pia,
}

enum Device {
    DiskPia,
    DiskSsda,
    PrinterPia,
    PrinterAcia,
    ConsoleAcia,
    DebugPia,
    U23,
}

/// The device at an address, and the levels of its register-select pins.
#[inline]
fn decode(address: u16) -> Option<(Device, u8)> {
    let low = address as u8 & 3;
    Some(match address {
        0xEC00..=0xEC03 => (Device::DiskPia, low >> 1 | low << 1 & 2),
        0xEC04..=0xEC05 => (Device::DiskSsda, low & 1),
        0xEC10..=0xEC13 => (Device::PrinterPia, low),
        0xEC26..=0xEC27 => (Device::PrinterAcia, low & 1),
        0xFCF4..=0xFCF7 => (Device::ConsoleAcia, low & 1),
        0xFCF8..=0xFCFB => (Device::DebugPia, low),
        0xFCFC..=0xFCFF => (Device::U23, low),
        _ => return None,
    })
}

impl Boards {
    pub(crate) fn new(config: &Config) -> Self {
        Self {
            disk: Controller::new(config.revision, config.clock),
            console: Console::new(config.clock, config.baud),
            printer: Printer::new(config.clock),
            debug_module: DebugModule::new(config.baud),
        }
    }

    /// The RESET line, which the ACIAs have no pin for.
    pub(crate) fn reset(&mut self, now: Cycles) {
        self.disk.reset(now);
        self.printer.reset();
        self.debug_module.reset();
    }

    /// Lets everything happen that is due on or before cycle `now`.
    #[inline]
    pub(crate) fn catch_up(&mut self, now: Cycles) {
        self.disk.catch_up(now);
        self.console.catch_up(now);
        self.printer.catch_up(now);
        self.debug_module.catch_up(now);
    }

    #[inline]
    pub(crate) fn read(&mut self, address: u16, now: Cycles) -> u8 {
        match decode(address) {
            Some((Device::DiskPia, register)) => self.disk.read_pia(register, now),
            Some((Device::DiskSsda, register)) => self.disk.read_ssda(register, now),
            Some((Device::PrinterPia, register)) => self.printer.read_pia(register),
            Some((Device::PrinterAcia, register)) => self.printer.read_acia(register, now),
            Some((Device::ConsoleAcia, register)) => self.console.read(register, now),
            Some((Device::DebugPia, register)) => self.debug_module.read(register, now),
            Some((Device::U23, _)) => self.u23(address),
            None => OPEN_BUS,
        }
    }

    #[inline]
    pub(crate) fn write(&mut self, address: u16, value: u8, now: Cycles) {
        match decode(address) {
            Some((Device::DiskPia, register)) => self.disk.write_pia(register, value, now),
            Some((Device::DiskSsda, register)) => self.disk.write_ssda(register, value, now),
            Some((Device::PrinterPia, register)) => self.printer.write_pia(register, value),
            Some((Device::PrinterAcia, register)) => self.printer.write_acia(register, value, now),
            Some((Device::ConsoleAcia, register)) => self.console.write(register, value, now),
            Some((Device::DebugPia, register)) => self.debug_module.write(register, value, now),
            Some((Device::U23, _)) | None => {}
        }
    }

    /// Until when more reads of `address`, just read, would give the same and change nothing.
    /// Only the status that a disk PROM polls is worth the forecast.
    #[inline]
    pub(crate) fn steady_until(&self, address: u16) -> Cycles {
        match decode(address) {
            Some((Device::DiskSsda, 0)) => self.disk.status_steady_until(),
            _ => Cycles(0),
        }
    }

    pub(crate) fn peek(&self, address: u16) -> u8 {
        let chips = self.chips();
        match decode(address) {
            Some((Device::DiskPia, register)) => chips.disk_pia.peek(register),
            Some((Device::DiskSsda, register)) => chips.disk_ssda.peek(register).reverse_bits(),
            Some((Device::PrinterPia, register)) => chips.printer_pia.peek(register),
            Some((Device::PrinterAcia, register)) => chips.printer_acia.peek(register),
            Some((Device::ConsoleAcia, register)) => chips.console_acia.peek(register),
            Some((Device::DebugPia, register)) => chips.debug_pia.peek(register),
            Some((Device::U23, _)) => self.u23(address),
            None => OPEN_BUS,
        }
    }

    pub(crate) fn chips(&self) -> Chips<'_> {
        Chips {
            disk_pia: self.disk.pia(),
            disk_ssda: self.disk.ssda(),
            printer_pia: self.printer.pia(),
            printer_acia: self.printer.acia(),
            console_acia: self.console.acia(),
            debug_pia: self.debug_module.pia(),
        }
    }

    pub(crate) fn u23(&self, address: u16) -> u8 {
        self.debug_module.u23(address, self.irq())
    }

    /// The console's ACIA is not wired to IRQ: EXbug enables its transmit interrupt, and MDOS runs
    /// unmasked. That the printer's chips are is a guess; no known firmware enables them.
    #[inline]
    pub(crate) fn irq(&self) -> bool {
        self.printer.irq()
    }

    #[inline]
    pub(crate) fn nmi(&self) -> bool {
        self.disk.nmi || self.debug_module.nmi
    }

    pub(crate) fn nmi_served(&mut self) {
        (self.disk.nmi, self.debug_module.nmi) = (false, false);
    }

    /// Until when the boards, if left untouched, need nothing of the CPU or its caller.
    #[inline]
    pub(crate) fn calm_until(&self) -> Cycles {
        if self.nmi() || self.console.began_waiting {
            return Cycles(0);
        }
        self.disk
            .calm_until()
            .min(self.printer.calm_until())
            .min(self.debug_module.calm_until())
    }
}
