// A typed client of the release's npm package.
import { plan, replan } from "evenhand";
import type { Assignment, Breach, Choices, Comparison, Limit, Limits, Method, Order, Person, Planned, Result, Risk, Settings, Table } from "evenhand";

// A client may have listed every member of a union, so none can grow.
export const TABLES: Record<Table, true> = { tasks: true, history: true, team: true, types: true, times: true };
export const METHODS: Record<Method, true> = { tabu: true, paper: true, savings: true };
export const STATUSES: Record<Assignment["status"], true> = { open: true, started: true, done: true };
const LIMIT_FIELDS: Record<Limit, keyof Limits> = {
  "max-utilization": "max_utilization",
  "min-utilization": "min_utilization",
  fairness: "fairness",
  "max-productivity": "max_productivity",
  "max-miss-rate": "max_miss_rate",
};

export async function planTwice(tables: Record<"tasks" | "history" | "team" | "types", string>, limits: Limits): Promise<Planned[]> {
  const history: Choices = { columns: { person: "person" }, units: { duration: "seconds" }, date_order: "ymd", decimal: "point", exclude: [["person", "Dev"]] };
  const settings: Settings = { limits, objective: "overrun", method: "tabu", cleaning: { too_short: 0.25, too_long: 20 }, move_cost: 30, seed: 2, seconds: 60, steps: 500, threads: 2 };
  const order: Order = { tables, choices: { history }, settings, today: "2026-02-13", now: "09:00" };
  return [await plan(order), await replan(order)];
}

/** Reads every field, each as the type that it had. */
export function readAll({ result, csv, notices }: Planned): { texts: (string | null)[]; numbers: (number | null)[]; flags: boolean[] } {
  const own: Result = result;
  const person: Person = own.people[0];
  const breach: Breach = own.breaches[0];
  const way: Comparison = own.comparisons[0];
  const task: Assignment = own.assignments[0];
  const risk: Risk = own.risk!;
  const left = own.left_over[0];
  const moved = own.moved![0];
  return {
    texts: [
      csv, ...notices, own.summary, own.method, person.person, breach.person, breach.description, breach.cause, breach.remedy, way.name,
      task.task, task.type, task.person, task.status, left.type, left.cause, left.remedy, moved.task, moved.from, moved.to, moved.reason,
    ],
    numbers: [
      own.assigned, own.unassigned, own.done, own.overrun_seconds, own.bound_seconds, own.misses, own.utilization, own.productivity,
      own.fairness_spread, own.on_time_share, own.limits[LIMIT_FIELDS[breach.limit]],
      person.shift_seconds, person.tasks, person.workload_seconds, person.utilization, person.productivity, person.overrun_seconds, person.misses,
      breach.value, breach.allowed, breach.excess_seconds, left.count, left.baseline_seconds, moved.count,
      way.assigned, way.overrun_seconds, way.misses, way.utilization, way.fairness_spread, way.breaches,
      task.count, task.baseline_seconds, task.time_seconds, task.overrun_seconds, task.miss_chance,
      risk.misses.low, risk.misses.high, risk.overrun_seconds.low, risk.overrun_seconds.high, risk.miss_rate_chance, ...risk.past_shift_chances,
    ],
    flags: [own.out_of_date, task.pinned],
  };
}
