// The real clock, the lead's zone, night shifts, and the turn of the day.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { SINGLE_FILE, launch } from "../support/browser.js";
import { lines } from "../support/data.js";
import { Lead, assertSamplePlanned } from "../support/lead.js";

const browser = await launch();
after(() => browser.close());

/** Tasks of an hour each, which everyone can do. */
const hourly = (count) => ({
  "tasks.csv": lines("task,type", count, (task) => `T${task},Claims`),
  "types.csv": "type,baseline_minutes\nClaims,60\n",
});
const SOLO = { "team.csv": "person,shift,skills\nAna,09:00-17:00,Claims\n" };
const NIGHTS = { "team.csv": "person,shift,away,skills\nAna,22:00-06:00,01:00-01:30,Claims\nBo,22:00-06:00,,Claims\n" };

/** When each of a person's tasks starts, in their queue's order. */
function starts(plan, person) {
  const queue = plan.filter((row) => row.person === person && row.expected_start);
  return queue.sort((one, other) => one.place - other.place).map((row) => row.expected_start);
}

const doneCount = (plan) => plan.filter((row) => row.status === "done").length;

async function plannedAt(time, files, options) {
  const lead = await Lead.at(time, browser, SINGLE_FILE, options);
  await lead.upload(files);
  await lead.click("Plan the day");
  return lead;
}

test("a night team's queues run over midnight and pause for breaks, and its day ends with its shift", async () => {
  const lead = await Lead.at("2026-03-17T21:30", browser, SINGLE_FILE);
  await lead.upload({ ...hourly(12), ...NIGHTS });
  await lead.click("Team");
  await lead.type("Bo's break", "2 h");
  await lead.type("Bo's break", "1 h");
  assert.equal(await lead.labelled("Bo's shift").inputValue(), "7 h");
  await lead.click("Plan the day");
  const plan = await lead.plan();
  assert.deepEqual(starts(plan, "Ana"), ["22:00", "23:00", "00:00", "01:30", "02:30", "03:30"]);
  assert.deepEqual(starts(plan, "Bo"), ["22:00", "23:00", "00:00", "01:00", "03:00", "04:00"]);

  await lead.setClock("2026-03-18T00:20");
  await lead.page.reload();
  await lead.sees("It is 00:20 now");
  await lead.lacks("Start a new day");
  await lead.click("Update from now");
  await lead.sees("4 tasks should be finished by now");
  await lead.click("Count them as done");
  const later = await lead.plan();
  assert.deepEqual([doneCount(later), starts(later, "Ana")[0]], [4, "00:20"]);

  await lead.setClock("2026-03-18T06:30");
  await lead.click("Plan");
  await lead.click("Start a new day");
  await lead.click("Plan the day");
  const tonight = await lead.plan();
  assert.equal(starts(tonight, "Ana").length + starts(tonight, "Bo").length, 8);
  assert.equal(starts(tonight, "Ana")[0], "22:00");
  assert.deepEqual(lead.errors, []);
});

test("a split shift and a meeting can be typed in", async () => {
  const lead = await Lead.at("2026-03-17T08:00", browser, SINGLE_FILE);
  await lead.upload({ ...hourly(4), ...SOLO });
  await lead.click("Team");
  await lead.type("Ana's hours", "9-12, 11-17");
  await lead.sees("Write the parts in order");
  await lead.type("Ana's hours", "9-11, 13-17");
  await lead.type("Ana is away", "14:00-15:00");
  assert.equal(await lead.labelled("Ana's shift").inputValue(), "5 h");
  await lead.click("Plan the day");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["09:00", "10:00", "13:00", "15:00"]);
});

test("a time in UTC is moved to the browser's zone, by the rule of its own date", async () => {
  const lead = await Lead.at("2026-02-03T13:00", browser, SINGLE_FILE, { timezoneId: "America/New_York" });
  await lead.upload({ "tasks.csv": "task,type,due\nT1,Claims,2026-02-03T14:30Z\nT2,Claims,2026-07-03T14:30Z\n" });
  await lead.sees("→ 2026-02-03 09:30");
  await lead.sees("→ 2026-07-03 10:30");
});

test("a typed time is shown while it holds, and the real clock takes over from it", async () => {
  const lead = await plannedAt("2026-03-17T08:00", { ...hourly(2), ...SOLO });
  await lead.tryOut("Time", "11:00");
  await lead.sees("Trying out 11:00. It is really 08:00");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["11:00", "12:00"]);

  await lead.setClock("2026-03-17T14:00");
  await lead.click("Update from now");
  await lead.click("They are still to do");
  await lead.lacks("Trying out");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["14:00", "15:00"]);
  await lead.click("Undo");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["11:00", "12:00"]);
});

test("another date takes its column of the rota, and is shown while it holds", async () => {
  const rota = { "rota.csv": "person,Mon,Tue,Wed,Thu,Fri,skills\nAna,9-17,9-17,12-20,9-17,9-17,Claims\n" };
  const lead = await plannedAt("2026-03-17T08:00", { ...hourly(1), ...rota });
  await lead.tryOut("Date", "2026-03-18");
  await lead.sees("Trying out Wednesday 18 March.");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["12:00"]);
  await lead.click("Stop trying it");
  await lead.sees("Tuesday 17 March, from 09:00");
});

test("the next morning's plan starts with the shift, and what was done stays done", async () => {
  const lead = await plannedAt("2026-03-17T08:00", { ...hourly(7), ...SOLO });
  await lead.setClock("2026-03-17T14:00");
  await lead.click("Update from now");
  await lead.click("Count them as done");
  await lead.setClock("2026-03-18T08:00");
  await lead.click("Plan the day");
  await lead.sees("Wednesday 18 March, from 09:00");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["09:00", "10:00"]);
});

test("a lead who comes in late can make the first plan from now", async () => {
  const lead = await Lead.at("2026-03-17T10:30", browser, SINGLE_FILE);
  await lead.upload({ ...hourly(2), ...SOLO });
  await lead.click("Update from now");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["10:30", "11:30"]);
});

test("someone who is ticked off before the new day's files come stays off", async () => {
  const team = { "team.csv": `${SOLO["team.csv"]}Bo,09:00-17:00,Claims\n` };
  const lead = await plannedAt("2026-03-17T08:00", { ...hourly(2), ...team });
  await lead.setClock("2026-03-18T08:00");
  await lead.click("Team");
  await lead.labelled("Bo is in").uncheck();
  await lead.upload({ "wednesday.csv": hourly(4)["tasks.csv"] });
  await lead.click("Plan the day");
  assert.deepEqual(starts(await lead.plan(), "Ana"), ["09:00", "10:00", "11:00", "12:00"]);
});

test("a turnaround that is typed in gives a deadline, which the plan keeps unless deadlines are off", async () => {
  const lead = await Lead.at("2026-03-17T08:00", browser, SINGLE_FILE);
  await lead.upload({
    "tasks.csv": "task,type,priority,created\nT1,Claims,1,2026-03-17 07:00\nT2,Refunds,2,2026-03-17 07:00\n",
    "types.csv": "type,baseline_minutes\nClaims,60\nRefunds,60\n",
    "team.csv": "person,shift,skills\nAna,09:00-17:00,Claims; Refunds\n",
  });
  await lead.click("Team");
  await lead.type("Turnaround of Refunds", "soon");
  await lead.sees("Write it like 4 h, or 2 working days.");
  await lead.type("Turnaround of Refunds", "3 h 30 min");
  await lead.click("Plan the day");
  const refundStarts = async () => (await lead.plan()).find((row) => row.task === "T2").expected_start;
  assert.equal(await refundStarts(), "09:00");
  await lead.unfold(/^Limits:/);
  await lead.choose("Deadlines", "Only count what is late");
  await lead.click("Plan the day");
  assert.equal(await refundStarts(), "10:00");
});

for (const time of ["2026-03-17T08:00", "2026-03-21T21:00", "2026-03-22T03:00"]) {
  test(`the sample gives a whole day's plan at ${time}`, async () => {
    const lead = await Lead.at(time, browser, SINGLE_FILE);
    for (const label of ["Try sample data", "Plan the day", "Plan"]) await lead.click(label);
    assertSamplePlanned(await lead.plan());
  });
}
