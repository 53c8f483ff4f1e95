// The npm package's advice and outlook are the command line's.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST } from "../support/browser.js";
import { HISTORY, TASKS, commandLine, scratchFolder } from "../support/data.js";

const folder = scratchFolder();
execFileSync("tar", ["-xzf", join(DIST, readdirSync(DIST).find((name) => name.endsWith(".tgz")))], { cwd: folder });
const { advise, outlook } = await import(pathToFileURL(join(folder, "package/index.js")));

const order = { tables: { tasks: TASKS, history: HISTORY }, settings: { steps: 200 }, today: "2026-01-27" };
const printed = (command, flags = "") => JSON.parse(commandLine(command, order.tables, `--steps 200 --today 2026-01-27 --json${flags}`).printed);

test("advice is the same in wasm and natively", async () => {
  const advice = await advise(order);
  assert.equal(advice.spare.length, 2);
  assert.deepEqual(advice, printed("advise"));
});

test("the outlook is the same in wasm and natively, and says what it lacks", async () => {
  const { days } = await outlook(order, { days: 4, arrivals: { Claims: 50 } });
  assert.equal(days.length, 4);
  assert.deepEqual(days, printed("outlook", " --days 4 --arrivals Claims=50").days);
  await assert.rejects(outlook(order), /created/);
});
