// The Advice and Outlook views, on days whose answers were planted.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch } from "../support/browser.js";
import { lines } from "../support/data.js";
import { assertReadable, card, hardMorning, openOnLaptop, planned, print } from "../support/results.js";

const browser = await launch();
after(() => browser.close());

/** Every task takes half an hour, so a shift of eight hours that is 90% full holds 14. */
const timesOf = (skills) => lines("type,person,time (min),baseline (min)", skills.length, (row) => `${skills[row]},30,30`);
const LETTERS = timesOf(["Letters,Ana", "Letters,Bo", "Letters,Cy", "Letters,Dev"]);

async function open(lead, view, firstResult) {
  await lead.click(view);
  await card(lead, firstResult).waitFor({ timeout: 120_000 });
  await lead.settle();
}

/** A zip lists its files by name, uncompressed. */
const sheetCount = (workbook) => new Set(workbook.toString("latin1").match(/worksheets\/sheet\d+\.xml/g)).size;

test("training mends a bottleneck, and trying it gives the figure promised", async () => {
  const times = timesOf(["Fraud,Ana", "Letters,Bo", "Letters,Cy"]);
  const lead = await planned(browser, { tasks: "type,count,due\nFraud,20,2026-03-17 17:00\nLetters,4,\n", times });
  assert.equal(await lead.headline(), "6 tasks will be late.");
  await open(lead, "Advice", "Whom to train");
  assert.match(await card(lead, "How many people").innerText(), /more of Fraud from \d\d:\d\d to \d\d:\d\d/);
  assert.match(await card(lead, "Types that rest on one person").innerText(), /A day without Ana\s+Fraud: 20 to do\s+20\s+14 more/);
  assert.match(await card(lead, "Whom to train").locator("tbody tr").first().innerText(), /Train (Bo|Cy) on Fraud\s+0\s+6 fewer/);

  await lead.click(/^Try it: train/);
  await lead.sees(/Trying it: train (Bo|Cy) on Fraud\. The plan now has 0 late, 0 left over/);
  assert.equal(await lead.button(/^Try it: train/).getAttribute("aria-disabled"), "true");
  await assertReadable(lead, "advice being tried");
  await lead.click("Undo it");
  await lead.lacks("Trying it");
  assert.equal(await lead.button(/^Try it: train/).getAttribute("aria-disabled"), null);
  await lead.click("Plan");
  assert.equal(await lead.headline(), "6 tasks will be late.");
  assert.deepEqual(lead.errors, []);
});

test("two spare people can be lent out, and a point on the curve sets the limit", async () => {
  const lead = await planned(browser, { tasks: "type,count\nLetters,26\n", times: LETTERS });
  await open(lead, "Advice", "How many people");
  await lead.click(/^Try it: lend out \w+ and \w+$/);
  await lead.click("See the plan");
  assert.equal(await lead.page.locator(".timeline .name").count(), 2);
  assert.equal(await lead.figure("Left over"), "0");
  await lead.click("Undo");

  await open(lead, "Advice", "The price of fairness");
  assert.equal(await card(lead, "The price of fairness").locator(".current").innerText(), "20% now");
  await lead.click(/^Set fairness to 40%/);
  await lead.click("Undo it");
  await lead.click("Undo");
  await lead.sees("The day has changed since this advice was worked out.");
  await lead.click("Redo");
  await lead.click("Redo");
  await lead.click("Plan");
  await lead.sees(/^Limits:.*fairness 40%/);
});

test("typed arrivals give an outlook, and each what-if a second line", async () => {
  const lead = await planned(browser, { tasks: "type,count\nLetters,150\n", times: LETTERS });
  await lead.click("Outlook");
  await lead.sees(/type in how many/i);
  await lead.type("Letters arriving a day", "many");
  await lead.sees("Write a number of tasks");
  await lead.type("Letters arriving a day", "25");
  await lead.sees(/^The backlog clears around \w+ \d+ March/);
  await lead.type("Days ahead", "5000");
  await lead.sees("Give a number of days from 1 to 90");
  await lead.type("Days ahead", "14");

  const backlog = lead.page.locator(".days").first();
  assert.equal(await backlog.locator(".plot .trace").count(), 1);
  await lead.type("More volume", "200%");
  await lead.sees(/With 200% more volume: .*grows by about \d+ a day/i);
  assert.equal(await backlog.locator(".plot .trace").count(), 2);
  await lead.click("Clear");
  await lead.choose("On leave", "Bo");
  await lead.type("Last day away", "2026-03-20");
  await lead.type("More people", "1");
  await lead.sees("With 1 more person and Bo away until Friday 20 March:");
  await lead.unfold("The figures");
  await assertReadable(lead, "outlook");
  assert.deepEqual(lead.errors, []);
});

test("the sample's advice and outlook go on one page, and into the workbook", async () => {
  const lead = await openOnLaptop(browser);
  await lead.click("Try sample data");
  const plain = sheetCount(await lead.download("Download workbook"));
  await open(lead, "Advice", "Whom to train");
  await assertReadable(lead, "advice");
  assert.equal(sheetCount(await lead.download("Download workbook")), plain + 2);
  const { pages, sections } = await print(lead, "Print a page for a manager");
  assert.equal(pages, 1);
  assert.match(sections[0], /Tuesday 17 March 2026.*How many people.*Whom to train.*The next days.*backlog/is);
  assert.deepEqual(lead.errors, []);
});

test("Stop keeps the answers so far", async () => {
  const lead = await hardMorning(browser);
  // Pressed from within the page, since the advice may be finished before a test could see the button.
  await lead.page.evaluate(() => {
    const stopOnceAnswered = () => document.querySelector(".advice .lead") && document.querySelector(".toast button")?.click();
    new MutationObserver(stopOnceAnswered).observe(document.body, { childList: true, subtree: true });
  });
  await open(lead, "Advice", "How many people");
  await lead.sees("It was stopped before every question was answered.");
  await lead.sees("Not worked out.");
  assert.ok((await lead.page.locator(".advice .lead").count()) > 0);
});
