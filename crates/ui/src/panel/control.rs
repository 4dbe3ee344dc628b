//! The keys and drive bays of the front panel.

use machine::DriveNumber;

use crate::action::Action;
use crate::canvas::Rect;

/// What the panel tells of a drive.
#[derive(Clone, Debug, PartialEq)]
pub struct DriveBay {
    pub drive: DriveNumber,
    pub image: Option<String>,
    pub lamp: bool,
    pub cylinder: u8,
    pub protected: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lamp {
    Off,
    Green,
    Amber,
    Red,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cap {
    Dark(Lamp),
    /// The legend is the speed, under a caption.
    Speed,
    Plain,
    Light,
    Red,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Face {
    DriveBay(DriveBay),
    MdosOffer,
    Eject { loaded: bool },
    Protect { on: bool },
    Key { legend: String, cap: Cap },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Touch {
    None,
    Hovered,
    Pressed,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    pub area: Rect,
    pub face: Face,
    pub action: Action,
    pub touch: Touch,
}
