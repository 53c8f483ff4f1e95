// Compiles the typed client against today's npm package, and runs it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, ROOT } from "../support/browser.js";
import { scratchFolder } from "../support/data.js";
import { LIMITS, TABLES, assertReplanned } from "./day.js";

test("the typed client compiles and plans", async () => {
  const folder = scratchFolder();
  const run = (program, ...words) => execFileSync(program, words, { cwd: folder, stdio: "inherit" });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run("npm", "install", "--offline", "--no-audit", "--silent", join(DIST, readdirSync(DIST).find((name) => name.endsWith(".tgz"))));
  cpSync(join(ROOT, "tests/released/client.ts"), join(folder, "client.ts"));
  run(process.execPath, join(ROOT, "tests/node_modules/typescript/bin/tsc"), ..."--strict --module nodenext --target es2022 client.ts".split(" "));

  const { planTwice, readAll } = await import(pathToFileURL(join(folder, "client.js")));
  const [planned, replanned] = await planTwice(TABLES, LIMITS);
  assert.deepEqual([planned.result.assigned, planned.result.moved], [30, null]);
  assertReplanned(replanned.result, replanned.csv);
  assert.ok(!Object.values(readAll(replanned)).flat().includes(undefined));
  await assert.rejects(planTwice({ ...TABLES, tasks: "type,count\nClaims,-1\n" }, {}), /tasks\.csv, row 2, column "count"/);
});
