//! What is on the front panel, and where.

use exorterm::Switch;

use super::control::{Cap, Control, DriveBay, Face, Lamp, Touch};
use super::paint::{CASE, Painter};
use crate::action::Action;
use crate::canvas::{Canvas, Rect};
use machine::CpuKind;

/// The panel is laid out in units, which are pixels in a window of the usual size.
pub const HEIGHT: f32 = 136.0;
const GAP: f32 = 8.0;
const BAY_HEIGHT: f32 = 66.0;
const KEY_HEIGHT: f32 = 42.0;
const WIDE_KEY: f32 = 77.0;
const NARROW_KEY: f32 = 58.0;
const KEY_GAP: f32 = 4.0;
const GROUP_GAP: f32 = 14.0;

/// All that the panel shows.
pub struct Readings {
    pub bays: Vec<DriveBay>,
    pub switches: [(Switch, bool); 4],
    pub cpu: CpuKind,
    pub speed: String,
    pub paused: bool,
    pub hung: bool,
    pub muted: bool,
    pub offers_mdos: bool,
}

pub struct Panel {
    area: Rect,
    painter: Painter,
    /// As last drawn. A control that lies on another comes after it.
    controls: Vec<Control>,
    /// The CPU that the nameplate shows.
    cpu: Option<CpuKind>,
}

impl Panel {
    /// A panel with nothing drawn on it yet. `unit` is in pixels.
    pub fn new(area: Rect, unit: f32) -> Self {
        Self {
            area,
            painter: Painter::new(unit),
            controls: Vec::new(),
            cpu: None,
        }
    }

    pub fn action_at(&self, pixel: [usize; 2]) -> Option<&Action> {
        let control = self
            .controls
            .iter()
            .rfind(|control| control.area.contains(pixel));
        control.map(|control| &control.action)
    }

    /// Draws the controls that have changed.
    pub fn show(
        &mut self,
        canvas: &mut Canvas,
        readings: &Readings,
        hovered: Option<&Action>,
        pressed: Option<&Action>,
    ) {
        if self.cpu.replace(readings.cpu) != Some(readings.cpu) {
            let (top, height) = (self.keys_top(), self.painter.pixels(KEY_HEIGHT));
            let area = Rect::new(self.area.x, top, self.area.width, height);
            self.painter.nameplate(canvas, area, readings.cpu);
        }
        let places = self
            .bays(&readings.bays, readings.offers_mdos)
            .into_iter()
            .chain(self.keys(readings));
        let controls: Vec<Control> = places
            .map(|(area, face, action)| {
                let touch = match (hovered == Some(&action), pressed == Some(&action)) {
                    (true, true) => Touch::Pressed,
                    (true, false) => Touch::Hovered,
                    (false, _) => Touch::None,
                };
                Control {
                    area,
                    face,
                    action,
                    touch,
                }
            })
            .collect();
        if controls.len() != self.controls.len() {
            // The offer has come or gone, and it covers the gap between two bays.
            let top = self.area.y + self.painter.pixels(GAP + 2.0);
            let height = self.painter.pixels(BAY_HEIGHT);
            canvas.fill(Rect::new(self.area.x, top, self.area.width, height), CASE);
            self.controls.clear();
        }
        let mut drawn = Rect::default();
        for (index, control) in controls.iter().enumerate() {
            let painted_over = drawn.contains([control.area.x, control.area.y]);
            if painted_over || self.controls.get(index) != Some(control) {
                self.painter.control(canvas, control);
                drawn = if painted_over { drawn } else { control.area };
            }
        }
        self.controls = controls;
    }

    fn keys_top(&self) -> usize {
        self.area.y + self.painter.pixels(GAP + BAY_HEIGHT + GAP + 2.0)
    }

    fn bays(&self, bays: &[DriveBay], offers_mdos: bool) -> Vec<(Rect, Face, Action)> {
        let pixels = |units| self.painter.pixels(units);
        let pitch = |index| (self.area.width + pixels(GAP)) * index / bays.len();
        let mut controls = Vec::new();
        for (index, bay) in bays.iter().enumerate() {
            let width = (pitch(index + 1) - pitch(index)).saturating_sub(pixels(GAP));
            let (x, y) = (self.area.x + pitch(index), self.area.y + pixels(GAP + 2.0));
            let area = Rect::new(x, y, width, pixels(BAY_HEIGHT));
            if offers_mdos && index == bays.len() / 2 {
                let width = self.area.right().saturating_sub(x);
                controls.push((Rect { width, ..area }, Face::MdosOffer, Action::GetMdos));
                break;
            }
            let button = |from_right, width| {
                let x = area.right().saturating_sub(pixels(from_right));
                Rect::new(x, y + pixels(7.0), pixels(width), pixels(18.0))
            };
            let (loaded, on) = (bay.image.is_some(), bay.protected);
            controls.extend([
                (
                    area,
                    Face::DriveBay(bay.clone()),
                    Action::DriveMenu(bay.drive),
                ),
                (
                    button(104.0, 64.0),
                    Face::Protect { on },
                    Action::Protect(bay.drive),
                ),
                (
                    button(36.0, 26.0),
                    Face::Eject { loaded },
                    Action::Eject(bay.drive),
                ),
            ]);
        }
        controls
    }

    fn keys(&self, readings: &Readings) -> Vec<(Rect, Face, Action)> {
        let lit = |on, lamp| Cap::Dark(if on { lamp } else { Lamp::Off });
        let switches = readings.switches.map(|(switch, on)| {
            let legend = match switch {
                Switch::AllCaps => "ALL CAPS",
                Switch::AutoLineFeed => "AUTO LF",
                Switch::OnLine => "ON LINE",
                _ => "PAGE MODE",
            };
            (legend, lit(on, Lamp::Green), Action::Toggle(switch))
        });
        let speed = match readings.hung {
            true => ("HUNG", Cap::Dark(Lamp::Red), Action::Speed),
            false => (&*readings.speed, Cap::Speed, Action::Speed),
        };
        let emulator = [
            speed,
            ("PAUSE", lit(readings.paused, Lamp::Amber), Action::Pause),
            ("SOUND", lit(!readings.muted, Lamp::Green), Action::Mute),
            ("HELP", Cap::Plain, Action::Help),
        ];
        let machine = [
            ("BREAK", Cap::Light, Action::Break),
            ("ABORT", Cap::Light, Action::Abort),
            ("BOOT", Cap::Light, Action::Boot),
            ("RESTART", Cap::Red, Action::Restart),
        ];

        let pixels = |units| self.painter.pixels(units);
        let (mut controls, mut right) = (Vec::new(), self.area.right());
        for group in [&machine[..], &emulator, &switches] {
            for (legend, cap, action) in group.iter().rev().cloned() {
                let wide = matches!(action, Action::Toggle(_) | Action::Speed | Action::Restart);
                let width = pixels(if wide { WIDE_KEY } else { NARROW_KEY });
                let x = right.saturating_sub(width);
                let area = Rect::new(x, self.keys_top(), width, pixels(KEY_HEIGHT));
                let legend = legend.into();
                controls.push((area, Face::Key { legend, cap }, action));
                right = x.saturating_sub(pixels(KEY_GAP));
            }
            right = right.saturating_sub(pixels(GROUP_GAP - KEY_GAP));
        }
        controls
    }
}
