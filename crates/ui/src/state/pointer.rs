//! Where the mouse is, and what it has been doing.

use exorterm::Position;
use station::HostTime;

use crate::action::Action;
use crate::picture::Target;
use crate::screen::Unit;

#[derive(Default)]
pub struct Pointer {
    pub over: Target,
    /// The terminal's cell that is nearest.
    pub cell: Position,
    /// What the button went down on, while it is down.
    pub held: Target,
    pub last_click: Option<(HostTime, Position, Unit)>,
    /// What the wheel has turned that is less than a line.
    pub wheel: f64,
}

impl Pointer {
    pub fn hovered(&self) -> Option<&Action> {
        self.over.action()
    }

    pub fn pressed(&self) -> Option<&Action> {
        self.held.action()
    }
}
