//! Getting the canvas onto the screen: through the GPU (pixels) or without one (softbuffer).

mod gpu;
mod size;

use std::num::NonZeroU32;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow};
use winit::window::Window;

use gpu::Gpu;
pub use size::pixel_size;
use ui::canvas::{Canvas, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Renderer {
    /// Software on X11 and where there is no real GPU; otherwise the GPU
    Auto,
    /// Vulkan, Metal or Direct3D, even if it is emulated
    Gpu,
    /// Plain pixels, handed to the window system
    Software,
}

pub enum Surface {
    Gpu(Box<Gpu>),
    Software(softbuffer::Surface<Arc<Window>, Arc<Window>>),
}

impl Surface {
    pub fn new(window: &Arc<Window>, renderer: Renderer) -> Result<Self> {
        match renderer {
            Renderer::Gpu => {
                let gpu = Gpu::new(window)
                    .context("cannot draw with the GPU; try --renderer software")?;
                return Ok(Self::Gpu(Box::new(gpu)));
            }
            Renderer::Auto if let Some(gpu) = Gpu::if_suitable(window) => {
                return Ok(Self::Gpu(Box::new(gpu)));
            }
            Renderer::Auto | Renderer::Software => {}
        }
        let context = softbuffer::Context::new(window.clone()).map_err(cannot_draw)?;
        let surface = softbuffer::Surface::new(&context, window.clone()).map_err(cannot_draw)?;
        Ok(Self::Software(surface))
    }

    /// Shows the canvas, of which only `changed` differs from last time.
    pub fn present(&mut self, canvas: &Canvas, changed: Rect) -> Result<()> {
        match self {
            Self::Gpu(gpu) => gpu.present(canvas, changed),
            Self::Software(surface) => {
                present_software(surface, canvas, changed).map_err(cannot_draw)
            }
        }
    }
}

fn present_software(
    surface: &mut softbuffer::Surface<Arc<Window>, Arc<Window>>,
    canvas: &Canvas,
    changed: Rect,
) -> Result<(), softbuffer::SoftBufferError> {
    let extent = |pixels: usize| NonZeroU32::new(pixels as u32).unwrap_or(NonZeroU32::MIN);
    surface.resize(
        extent(canvas.bounds().width),
        extent(canvas.bounds().height),
    )?;
    let mut buffer = surface.buffer_mut()?;
    let holds_last_frame = buffer.age() == 1;
    for span in canvas.spans(if holds_last_frame {
        changed
    } else {
        canvas.bounds()
    }) {
        buffer[span.clone()].copy_from_slice(&canvas.pixels()[span]);
    }
    // All of it: the window system may be asking because part of the window was uncovered.
    buffer.present()
}

fn cannot_draw(error: softbuffer::SoftBufferError) -> anyhow::Error {
    anyhow!("cannot draw in the window ({error}); try --tty")
}
