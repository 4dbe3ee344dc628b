// Microsoft's own client against the program that EXORCISER_PROGRAM names.

import { DebugClient } from "@vscode/debugadapter-testsupport";
import assert from "node:assert/strict";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { describe, test } from "node:test";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const data = resolve(here, "../..", process.env.EXORCISER_TEST_DATA ?? "../shared");
const [boot, tally] = ["boot.asm", "tally.asm"].map((name) => join(here, "sources", name));
const threadId = 1;
const timeout = 60_000;

/** A client with its adapter, and a scratch folder with a copy of a diskette. */
async function start(t, diskette) {
  const folder = mkdtempSync(join(tmpdir(), "exorciser-"));
  const disks = [join(folder, "system.dsk")];
  copyFileSync(join(data, diskette), disks[0]);
  const client = new DebugClient(process.env.EXORCISER_PROGRAM, "dap", "exorciser");
  client.defaultTimeout = timeout;
  await client.start();
  t.after(async () => {
    await client.stop();
    const unchanged = readFileSync(disks[0]).equals(readFileSync(join(data, diskette)));
    rmSync(folder, { recursive: true });
    assert.ok(unchanged, "the image has changed");
  });
  return { client, disks, folder };
}

async function move(client, request, reason, path, line) {
  await Promise.all([
    client.assertStoppedLocation(reason, { path, line }),
    client.send(request, { threadId }),
  ]);
}

async function stopOnEntry(client, launch) {
  await Promise.all([
    client.configurationSequence(),
    client.launch({ ...launch, stopOnEntry: true }),
    client.assertStoppedLocation("entry", { line: 4 }),
  ]);
}

async function registers(client) {
  const { scopes } = (await client.scopesRequest({ frameId: 1 })).body;
  const { variables } = (await client.variablesRequest(scopes[0])).body;
  return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
}

for (const [cpu, diskette] of [
  ["6800", "media/disks/mdos305-ds.dsk"],
  ["6809", "m6809/media/disks/mdos09-ss.dsk"],
]) {
  describe(`on the ${cpu}`, () => {
    for (const [field, path, { inRoutine, call }] of [
      ["bootblock", boot, { inRoutine: 14, call: 7 }],
      ["program", tally, { inRoutine: 12, call: 5 }],
    ]) {
      test(`a ${field} stops on a line, steps, and steps back`, { timeout }, async (t) => {
        const { client, disks } = await start(t, diskette);
        await client.hitBreakpoint({ [field]: path, disks }, { path, line: call });
        assert.equal((await client.threadsRequest()).body.threads[0].name, `MC${cpu}`);
        const before = await registers(client);
        assert.equal(before.B, "$00");
        assert.equal("DP" in before, cpu === "6809");

        await move(client, "next", "step", path, call + 1);
        assert.equal((await registers(client)).B, "$01");
        await move(client, "stepBack", "breakpoint", path, call);
        assert.deepEqual(await registers(client), before);

        await move(client, "stepIn", "step", path, inRoutine);
        const { stackFrames } = (await client.stackTraceRequest({ threadId })).body;
        assert.deepEqual(
          stackFrames.map(({ line }) => line),
          [inRoutine, call],
        );
        await move(client, "stepOut", "step", path, call + 1);
        await move(client, "continue", "breakpoint", path, call);
        await move(client, "reverseContinue", "breakpoint", path, call);
        assert.deepEqual(await registers(client), before);
      });
    }

    test("each kind of breakpoint stops, with its condition", { timeout }, async (t) => {
      const { client, disks } = await start(t, diskette);
      await stopOnEntry(client, { program: tally, disks });
      const set = async (kind, breakpoints, more) => {
        const { body } = await client.send(`set${kind}Breakpoints`, { breakpoints, ...more });
        assert.ok(body.breakpoints.every(({ verified }) => verified));
      };
      const stops = async (kind, breakpoint, reason, line, b, more) => {
        await set(kind, [breakpoint], more);
        await move(client, "continue", reason, tally, line);
        assert.equal((await registers(client)).B, b);
        await set(kind, [], more);
      };
      // ADD is also a hexadecimal number.
      await stops(
        "Function",
        { name: "ADD", condition: "b == 1" },
        "function breakpoint",
        12,
        "$01",
      );
      const { dataId } = (await client.send("dataBreakpointInfo", { name: "TOTAL" })).body;
      await stops("Data", { dataId, hitCondition: "2" }, "data breakpoint", 14, "$03");
      const instructionReference = "0x2001";
      await stops("Instruction", { instructionReference }, "instruction breakpoint", 5, "$03");
      await stops("", { line: 6, condition: "[TOTAL] == 5" }, "breakpoint", 6, "$05", {
        source: { path: tally },
      });
    });

    test("memory, code and the debugger's commands are at hand", { timeout }, async (t) => {
      const { client, disks } = await start(t, diskette);
      await stopOnEntry(client, { program: tally, disks });
      const ask = async (request, fields) => (await client.send(request, fields)).body;
      const say = async (expression) =>
        (await ask("evaluate", { expression, context: "repl" })).result;
      const memoryReference = "0x2000";

      const { instructions } = await ask("disassemble", { memoryReference, instructionCount: 2 });
      assert.deepEqual(
        instructions.map(({ instruction, line }) => [instruction.replace(/ +/, " "), line]),
        [
          ["CLRB", 4],
          ["BSR ADD", 5],
        ],
      );
      await ask("writeMemory", { memoryReference, data: btoa("\x5C") });
      assert.equal(atob((await ask("readMemory", { memoryReference, count: 2 })).data), "\x5C\x8D");
      await ask("setVariable", { variablesReference: 1, name: "B", value: "2" });
      await Promise.all([client.assertStoppedLocation("step", { line: 5 }), say("step")]);
      assert.equal((await registers(client)).B, "$03");
      assert.match(await say("whence AGAIN"), /TALLY\.CM/);
      await assert.rejects(say("set NOWHERE 1"), /NOWHERE/);
    });

    test("a program prints, and ends", { timeout }, async (t) => {
      const { client, disks } = await start(t, diskette);
      let printed = "";
      client.on("output", ({ body }) => (printed += body.category === "stdout" ? body.output : ""));
      await Promise.all([
        client.configurationSequence(),
        client.launch({ program: tally, disks }),
        client.waitForEvent("terminated"),
      ]);
      assert.match(printed, /=TALLY\nTALLIED\nTALLIED\n=/);
    });

    test("an assembly error is shown at its line", { timeout }, async (t) => {
      const { client, disks, folder } = await start(t, diskette);
      const program = join(folder, "wrong.asm");
      writeFileSync(program, " ORG $2000\n NOP\n JMP NOWHERE\n");
      const shown = client.waitForEvent("output");
      await assert.rejects(client.launch({ program, disks }), /wrong\.asm:3:6: error: NOWHERE/);
      const { source, line, column } = (await shown).body;
      assert.deepEqual([source.path, line, column], [program, 3, 6]);
    });
  });
}
