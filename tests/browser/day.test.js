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
    assert.match(await lead.headline(), /^60 tasks assigned; about \d+ will run over, \d+ fewer than an even split\.$/);
    morning = await lead.plan();
    assert.equal(new Set(morning.map((row) => row.task)).size, 60);
    for (const { type, person } of morning) assert.ok((type === "Claims" ? ["Ana", "Chloé"] : ["Bo", "Dev"]).includes(person));
    assert.equal(morning[0].Customer, "'=1+1");
  });

  await day.test("with nothing changed, a re-plan moves nothing", async () => {
    await lead.click("Re-plan");
    await lead.sees("The last re-plan moved nothing");
  });

  await day.test("explain, move, undo and redo", async () => {
    const before = await lead.figure("Overrun");
    await lead.click("T-0: explain or move");
    await lead.sees(/nobody has a lower expected overrun|a limit stops each such move/);
    await lead.click("Move here: Bo");
    await lead.sees("It is pinned to Bo.");
    await lead.click("Close");
    const moved = await lead.figure("Overrun");
    assert.notEqual(moved, before);
    await lead.click("Undo");
    assert.equal(await lead.figure("Overrun"), before);
    await lead.click("Redo");
    assert.equal(await lead.figure("Overrun"), moved);
  });

  await day.test("search, filter and sort", async () => {
    await lead.labelled("Search tasks").fill("customer 4");
    await lead.sees("11 tasks. Choose one");
    await lead.choose("Filter by type", "Refunds");
    await lead.sees("5 tasks. Choose one");
    await lead.click("Task");
    await page.locator(".tasks tbody tr:first-child", { hasText: "T-49" }).waitFor();
    await lead.labelled("Search tasks").fill("");
    await lead.choose("Filter by type", "All types");
    await lead.click("Task");
  });

  await day.test("hand out", async () => {
    await page.evaluate(() => {
      window.print = () => (window.printed = [...document.querySelectorAll(".printed section")].map((sheet) => sheet.textContent));
      navigator.clipboard.writeText = async (text) => (window.copied = text);
    });
    await lead.click("Print a page a person");
    const printed = await page.evaluate(() => window.printed);
    assert.deepEqual(printed.map((sheet) => sheet.match(/Ana|Bo|Chloé|Dev/g)), [["Ana"], ["Bo"], ["Chloé"], ["Dev"]]);
    await lead.click("Copy Bo's list");
    assert.match(await page.evaluate(() => window.copied), /^Order\tTask\tType.*\tCustomer\n1\tT-0\tClaims/);
    assert.equal((await lead.download("Download workbook")).subarray(0, 2).toString(), "PK");
  });

  await day.test("at eleven, someone goes home and more tasks arrive", async () => {
    const [leaver, done] = [personOf(morning, "T-2"), "T-2"];
    await lead.choose(`Status of ${done}`, "Done");
    await lead.choose("Status of T-1", "Started");
    await lead.type("Time now", "11:00");
    await lead.click("Team");
    await lead.click(`Send home ${leaver}`);
    await lead.type("Refunds waiting", "8");
    await lead.click("Plan");
    await lead.sees("This plan is out of date");
    await lead.click("Re-plan");
    await lead.lacks("This plan is out of date");
    await lead.sees(/The last re-plan moved \d+ tasks/);
    const plan = await lead.plan();
    assert.equal(plan.reduce((sum, row) => sum + Number(row.count), 0), 68);
    assert.deepEqual(plan.filter((row) => row.person === leaver || !row.person).map((row) => row.task), [done]);
    assert.deepEqual([personOf(plan, "T-0"), personOf(plan, "T-1")], ["Bo", personOf(morning, "T-1")]);
    assert.equal(plan.find((row) => row.task === "T-1").expected_start, "11:00");
  });

  await day.test("work that does not fit is explained, and the remedy works", async () => {
    await lead.type("Time now", "15:30");
    await lead.click("Re-plan");
    await lead.sees("Everyone with the skill is full");
    for (let tries = 0; tries < 4 && (await lead.figure("Left over")) !== "0"; tries++) await lead.click(/^Apply and re-plan: \w+ needs/);
    assert.equal(await lead.figure("Left over"), "0");
  });

  await day.test("a reload loses nothing", async () => {
    const plan = await lead.plan();
    await page.reload();
    await lead.sees("tasks assigned");
    assert.deepEqual(await lead.plan(), plan);
  });

  await day.test("the history shows a gain", async () => {
    await lead.click("Evidence");
    await lead.click("Run the backtest");
    assert.match(await lead.headline(), /^On 20 days that it had not learned from, Evenhand would have changed overrun by −\d+%/);
    assert.match((await lead.download("Download table")).toString(), /All,2026-01,4,\d+,Evenhand,0,/);
  });

  assert.deepEqual(lead.errors, []);
});

test("with no files, a team and its work can be typed in", async () => {
  const lead = await Lead.at(MORNING, browser, SINGLE_FILE);
  await lead.click("Start without files");
  for (const name of ["<b>Ana</b>", "Bo"]) await lead.type("Add a person", name);
  await lead.type("Add a type", "Letters");
  await lead.type("Baseline of Letters", "soon");
  await lead.sees("Write it like 12 min.");
  await lead.type("Baseline of Letters", "15");
  await lead.type("Bo's shift", "4");
  await lead.type("Letters waiting", "18");
  await lead.click("Plan the day");
  const counts = Object.fromEntries((await lead.plan()).map((row) => [row.person, Number(row.count)]));
  assert.equal(counts["<b>Ana</b>"] + counts.Bo, 18);
  assert.ok(counts.Bo >= 5 && counts.Bo <= 7);
  assert.equal(await lead.page.locator("main b").count(), 0);
});

test("Stop keeps the best plan so far, and any row can be scrolled to", async () => {
  const lead = await Lead.at(MORNING, browser, SINGLE_FILE);
  // Too few tasks a person for the search to meet its bound and end by itself.
  await lead.upload(asFiles(knownTimes(30, 120)));
  await lead.click("Plan");
  await lead.view.getByText(/^Limits:/).click();
  await lead.view.getByText("Advanced settings").click();
  await lead.type("Fairness", "2%");
  await lead.type("Seconds", "3000");
  await lead.button("Plan the day").click();
  await lead.sees("of overrun so far");
  await lead.click("Stop");
  assert.match(await lead.headline(), /^120 tasks assigned;/);
  await lead.button("T0: explain or move").waitFor();
  await lead.page.locator(".tasks").evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await lead.button("T119: explain or move").waitFor();
  assert.equal(await lead.page.locator(".tasks tbody tr").count(), 14);
});
