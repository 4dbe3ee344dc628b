//! The looks of the front panel. Sizes are in the panel's units.

use exorterm::Font;
use machine::CpuKind;

use super::control::{Cap, Control, DriveBay, Face, Lamp, Touch};
use crate::canvas::{BLACK, Canvas, Colour, Pen, Rect, WHITE, mix};
use crate::text::abridge;

/// The colour of the cabinet.
pub const CASE: Colour = 0x26292E;
const RECESS: [Colour; 2] = [0x101215, 0x17191D];
const LEGEND: Colour = 0xD5D8DD;
const FAINT: Colour = 0x858B94;
const UNLIT: Colour = 0x474C54;
const STRIPE: Colour = 0x3D8BE0;
const AMBER: Colour = 0xFFB43A;

/// The widths of the characters in legends, in the names of images, and on the nameplate.
const SMALL: f32 = 7.0;
const MEDIUM: f32 = 9.0;
const LARGE: f32 = 13.0;

const LAST_CYLINDER: usize = 76;

pub struct Painter {
    unit: f32,
    pen: Pen,
}

impl Painter {
    pub fn new(unit: f32) -> Self {
        let pen = Pen::default();
        Self { unit, pen }
    }

    pub fn pixels(&self, units: f32) -> usize {
        ((units * self.unit).round() as usize).max(1)
    }

    pub fn nameplate(&mut self, canvas: &mut Canvas, area: Rect, cpu: CpuKind) {
        canvas.fill(self.part(area, [0.0, 0.0, 125.0, 42.0]), CASE);
        self.text(
            canvas,
            self.part(area, [2.0, 1.0, 130.0, 26.0]),
            LARGE,
            "EXORciser",
            WHITE,
        );
        let width = (9 * self.font(LARGE).width()) as f32 / self.unit;
        let stripes = width - (5 * self.font(SMALL).width()) as f32 / self.unit;
        let label = self.part(area, [stripes + SMALL, 27.0, 4.0 * SMALL, 14.0]);
        self.text(canvas, label, SMALL, &cpu.to_string(), LEGEND);
        for (index, part) in [1.0, 0.6, 0.3].into_iter().enumerate() {
            let mut stripe = self.part(area, [3.0, 29.0, stripes - 3.0, 2.0]);
            stripe.y += index * 2 * stripe.height;
            canvas.fill(stripe, mix(CASE, STRIPE, part));
        }
    }

    pub(super) fn control(&mut self, canvas: &mut Canvas, control: &Control) {
        let (area, touch) = (control.area, control.touch);
        match control.face {
            Face::DriveBay(ref bay) => self.bay(canvas, area, bay, touch),
            Face::MdosOffer => self.mdos_offer(canvas, area, touch),
            Face::Key { ref legend, cap } => self.key(canvas, area, legend, cap, touch),
            Face::Protect { on } => {
                let (ground, ink) = if on { (AMBER, BLACK) } else { (CASE, FAINT) };
                self.button(canvas, area, touched(ground, touch));
                self.centred_text(canvas, area, "PROTECT", ink);
            }
            Face::Eject { loaded } => {
                self.button(canvas, area, touched(CASE, touch));
                self.eject_sign(canvas, area, if loaded { LEGEND } else { UNLIT });
            }
        }
    }

    fn bay(&mut self, canvas: &mut Canvas, area: Rect, bay: &DriveBay, touch: Touch) {
        canvas.fill(area, CASE);
        canvas.slab(area, self.pixels(6.0), [0x08090A, 0x3A3E45]);
        let face = RECESS.map(|colour| touched(colour, touch));
        canvas.slab(area.shrunk(self.pixels(1.0)), self.pixels(5.0), face);

        let lamp = if bay.lamp { Lamp::Red } else { Lamp::Off };
        self.lamp(canvas, self.part(area, [12.0, 11.0, 10.0, 10.0]), lamp, 9.0);
        let title = format!("DRIVE {}", bay.drive);
        self.text(
            canvas,
            self.part(area, [30.0, 7.0, 70.0, 18.0]),
            SMALL,
            &title,
            FAINT,
        );

        let width = area.width as f32 / self.unit - 22.0;
        let label = self.part(area, [11.0, 27.0, width, 20.0]);
        let room = label.width / self.font(MEDIUM).width();
        match &bay.image {
            Some(name) => self.text(canvas, label, MEDIUM, &abridge(name, room), 0xF2EEE2),
            None => self.text(canvas, label, MEDIUM, "empty", UNLIT),
        }

        // The head, on a scale of the cylinders.
        let ink = if bay.image.is_some() { FAINT } else { UNLIT };
        let reading = self.part(area, [width - 32.0, 47.0, 44.0, 14.0]);
        self.text(
            canvas,
            reading,
            SMALL,
            &format!("CYL {:02}", bay.cylinder),
            ink,
        );
        let rail = self.part(area, [12.0, 54.0, width - 54.0, 1.0]);
        let mark = |cylinder: usize, width, height| {
            let x = rail.x + rail.width * cylinder.min(LAST_CYLINDER) / LAST_CYLINDER;
            let (width, half) = (self.pixels(width), self.pixels(height));
            Rect::new(x - width / 2, rail.y - half, width, 2 * half + rail.height)
        };
        for cylinder in (0..=LAST_CYLINDER).step_by(4) {
            canvas.fill(mark(cylinder, 1.0, 2.0), 0x383C43);
        }
        let head = if bay.lamp { AMBER } else { ink };
        canvas.fill(mark(bay.cylinder.into(), 3.0, 4.0), head);
    }

    fn mdos_offer(&mut self, canvas: &mut Canvas, area: Rect, touch: Touch) {
        const LINES: [(f32, f32, &str); 3] = [
            (6.0, MEDIUM, "Click here to get the real MDOS, and boot it"),
            (
                28.0,
                SMALL,
                "It is Motorola's copyrighted software, and no part of exorciser.",
            ),
            (
                43.0,
                SMALL,
                "It is downloaded from github.com/jhallen/exorsim (500 KiB).",
            ),
        ];
        canvas.fill(area, CASE);
        let ground = [0.35, 0.55].map(|shade| touched(mix(STRIPE, BLACK, shade), touch));
        canvas.slab(area, self.pixels(6.0), ground);
        for (top, size, text) in LINES {
            let line = self.part(area, [14.0, top, 0.0, 2.0 * size + 2.0]);
            let room =
                area.width.saturating_sub(self.pixels(20.0)) / self.font(size).width().max(1);
            self.text(canvas, line, size, &abridge(text, room), WHITE);
        }
    }

    fn key(&mut self, canvas: &mut Canvas, area: Rect, legend: &str, cap: Cap, touch: Touch) {
        let (colour, ink) = match cap {
            Cap::Dark(_) | Cap::Speed | Cap::Plain => (0x3B3F46, LEGEND),
            Cap::Light => (0xD9D4C5, 0x16181B),
            Cap::Red => (0xC4382F, WHITE),
        };
        let colour = touched(colour, touch);
        canvas.fill(area, CASE);
        canvas.slab(area, self.pixels(6.0), [0x0C0D0F; 2]);

        let skirt = area.shrunk(self.pixels(1.0));
        let (travel, radius) = (self.pixels(3.0), self.pixels(5.0));
        canvas.slab(skirt, radius, [mix(colour, BLACK, 0.5); 2]);
        let top = Rect {
            y: skirt.y + if touch == Touch::Pressed { travel } else { 0 },
            height: skirt.height.saturating_sub(travel),
            ..skirt
        };
        canvas.slab(
            top,
            radius,
            [mix(colour, WHITE, 0.22), mix(colour, BLACK, 0.15)],
        );
        let dish = [mix(colour, WHITE, 0.03), mix(colour, BLACK, 0.12)];
        canvas.slab(top.shrunk(self.pixels(1.0)), self.pixels(4.0), dish);

        let width = top.width as f32 / self.unit;
        let [upper, lower] = [2.0, 17.0].map(|y| self.part(top, [0.0, y, width, 16.0]));
        match cap {
            Cap::Dark(lamp) => {
                let area = self.part(top, [width / 2.0 - 10.0, 8.0, 20.0, 4.0]);
                self.lamp(canvas, area, lamp, 7.0);
                self.centred_text(canvas, lower, legend, ink);
            }
            Cap::Speed => {
                self.centred_text(canvas, upper, "SPEED", FAINT);
                self.centred_text(canvas, lower, &abridge(legend, 9), AMBER);
            }
            Cap::Plain | Cap::Light | Cap::Red => self.centred_text(canvas, top, legend, ink),
        }
    }

    fn button(&self, canvas: &mut Canvas, area: Rect, colour: Colour) {
        canvas.fill(area, RECESS[0]);
        canvas.slab(area, self.pixels(4.0), [colour, mix(colour, BLACK, 0.15)]);
    }

    /// A triangle over a bar.
    fn eject_sign(&self, canvas: &mut Canvas, area: Rect, colour: Colour) {
        let sign = self.part(area, [8.0, 4.0, 10.0, 6.0]);
        for row in 0..sign.height {
            let inset = (sign.height - 1 - row) * sign.width / 2 / sign.height;
            canvas.fill(
                Rect::new(sign.x + inset, sign.y + row, sign.width - 2 * inset, 1),
                colour,
            );
        }
        canvas.fill(self.part(area, [8.0, 12.0, 10.0, 2.0]), colour);
    }

    fn lamp(&self, canvas: &mut Canvas, area: Rect, lamp: Lamp, reach: f32) {
        let socket = area.grown(self.pixels(1.0));
        canvas.slab(socket, socket.height, [0x060708; 2]);
        let colour = match lamp {
            Lamp::Off => return canvas.slab(area, area.height, [0x34302F, 0x1D1B1B]),
            Lamp::Green => 0x46EE7E,
            Lamp::Amber => AMBER,
            Lamp::Red => 0xFF3B2A,
        };
        canvas.glow(area, self.pixels(reach), colour);
        canvas.slab(area, area.height, [mix(colour, WHITE, 0.55), colour]);
    }

    /// The part of an area that has this left, top, width and height.
    fn part(&self, area: Rect, measures: [f32; 4]) -> Rect {
        let [x, y, width, height] = measures.map(|units| (units * self.unit).round() as usize);
        Rect::new(area.x + x, area.y + y, width.max(1), height.max(1))
    }

    fn font(&self, size: f32) -> Font {
        // Rounded up only when it is close, or a long legend would touch the edges of its key.
        let width = (size * self.unit + 0.35) as usize;
        Font::new(width, width * 2)
    }

    fn centred_text(&mut self, canvas: &mut Canvas, area: Rect, text: &str, colour: Colour) {
        let width = self.font(SMALL).width() * text.chars().count();
        let x = area.x + area.width.saturating_sub(width).div_ceil(2);
        self.text(canvas, Rect { x, ..area }, SMALL, text, colour);
    }

    /// Writes from the left of an area, half way down.
    fn text(&mut self, canvas: &mut Canvas, area: Rect, size: f32, text: &str, colour: Colour) {
        let font = self.font(size);
        let y = area.y + area.height.saturating_sub(font.height() * 9 / 10) / 2;
        self.pen.write(canvas, font, [area.x, y], text, colour);
    }
}

fn touched(colour: Colour, touch: Touch) -> Colour {
    mix(colour, WHITE, if touch == Touch::None { 0.0 } else { 0.06 })
}
