//! The CPU board: whichever processor is fitted.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// The processors that an EXORciser takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum CpuKind {
    /// The MC6800.
    #[default]
    M6800,
    /// The MC6809.
    M6809,
}

impl fmt::Display for CpuKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::M6800 => "6800",
            Self::M6809 => "6809",
        })
    }
}

/// A name that is not that of a [`CpuKind`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no CPU board for a {0}: choose 6800 or 6809")]
pub struct UnknownCpu(String);

impl FromStr for CpuKind {
    type Err = UnknownCpu;

    fn from_str(name: &str) -> Result<Self, UnknownCpu> {
        match name {
            "6800" => Ok(Self::M6800),
            "6809" => Ok(Self::M6809),
            _ => Err(UnknownCpu(name.into())),
        }
    }
}

/// Whichever CPU is fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum AnyCpu {
    /// An MC6800.
    M6800(m6800::Cpu),
    /// An MC6809.
    M6809(m6809::Cpu),
}

impl AnyCpu {
    pub(crate) fn new(kind: CpuKind) -> Self {
        match kind {
            CpuKind::M6800 => Self::M6800(m6800::Cpu::default()),
            CpuKind::M6809 => Self::M6809(m6809::Cpu::default()),
        }
    }

    /// Which one it is.
    #[inline]
    pub fn kind(&self) -> CpuKind {
        match self {
            Self::M6800(_) => CpuKind::M6800,
            Self::M6809(_) => CpuKind::M6809,
        }
    }

    /// The program counter.
    #[inline]
    pub fn pc(&self) -> u16 {
        match self {
            Self::M6800(cpu) => cpu.registers.pc,
            Self::M6809(cpu) => cpu.registers.pc,
        }
    }

    /// Moves the program counter.
    pub fn set_pc(&mut self, address: u16) {
        match self {
            Self::M6800(cpu) => cpu.registers.pc = address,
            Self::M6809(cpu) => cpu.registers.pc = address,
        }
    }

    /// The stack pointer that calls and interrupts use.
    #[inline]
    pub fn sp(&self) -> u16 {
        match self {
            Self::M6800(cpu) => cpu.registers.sp,
            Self::M6809(cpu) => cpu.registers.s,
        }
    }

    /// Moves the stack pointer that calls and interrupts use.
    pub fn set_sp(&mut self, address: u16) {
        match self {
            Self::M6800(cpu) => cpu.registers.sp = address,
            Self::M6809(cpu) => cpu.registers.s = address,
        }
    }

    /// Whether its next step starts at an instruction: it is neither waiting nor hung.
    #[inline]
    pub fn is_running(&self) -> bool {
        match self {
            Self::M6800(cpu) => cpu.is_running(),
            Self::M6809(cpu) => cpu.is_running(),
        }
    }

    /// Whether it waits for an interrupt, and has not yet noticed one.
    #[inline]
    pub fn is_waiting(&self) -> bool {
        match self {
            Self::M6800(cpu) => cpu.is_waiting(),
            Self::M6809(cpu) => cpu.is_waiting(),
        }
    }

    /// What has stopped it until the next reset, if anything has.
    #[inline]
    pub fn hang(&self) -> Option<AnyHang> {
        match self {
            Self::M6800(cpu) => cpu.hang().map(AnyHang::M6800),
            Self::M6809(cpu) => cpu.hang().map(AnyHang::M6809),
        }
    }
}

/// The instruction that has stopped a CPU until the next reset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnyHang {
    /// One of the opcodes that hang an MC6800.
    M6800(m6800::Hang),
    /// An opcode or postbyte that the MC6809 does not define.
    M6809(m6809::Undefined),
}

impl AnyHang {
    /// Where the instruction starts.
    pub fn address(self) -> u16 {
        match self {
            Self::M6800(hang) => hang.address,
            Self::M6809(hang) => hang.address,
        }
    }
}

impl fmt::Display for AnyHang {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::M6800(hang) => hang.fmt(f),
            Self::M6809(hang) => hang.fmt(f),
        }
    }
}

/// What a [`Machine`](crate::Machine) can have as its CPU: [`m6800::Cpu`] or [`AnyCpu`].
pub trait Processor: sealed::Sealed {}

impl Processor for m6800::Cpu {}
impl Processor for AnyCpu {}

/// All work is done on an [`AnyCpu`], so that it is compiled once, and in this crate.
pub(crate) mod sealed {
    use super::AnyCpu;

    #[allow(unreachable_pub, reason = "that is what seals it")]
    pub trait Sealed: Copy {
        fn with_any<R>(&mut self, work: impl FnOnce(&mut AnyCpu) -> R) -> R;
    }

    impl Sealed for AnyCpu {
        #[inline(always)]
        fn with_any<R>(&mut self, work: impl FnOnce(&mut AnyCpu) -> R) -> R {
            work(self)
        }
    }

    impl Sealed for m6800::Cpu {
        #[inline(always)]
        fn with_any<R>(&mut self, work: impl FnOnce(&mut AnyCpu) -> R) -> R {
            let mut any = AnyCpu::M6800(*self);
            let result = work(&mut any);
            if let AnyCpu::M6800(cpu) = any {
                *self = cpu;
            }
            result
        }
    }
}
