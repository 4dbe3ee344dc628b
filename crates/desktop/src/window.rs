//! The window itself: its size, its title, and its picture.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result};
use host::files;
use ui::Ui;
use ui::picture::Picture;
use winit::dpi::PhysicalSize;
use winit::window::Window;

use crate::surface::{Surface, pixel_size};

pub struct OpenWindow {
    pub surface: Surface,
    pub window: Arc<Window>,
    pub picture: Picture,
    pub title: String,
    /// Its width before it made room for the debugger.
    pub narrow_width: Option<u32>,
    /// These two are kept here, since a window that is gone can no longer be asked.
    pub is_full_screen: bool,
    pub windowed_size: Option<[u32; 2]>,
}

impl OpenWindow {
    pub fn update(&mut self, ui: &Ui) {
        let bounds = self.picture.canvas.bounds();
        self.picture.show([bounds.width, bounds.height], ui.scene());
        if self.picture.canvas.has_changed() {
            self.window.request_redraw();
        }
        if self.title != ui.title() {
            self.title = ui.title();
            self.window.set_title(&self.title);
        }
    }

    pub fn resized(&mut self, size: PhysicalSize<u32>) {
        let window = &self.window;
        if self.narrow_width.is_none() && window.fullscreen().is_none() && !window.is_maximized() {
            self.windowed_size = Some(size.to_logical::<u32>(window.scale_factor()).into());
        }
        window.request_redraw();
    }

    /// Widens the window by the debugger's pane, as far as the screen allows.
    pub fn widen(&mut self, wide: bool) {
        let mut size = self.window.inner_size();
        let narrow_width = std::mem::replace(&mut self.narrow_width, wide.then_some(size.width));
        let room = self
            .window
            .current_monitor()
            .map_or(u32::MAX, |monitor| monitor.size().width);
        let wide_width = ui::width_with_debugger(size.width as usize) as u32;
        size.width = narrow_width.unwrap_or(wide_width.min(room.max(size.width)));
        if self.window.fullscreen().is_none() && !self.window.is_maximized() {
            // If the window system refuses, the panes share what there is.
            let _ = self.window.request_inner_size(size);
        }
    }

    pub fn redraw(&mut self, ui: &Ui) -> Result<()> {
        self.picture.show(pixel_size(&self.window), ui.scene());
        let changed = self.picture.canvas.take_changed().unwrap_or_default();
        self.window.pre_present_notify();
        self.surface.present(&self.picture.canvas, changed)
    }

    pub fn screenshot(&self) -> Result<String> {
        let mut names =
            (1..u32::MAX).map(|number| PathBuf::from(format!("exorciser-{number}.png")));
        let path = names
            .find(|path| !path.exists())
            .context("no name is left for a screenshot")?;
        files::write_atomically(&path, &self.picture.canvas.to_png()?)?;
        Ok(format!("Saved {}", path.display()))
    }
}
