//! The window system's side: the window itself, its events, and when to draw.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{ElementState, MouseButton, MouseScrollDelta, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::keyboard::ModifiersState;
use winit::window::{CursorIcon, Fullscreen, Window, WindowId};

use super::desk::{Desk, Request};
use super::keys::Press;
use super::picture::{Picture, Target, USUAL_SIZE};
use super::surface::{Surface, pixel_size};
use super::{Args, debugger, screen};
use crate::host::files;

pub const LEAST_SCALE: f32 = 0.5;
/// The most of the screen that the window takes unasked.
const SCREEN_SHARE: f32 = 0.88;
const LINES_PER_NOTCH: f64 = 3.0;
const TOUCHPAD_PIXELS_PER_LINE: f64 = 20.0;

pub struct App<'a> {
    desk: Desk<'a>,
    args: Args,
    open: Option<OpenWindow>,
    modifiers: ModifiersState,
    failure: Option<anyhow::Error>,
}

struct OpenWindow {
    surface: Surface,
    window: Arc<Window>,
    picture: Picture,
    title: String,
    /// Its width before it made room for the debugger.
    narrow_width: Option<u32>,
}

impl<'a> App<'a> {
    pub fn new(desk: Desk<'a>, args: Args) -> Self {
        Self {
            desk,
            args,
            open: None,
            modifiers: ModifiersState::empty(),
            failure: None,
        }
    }

    pub fn outcome(self) -> Result<()> {
        self.failure.map_or(Ok(()), Err)
    }

    fn open_window(&mut self, event_loop: &ActiveEventLoop) -> Result<()> {
        let monitor = event_loop
            .primary_monitor()
            .or_else(|| event_loop.available_monitors().next());
        let fitting = monitor.map_or(1.0, |monitor| {
            let room: LogicalSize<f32> = monitor.size().to_logical(monitor.scale_factor());
            (room.width / USUAL_SIZE[0]).min(room.height / USUAL_SIZE[1]) * SCREEN_SHARE
        });
        let size = |scale: f32| LogicalSize::new(USUAL_SIZE[0] * scale, USUAL_SIZE[1] * scale);
        let title = self.desk.title();
        let attributes = Window::default_attributes()
            .with_title(&title)
            .with_inner_size(size(
                self.args.scale.unwrap_or(fitting.clamp(LEAST_SCALE, 1.0)),
            ))
            .with_min_inner_size(size(LEAST_SCALE))
            .with_fullscreen(
                self.args
                    .full_screen
                    .then_some(Fullscreen::Borderless(None)),
            );
        let window = event_loop.create_window(attributes);
        let window = Arc::new(window.context("cannot open a window; try --tty")?);
        self.open = Some(OpenWindow {
            surface: Surface::new(&window, self.args.renderer)?,
            picture: Picture::new(pixel_size(&window), &self.desk.scene()),
            window,
            title,
            narrow_width: None,
        });
        Ok(())
    }

    fn handle(&mut self, event: WindowEvent) -> Result<()> {
        let (desk, Some(open)) = (&mut self.desk, &mut self.open) else {
            return Ok(());
        };
        match event {
            WindowEvent::RedrawRequested => return open.redraw(desk),
            WindowEvent::CloseRequested | WindowEvent::Destroyed => desk.request(Request::Quit),
            WindowEvent::Resized(_) => open.window.request_redraw(),
            WindowEvent::Focused(focused) => desk.focus(focused),
            WindowEvent::DroppedFile(path) => desk.drop_file(path),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            // Synthetic presses are keys that were already down when the window got the keyboard.
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } if event.state.is_pressed() => desk.key(&Press {
                key: &event.logical_key,
                place: event.physical_key,
                text: event.text.as_deref(),
                modifiers: self.modifiers,
                repeat: event.repeat,
            }),
            WindowEvent::CursorMoved { position, .. } => {
                let pixel = [position.x as usize, position.y as usize];
                let target = open.picture.target(pixel);
                open.window.set_cursor(match target {
                    Target::Pane(_) => CursorIcon::Text,
                    Target::Control(_) => CursorIcon::Pointer,
                    Target::Nothing => CursorIcon::Default,
                });
                desk.point(target, open.picture.cell_at(0, pixel));
            }
            WindowEvent::CursorLeft { .. } => desk.pointer_left(),
            WindowEvent::MouseInput { state, button, .. } => match (button, state) {
                (MouseButton::Left, ElementState::Pressed) => desk.button_down(),
                (MouseButton::Left, ElementState::Released) => desk.button_up(),
                (MouseButton::Middle, ElementState::Pressed) => desk.middle_click(),
                _ => {}
            },
            WindowEvent::MouseWheel { delta, .. } => desk.wheel(match delta {
                MouseScrollDelta::LineDelta(_, notches) => -f64::from(notches) * LINES_PER_NOTCH,
                MouseScrollDelta::PixelDelta(pixels) => -pixels.y / TOUCHPAD_PIXELS_PER_LINE,
            }),
            _ => {}
        }
        Ok(())
    }

    fn end_on_failure(&mut self, event_loop: &ActiveEventLoop, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.failure.get_or_insert(error);
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for App<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.open.is_none() {
            let opened = self.open_window(event_loop);
            self.end_on_failure(event_loop, opened);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let handled = self.handle(event);
        self.end_on_failure(event_loop, handled);
    }

    /// Everything that wakes the loop ends here, the machine's events and the blinking included.
    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.desk.hear_machine();
        let Some(open) = &mut self.open else { return };
        for request in self.desk.take_requests() {
            match request {
                Request::Quit => return event_loop.exit(),
                Request::FullScreen => {
                    let is_windowed = open.window.fullscreen().is_none();
                    open.window
                        .set_fullscreen(is_windowed.then_some(Fullscreen::Borderless(None)));
                }
                Request::Widen(wide) => open.widen(wide),
                Request::Screenshot => self.desk.report(open.screenshot()),
            }
        }
        // Before the scene is made, so that nothing can fall due unseen between the two.
        let next_change = self.desk.next_change();
        event_loop.set_control_flow(next_change.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        open.update(&self.desk);
    }

    /// The surface must go while the display is still there.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}

impl OpenWindow {
    fn update(&mut self, desk: &Desk) {
        let bounds = self.picture.canvas.bounds();
        self.picture
            .show([bounds.width, bounds.height], desk.scene());
        if self.picture.canvas.has_changed() {
            self.window.request_redraw();
        }
        if self.title != desk.title() {
            self.title = desk.title();
            self.window.set_title(&self.title);
        }
    }

    /// Widens the window by the debugger's pane, as far as the screen allows.
    fn widen(&mut self, wide: bool) {
        let mut size = self.window.inner_size();
        let narrow_width = std::mem::replace(&mut self.narrow_width, wide.then_some(size.width));
        let room = self
            .window
            .current_monitor()
            .map_or(u32::MAX, |monitor| monitor.size().width);
        let extra = size.width as usize * debugger::SIZE.breadth() / screen::SIZE.breadth();
        size.width = narrow_width.unwrap_or((size.width + extra as u32).min(room.max(size.width)));
        if self.window.fullscreen().is_none() && !self.window.is_maximized() {
            // If the window system refuses, the panes share what there is.
            let _ = self.window.request_inner_size(size);
        }
    }

    fn redraw(&mut self, desk: &Desk) -> Result<()> {
        self.picture.show(pixel_size(&self.window), desk.scene());
        let changed = self.picture.canvas.take_changed().unwrap_or_default();
        self.window.pre_present_notify();
        self.surface.present(&self.picture.canvas, changed)
    }

    fn screenshot(&self) -> Result<String> {
        let mut names =
            (1..u32::MAX).map(|number| PathBuf::from(format!("exorciser-{number}.png")));
        let path = names
            .find(|path| !path.exists())
            .context("no name is left for a screenshot")?;
        files::write_atomically(&path, &self.picture.canvas.to_png()?)?;
        Ok(format!("Saved {}", path.display()))
    }
}
