//! The drawing path through the GPU.
//!
//! An X11 window can change size at any moment, and if that falls within a frame, pixels 0.17
//! retries for ever with the old size. Other window systems wait for the program.

use std::path::Path;
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use crossbeam_channel::{RecvTimeoutError, bounded};
use pixels::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use pixels::{Pixels, PixelsBuilder, SurfaceTexture, wgpu};
use winit::dpi::PhysicalSize;
use winit::window::Window;

use ui::canvas::{Canvas, Rect};

const SLOW_FRAME: Duration = Duration::from_millis(50);

pub struct Gpu {
    pixels: Pixels<'static>,
    window: Arc<Window>,
}

impl Gpu {
    pub fn new(window: &Arc<Window>) -> Result<Self> {
        let [width, height] = super::size::pixel_size(window).map(|side| side as u32);
        let texture = SurfaceTexture::new(width, height, window.clone());
        let pixels = PixelsBuilder::new(width, height, texture)
            .wgpu_backend(wgpu::Backends::PRIMARY)
            .texture_format(wgpu::TextureFormat::Bgra8UnormSrgb)
            .build()?;
        let window = window.clone();
        Ok(Self { pixels, window })
    }

    /// Not on X11, and not an emulated GPU, which would redraw the window for every character.
    pub fn if_suitable(window: &Arc<Window>) -> Option<Self> {
        // Loading drivers only to find no GPU takes time and memory, and they may chatter.
        let has_none = cfg!(target_os = "linux") && !Path::new("/dev/dri").exists();
        if is_x11(window) || has_none {
            return None;
        }
        let is_real =
            |gpu: &Self| gpu.pixels.adapter().get_info().device_type != wgpu::DeviceType::Cpu;
        Self::new(window).ok().filter(is_real)
    }

    pub fn present(&mut self, canvas: &Canvas, changed: Rect) -> Result<()> {
        let size = PhysicalSize::new(canvas.bounds().width as u32, canvas.bounds().height as u32);
        let texture = self.pixels.texture();
        if PhysicalSize::new(texture.width(), texture.height()) != size {
            self.pixels.resize_surface(size.width, size.height)?;
            self.pixels.resize_buffer(size.width, size.height)?;
        }
        let (frame, _) = self.pixels.frame_mut().as_chunks_mut();
        for span in canvas.spans(changed) {
            for (bytes, colour) in frame[span.clone()].iter_mut().zip(&canvas.pixels()[span]) {
                *bytes = (colour | 0xFF00_0000).to_le_bytes();
            }
        }
        if self.window.inner_size() != size {
            // The window is minimised, or is about to ask for a frame of its new size.
            Ok(())
        } else if is_x11(&self.window) {
            self.render_holding(size)
        } else {
            Ok(self.pixels.render()?)
        }
    }

    /// Renders, while another thread puts off any change of size that would hold the frame up.
    fn render_holding(&self, size: PhysicalSize<u32>) -> Result<()> {
        let (rendering, finished) = bounded::<()>(0);
        let window = &self.window;
        thread::scope(|scope| {
            scope.spawn(move || {
                let mut put_off = None;
                while finished.recv_timeout(SLOW_FRAME) == Err(RecvTimeoutError::Timeout) {
                    if let Some(wanted) = Some(window.inner_size()).filter(|&now| now != size) {
                        put_off = Some(wanted);
                        let _ = window.request_inner_size(size);
                    }
                }
                // Unless a later change has come meanwhile.
                if let Some(wanted) = put_off.filter(|_| window.inner_size() == size) {
                    let _ = window.request_inner_size(wanted);
                }
            });
            let _until_done = rendering;
            Ok(self.pixels.render()?)
        })
    }
}

fn is_x11(window: &Window) -> bool {
    let handle = window.window_handle().map(|handle| handle.as_raw());
    matches!(
        handle,
        Ok(RawWindowHandle::Xlib(_) | RawWindowHandle::Xcb(_))
    )
}
