// Made-up tables, and the command line to compare the page with.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export function lines(header, count, line) {
  return [header, ...Array.from({ length: count }, (_, index) => line(index)).filter(Boolean)].join("\n") + "\n";
}

/** Scattered but repeatable, from 0 up to 1. */
const noise = (index) => ((index * 2654435761) % 1000003) / 1000003;

const PEOPLE = ["Ana", "Bo", "Chloé", "Dev"];
const TYPES = ["Claims", "Refunds"];

/** Ana and Chloé are quick at claims, Bo and Dev at refunds. */
export const HISTORY = lines("Date,Agent,Category,Handle Time (s)", 1200, (row) => {
  const [person, type, day] = [row % 4, (row >> 2) % 2, 1 + Math.floor(row / 48)];
  const seconds = Math.round((person % 2 === type ? 400 : 600) * (0.6 + noise(row * row)));
  return `2026-01-${String(day).padStart(2, "0")},${PEOPLE[person]},${TYPES[type]},${seconds}`;
});

export const TASKS = lines("Ticket,Category,Customer", 60, (row) => `T-${row},${TYPES[row % 2]},${row ? `Customer ${row}` : "=1+1"}`);

/** A day with a time for each task and person. */
export function knownTimes(people, tasks) {
  return {
    tasks: lines("task,type,baseline_seconds", tasks, (task) => `T${task},work,${300 + (task % 5) * 40}`),
    team: lines("person,shift_seconds", people, (person) => `P${person},${Math.round((tasks * 480) / people)}`),
    times: lines("task,person,time_seconds", people * tasks, (pair) => {
      const [task, person] = [Math.floor(pair / people), pair % people];
      return `T${task},P${person},${Math.round((280 + (200 * person) / people) * (0.8 + 0.6 * noise(pair * pair + 7)))}`;
    }),
  };
}

export const asFiles = (tables) => Object.fromEntries(Object.entries(tables).map(([name, text]) => [`${name}.csv`, text]));

/** Outside the checkout, and deleted at the end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "evenhand-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function commandLine(command, tables, flags) {
  const folder = scratchFolder();
  const files = Object.entries(tables).flatMap(([name, text]) => {
    writeFileSync(join(folder, `${name}.csv`), text);
    return [`--${name}`, `${name}.csv`];
  });
  const options = { cwd: folder, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] };
  return { folder, printed: execFileSync(process.env.EVENHAND, [command, ...files, ...flags.split(" ")], options) };
}
