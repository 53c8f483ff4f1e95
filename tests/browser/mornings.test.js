// Three days of a made-up claims desk with a backlog, each with an illness, urgent tickets and a fresher export.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertAccessible, assertUnclipped } from "../support/access.js";
import { SINGLE_FILE, launch } from "../support/browser.js";
import { ClaimsDesk, PEOPLE } from "../support/claims.js";
import { Lead, rows } from "../support/lead.js";

const browser = await launch();
after(() => browser.close());

const DAYS = [
  { date: "2026-03-17", ill: PEOPLE[0] },
  { date: "2026-03-18", ill: PEOPLE[4] },
  { date: "2026-03-19", ill: PEOPLE[7] },
];
const WIDE = { width: 1366, height: 768 };
const NARROW = { width: 360, height: 740 };

const desk = new ClaimsDesk(DAYS[0].date);
const lead = await Lead.at(`${DAYS[0].date}T08:40`, browser, SINGLE_FILE, { viewport: WIDE });
const toDo = (plan) => plan.filter((row) => row.status !== "done");
const planned = (plan) => toDo(plan).filter((row) => row.expected_start);

/** Loads the changes file into the ticket system, as the lead would. */
async function handOver() {
  const file = (await lead.download("Download changes")).toString().replace("\ufeff", "");
  assert.match(file, /^Ticket,Assigned To\r?\n/);
  const changes = rows(file);
  for (const { Ticket: id, "Assigned To": person } of changes) {
    assert.ok(PEOPLE.includes(person), `${id} goes to "${person}"`);
    const ticket = desk.open.get(id);
    if (ticket) ticket.owner = person;
  }
  return changes;
}

/** Every open ticket is there once, and whoever has it in the ticket system is whoever the plan gives it to. */
function assertAgrees(plan) {
  const ids = plan.map((row) => row.task);
  assert.equal(new Set(ids).size, ids.length);
  assert.deepEqual(toDo(plan).filter((row) => !desk.open.has(row.task)), []);
  assert.equal(toDo(plan).length, desk.open.size);
  for (const row of planned(plan)) assert.equal(desk.open.get(row.task).owner, row.person, row.task);
}

/** The team works through the plan until that time. */
function workUntil(plan, date, time) {
  for (const row of planned(plan).filter((row) => row.expected_finish < time)) {
    desk.close(row.task, Date.parse(`${date}T${row.expected_finish}Z`));
  }
}

function assertNothingBefore(plan, time) {
  assert.ok(planned(plan).length > 0);
  assert.deepEqual(planned(plan).filter((row) => row.expected_start < time), []);
}

async function morning(index) {
  const { date } = DAYS[index];
  await lead.setClock(`${date}T08:40`);
  if (index === 0) {
    await lead.upload({ "open.csv": desk.exportOpen(), "closed.csv": desk.exportClosed(), "rota.csv": desk.exportRota() });
  } else {
    await lead.page.reload();
    await lead.sees("This is still");
    desk.arrive(200, date);
    // The export of closed tickets overlaps the last one by a day.
    const since = DAYS[index - 2]?.date ?? "2026-03-16";
    await lead.upload({ [`open ${date}.csv`]: desk.exportOpen(), [`closed ${date}.csv`]: desk.exportClosed(since) });
    await lead.sees("200 new");
    await lead.sees(new RegExp(`The history grew by [\\d,]+ rows, to ${desk.closed.length.toLocaleString("en")}\\.`));
    await lead.lacks("This is still");
  }
  const owners = new Map([...desk.open.values()].map((ticket) => [ticket.id, ticket.owner]));
  await lead.click("Plan the day");
  const changes = await handOver();
  for (const change of changes) assert.notEqual(owners.get(change.Ticket), change["Assigned To"]);
  const owned = [...owners.values()].filter(Boolean).length;
  const moved = changes.filter((change) => owners.get(change.Ticket)).length;
  assert.ok(moved < owned / 4, `${moved} of ${owned} owners changed`);

  const plan = await lead.plan();
  assertAgrees(plan);
  assert.ok(planned(plan).some((row) => row.expected_start === "09:00"));
  return plan;
}

async function illnessAndUrgentTickets({ date, ill }, before) {
  await lead.setClock(`${date}T11:00`);
  workUntil(before, date, "11:00");
  const urgent = desk.emergency(6, `${date}T11:00`);
  await lead.upload({ "urgent.csv": desk.exportOpen(urgent) });
  await lead.sees("6 new");
  await lead.click("Team");
  await lead.click(`Send home ${ill}`);
  await lead.click("Update from now");
  await lead.sees("should be finished by now");
  await assertAccessible(lead, "the question");
  await lead.click("Count them as done");
  const plan = await lead.plan();
  // A finish that is shown as 11:00 may lie on either side of it.
  for (const { task } of before.filter((row) => row.expected_finish === "11:00")) {
    if (plan.find((row) => row.task === task).status === "done") desk.close(task, Date.parse(`${date}T11:00Z`));
  }
  await handOver();
  assertAgrees(plan);
  assertNothingBefore(plan, "11:00");
  assert.deepEqual(planned(plan).filter((row) => row.person === ill), []);
  for (const { id } of urgent) assert.ok(planned(plan).find((row) => row.task === id).expected_finish <= "14:00", id);
  return plan;
}

async function fresherExport({ date }, before) {
  await lead.setClock(`${date}T14:00`);
  workUntil(before, date, "14:00");
  await lead.upload({ "open at two.csv": desk.exportOpen() });
  await lead.sees("is a fresher export");
  await lead.click("Update from now");
  await lead.lacks("should be finished by now");
  await handOver();

  const plan = await lead.plan();
  assertAgrees(plan);
  assertNothingBefore(plan, "14:00");
  return plan;
}

async function lookAround() {
  for (const size of [NARROW, WIDE]) {
    await lead.page.setViewportSize(size);
    for (const view of ["Data", "Team", "Plan"]) {
      await lead.click(view);
      await assertUnclipped(lead, `${view} at ${size.width} px`);
      await assertAccessible(lead, `${view} at ${size.width} px`);
    }
  }
}

for (const [index, day] of DAYS.entries()) {
  test(`${day.date}: no ticket, owner or row of history is lost`, async () => {
    let plan = await morning(index);
    plan = await illnessAndUrgentTickets(day, plan);
    plan = await fresherExport(day, plan);
    if (index === DAYS.length - 1) await lookAround();
    workUntil(plan, day.date, "23:59");
    assert.deepEqual(lead.errors, []);
  });
}
