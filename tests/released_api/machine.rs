use machine::*;

use crate::checks::*;

fields!(Chips {
    disk_pia: &chips::Pia,
    disk_ssda: &chips::Ssda,
    printer_pia: &chips::Pia,
    printer_acia: &chips::Acia,
    console_acia: &chips::Acia,
    debug_pia: &chips::Pia
});
implements!(Chips<'static>: Plain, Copy, Debug);

implements!(DriveNumber: Plain, Copy, Debug, Ord, Hash, Display);
constant!(DriveNumber::ALL: [DriveNumber; 4]);
constant!(DriveNumber::BOOT: DriveNumber);
function!(DriveNumber::new: (u8) -> Option<DriveNumber>);
function!(DriveNumber::index: (DriveNumber) -> usize);

fields!(DriveStatus { sides: Option<u8>, write_protected: bool, selected: bool, head_loaded: bool,
    writing: bool, cylinder: u8, side: u8, steps: u64, cells_written: u64 });
implements!(DriveStatus: Plain, Copy, Debug, Eq);

whole_enum!(Access: Read { 0: u16, 1: u8 }, Write { 0: u16, 1: u8 }, Idle { 0: Option<u16> });
implements!(Access: Plain, Copy, Debug, Eq);

fields!(BusCycle {
    time: Cycles,
    access: Access
});
implements!(BusCycle: Plain, Copy, Debug, Eq);

implements!(Config: Plain, Clone, Debug);
constant!(Config::DEFAULT_BAUD: u32);
function!(Config::new: (Monitor, DiskProm) -> Config);
function!(Config::with_clock: (Config, Clock) -> Config);
function!(Config::with_revision: (Config, Revision) -> Config);
function!(Config::with_ram_kib: (Config, u16) -> Result<Config, ConfigError>);
function!(Config::with_baud: (Config, u32) -> Result<Config, ConfigError>);
function!(Config::check_ram_kib: (u16) -> Result<u16, ConfigError>);
function!(Config::check_baud: (u32) -> Result<u32, ConfigError>);

variants!(ConfigError: Ram { 0: u16 }, Baud { 0: u32 });
implements!(ConfigError: Plain, Clone, Eq, std::error::Error);

variants!(Revision: First, Later);
implements!(Revision: Plain, Copy, Debug, Eq, Serialize, DeserializeOwned);

implements!(Machine: Plain, Clone, Debug, Eq, Serialize, DeserializeOwned);
function!(Machine::new: (&Config) -> Machine);
function!(Machine::run: (&mut Machine, Cycles) -> Stop);
function!(Machine::step: (&mut Machine, &mut dyn FnMut(BusCycle)) -> Step);
function!(Machine::now: (&Machine) -> Cycles);
function!(Machine::clock: (&Machine) -> Clock);
function!(Machine::restart: (&mut Machine));
function!(Machine::abort: (&mut Machine));
function!(Machine::type_text: (&mut Machine, &[u8]));
function!(Machine::type_boot_command: (&mut Machine));
function!(Machine::send: (&mut Machine, &[u8]));
function!(Machine::press_key: (&mut Machine, u8));
function!(Machine::send_break: (&mut Machine));
function!(Machine::is_waiting_for_key: (&Machine) -> bool);
function!(Machine::keys_pending: (&Machine) -> usize);
function!(Machine::take_console_output: (&mut Machine) -> Vec<u8>);
function!(Machine::take_printer_output: (&mut Machine) -> Vec<u8>);
function!(Machine::insert: (&mut Machine, DriveNumber, diskette::Diskette)
    -> Option<diskette::Diskette>);
function!(Machine::eject: (&mut Machine, DriveNumber) -> Option<diskette::Diskette>);
function!(Machine::diskette: (&Machine, DriveNumber) -> Option<diskette::Diskette>);
function!(Machine::set_write_protected: (&mut Machine, DriveNumber, bool));
function!(Machine::drive: (&Machine, DriveNumber) -> DriveStatus);
function!(Machine::is_disk_busy: (&Machine) -> bool);
function!(Machine::cpu: (&Machine) -> &m6800::Cpu);
function!(Machine::registers_mut: (&mut Machine) -> &mut m6800::Registers);
function!(Machine::peek: (&Machine, u16) -> u8);
function!(Machine::poke: (&mut Machine, u16, u8) -> bool);
function!(Machine::is_ram: (&Machine, u16) -> bool);
function!(Machine::chips: (&Machine) -> Chips<'_>);
function!(Machine::monitor: (&Machine) -> Monitor);
function!(Machine::disk_prom: (&Machine) -> DiskProm);

fields!(Step { interrupt: Option<m6800::Interrupt>, stop: Option<Stop> });
implements!(Step: Plain, Copy, Debug, Eq);

variants!(Stop: Elapsed, WaitingForKey, Hung { 0: m6800::Hang });
implements!(Stop: Plain, Copy, Debug, Eq);

implements!(DiskProm: Plain, Clone, Debug, Eq);
constant!(DiskProm::ADDRESS: u16);
function!(DiskProm::new: (&[u8; 1024]) -> DiskProm);
function!(DiskProm::from_file: (&[u8]) -> Result<DiskProm, RomError>);
function!(DiskProm::name: (&DiskProm) -> Option<&'static str>);
function!(DiskProm::revision: (&DiskProm) -> Revision);

implements!(Monitor: Plain, Clone, Debug, Eq);
constant!(Monitor::ADDRESS: u16);
function!(Monitor::new: (&[u8; 3072]) -> Monitor);
function!(Monitor::from_file: (&[u8]) -> Result<Monitor, RomError>);
function!(Monitor::name: (&Monitor) -> Option<&'static str>);
function!(Monitor::boot_keys: (&Monitor) -> &'static [u8]);

implements!(RomError: Plain, Clone, Eq, std::error::Error);

variants!(Clock: Mhz1, Mhz1_5, Mhz2);
implements!(Clock: Plain, Copy, Debug, Default, Eq, Serialize, DeserializeOwned);
function!(const Clock::hertz: (Clock) -> u64);
function!(Clock::cycles: (Clock, Duration) -> Cycles);
function!(Clock::time: (Clock, Cycles) -> Duration);

whole_struct!(Cycles { 0: u64 });
implements!(Cycles: Plain, Copy, Debug, Default, Ord, Hash, Serialize, DeserializeOwned,
    Add<Cycles, Output = Cycles>, Sub<Cycles, Output = Cycles>);
constant!(Cycles::NEVER: Cycles);

mod without_the_traits_of_serde {
    use crate::checks::{any, function};
    use machine::Machine;
    use serde_json::{Result, Value, value::Serializer};

    function!(Machine::serialize: (&Machine, Serializer) -> Result<Value>);
    function!(Machine::deserialize: (Value) -> Result<Machine>);
}
