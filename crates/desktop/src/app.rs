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

use crossbeam_channel::TryRecvError;
use host::{HostStorage, MachineThread, clock, files};
use station::live::Event;
use ui::picture::{Picture, Target, USUAL_SIZE};
use ui::sound::Volume;
use ui::{Look, Request, Ui};

use crate::clipboard::Clipboard;
use crate::flags::{LEAST_SCALE, WindowFlags};
use crate::keyboard;
use crate::speaker::Speaker;
use crate::surface::{Surface, pixel_size};

/// The most of the screen that the window takes unasked.
const SCREEN_SHARE: f32 = 0.88;
const LINES_PER_NOTCH: f64 = 3.0;
const TOUCHPAD_PIXELS_PER_LINE: f64 = 20.0;

pub struct App<'a> {
    ui: Ui,
    machine: &'a MachineThread,
    speaker: Speaker,
    clipboard: Clipboard,
    log: fn(&str),
    flags: WindowFlags,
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
    /// Waits for the first view of the machine.
    pub fn new(machine: &'a MachineThread, flags: WindowFlags, log: fn(&str)) -> Result<Self> {
        let mut earlier = Vec::new();
        let view = loop {
            match machine
                .events
                .recv()
                .ok()
                .context("the machine did not start")?
            {
                Event::View(view) => break view,
                event => earlier.push(event),
            }
        };
        let look = Look {
            phosphor: flags.phosphor,
            crt: flags.crt,
        };
        let volume = Volume {
            percent: flags.volume,
            muted: flags.mute,
        };
        let mut ui = Ui::new(view, look, volume, Arc::new(HostStorage));
        ui.set_time(clock::now());
        earlier
            .into_iter()
            .for_each(|event| ui.machine_event(event));
        Ok(Self {
            ui,
            machine,
            speaker: Speaker::open(),
            clipboard: Clipboard::default(),
            log,
            flags,
            open: None,
            modifiers: ModifiersState::empty(),
            failure: None,
        })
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
        let title = self.ui.title();
        let attributes = Window::default_attributes()
            .with_title(&title)
            .with_inner_size(size(
                self.flags.scale.unwrap_or(fitting.clamp(LEAST_SCALE, 1.0)),
            ))
            .with_min_inner_size(size(LEAST_SCALE))
            .with_fullscreen(
                self.flags
                    .full_screen
                    .then_some(Fullscreen::Borderless(None)),
            );
        let window = event_loop.create_window(attributes);
        let window = Arc::new(window.context("cannot open a window; try --tty")?);
        self.open = Some(OpenWindow {
            surface: Surface::new(&window, self.flags.renderer)?,
            picture: Picture::new(pixel_size(&window), &self.ui.scene()),
            window,
            title,
            narrow_width: None,
        });
        Ok(())
    }

    fn handle(&mut self, event: WindowEvent) -> Result<()> {
        let (ui, Some(open)) = (&mut self.ui, &mut self.open) else {
            return Ok(());
        };
        match event {
            WindowEvent::RedrawRequested => return open.redraw(ui),
            WindowEvent::CloseRequested | WindowEvent::Destroyed => ui.request(Request::Quit),
            WindowEvent::Resized(_) => open.window.request_redraw(),
            WindowEvent::Focused(focused) => ui.focus(focused),
            WindowEvent::DroppedFile(path) => ui.drop_file(path),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            // Synthetic presses are keys that were already down when the window got the keyboard.
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } if event.state.is_pressed() => ui.key(&keyboard::press(&event, self.modifiers)),
            WindowEvent::CursorMoved { position, .. } => {
                let pixel = [position.x as usize, position.y as usize];
                let target = open.picture.target(pixel);
                open.window.set_cursor(match target {
                    Target::Pane(_) => CursorIcon::Text,
                    Target::Control(_) => CursorIcon::Pointer,
                    Target::Nothing => CursorIcon::Default,
                });
                ui.point(target, open.picture.cell_at(0, pixel));
            }
            WindowEvent::CursorLeft { .. } => ui.pointer_left(),
            WindowEvent::MouseInput { state, button, .. } => match (button, state) {
                (MouseButton::Left, ElementState::Pressed) => ui.button_down(),
                (MouseButton::Left, ElementState::Released) => ui.button_up(),
                (MouseButton::Middle, ElementState::Pressed) => ui.middle_click(),
                _ => {}
            },
            WindowEvent::MouseWheel { delta, .. } => ui.wheel(match delta {
                MouseScrollDelta::LineDelta(_, notches) => -f64::from(notches) * LINES_PER_NOTCH,
                MouseScrollDelta::PixelDelta(pixels) => -pixels.y / TOUCHPAD_PIXELS_PER_LINE,
            }),
            _ => {}
        }
        Ok(())
    }

    fn take_machine_events(&mut self) {
        loop {
            match self.machine.events.try_recv() {
                Ok(event) => self.ui.machine_event(event),
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => return self.ui.request(Request::Quit),
            }
        }
    }

    fn carry_out(&mut self, request: Request, event_loop: &ActiveEventLoop) {
        let ui = &mut self.ui;
        match (request, &mut self.open) {
            (Request::Machine(command), _) => self.machine.send(command),
            (Request::Play(cue), _) => self.speaker.play(cue),
            (Request::Copy { text, remark }, _) => {
                ui.report(self.clipboard.copy(text).map(|()| remark.into()));
            }
            (Request::Paste, _) => match self.clipboard.text() {
                Ok(text) => ui.paste(text),
                Err(error) => ui.report(Err(error)),
            },
            (Request::OfferSelection(text), _) => self.clipboard.select(text),
            (Request::PasteSelection, _) => {
                self.clipboard
                    .selection()
                    .into_iter()
                    .for_each(|text| ui.paste(text));
            }
            (Request::Log(message), _) => (self.log)(&message),
            (Request::Quit, _) => event_loop.exit(),
            (Request::FullScreen, Some(open)) => {
                let is_windowed = open.window.fullscreen().is_none();
                open.window
                    .set_fullscreen(is_windowed.then_some(Fullscreen::Borderless(None)));
            }
            (Request::Widen(wide), Some(open)) => open.widen(wide),
            (Request::Screenshot, Some(open)) => ui.report(open.screenshot()),
            (_, None) => {}
        }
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
        self.ui.set_time(clock::now());
        let handled = self.handle(event);
        self.end_on_failure(event_loop, handled);
    }

    /// Everything that wakes the loop ends here, the machine's events and the blinking included.
    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.ui.set_time(clock::now());
        self.take_machine_events();
        // Carrying out one request may give rise to another.
        while let requests = self.ui.take_requests()
            && !requests.is_empty()
        {
            for request in requests {
                self.carry_out(request, event_loop);
            }
        }
        let Some(open) = self.open.as_mut().filter(|_| !event_loop.exiting()) else {
            return;
        };
        // Before the scene is made, so that nothing can fall due unseen between the two.
        let next_change = self.ui.next_change().map(clock::instant);
        event_loop.set_control_flow(next_change.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        open.update(&self.ui);
    }

    /// The surface must go while the display is still there.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}

impl OpenWindow {
    fn update(&mut self, ui: &Ui) {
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

    /// Widens the window by the debugger's pane, as far as the screen allows.
    fn widen(&mut self, wide: bool) {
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

    fn redraw(&mut self, ui: &Ui) -> Result<()> {
        self.picture.show(pixel_size(&self.window), ui.scene());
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
