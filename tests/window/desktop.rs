//! The program's window on an X server of its own, worked with real key and mouse events, and read
//! from its pixels.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use exorterm::{Attributes, Font};

use crate::support::Scratch;

const SCREEN: [usize; 2] = [1100, 800];
const PATIENCE: Duration = Duration::from_secs(60);

/// Where the terminal's cells lie in a window of some size.
#[derive(Clone, Copy)]
pub struct Layout {
    pub window: [usize; 2],
    corner: [usize; 2],
    cell: [usize; 2],
}

pub const USUAL: Layout = Layout {
    window: [1040, 784],
    corner: [40, 28],
    cell: [12, 24],
};
pub const SMALL: Layout = Layout {
    window: [780, 588],
    corner: [30, 21],
    cell: [9, 18],
};

/// Ends with the test, however that ends.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

pub struct Desktop<'a> {
    program: Option<Process>,
    _server: Process,
    scratch: &'a Scratch,
    display: String,
    window: String,
    layout: Layout,
    /// The character in each pattern of ink met so far.
    known: HashMap<Vec<bool>, char>,
}

impl<'a> Desktop<'a> {
    pub fn open(scratch: &'a Scratch, flags: &[String], arguments: &str) -> Self {
        let mut server = Command::new("Xvfb")
            .args([
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-nocursor",
                "-screen",
                "0",
            ])
            .arg(format!("{}x{}x24", SCREEN[0], SCREEN[1]))
            .arg("-fbdir")
            .arg(scratch.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map(Process)
            .expect("Xvfb is needed");
        let mut number = String::new();
        BufReader::new(server.0.stdout.as_mut().unwrap())
            .read_line(&mut number)
            .unwrap();
        let display = format!(":{}", number.trim());
        let program = (scratch
            .program()
            .args(flags)
            .args(arguments.split_whitespace()))
        .args(["--scale", "1", "--mute"])
        .env("DISPLAY", &display)
        // No file chooser of the system is found, unless the test puts one here.
        .env("PATH", scratch.path("bin"))
        .env_remove("DBUS_SESSION_BUS_ADDRESS")
        .env_remove("XDG_RUNTIME_DIR")
        .env("WINIT_X11_SCALE_FACTOR", "1")
        .stdin(Stdio::null())
        .stderr(fs::File::create(scratch.path("stderr")).unwrap())
        .spawn();
        let mut desktop = Self {
            program: Some(Process(program.unwrap())),
            _server: server,
            scratch,
            display,
            window: String::new(),
            layout: USUAL,
            known: HashMap::new(),
        };
        desktop.until("a window", |desktop| {
            desktop.window = desktop.xdotool(&["search", "--onlyvisible", "--name", "EXORciser"]);
            !desktop.window.is_empty()
        });
        desktop.xdotool(&["windowfocus", "--sync", &desktop.window]);
        desktop
    }

    fn tool(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command.env("DISPLAY", &self.display);
        command
    }

    pub fn xdotool(&self, arguments: &[&str]) -> String {
        let output = self
            .tool("xdotool")
            .args(arguments)
            .output()
            .expect("xdotool is needed");
        String::from_utf8_lossy(&output.stdout).trim().into()
    }

    pub fn type_text(&self, text: &str) {
        self.xdotool(&["type", text]);
    }

    /// Presses keys, named as X names them, with spaces between.
    pub fn keys(&self, keys: &str) {
        self.xdotool(
            &["key"]
                .into_iter()
                .chain(keys.split(' '))
                .collect::<Vec<_>>(),
        );
    }

    /// Moves the mouse to a pixel, and does something there, such as `click 1`.
    pub fn mouse(&self, [x, y]: [usize; 2], what: &str) {
        self.xdotool(
            &format!("mousemove {x} {y} {what}")
                .split(' ')
                .collect::<Vec<_>>(),
        );
    }

    pub fn cell(&self, row: usize, column: usize) -> [usize; 2] {
        let Layout { corner, cell, .. } = self.layout;
        [corner[0] + column * cell[0], corner[1] + row * cell[1]]
    }

    pub fn resize(&mut self, layout: Layout) {
        let [width, height] = layout.window.map(|pixels| pixels.to_string());
        self.xdotool(&["windowsize", &self.window, &width, &height]);
        self.layout = layout;
        self.known.clear();
    }

    /// Changes the window's size again and again, so that some changes fall within a frame.
    pub fn drag_corner(&self) {
        let step = |n| {
            format!(
                "windowsize {} {} {} sleep 0.0{}",
                self.window,
                600 + n,
                450 + n,
                n % 7
            )
        };
        let steps = (0..30).map(step).collect::<Vec<_>>().join(" ") + " sleep 0.5";
        self.xdotool(&steps.split(' ').collect::<Vec<_>>());
    }

    pub fn clipboard(&self) -> String {
        let output = self
            .tool("xclip")
            .args(["-o", "-selection", "clipboard"])
            .output();
        String::from_utf8_lossy(&output.expect("xclip is needed").stdout).into()
    }

    pub fn paste(&mut self, text: &str) {
        let mut xclip = (self
            .tool("xclip")
            .args(["-quiet", "-selection", "clipboard"]))
        .stdin(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map(Process)
        .expect("xclip is needed");
        xclip
            .0
            .stdin
            .take()
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
        self.until("the clipboard", |desktop| desktop.clipboard() == text);
        self.keys("ctrl+shift+v");
        // xclip must last until the text has been fetched. It ends when the server does.
        thread::spawn(move || xclip.0.wait());
    }

    /// The window's pixels, as red, green and blue.
    pub fn pixels(&self) -> Vec<u8> {
        let (frame, [width, height]) = (self.frame(), self.layout.window);
        let rows = frame.chunks(SCREEN[0] * 4).take(height);
        let pixels = rows.flat_map(|row| row.chunks(4).take(width));
        pixels
            .flat_map(|pixel| [pixel[2], pixel[1], pixel[0]])
            .collect()
    }

    /// The server's screen, which it keeps at the end of a file: blue, green, red and a spare byte.
    fn frame(&self) -> Vec<u8> {
        let mut file = self.scratch.read("Xvfb_screen0");
        file.split_off(file.len() - SCREEN[0] * SCREEN[1] * 4)
    }

    /// The text on the tube, without blanks at the ends of lines or blank lines at the end.
    pub fn text(&mut self) -> String {
        let frame = self.frame();
        let mut line = |row| {
            (0..80)
                .map(|column| self.read_cell(&frame, row, column))
                .collect()
        };
        let lines: Vec<String> = (0..25).map(&mut line).collect();
        let lines: Vec<&str> = lines.iter().map(|line| line.trim_end()).collect();
        lines.join("\n").trim_end().into()
    }

    fn read_cell(&mut self, frame: &[u8], row: usize, column: usize) -> char {
        let ([x, y], [width, height]) = (self.cell(row, column), self.layout.cell);
        let line = |down: usize| &frame[((y + down) * SCREEN[0] + x) * 4..][..width * 4];
        if (1..height).all(|down| line(down) == line(0)) {
            return ' ';
        }
        let greens = (0..height).flat_map(|down| line(down).chunks(4).map(|pixel| pixel[1]));
        let pattern = ink(&greens.collect::<Vec<_>>());
        *self.known.entry(pattern).or_insert_with_key(|pattern| {
            let difference = |&character: &char| {
                let glyph = ink(&Font::new(width, height).render(character, Attributes::NONE));
                glyph.iter().zip(pattern).filter(|(a, b)| a != b).count()
            };
            ('!'..='~')
                .chain("│─".chars())
                .min_by_key(difference)
                .unwrap()
        })
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, mut done: impl FnMut(&mut Self) -> bool) {
        let start = Instant::now();
        while !done(self) {
            if start.elapsed() > PATIENCE {
                panic!(
                    "waited in vain for {what:?}\n{}\n{}",
                    self.text(),
                    self.stderr()
                );
            }
            thread::sleep(Duration::from_millis(100));
        }
    }

    /// Waits until two looks, a second apart, find the same.
    pub fn settled<T: PartialEq>(&mut self, look: impl Fn(&mut Self) -> T) -> T {
        let mut last = look(self);
        self.until("things to stand still", |desktop| {
            thread::sleep(Duration::from_secs(1));
            std::mem::replace(&mut last, look(desktop)) == last
        });
        last
    }

    /// Waits until the tube shows some text.
    #[track_caller]
    pub fn sees(&mut self, wanted: &str) {
        self.until(wanted, |desktop| desktop.text().contains(wanted));
    }

    /// Waits until the tube's text ends so.
    #[track_caller]
    pub fn ends_with(&mut self, wanted: &str) {
        self.until(wanted, |desktop| desktop.text().ends_with(wanted));
    }

    pub fn stderr(&self) -> String {
        String::from_utf8_lossy(&self.scratch.read("stderr")).into()
    }

    /// Quits by key, which must be a success.
    pub fn quit(self) {
        self.keys("ctrl+shift+q");
        self.ends();
    }

    #[cfg(unix)]
    pub fn terminate(&self) {
        use nix::sys::signal::{Signal, kill};
        let id = self.program.as_ref().unwrap().0.id();
        kill(nix::unistd::Pid::from_raw(id as i32), Signal::SIGTERM).unwrap();
    }

    /// Waits for the program to end, which must be a success.
    pub fn ends(mut self) {
        let (mut program, mut status) = (self.program.take().unwrap(), None);
        self.until("the end", |_| {
            status = program.0.try_wait().unwrap();
            status.is_some()
        });
        assert!(status.unwrap().success(), "{}", self.stderr());
    }
}

/// Which pixels of a cell stand out from its corner, whether it is dim, bright or inverse.
fn ink(levels: &[u8]) -> Vec<bool> {
    let contrast = |level: &u8| level.abs_diff(levels[0]);
    let most = levels.iter().map(contrast).max().unwrap();
    levels
        .iter()
        .map(|level| contrast(level) > most / 2)
        .collect()
}
