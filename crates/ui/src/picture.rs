//! The whole window: a row of panes, each a tube of character cells, over the front panel.

use exorterm::Position;

use crate::action::Action;
use crate::canvas::{Canvas, Rect};
use crate::grid::{Grid, Size};
use crate::panel::{self, Panel, Readings};
use crate::tube::{Look, Tube};

/// The size at which one unit of the layout is one pixel, and a cell is 12 by 24.
pub const USUAL_SIZE: [f32; 2] = [1040.0, 784.0];
const BORDER: f32 = 12.0;
const GLASS_RADIUS: f32 = 14.0;

/// All that is to be shown.
pub struct Scene {
    /// From the left. The terminal is the first.
    pub panes: Vec<Grid>,
    pub look: Look,
    pub readings: Readings,
    pub hovered: Option<Action>,
    pub pressed: Option<Action>,
}

/// What is under the pointer.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Target {
    Pane(usize),
    Control(Action),
    #[default]
    Nothing,
}

impl Target {
    pub fn action(&self) -> Option<&Action> {
        match self {
            Self::Control(action) => Some(action),
            Self::Pane(_) | Self::Nothing => None,
        }
    }
}

/// Whatever changes this has the picture drawn afresh.
#[derive(PartialEq)]
struct Layout {
    window: [usize; 2],
    panes: Vec<Size>,
    look: Look,
}

impl Layout {
    fn of(window: [usize; 2], scene: &Scene) -> Self {
        Self {
            window,
            panes: scene.panes.iter().map(Grid::size).collect(),
            look: scene.look,
        }
    }
}

pub struct Picture {
    pub canvas: Canvas,
    layout: Layout,
    tubes: Vec<Tube>,
    panel: Panel,
}

impl Picture {
    /// The cabinet for a scene, with nothing shown in it yet.
    pub fn new(window @ [width, height]: [usize; 2], scene: &Scene) -> Self {
        let layout = Layout::of(window, scene);
        let unit = (width as f32 / USUAL_SIZE[0]).min(height as f32 / USUAL_SIZE[1]);
        let pixels = |units: f32| (units * unit).round() as usize;
        let mut canvas = Canvas::new(width, height);
        canvas.fill(canvas.bounds(), panel::CASE);

        let inside = canvas.bounds().shrunk(pixels(BORDER));
        let panel_top = height - pixels(panel::HEIGHT + 4.0);
        let breadth: usize = layout.panes.iter().map(|size| size.breadth()).sum();
        // Short of width, the panes get cells of one width and not one height, or the finer is a blur.
        let cramped = 2 * 1100 * inside.width < (panel_top - inside.y) * breadth;
        let weight = |size: Size| {
            if cramped {
                size.columns
            } else {
                size.breadth()
            }
        };
        let total: usize = layout.panes.iter().copied().map(weight).sum();
        let (mut tubes, mut x) = (Vec::new(), inside.x);
        for &size in &layout.panes {
            let share = (inside.width + pixels(BORDER)) * weight(size) / total;
            let hole = Rect::new(x, inside.y, share - pixels(BORDER), panel_top - inside.y);
            let glass = hole.shrunk(pixels(3.0));
            canvas.slab(hole, pixels(GLASS_RADIUS + 3.0), [0x08090A, 0x41454C]);
            canvas.slab(
                hole.shrunk(pixels(1.0)),
                pixels(GLASS_RADIUS + 2.0),
                [0x050506; 2],
            );
            tubes.push(Tube::new(
                &mut canvas,
                glass,
                pixels(GLASS_RADIUS),
                size,
                scene.look,
            ));
            x += share;
        }
        let area = Rect::new(inside.x, panel_top, inside.width, height - panel_top);
        let panel = Panel::new(area, unit);
        Self {
            canvas,
            layout,
            tubes,
            panel,
        }
    }

    /// Brings the canvas up to date, drawing no more than it must.
    pub fn show(&mut self, window: [usize; 2], scene: Scene) {
        if self.layout != Layout::of(window, &scene) {
            *self = Self::new(window, &scene);
        }
        for (tube, grid) in self.tubes.iter_mut().zip(scene.panes) {
            tube.show(&mut self.canvas, grid);
        }
        let (hovered, pressed) = (scene.hovered.as_ref(), scene.pressed.as_ref());
        self.panel
            .show(&mut self.canvas, &scene.readings, hovered, pressed);
    }

    pub fn target(&self, pixel: [usize; 2]) -> Target {
        let pane = self
            .tubes
            .iter()
            .position(|tube| tube.glass().contains(pixel));
        let control = || self.panel.action_at(pixel).cloned().map(Target::Control);
        pane.map(Target::Pane)
            .or_else(control)
            .unwrap_or(Target::Nothing)
    }

    /// The cell of a pane that is nearest to a pixel.
    pub fn cell_at(&self, pane: usize, pixel: [usize; 2]) -> Position {
        self.tubes[pane].cell_at(pixel)
    }
}

#[cfg(test)]
mod tests {
    use exorterm::{Attributes, Switch};
    use machine::DriveNumber;

    use super::*;
    use crate::{panel::DriveBay, screen, tube::Phosphor};

    fn scene(panes: usize, busy: bool) -> Scene {
        let mut grid = Grid::new(screen::SIZE);
        grid.write(0, 0, if busy { "DIR" } else { "=" }, Attributes::NONE);
        let bay = |drive| DriveBay {
            drive,
            image: busy.then(|| "a long name for an image of a diskette.dsk".into()),
            lamp: busy,
            cylinder: if busy { 80 } else { 0 },
            protected: busy,
        };
        Scene {
            panes: vec![grid; panes],
            look: Look {
                phosphor: Phosphor::Green,
                crt: true,
            },
            readings: Readings {
                bays: DriveNumber::ALL.map(bay).into(),
                switches: [(Switch::AllCaps, busy); 4],
                cpu: if busy {
                    machine::CpuKind::M6809
                } else {
                    machine::CpuKind::M6800
                },
                speed: "1.0 MHz".into(),
                paused: busy,
                hung: busy,
                muted: busy,
                offers_mdos: busy,
            },
            hovered: busy.then_some(Action::Restart),
            pressed: busy.then_some(Action::Restart),
        }
    }

    fn after(window: [usize; 2], scenes: Vec<Scene>) -> Picture {
        let mut picture = Picture::new(window, &scenes[0]);
        scenes
            .into_iter()
            .for_each(|scene| picture.show(window, scene));
        picture
    }

    #[test]
    fn a_picture_depends_on_its_scene_and_not_on_those_before() {
        for window in [
            [1, 1],
            [3, 900],
            [900, 3],
            [40, 30],
            [200, 150],
            [520, 392],
            [833, 641],
        ] {
            let direct = after(window, vec![scene(1, false)]);
            let roundabout = after(window, vec![scene(1, true), scene(1, false)]);
            let same = direct.canvas.pixels() == roundabout.canvas.pixels();
            // Below the window's least size, all that matters is that nothing breaks.
            assert!(same || window[0].min(window[1]) < 392, "{window:?}");
        }
    }

    #[test]
    fn a_window_of_any_shape_takes_the_debugger_too() {
        let sides = [1, 2, 7, 22, 33, 44, 65, 130];
        for window in sides
            .into_iter()
            .flat_map(|width| sides.map(|height| [width, height]))
        {
            let picture = after(window, vec![scene(2, true)]);
            assert_eq!(picture.canvas.pixels().len(), window[0] * window[1]);
            assert_eq!(picture.cell_at(0, [usize::MAX; 2]).column, 79);
        }
    }

    #[test]
    fn an_unchanged_scene_draws_nothing() {
        let mut picture = after([520, 392], vec![scene(1, true)]);
        assert_eq!(
            picture.canvas.take_changed(),
            Some(Rect::new(0, 0, 520, 392))
        );
        picture.show([520, 392], scene(1, true));
        assert_eq!(picture.canvas.take_changed(), None);
    }

    #[test]
    fn panes_stand_side_by_side_over_the_panel() {
        let picture = after([1040, 392], vec![scene(2, false)]);
        assert_eq!(picture.target([100, 100]), Target::Pane(0));
        assert_eq!(picture.target([900, 100]), Target::Pane(1));
        assert_eq!(
            picture.target([1020, 375]),
            Target::Control(Action::Restart)
        );
    }
}
