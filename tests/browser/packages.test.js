// Evenhand without its page: the npm package, the installed command line, and the LP export.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import loadHighs from "highs";
import { DIST, ROOT, launch, serve } from "../support/browser.js";
import { HISTORY, TASKS, commandLine, knownTimes, scratchFolder } from "../support/data.js";
import { rows } from "../support/lead.js";

const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

test("the npm package, installed from its tarball, plans in Node and in a browser", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--offline", "--no-audit", join(DIST, readdirSync(DIST).find((name) => name.endsWith(".tgz"))));
  const order = { tables: { tasks: TASKS, history: HISTORY }, settings: { steps: 300 } };
  const { printed } = commandLine("plan", order.tables, "--steps 300");

  const script = `import { plan, replan } from "evenhand";
    const { result, csv } = await plan(${JSON.stringify(order)});
    const again = await replan({ tables: { tasks: csv, history: ${JSON.stringify(HISTORY)} } });
    const refusal = await plan({ tables: { tasks: "" } }).catch((error) => error.message);
    console.log(JSON.stringify([result.assignments[0].task, result.unassigned + 0, csv, again.result.moved, refusal]));`;
  writeFileSync(join(folder, "use.js"), script);
  const refusal = "tasks.csv: the file is empty. Export it again, with a header row and rows under it.";
  assert.deepEqual(JSON.parse(run(folder, process.execPath, "use.js")), ["T-0", 0, printed, [], refusal]);

  const check = () => run(folder, process.execPath, join(ROOT, "tests/node_modules/typescript/bin/tsc"), ..."--noEmit --strict --module nodenext --target es2022 use.ts".split(" "));
  writeFileSync(join(folder, "use.ts"), script);
  check();
  writeFileSync(join(folder, "use.ts"), script.replace("result.unassigned", "result.unasigned"));
  assert.throws(check);

  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(`${await serve({ folder: join(folder, "node_modules/evenhand"), pages: { "index.html": "<title>Host</title>" } })}/`);
    assert.equal(await page.evaluate(async (order) => (await (await import("./index.js")).plan(order)).csv, order), printed);
  } finally {
    await browser.close();
  }
});

test("cargo install, from a path and from a git URL, gives a binary that plans the sample", () => {
  const repository = scratchFolder();
  for (const name of ["Cargo.toml", "Cargo.lock", "src", "crates"]) cpSync(join(ROOT, name), join(repository, name), { recursive: true, filter: (path) => !path.endsWith("fuzz") });
  for (const words of ["init -q", "add .", "-c user.name=Test -c user.email=test@example.invalid commit -qm Test"]) run(repository, "git", ...words.split(" "));

  for (const from of [["--path", join(ROOT, "crates/cli")], ["--git", pathToFileURL(repository).href, "evenhand-cli"]]) {
    const folder = scratchFolder();
    // Unoptimized, in a folder that later runs reuse. It is not the tests' own, because cargo moves the binary out.
    run(folder, "cargo", "install", "--locked", "--debug", "--target-dir", join(process.env.EVENHAND, "../../install"), "--root", ".", ...from);
    run(folder, "bin/evenhand", "sample", "day");
    const files = ["tasks", "history", "team", "types"].flatMap((table) => [`--${table}`, `day/made-up-${table}.csv`]);
    assert.equal(rows(run(folder, "bin/evenhand", "plan", ...files)).filter((row) => row.person).length, 412);
  }
});

test("HiGHS reads the exported programme, and its optimum is ours", async () => {
  const highs = await loadHighs();
  const days = [
    [knownTimes(3, 12), "--fairness 0.1"],
    [knownTimes(5, 30), "--fairness 0.1 --min-utilization 0.6 --max-productivity 1.25 --max-miss-rate 0.7"],
    [knownTimes(3, 7), "--max-utilization 0.5 --fairness off"],
    [{ tasks: TASKS, history: HISTORY }, "--fairness 0.03"],
  ];
  for (const [tables, flags] of days) {
    const { folder, printed } = commandLine("plan", tables, `${flags} --steps 30000 --json --lp day.lp`);
    const solution = highs.solve(readFileSync(join(folder, "day.lp"), "utf8"), { output_flag: false, mip_rel_gap: 0 });
    const ours = JSON.parse(printed).overrun_seconds;
    assert.equal(solution.Status, "Optimal");
    assert.ok(ours > 0 && Math.abs(solution.ObjectiveValue - ours) < 1e-3, `${flags}: ${solution.ObjectiveValue} against ${ours}`);
  }
});
