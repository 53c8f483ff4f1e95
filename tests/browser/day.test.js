// A lead's whole day, from the morning's files to the afternoon's re-plan.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { SINGLE_FILE, launch } from "../support/browser.js";
import { HISTORY, TASKS, asFiles, knownTimes } from "../support/data.js";
import { Lead, MORNING } from "../support/lead.js";

const browser = await launch();
after(() => browser.close());

const personOf = (plan, task) => plan.find((row) => row.task === task).person;

test("a whole day", async (day) => {
  const lead = await Lead.at(MORNING, browser, SINGLE_FILE);
  const { page } = lead;
  let morning;

  await day.test("upload, plan and download", async () => {
    await lead.upload({ "export (1).csv": TASKS, "export (2).csv": HISTORY });
    await lead.sees("seconds, as the header says");
    await lead.click("Plan the day");
    assert.match(await lead.headline(), /^60 tasks assigned; about \d+ will take longer than standard, \d+ fewer than if shared out equally\.$/);
    morning = await lead.plan();
    assert.equal(new Set(morning.map((row) => row.task)).size, 60);
    for (const { type, person } of morning) assert.ok((type === "Claims" ? ["Ana", "Chloé"] : ["Bo", "Dev"]).includes(person));
    assert.equal(morning[0].Customer, "'=1+1");
  });

  await day.test("with nothing changed, an update moves nothing", async () => {
    await lead.click("Update from now");
    await lead.sees("The last re-plan moved nothing");
  });

  await day.test("explain, move, undo and redo", async () => {
    const before = await lead.figure("Time over standard");
    await lead.click("T-0: explain or move");
    await lead.click("Move here: Bo");
    await lead.sees("It is pinned to Bo.");
    await lead.click("Close");
    const moved = await lead.figure("Time over standard");
    assert.notEqual(moved, before);
    await lead.click("Undo");
    assert.equal(await lead.figure("Time over standard"), before);
    await lead.click("Redo");
    assert.equal(await lead.figure("Time over standard"), moved);
  });

  await day.test("at eleven, someone goes home and more tasks arrive", async () => {
    const [leaver, done] = [personOf(morning, "T-2"), "T-2"];
    await lead.choose(`Status of ${done}`, "Done");
    await lead.choose("Status of T-1", "Started");
    await lead.setClock("2026-02-13T11:00");
    await lead.click("Team");
    await lead.click(`Send home ${leaver}`);
    await lead.type("Refunds waiting", "8");
    await lead.click("Plan");
    await lead.sees("This plan is out of date");
    await lead.click("Bring it up to date");
    await lead.click("They are still to do");
    await lead.lacks("This plan is out of date");
    await lead.sees(/The last re-plan moved \d+ tasks/);
    const plan = await lead.plan();
    assert.equal(plan.reduce((sum, row) => sum + Number(row.count), 0), 68);
    assert.deepEqual(plan.filter((row) => row.person === leaver || !row.person).map((row) => row.task), [done]);
    assert.deepEqual([personOf(plan, "T-0"), personOf(plan, "T-1")], ["Bo", personOf(morning, "T-1")]);
    assert.equal(plan.find((row) => row.task === "T-1").expected_start, "11:00");
  });

  await day.test("late in the day, work that no longer fits waits, and none is lost", async () => {
    await lead.setClock("2026-02-13T15:30");
    await lead.click("Update from now");
    await lead.click("They are still to do");
    await lead.sees("wait for later days");
    const plan = await lead.plan();
    const count = (rows) => rows.reduce((sum, row) => sum + Number(row.count), 0);
    assert.equal(count(plan), 68);
    assert.equal(await lead.figure("Left over"), String(count(plan.filter((row) => !row.person))));
    assert.ok(plan.every((row) => !row.expected_start || (row.expected_start >= "15:30" && row.expected_finish <= "17:00")));
  });

  await day.test("a reload loses nothing", async () => {
    const plan = await lead.plan();
    await page.reload();
    await lead.sees("tasks assigned");
    assert.deepEqual(await lead.plan(), plan);
  });

  assert.deepEqual(lead.errors, []);
});

test("with no files, a team and its work can be typed in", async () => {
  const lead = await Lead.at(MORNING, browser, SINGLE_FILE);
  await lead.click("Start without files");
  for (const name of ["<b>Ana</b>", "Bo"]) await lead.type("Add a person", name);
  await lead.type("Add a type", "Letters");
  await lead.type("Standard time of Letters", "soon");
  await lead.sees("Write it like 12 min.");
  await lead.type("Standard time of Letters", "15");
  await lead.type("Bo's shift", "4");
  await lead.type("Letters waiting", "18");
  await lead.click("Plan the day");
  const counts = Object.fromEntries((await lead.plan()).map((row) => [row.person, Number(row.count)]));
  assert.equal(counts["<b>Ana</b>"] + counts.Bo, 18);
  assert.ok(counts.Bo >= 5 && counts.Bo <= 7);
  assert.equal(await lead.page.locator("main b").count(), 0);
});

test("Stop keeps the best plan so far", async () => {
  const lead = await Lead.at(MORNING, browser, SINGLE_FILE);
  // Too few tasks a person for the search to meet its bound and end by itself.
  await lead.upload(asFiles(knownTimes(30, 120)));
  await lead.click("Plan");
  await lead.view.getByText(/^Limits:/).click();
  await lead.view.getByText("Advanced settings").click();
  await lead.type("Fairness", "2%");
  await lead.type("Seconds", "3000");
  await lead.button("Plan the day").click();
  await lead.sees("over standard so far");
  await lead.click("Stop");
  assert.match(await lead.headline(), /^120 tasks assigned;/);
  assert.equal((await lead.plan()).filter((row) => row.person).length, 120);
});
