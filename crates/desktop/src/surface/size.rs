//! The size of a surface.

use winit::window::Window;

/// A minimised window may have no size at all.
pub fn pixel_size(window: &Window) -> [usize; 2] {
    let size = window.inner_size();
    [size.width, size.height].map(|pixels| pixels.max(1) as usize)
}
