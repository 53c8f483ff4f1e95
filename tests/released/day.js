// A made-up day, and the fields that the release gave for it.
import assert from "node:assert/strict";

const lines = (header, count, line) => [header, ...Array.from({ length: count }, (_, row) => line(row))].join("\n") + "\n";
const PEOPLE = ["Ana", "Bo", "Cy"];
const TYPES = ["Claims", "Refunds"];

export const TABLES = {
  tasks: lines("task,type,priority,due,person,Customer", 30, (row) => `T${row},${TYPES[row % 2]},${1 + (row % 3)},2026-02-13 17:00,Ana,C${row}`) + "T30,Letters,1,,,C30\n",
  history: lines("date,person,type,duration_seconds", 600, (row) => {
    const usual = row % 3 === row % 2 ? 400 : 600;
    return `2026-01-${10 + Math.floor(row / 30)},${PEOPLE[row % 3]},${TYPES[row % 2]},${usual + ((row * 37) % 200) - 100}`;
  }),
  team: "person,shift_hours\nAna,8\nBo,8\nCy,4\n",
  types: "type,baseline_seconds\nClaims,500\nRefunds,500\nLetters,300\n",
};

/** A string is a `typeof`, with `?` where it may be null. A list stands for each item of a list that has some. */
export function assertShape(value, shape, path = "result") {
  if (Array.isArray(shape)) {
    assert.ok(Array.isArray(value) && value.length > 0, `${path} has items`);
    value.forEach((item) => assertShape(item, shape[0], `${path}[]`));
  } else if (typeof shape === "object") {
    assert.ok(value, `${path} is there`);
    for (const [field, inner] of Object.entries(shape)) assertShape(value[field], inner, `${path}.${field}`);
  } else if (value !== null || !shape.endsWith("?")) {
    assert.equal(typeof value, shape.replace("?", ""), path);
  }
}

export const all = (type, fields) => Object.fromEntries(fields.split(" ").map((field) => [field, type]));

/** Of a re-plan of `TABLES` under `LIMITS`, which leaves a task over, moves others and breaches a limit. */
export const RESULT = {
  ...all("string", "summary method"),
  ...all("number", "assigned unassigned done overrun_seconds bound_seconds misses utilization productivity fairness_spread on_time_share"),
  out_of_date: "boolean",
  limits: all("number?", "max_utilization min_utilization fairness max_productivity max_miss_rate"),
  people: [{ person: "string", productivity: "number?", ...all("number", "shift_seconds tasks workload_seconds utilization overrun_seconds misses") }],
  breaches: [{ person: "string?", ...all("string", "limit description cause remedy"), ...all("number", "value allowed excess_seconds") }],
  left_over: [{ ...all("string", "type cause remedy"), ...all("number", "count baseline_seconds") }],
  comparisons: [{ name: "string", ...all("number", "assigned overrun_seconds misses utilization fairness_spread breaches") }],
  risk: { misses: all("number", "low high"), overrun_seconds: all("number", "low high"), miss_rate_chance: "number?", past_shift_chances: ["number"] },
  moved: [{ ...all("string", "task from reason"), count: "number", to: "string?" }],
  assignments: [
    {
      ...all("string", "task type status"),
      ...all("number", "count baseline_seconds"),
      ...all("number?", "time_seconds overrun_seconds miss_chance"),
      person: "string?",
      pinned: "boolean",
    },
  ],
};

export const LIMITS = { max_utilization: 0.9, min_utilization: 0.5, fairness: 0.2, max_productivity: null, max_miss_rate: null };

export const COLUMNS = "task type person priority due pinned status expected_seconds expected_overrun_seconds miss_chance expected_start expected_finish late Customer".split(" ");

export function rows(csv) {
  const [headers, ...body] = csv.trim().split("\n").map((line) => line.split(","));
  return body.map((cells) => Object.fromEntries(headers.map((header, column) => [header, cells[column]])));
}

export function assertReplanned(result, csv) {
  assertShape(result, RESULT);
  assert.deepEqual([result.assigned, result.unassigned, result.done, result.method], [30, 1, 0, "tabu"]);
  assert.ok(result.breaches.some((breach) => breach.limit === "min-utilization"));
  assert.deepEqual(result.comparisons.slice(0, 3).map((way) => way.name), ["This plan", "As in the tasks file", "An even split"]);
  const plan = rows(csv);
  assert.deepEqual(Object.keys(plan[0]).filter((header) => COLUMNS.includes(header)), COLUMNS);
  assert.deepEqual(plan.filter((row) => !row.person).map((row) => row.task), ["T30"]);
  assert.deepEqual([plan[0].priority, plan[0].due, plan[0].status, plan[0].Customer], ["1", "2026-02-13 17:00", "open", "C0"]);
  assert.match(plan[0].expected_start, /^\d\d:\d\d$/);
}
