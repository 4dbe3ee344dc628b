//! The connection to the window system.

use anyhow::{Context, Result, anyhow};
use host::{Launch, MachineThread};
use machine::DriveNumber;
use std::sync::Arc;
use winit::event_loop::EventLoop;

use crate::app::App;
use crate::errands::Errands;
use crate::flags::WindowFlags;

pub struct Display(EventLoop<()>);

impl Display {
    /// `None` where there is no display, and an error where one is named that does not answer.
    pub fn open() -> Result<Option<Self>> {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let named = if cfg!(any(windows, target_os = "macos")) {
            !is_set("SSH_CONNECTION")
        } else {
            ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
                .into_iter()
                .any(is_set)
        };
        let connect = || {
            let mut builder = EventLoop::builder();
            // The usual menu would take Cmd+Q and Cmd+H, which are keys of ours.
            #[cfg(target_os = "macos")]
            winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(
                &mut builder,
                false,
            );
            let event_loop = builder.build().ok();
            event_loop.context("cannot open the display, so there is no window")
        };
        Ok(named.then(connect).transpose()?.map(Self))
    }

    /// Runs the machine in a window, until that is closed. Every message goes to `log` too.
    pub fn run(self, launch: Launch, flags: WindowFlags, log: fn(&str)) -> Result<()> {
        let proxy = self.0.create_proxy();
        // After the loop has ended there is nobody to wake.
        let wake = move || proxy.send_event(()).unwrap_or(());
        let station = &launch.station;
        let boots_the_starter = station.boots
            && station.machine.drive(DriveNumber::BOOT).sides.is_some()
            && station.image_path(DriveNumber::BOOT).is_none();
        let errands = Errands::new(Arc::new(wake.clone()));
        let machine = MachineThread::start(launch, wake)?;
        let mut app = App::new(machine, flags, errands, log)?;
        if boots_the_starter {
            app.ui.offer_mdos();
        }
        let ran = self.0.run_app(&mut app);
        // The diskettes are saved whatever became of the window, and that failure comes first.
        app.finish()
            .and(ran.map_err(|error| anyhow!("the display failed: {error}")))
    }
}
