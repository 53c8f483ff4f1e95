// A script over the release's commands, flags, CSV columns and JSON fields.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../support/data.js";
import { TABLES, all, assertReplanned, assertShape, rows } from "./day.js";

const folder = scratchFolder();
const write = (name, text) => writeFileSync(join(folder, `${name}.csv`), text);
for (const [name, text] of Object.entries(TABLES)) write(name, text);

function run(words, status = 0) {
  const ran = spawnSync(process.env.EVENHAND, words.split(" "), { cwd: folder, encoding: "utf8" });
  assert.equal(ran.status, status, ran.stderr);
  return status ? ran.stderr : ran.stdout;
}

const DAY = "--tasks tasks.csv --history history.csv --team team.csv --types types.csv --today 2026-02-13 --steps 500";

test("replan gives the released fields and columns", () => {
  const words = `replan ${DAY} --min-utilization 50% --move-cost 30`;
  assertReplanned(JSON.parse(run(`${words} --json`)), run(words));
});

test("plan takes every released flag", () => {
  const limits = "--max-utilization 80% --min-utilization off --fairness 0.3 --max-productivity 2 --max-miss-rate 0.9";
  const search = "--objective misses --method tabu --seconds 60 --seed 3 --threads 2 --now 11:00 --too-short 10% --too-long off";
  const result = JSON.parse(run(`plan ${DAY} ${limits} ${search} --lp day.lp --workbook day.xlsx --json`));
  const { max_utilization, min_utilization, fairness, max_productivity, max_miss_rate } = result.limits;
  assert.deepEqual([max_utilization, min_utilization, fairness, max_productivity, max_miss_rate], [0.8, null, 0.3, 2, 0.9]);
  assert.deepEqual([result.assigned, result.moved], [30, null]);
  assert.match(readFileSync(join(folder, "day.lp"), "utf8"), /Minimize/);
  assert.equal(readFileSync(join(folder, "day.xlsx"), "latin1").slice(0, 2), "PK");
  for (const method of ["paper", "savings"]) assert.equal(JSON.parse(run(`plan ${DAY} --method ${method} --json`)).method, method);
});

test("a plan reads back as tasks, and a forecast as times", () => {
  const forecast = run("forecast --history history.csv --team team.csv --types types.csv");
  assert.deepEqual(Object.keys(rows(forecast)[0]).slice(0, 7), "type person samples baseline_seconds time_seconds overrun_seconds miss_chance".split(" "));
  write("times", forecast);
  write("plan", run(`plan ${DAY}`));
  const again = JSON.parse(run("replan --tasks plan.csv --times times.csv --team team.csv --types types.csv --today 2026-02-13 --json"));
  assert.deepEqual([again.assigned, again.unassigned, again.moved], [30, 1, []]);
  const figures = all("number", "samples baseline_seconds time_seconds overrun_seconds miss_chance");
  assertShape(JSON.parse(run("forecast --history history.csv --json")), [{ ...all("string", "type person"), ...figures }]);
});

test("the reading flags settle a file", () => {
  write("odd", "When;Who;What;Took;Outcome\n01/02/2026;Ana;Claims;7,500;ok\n02/02/2026;Ana;Claims;7,500;ok\n03/02/2026;Ana;Claims;9,000;lost\n");
  const columns = "--column history.date=When --column history.person=Who --column history.type=What --column history.duration=Took";
  const formats = "--unit history.duration=minutes --date-order history=dmy --decimal history=comma --exclude history.Outcome=lost";
  const [row] = rows(run(`forecast --history odd.csv ${columns} ${formats}`));
  assert.deepEqual([row.person, row.samples, Math.round(row.time_seconds)], ["Ana", "2", 450]);
});

test("backtest gives the released fields and columns", () => {
  const interval = all("number", "estimate low high");
  const intervals = Object.fromEntries("overrun_seconds overrun_change miss_share utilization productivity".split(" ").map((field) => [field, interval]));
  const strategies = [{ strategy: "string", breaches: "number", ...intervals }];
  const evidence = JSON.parse(run("backtest --history history.csv --types types.csv --protocol unseen-days --json"));
  assertShape(evidence, {
    ...all("number", "days days_in_all scored_tasks unscored_tasks"),
    protocol: "string",
    overrun_change: interval,
    gain_shown: "boolean",
    strategies,
    months: [{ ...all("string", "team month"), ...all("number", "people tasks"), strategies }],
    coverage: all("number", "misses overrun"),
  });
  assert.deepEqual(evidence.strategies.slice(0, 5).map((own) => own.strategy), ["real", "even_split", "savings", "paper", "evenhand"]);
  assert.ok(evidence.gain_shown);
  for (const protocol of ["paper", "paper-recent"]) {
    const headers = Object.keys(rows(run(`backtest --history history.csv --protocol ${protocol}`))[0]);
    const figures = ["miss_share", "overrun_seconds", "utilization", "productivity"].flatMap((name) => [name, `${name}_low`, `${name}_high`]);
    assert.deepEqual(headers.slice(0, 18), ["team", "month", "people", "tasks", "allocation", "breaches", ...figures]);
  }
});

test("the sample and the templates keep their names", () => {
  run("sample day");
  const files = ["tasks", "history", "team", "types"].map((table) => `--${table} day/made-up-${table}.csv`);
  assert.equal(JSON.parse(run(`plan ${files.join(" ")} --steps 500 --json`)).unassigned, 0);
  run("templates blank");
  const names = ["tasks", "history", "team", "types", "times"].map((table) => `${table}-template.csv`);
  for (const name of [...names, "templates.xlsx"]) assert.ok(readdirSync(join(folder, "blank")).includes(name), name);
});

test("bad input exits with 2 and says where", () => {
  write("bad", "type,count\nClaims,-1\n");
  assert.match(run("plan --tasks bad.csv --history history.csv", 2), /bad\.csv, row 2, column "count": "-1"/);
  run(`plan ${DAY} --fairness much`, 2);
});
