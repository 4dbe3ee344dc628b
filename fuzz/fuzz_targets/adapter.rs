//! The debug adapter on any stream, and on requests with any values in them, after a launch.

#![no_main]

use anyhow::{Result, bail};
use dap::{Adapter, Environment};
use diskette::Diskette;
use machine::{Config, CpuKind};
use station::settings::{Settings, Start};
use station::storage::{FileKind, Limit, Medium, OutputMode};
use station::{HostTime, Storage};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

const SOURCE: &str = " ORG $20\nM MACR\n INCB\n STAB N\n ENDM\nGO LDS #$1FFF\nLOOP BSR SUB\n BRA LOOP\n\
    SUB M\n RTS\nN FCB 0\nW RMB 2\n END GO\n";

/// Each request with its arguments, where `@` stands for a value from the input.
const REQUESTS: &str = r#"initialize "linesStartAt1":@,"columnsStartAt1":@
launch "bootblock":"/a.asm","stopOnEntry":@,"args":[@],"noDebug":@
configurationDone
setBreakpoints "source":{"path":"/a.asm"},"breakpoints":[{"line":@,"condition":@,"hitCondition":@,"logMessage":@}]
setBreakpoints "source":{"sourceReference":@},"lines":[@]
setFunctionBreakpoints "breakpoints":[{"name":@,"condition":@}]
setInstructionBreakpoints "breakpoints":[{"instructionReference":@,"offset":@}]
setDataBreakpoints "breakpoints":[{"dataId":@,"accessType":@}]
setExceptionBreakpoints "filters":[@],"filterOptions":[{"filterId":"illegal","condition":@}]
dataBreakpointInfo "name":@,"bytes":@,"variablesReference":@
continue
next "granularity":@
stepIn "granularity":@
stepOut
stepBack "granularity":@
reverseContinue
pause
gotoTargets "source":{"path":"/a.asm"},"line":@
goto "targetId":@
stackTrace "startFrame":@,"levels":@
source "sourceReference":@
loadedSources
scopes
threads
variables "variablesReference":@
setVariable "variablesReference":@,"name":@,"value":@
readMemory "memoryReference":@,"count":@,"offset":@
writeMemory "memoryReference":@,"data":@,"offset":@
disassemble "memoryReference":@,"instructionCount":@,"instructionOffset":@,"offset":@
completions "text":@,"column":@,"line":@
evaluate "expression":@,"context":@
terminate"#;

const VALUES: &str = r#"0 1 2 3 7 9 -1 -40 100 65535 65536 4294967295 9223372036854775807 -9223372036854775808
    18446744073709551615 1.5 true false [] {} "" "repl" "hover" "instruction" "read" "0x20" "0xFFFF" "N" "W" "SUB"
    "pc" "b" "b==2" "{b}" "{" "%2" "AAAA" "é" "w[N]" "N..W" "illegal" "back" "step" "delete" "quit" "boot" "list""#;

/// After each request. It is enough to end a step.
const MOST_TURNS: usize = 2;

/// Every path is the one source, and nothing written is kept.
struct OneFile;

impl Storage for OneFile {
    fn read(&self, _: &Path, _: Limit) -> Result<Vec<u8>> {
        Ok(SOURCE.into())
    }
    fn write(&self, _: &Path, _: &[u8]) -> Result<()> {
        Ok(())
    }
    fn open_output(&self, _: &Path, _: OutputMode) -> io::Result<Box<dyn Write + Send>> {
        Ok(Box::new(io::sink()))
    }
    fn mount(&self, _: &Path, _: bool) -> Result<(Box<dyn Medium>, Diskette)> {
        bail!("there are no images")
    }
    fn create_diskette(&self, _: &Path, _: u8) -> Result<()> {
        bail!("there are no images")
    }
    fn default_diskette(&self) -> Option<PathBuf> {
        None
    }
    fn kind(&self, _: &Path) -> Option<FileKind> {
        let bytes = SOURCE.len() as u64;
        Some(FileKind::File { bytes })
    }
    fn list(&self, _: &Path, _: usize) -> Result<Vec<(PathBuf, FileKind)>> {
        Ok(Vec::new())
    }
    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        Some(path.into())
    }
    fn absolute(&self, path: &Path) -> Option<PathBuf> {
        Some(path.into())
    }
    fn home(&self) -> Option<PathBuf> {
        None
    }
}

/// The adapter runs the machine until some time has passed, so each look takes a little.
fn clock() -> HostTime {
    static LOOKS: AtomicU64 = AtomicU64::new(0);
    HostTime(Duration::from_millis(
        5 * LOOKS.fetch_add(1, Ordering::Relaxed),
    ))
}

fn settings(words: &[String]) -> Result<Settings> {
    let cpu = match words.iter().any(|word| word == "--cpu=6809") {
        true => CpuKind::M6809,
        false => CpuKind::M6800,
    };
    let (monitor, prom) = station::cpu_choice::built_in_firmware(cpu);
    let start = Start::Boot {
        default_diskette: true,
    };
    let mut settings = Settings::new(Config::new(monitor, prom).with_cpu(cpu), start);
    settings.cpu_follows_diskette = false;
    settings.drives[0].discard = true;
    Ok(settings)
}

/// The line's first byte chooses the request. The next ones choose its values, or else the rest of
/// the line is one, as a text.
fn request(line: &[u8]) -> Option<String> {
    let requests: Vec<_> = REQUESTS.lines().collect();
    let values: Vec<_> = VALUES.split_whitespace().collect();
    let (&kind, mut rest) = line.split_first()?;
    let template = requests[usize::from(kind) % requests.len()];
    let (command, arguments) = template.split_once(' ').unwrap_or((template, ""));
    let fill = |character| match (character, rest.split_first()) {
        ('@', None) => "null".into(),
        ('@', Some((&byte, after))) => {
            rest = after;
            match values.get(usize::from(byte) % 64) {
                Some(&value) => value.to_owned(),
                None => serde_json::json!(String::from_utf8_lossy(after)).to_string(),
            }
        }
        _ => character.to_string(),
    };
    let arguments: String = arguments.chars().map(fill).collect();
    Some(format!(
        r#"{{"seq":1,"command":"{command}","arguments":{{{arguments}}}}}"#
    ))
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut adapter = Adapter::new(Environment {
        storage: Arc::new(OneFile),
        clock,
        enter_folder: |_| Ok(()),
        settings,
    });
    let mut send = |message: &[u8], turns: usize| {
        adapter.receive(message);
        (0..turns).find(|_| adapter.work().is_none());
        let output = adapter.take_output();
        let mut output = &output[..];
        // An answer may be longer than we would accept, but it is always JSON.
        while let Ok(Some(message)) = dap::read_message(&mut output) {
            serde_json::from_slice::<serde_json::Value>(&message).unwrap();
        }
    };
    match input.split_first() {
        Some((&kind, lines)) if kind & 0x80 != 0 => {
            let cpu = ["6800", "6809"][usize::from(kind & 1)];
            let launch = serde_json::json!({"command": "launch", "arguments":
                {"bootblock": "/a.asm", "stopOnEntry": true, "args": [format!("--cpu={cpu}")]}});
            send(launch.to_string().as_bytes(), 0);
            send(br#"{"command":"configurationDone"}"#, 100);
            for request in lines
                .split(|&byte| byte == b'\n')
                .take(16)
                .filter_map(request)
            {
                send(request.as_bytes(), MOST_TURNS);
            }
        }
        _ => {
            send(input, MOST_TURNS);
            let mut stream = input;
            while let Ok(Some(message)) = dap::read_message(&mut stream) {
                send(&message, MOST_TURNS);
            }
        }
    }
});
