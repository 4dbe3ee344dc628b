//! Memory as bytes and as instructions.

use crate::arguments::Arguments;
use crate::client::{Client, reference};
use crate::stack::Position;
use crate::target::Target;
use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use debugger::engine::{State, write_memory};
use debugger::text::{self, Disassembly};
use serde_json::{Value, json};

const MEMORY_SIZE: i64 = 0x10000;
/// An editor asks for some hundreds.
const MOST_INSTRUCTIONS: u32 = 4096;

/// A reference with its offset, which may lead out of memory. The protocol's numbers are decimal
/// unless they begin with `0x`.
pub(crate) fn locate(state: State, reference: &str, offset: i64) -> Result<i64> {
    let address = (reference.parse()).or_else(|_| state.evaluate(reference))?;
    Ok(address.saturating_add(offset))
}

pub(crate) fn within_memory(address: i64) -> Result<u16> {
    u16::try_from(address)
        .ok()
        .context("memory is $0000 to $FFFF")
}

fn address_in(state: State, arguments: Arguments) -> Result<i64> {
    locate(
        state,
        arguments.required("memoryReference")?,
        arguments.or_default("offset")?,
    )
}

pub(crate) fn read(target: &Target, arguments: Arguments) -> Result<Value> {
    let (state, count) = (target.state(), arguments.required::<u32>("count")?);
    let first = address_in(state, arguments)?;
    let [start, end] =
        [first, first.saturating_add(count.into())].map(|address| address.clamp(0, MEMORY_SIZE));
    let bytes = state.memory(start as u16, (end - start) as usize);
    let past_the_end = first
        .saturating_add(count.into())
        .saturating_sub(MEMORY_SIZE)
        .clamp(0, count.into());
    Ok(json!({
        "address": format!("0x{:04X}", first.max(0)),
        "data": BASE64_STANDARD.encode(&bytes),
        "unreadableBytes": if bytes.is_empty() { count.into() } else { past_the_end },
    }))
}

pub(crate) fn write(target: &mut Target, arguments: Arguments) -> Result<Value> {
    let address = within_memory(address_in(target.state(), arguments)?)?;
    let bytes = (BASE64_STANDARD.decode(arguments.required::<&str>("data")?)).context("`data`")?;
    write_memory(target.machine_mut(), &[(address, &bytes)])?;
    Ok(json!({"bytesWritten": bytes.len()}))
}

pub(crate) fn disassemble(
    target: &mut Target,
    client: &Client,
    arguments: Arguments,
) -> Result<Value> {
    let (state, sources) = target.state_and_sources();
    let address = within_memory(address_in(state, arguments)?)?;
    let count: u32 = arguments.required("instructionCount")?;
    let offset: i32 = arguments.or_default("instructionOffset")?;
    ensure!(
        count.max(offset.unsigned_abs()) <= MOST_INSTRUCTIONS,
        "the limit is {MOST_INSTRUCTIONS} instructions at a time"
    );
    let (back, on) = (
        offset.min(0).unsigned_abs() as usize,
        offset.max(0) as usize,
    );
    let before = text::instructions_before(state, address, back);
    let mut lowest = address.into();
    let after = text::instructions_from(state, address).take_while(|instruction| {
        let here = u32::from(instruction.address);
        std::mem::replace(&mut lowest, here + 1) <= here
    });
    let describe = |instruction: Disassembly| {
        let line = Position::of(state, instruction.address, None).map(|position| position.line);
        let bytes: Vec<_> = instruction
            .bytes
            .iter()
            .map(|byte| format!("{byte:02X}"))
            .collect();
        json!({
            "address": reference(instruction.address),
            "instructionBytes": bytes.join(" "),
            "instruction": instruction.text,
            "symbol": state.name(instruction.address),
            "location": line.as_ref().and_then(|line| sources.of_line(line)),
            "line": line.map(|line| client.lines.theirs(line.number())),
        })
    };
    // The count must be met, even beyond the ends of memory. VS Code leaves out the address -1.
    let none = json!({"address": "-1", "instruction": "", "presentationHint": "invalid"});
    let instructions: Vec<_> = std::iter::repeat_n(none.clone(), back - before.len())
        .chain(before.into_iter().chain(after.skip(on)).map(describe))
        .chain(std::iter::repeat(none))
        .take(count as usize)
        .collect();
    Ok(json!({"instructions": instructions}))
}
