//! Getting the canvas onto the screen: through the GPU (pixels) or without one (softbuffer).

use std::num::NonZeroU32;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow};
use pixels::{Pixels, PixelsBuilder, SurfaceTexture, wgpu};
use winit::window::Window;

use super::canvas::{Canvas, Rect};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Renderer {
    /// The GPU if there is a real one, and otherwise software
    Auto,
    /// Vulkan, Metal or Direct3D, even if it is emulated
    Gpu,
    /// Plain pixels, handed to the window system
    Software,
}

pub enum Surface {
    Gpu(Box<Pixels<'static>>),
    Software(softbuffer::Surface<Arc<Window>, Arc<Window>>),
}

impl Surface {
    pub fn new(window: &Arc<Window>, renderer: Renderer) -> Result<Self> {
        // An emulated GPU redraws the whole window for every character.
        let is_real = |gpu: &Pixels| gpu.adapter().get_info().device_type != wgpu::DeviceType::Cpu;
        let gpu = match renderer {
            Renderer::Auto if may_have_gpu() => gpu(window).ok().filter(is_real),
            Renderer::Gpu => {
                Some(gpu(window).context("cannot draw with the GPU; try --renderer software")?)
            }
            Renderer::Auto | Renderer::Software => None,
        };
        if let Some(gpu) = gpu {
            return Ok(Self::Gpu(Box::new(gpu)));
        }
        let context = softbuffer::Context::new(window.clone()).map_err(cannot_draw)?;
        let surface = softbuffer::Surface::new(&context, window.clone()).map_err(cannot_draw)?;
        Ok(Self::Software(surface))
    }

    /// Shows the canvas, of which only `changed` differs from last time.
    pub fn present(&mut self, canvas: &Canvas, changed: Rect) -> Result<()> {
        match self {
            Self::Gpu(gpu) => present_gpu(gpu, canvas, changed),
            Self::Software(surface) => {
                present_software(surface, canvas, changed).map_err(cannot_draw)
            }
        }
    }
}

/// Loading drivers only to find that they are emulated takes time and memory, and they may chatter.
fn may_have_gpu() -> bool {
    let devices = ["/dev/dri", "/dev/nvidiactl", "/dev/dxg"];
    !cfg!(target_os = "linux") || devices.iter().any(|device| Path::new(device).exists())
}

fn gpu(window: &Arc<Window>) -> Result<Pixels<'static>> {
    let size = window.inner_size();
    let (width, height) = (size.width.max(1), size.height.max(1));
    let texture = SurfaceTexture::new(width, height, window.clone());
    let builder = PixelsBuilder::new(width, height, texture)
        .wgpu_backend(wgpu::Backends::PRIMARY)
        .texture_format(wgpu::TextureFormat::Bgra8UnormSrgb);
    Ok(builder.build()?)
}

fn present_gpu(gpu: &mut Pixels, canvas: &Canvas, changed: Rect) -> Result<()> {
    let (width, height) = (canvas.bounds().width as u32, canvas.bounds().height as u32);
    if (gpu.texture().width(), gpu.texture().height()) != (width, height) {
        gpu.resize_surface(width, height)?;
        gpu.resize_buffer(width, height)?;
    }
    let (frame, _) = gpu.frame_mut().as_chunks_mut();
    for span in canvas.spans(changed) {
        for (bytes, colour) in frame[span.clone()].iter_mut().zip(&canvas.pixels()[span]) {
            *bytes = (colour | 0xFF00_0000).to_le_bytes();
        }
    }
    Ok(gpu.render()?)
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
