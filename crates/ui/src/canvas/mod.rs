//! A picture in memory, the shapes that are drawn on it, and what has changed. The window and the
//! map of a diskette both draw on one.

mod pen;
mod pixels;
mod rect;

pub use pen::Pen;
pub use pixels::{BLACK, Canvas, Colour, WHITE, mix};
pub use rect::Rect;
