export type Table = "tasks" | "history" | "team" | "types" | "times";
export type Limit = "max-utilization" | "min-utilization" | "fairness" | "max-productivity" | "max-miss-rate";
/** A `Limit`, or the one that only an order which sets `max_type_share` can breach. */
export type AnyLimit = Limit | "max-type-share";
export type Method = "tabu" | "paper" | "savings";

export interface Order {
  /** Each table as CSV or TSV text. */
  tables: Partial<Record<Table, string>>;
  choices?: Partial<Record<Table, Choices>>;
  answers?: Partial<Record<Table, Answers>>;
  settings?: Settings;
  /** The day to plan, such as "2026-02-13". Times with an offset or `Z` are moved to this computer's zone. */
  today?: string;
  /** The time of day from which on shifts remain, such as "11:00". */
  now?: string;
}

/** How to read a table, where guessing is not enough. */
export interface Choices {
  /** By field, the header of its column. An empty header means that there is none. */
  columns?: Record<string, string>;
  units?: Record<string, "milliseconds" | "seconds" | "minutes" | "hours" | "days">;
  date_order?: "dmy" | "mdy" | "ymd";
  decimal?: "point" | "comma";
  exclude?: [header: string, value: string][];
}

/** Settles what a table leaves open. The error that asks gives the likeliest answers. */
export interface Answers {
  /** By field, what each word means: `{ status: { "Code Review": "started" } }`. */
  values?: Record<string, Record<string, string>>;
  /** The headers of columns that mean nothing to the plan. */
  ignore?: string[];
  /** By topic, the answer to any other question. */
  checks?: Record<string, string>;
}

/** Fractions. `null` is off, and one that is left out has its default. */
export interface Limits {
  max_utilization?: number | null;
  min_utilization?: number | null;
  fairness?: number | null;
  max_productivity?: number | null;
  max_miss_rate?: number | null;
}

export interface AllLimits extends Limits {
  /** The most of a shift that one type may fill, unless it is the person's only skill. */
  max_type_share?: number | null;
}

/** An order that sets `max_type_share`, and whose result may therefore have a breach of it. */
export interface OrderWithTypeShare extends Order {
  settings: Settings & { limits: AllLimits & { max_type_share: number | null } };
}

export interface Settings {
  limits?: Limits;
  objective?: "overrun" | "misses";
  method?: Method;
  cleaning?: { too_short?: number; too_long?: number };
  /** In seconds. */
  move_cost?: number;
  seed?: number;
  seconds?: number;
  steps?: number;
  /** Independent searches, of which the best wins. Here they take turns. */
  threads?: number;
  /** Whether to plan for deadlines, as by default. Late tasks are counted either way. */
  deadlines?: boolean;
  /** Whether a task that has an owner in `tasks` stays theirs. */
  keep_owners?: boolean;
  /** The most overtime that a remedy may give one person, in seconds. */
  max_overtime?: number;
}

export interface Planned<L = Limit> {
  result: Result<L>;
  /** The plan as a table, which reads back as `tasks`. */
  csv: string;
  /** Names that do not match across the tables, and the like. */
  notices: string[];
}

export interface Result<L = Limit> {
  summary: string;
  method: Method;
  limits: Required<Limits> & AllLimits;
  /** Only ever true in the page, once its inputs have changed. */
  out_of_date: boolean;
  assigned: number;
  unassigned: number;
  done: number;
  /** Waiting on someone else, and in none of the other counts. */
  on_hold: number;
  /** Due before the team's next working day begins, overdue tasks included. */
  pressing: number;
  /** Pressing and, by expected times, finished after the deadline or not today. Overdue tasks are apart. */
  late: number;
  overdue: number;
  overrun_seconds: number;
  bound_seconds: number;
  /** How far the overrun is above the bound, as a share of it. `null` where the bound says nothing. */
  above_bound: number | null;
  misses: number;
  utilization: number;
  productivity: number | null;
  fairness_spread: number;
  on_time_share: number | null;
  deadlines: Deadlines;
  /** The late tasks, and the overdue ones that are not done today either. The worst come first. */
  late_groups: LateGroup[];
  /** The cheapest first, each checked by planning it. `null` on a day too large to plan many times over. */
  remedies: string[] | null;
  /** What is left over and can wait. `days` is how many days like today it would fill. */
  backlog: { tasks: number; baseline_seconds: number; days: number | null; still_owned: number };
  /** What became of the tasks that have an owner in `tasks`. Those `waiting` are left over, and still theirs. */
  owners: { owned: number; kept: number; moved: number; waiting: number; keeping: boolean } | null;
  people: Person[];
  breaches: Breach<L>[];
  left_over: Shortfall[];
  /** This plan first, then the assignment in the tasks table if it has one, then an even split, then the pull queue. */
  comparisons: Comparison[];
  /** The plan beside a ticket system's queue, when both are played with uncertain times. */
  pull_queue: { plan: Played; queue: Played; verdict: string } | null;
  risk: Risk | null;
  moved: { task: string; count: number; from: string; to: string | null; reason: string }[] | null;
  assignments: Assignment[];
}

/** A figure that is uncertain. Nine days in ten fall between `low` and `high`. */
export interface Likely {
  estimate: number;
  low: number;
  high: number;
}

export interface Deadlines {
  /** How many tasks have one, pressing or not. */
  tasks: number;
  /** On time by expected times, but with a chance of a quarter or more of being late. */
  at_risk: number;
  /** `null` if nothing is pressing. */
  likely_late: Likely | null;
  /** The overdue tasks that are finished today. */
  overdue_planned: number;
  oldest_overdue_seconds: number | null;
}

/** Tasks of one type that are late for one reason. */
export interface LateGroup {
  type: string;
  count: number;
  overdue: boolean;
  /** How many of them are not done today at all. */
  left_over: number;
  /** The soonest of their deadlines. */
  due: string;
  /** The ids of the first few. */
  tasks: string[];
  cause: string;
  remedy: string;
}

/** Tasks of one type that are left over for one reason. */
export interface Shortfall {
  type: string;
  count: number;
  baseline_seconds: number;
  cause: string;
  remedy: string;
  pressing: boolean;
  /** Not pressing, but waiting will not get them done either. */
  needs_decision: boolean;
}

/** Means over many plays of the day. */
export interface Played {
  late: number;
  overdue_left: number;
  tasks_done: number;
  baseline_seconds: number;
  overrun_seconds: number;
}

export interface Person {
  person: string;
  shift_seconds: number;
  tasks: number;
  workload_seconds: number;
  utilization: number;
  productivity: number | null;
  overrun_seconds: number;
  misses: number;
}

export interface Breach<L = Limit> {
  person: string | null;
  limit: L;
  value: number;
  allowed: number;
  excess_seconds: number;
  description: string;
  cause: string;
  remedy: string;
}

export interface Comparison {
  name: string;
  assigned: number;
  overrun_seconds: number;
  misses: number;
  utilization: number;
  fairness_spread: number;
  breaches: number;
}

export interface Risk {
  misses: { low: number; high: number };
  overrun_seconds: { low: number; high: number };
  miss_rate_chance: number | null;
  /** In the order of `people`. */
  past_shift_chances: number[];
}

/** A row's tasks that one person gets, with the figures of one of them. */
export interface Assignment {
  task: string;
  type: string;
  /** `null` where left over. */
  person: string | null;
  count: number;
  status: "open" | "started" | "done";
  pinned: boolean;
  baseline_seconds: number;
  time_seconds: number | null;
  overrun_seconds: number | null;
  miss_chance: number | null;
  /** In its person's queue, from 1. */
  place: number | null;
  /** Its `status` is then "open". */
  on_hold: boolean;
  late: boolean;
  overdue: boolean;
  /** `null` unless it is pressing and not overdue. */
  late_chance: number | null;
  /** Who has it in `tasks`. A task that is left over stays theirs. */
  owner: string | null;
}

/** Each figure comes from a plan of the changed day. */
export interface Advice {
  complete: boolean;
  /** The answers in sentences. */
  summary: { staffing: string; training: string; sole_skills: string; fairness: string; variety: string };
  today: DayFigures;
  /** How far plans of the same day differ by chance. A smaller difference is no advice. */
  noise: { late: number; overdue_left: number; left_over: number; left_over_seconds: number; overrun_seconds: number };
  /** People who could all be lent out today with nothing more late or left over. */
  spare: string[];
  spare_seconds: number;
  without_spare: DayFigures | null;
  /** The help that would clear what is pressing. `shifts` are in seconds after 1970 on the local clock. */
  shortages: { type: string; seconds: number; from: string; by: string; shifts: { start: number; end: number }[] }[];
  with_help: DayFigures | null;
  /** Best first. */
  training: Training[];
  /** How many times the type's average a newly trained person is taken to need. */
  trainee_pace: number;
  /** How many pairs of person and type there are, and how many of them were planned. */
  pairs: number;
  pairs_planned: number;
  /** The types that only one person who is in can do, and the day without that person. */
  sole_skills: { person: string; types: string[]; tasks: number; without: DayFigures | null }[];
  fairness: LimitPrice[];
  variety: LimitPrice[];
}

export interface DayFigures {
  late: number;
  likely_late: number;
  overdue_left: number;
  left_over: number;
  left_over_seconds: number;
  overrun_seconds: number;
  breaches: number;
}

/** Below zero is fewer, or less. */
export interface Training {
  person: string;
  type: string;
  late_change: number;
  left_over_change: number;
  left_over_change_seconds: number;
  overrun_change_seconds: number;
  after: DayFigures;
}

/** The day under one value of a limit. `null` is off. */
export interface LimitPrice {
  limit: AnyLimit;
  value: number | null;
  is_current: boolean;
  after: DayFigures;
}

export interface OutlookRequest {
  /** Calendar days, today included: from 1 to 90, and 10 by default. */
  days?: number;
  /** Tasks a working day, by type. Without them, the history needs a `created` column. */
  arrivals?: Record<string, number>;
  /** Changes that hold from tomorrow, played beside the plain course. */
  what_if?: {
    extra_people?: number;
    /** Whose skills, pace and hours the extra people have. */
    like?: string;
    /** Dates such as "2026-03-24", both included. */
    leave?: { person: string; from?: string; to?: string }[];
    /** 1.2 is 20% more. */
    volume?: number;
  };
}

/** How the next days go under one set of assumptions. */
export interface Course {
  label: string;
  summary: string;
  /** The date by which the backlog has cleared in half of the runs. */
  clears_on: string | null;
  /** Tasks a working day. Below zero, the backlog shrinks. */
  growth_a_day: number;
  growing: { type: string; tasks_a_day: number; seconds_a_day: number }[];
  /** From today on. `backlog` is what is left at the day's end, and `overdue` the part of it that is past its deadline. */
  days: { date: string; people: number; arriving: Likely; done: Likely; backlog: Likely; late: Likely; overdue: Likely }[];
}

export interface Outlook extends Course {
  what_if: Course | null;
  /** `by_weekday` begins with Monday. */
  arrivals: { type: string; source: "learned" | "typed"; by_weekday: number[] }[];
  /** What was assumed or left out. */
  notes: string[];
  runs: number;
}

/** Plans a day on the calling thread. On bad input it rejects with the table, row, column, value and fix. */
export function plan(order: OrderWithTypeShare): Promise<Planned<AnyLimit>>;
export function plan(order: Order): Promise<Planned>;

/** The same, but each task keeps its `person` unless a move saves more than `move_cost`. */
export function replan(order: OrderWithTypeShare): Promise<Planned<AnyLimit>>;
export function replan(order: Order): Promise<Planned>;

/** Says who can be lent out or what help is needed, whom to train, and what fairness and variety cost. */
export function advise(order: Order | OrderWithTypeShare): Promise<Advice>;

/** Plans the day, and plays the next ones on the rota with uncertain arrivals and times. */
export function outlook(order: Order | OrderWithTypeShare, request?: OutlookRequest): Promise<Outlook>;
