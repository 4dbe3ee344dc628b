//! The window system's events, and what the user interface asks of the host.

use std::sync::Arc;

use anyhow::{Context, Result};
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{ElementState, Ime, MouseButton, MouseScrollDelta, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::keyboard::ModifiersState;
use winit::window::{CursorIcon, Fullscreen, Window, WindowId};

use crossbeam_channel::TryRecvError;
use host::{HostStorage, MachineThread, clock};
use station::live::Event;
use ui::picture::{Picture, Target, USUAL_SIZE};
use ui::sound::Volume;
use ui::{Look, Request, Ui};

use crate::clipboard::Clipboard;
use crate::errands::Errands;
use crate::flags::{GREATEST_SCALE, LEAST_SCALE, WindowFlags};
use crate::preferences::Preferences;
use crate::speaker::Speaker;
use crate::surface::{Surface, pixel_size};
use crate::window::OpenWindow;
use crate::{keyboard, system_chooser};
use station::catalogue::MDOS;
use ui::action::Action;

/// The most of the screen that the window takes unasked.
const SCREEN_SHARE: f32 = 0.88;
const LINES_PER_NOTCH: f64 = 3.0;
const TOUCHPAD_PIXELS_PER_LINE: f64 = 20.0;

pub struct App {
    pub ui: Ui,
    /// Gone once it has been stopped.
    machine: Option<MachineThread>,
    speaker: Speaker,
    clipboard: Clipboard,
    log: fn(&str),
    flags: WindowFlags,
    errands: Errands,
    /// To tell, at the end, what the user has changed.
    at_start: Preferences,
    open: Option<OpenWindow>,
    modifiers: ModifiersState,
    failure: Option<anyhow::Error>,
}

impl App {
    /// Waits for the first view of the machine.
    pub fn new(
        machine: MachineThread,
        flags: WindowFlags,
        errands: Errands,
        log: fn(&str),
    ) -> Result<Self> {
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
        let stored = Preferences::load().inspect_err(|error| log(&format!("{error:#}")));
        let at_start = flags.applied_to(stored.unwrap_or_default());
        let look = Look {
            phosphor: at_start.phosphor,
            crt: at_start.crt,
        };
        let volume = Volume {
            percent: at_start.volume,
            muted: at_start.mute,
        };
        let mut ui = Ui::new(view, look, volume, Arc::new(HostStorage));
        ui.folder = at_start
            .folder
            .clone()
            .filter(|folder| folder.is_dir() && !ui.has_an_image());
        ui.set_time(clock::now());
        earlier
            .into_iter()
            .for_each(|event| ui.machine_event(event));
        Ok(Self {
            ui,
            machine: Some(machine),
            speaker: Speaker::open(),
            clipboard: Clipboard::default(),
            log,
            flags,
            errands,
            at_start,
            open: None,
            modifiers: ModifiersState::empty(),
            failure: None,
        })
    }

    /// Stops the machine, saves its diskettes, and says how the run went.
    pub fn finish(mut self) -> Result<()> {
        self.stop_machine();
        self.failure.map_or(Ok(()), Err)
    }

    fn stop_machine(&mut self) {
        if let Some(closed) = self.machine.take().map(MachineThread::finish) {
            closed.notices.iter().for_each(|notice| (self.log)(notice));
            self.failure = closed.result.err().or(self.failure.take());
        }
    }

    fn open_window(&mut self, event_loop: &ActiveEventLoop) -> Result<()> {
        let monitor = event_loop
            .primary_monitor()
            .or_else(|| event_loop.available_monitors().next());
        let fitting = monitor.map_or(f32::MAX, |monitor| {
            let room: LogicalSize<f32> = monitor.size().to_logical(monitor.scale_factor());
            (room.width / USUAL_SIZE[0]).min(room.height / USUAL_SIZE[1])
        });
        let scaled = |scale: f32| USUAL_SIZE.map(|side| (side * scale).round() as u32);
        let usual = scaled((fitting * SCREEN_SHARE).clamp(LEAST_SCALE, 1.0));
        // The window may last have been on a larger screen.
        let fits = |size: &[u32; 2]| {
            self.flags.scale.is_some()
                || (scaled(LEAST_SCALE)[1]..=scaled(fitting.min(GREATEST_SCALE))[1])
                    .contains(&size[1])
                    && size[0] <= scaled(2.0 * GREATEST_SCALE)[0]
        };
        let size = self.at_start.size.filter(fits).unwrap_or(usual);
        self.at_start.size = Some(size);
        let title = self.ui.title();
        let attributes = Window::default_attributes()
            .with_title(&title)
            .with_window_icon(crate::icon::icon())
            .with_inner_size(LogicalSize::<u32>::from(size))
            .with_min_inner_size(LogicalSize::<u32>::from(scaled(LEAST_SCALE)))
            .with_fullscreen(
                self.at_start
                    .full_screen
                    .then_some(Fullscreen::Borderless(None)),
            );
        let window = event_loop.create_window(attributes);
        let window = Arc::new(window.context("cannot open a window; try --tty")?);
        // Only through its input method does macOS combine a dead key with the next.
        window.set_ime_allowed(cfg!(target_os = "macos"));
        self.open = Some(OpenWindow {
            surface: Surface::new(&window, self.flags.renderer)?,
            picture: Picture::new(pixel_size(&window), &self.ui.scene()),
            window,
            title,
            narrow_width: None,
            is_full_screen: self.at_start.full_screen,
            windowed_size: None,
        });
        Ok(())
    }

    fn handle(&mut self, event: WindowEvent) -> Result<()> {
        let (ui, Some(open)) = (&mut self.ui, &mut self.open) else {
            return Ok(());
        };
        match event {
            WindowEvent::RedrawRequested => return open.redraw(ui),
            WindowEvent::CloseRequested => ui.act(Action::Quit),
            WindowEvent::Destroyed => ui.request(Request::Quit),
            WindowEvent::Resized(size) => open.resized(size),
            WindowEvent::Focused(focused) => ui.focus(focused),
            WindowEvent::DroppedFile(path) => ui.drop_file(path),
            WindowEvent::ModifiersChanged(modifiers) => self.modifiers = modifiers.state(),
            // Synthetic presses are keys that were already down when the window got the keyboard.
            WindowEvent::KeyboardInput {
                event,
                is_synthetic: false,
                ..
            } if event.state.is_pressed() => ui.key(&keyboard::press(&event, self.modifiers)),
            WindowEvent::Ime(Ime::Commit(text)) => ui.key(&keyboard::composed(&text)),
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
        while let Some(machine) = &self.machine {
            match machine.events.try_recv() {
                Ok(event) => self.ui.machine_event(event),
                Err(TryRecvError::Empty) => return,
                Err(TryRecvError::Disconnected) => return self.ui.request(Request::Quit),
            }
        }
    }

    /// Carrying out one request may give rise to another.
    fn carry_out_requests(&mut self, event_loop: &ActiveEventLoop) {
        while let requests = self.ui.take_requests()
            && !requests.is_empty()
        {
            for request in requests {
                self.carry_out(request, event_loop);
            }
        }
    }

    fn carry_out(&mut self, request: Request, event_loop: &ActiveEventLoop) {
        let ui = &mut self.ui;
        match (request, &mut self.open) {
            (Request::Machine(command), _) => {
                if let Some(machine) = &self.machine {
                    machine.send(command);
                }
            }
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
            (Request::ChooseFile(purpose, folder), _) => {
                match !self.flags.own_chooser && system_chooser::may_exist() {
                    true => self.errands.choose_file(purpose, folder),
                    false => ui.open_chooser(purpose, &folder),
                }
            }
            (Request::DownloadMdos, _) => {
                let address = self.flags.fetch_from.as_deref().unwrap_or(MDOS.address);
                self.errands.download_mdos(address.into());
            }
            (Request::CancelDownload, _) => self.errands.cancel_download(),
            (Request::Log(message), _) => (self.log)(&message),
            (Request::Quit, _) => event_loop.exit(),
            (Request::FullScreen, Some(open)) => {
                let is_windowed = open.window.fullscreen().is_none();
                open.is_full_screen = is_windowed;
                open.window
                    .set_fullscreen(is_windowed.then_some(Fullscreen::Borderless(None)));
            }
            (Request::Widen(wide), Some(open)) => open.widen(wide),
            (Request::Screenshot, Some(open)) => {
                let saved = open.screenshot();
                // That may have taken longer than a remark is shown.
                ui.set_time(clock::now());
                ui.report(saved);
            }
            (_, None) => {}
        }
    }

    fn preferences(&self) -> Preferences {
        let mut now = self.at_start.clone();
        (now.phosphor, now.crt) = (self.ui.look.phosphor, self.ui.look.crt);
        (now.volume, now.mute) = (self.ui.volume.percent, self.ui.volume.muted);
        if let Some(folder) = &self.ui.folder {
            now.folder = Some(folder.clone());
        }
        if let Some(open) = &self.open {
            now.full_screen = open.is_full_screen;
            now.size = open.windowed_size.or(now.size);
        }
        now
    }

    fn end_on_failure(&mut self, event_loop: &ActiveEventLoop, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.failure.get_or_insert(error);
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for App {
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
        // The next key may be waiting already, and be meant for a chooser that this one asks for.
        self.carry_out_requests(event_loop);
    }

    /// Everything that wakes the loop ends here, the machine's events and the blinking included.
    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        self.ui.set_time(clock::now());
        self.take_machine_events();
        self.errands.deliver(&mut self.ui);
        self.carry_out_requests(event_loop);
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
        if let Err(error) = self.preferences().save_changes_since(&self.at_start) {
            (self.log)(&format!("{error:#}"));
        }
        self.open = None;
        // On macOS the process may end as soon as this returns, as at a log-out.
        self.stop_machine();
    }
}
