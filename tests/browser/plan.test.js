// The Plan view: its order, its words, and what can be done from it.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch } from "../support/browser.js";
import { HISTORY, TASKS, lines } from "../support/data.js";
import { rows } from "../support/lead.js";
import { assertReadable, card, hardMorning, planned } from "../support/results.js";

const browser = await launch();
after(() => browser.close());

const lateCount = async (lead) => Number((await lead.headline()).match(/^(\d+) tasks? will be late/)?.[1] ?? 0);
const firstTask = (lead, id) => lead.page.locator(".tasks tbody tr:first-child", { hasText: id }).waitFor();

test("a hard morning with long names", async (morning) => {
  const lead = await hardMorning(browser);
  const { page } = lead;
  const remedy = lead.button(/^Apply and re-plan: .*That saves/);
  await remedy.waitFor({ timeout: 120_000 });

  await morning.test("the first screen has what is late, what to decide, and the start of who does what", async () => {
    const tops = [];
    for (const title of ["What will be late", "What needs a decision", "Who does what", "How full each shift is"]) {
      tops.push((await card(lead, title).boundingBox()).y);
    }
    assert.deepEqual(tops, tops.toSorted((one, other) => one - other));
    const person = await page.locator(".timeline .name").first().boundingBox();
    assert.ok(person.y + person.height <= 768, `the first person ends at ${person.y + person.height} px`);
    assert.match(await lead.headline(), /^\d+ tasks will be late; \d+ are already overdue/);
    assert.match(await card(lead, "What will be late").innerText(), /expect about \d+ to be late .*\(\d+ to \d+ .*More is due by 10:00 than fits/s);
    assert.match(await page.locator(".answer .note").innerText(), /\d+ tasks wait for later days: about [\d.]+ days of work/);
  });

  await morning.test("it speaks the lead's words, and the search's own are behind a click", async () => {
    assert.doesNotMatch(await page.locator("main").innerText(), /\b(miss(es)?|breach(es)?|bound|baselines?|utilization|even split)\b/i);
    await lead.sees("Against a ticket system's queue");
    await lead.unfold("The search's own figures");
    await lead.sees("Other ways to share out the day");
    await assertReadable(lead, "plan");
  });

  await morning.test("a late task is one click away, with its cause and the file's own words", async () => {
    const late = await lateCount(lead);
    await lead.click(`Show the ${late} late`);
    await lead.sees(`${late} tasks. Choose one`);
    assert.match(await page.locator(".tasks tbody tr").first().innerText(), /Urgent\s+10:00\s+⚠ will be late\s+\d+%/);
    assert.equal(await page.locator(".tasks select").first().locator("option:checked").innerText(), "New");
    await lead.click(/: explain or move$/);
    assert.match(await page.locator("dialog").innerText(), /More is due by 10:00.*\d+% chance of being late/s);
    await assertReadable(lead, "explanation");
    await lead.click("Close");
  });

  await morning.test("a remedy gives what it says, and one Undo takes it back", async () => {
    const before = await lead.plan();
    const late = await lateCount(lead);
    const [, saved] = (await remedy.getAttribute("aria-label")).match(/That saves (?:all )?(\d+)/);
    await remedy.click();
    await lead.settle();
    assert.equal(await lateCount(lead), late - Number(saved));
    await lead.click("Undo");
    assert.deepEqual(await lead.plan(), before);
  });

  assert.deepEqual(lead.errors, []);
});

test("owners are kept until the lead shares out afresh, which gains what was said", async () => {
  // Each has the type that they are slow at.
  const tasks = lines("Ticket,Category,Assignee", 8, (row) => `T-${row},${row % 2 ? "Claims,Bo" : "Refunds,Ana"}`);
  const times = "type,person,time (min),baseline (min)\nClaims,Ana,20,20\nClaims,Bo,30,20\nRefunds,Ana,30,20\nRefunds,Bo,20,20\n";
  const lead = await planned(browser, { tasks, times });
  await lead.sees("Of 8 tasks with owners, 8 stay. Afresh, about 8 would move, for 1 h 20 min less over standard.");
  assert.deepEqual(rows((await lead.download("Download changes")).toString()), []);
  assert.equal(await lead.figure("Time over standard"), "1 h 20 min");

  await lead.click("Share out afresh");
  assert.equal(await lead.figure("Time over standard"), "0 min");
  await firstTask(lead, /T-0.*Bo.*was Ana's/);
  assert.deepEqual(rows((await lead.download("Download changes")).toString())[0], { Ticket: "T-0", Assignee: "Bo" });
  await lead.click("Keep owners");
  await lead.sees("Of 8 tasks with owners, 8 stay.");
});

test("a night shift's timeline crosses midnight, and pauses over the break", async () => {
  const team = "person,start,end,away\nAna,22:00,06:00,02:00-02:30\n";
  const times = "type,person,time (min),baseline (min)\nChecks,Ana,45,45\n";
  const lead = await planned(browser, { tasks: "type,count\nChecks,8\n", team, times }, "2026-03-17T21:30");
  const timeline = lead.page.locator(".timeline");
  await lead.sees("22:00–06:00, away 02:00–02:30");
  const ticks = await timeline.locator(".axis text").allTextContents();
  assert.deepEqual(ticks, ["22:00", "23:00", "00:00", "01:00", "02:00", "03:00", "04:00", "05:00", "06:00"]);
  const hoursIn = (shape) =>
    timeline.locator(`.strip rect.${shape}`).evaluateAll((rects) =>
      rects.map((rect) => ["x", "width"].map((name) => Math.round(parseFloat(rect.getAttribute(name)) * 0.32) / 4)),
    );
  assert.deepEqual(await hoursIn("away"), [[4, 0.5]]);
  assert.deepEqual((await hoursIn("bar")).slice(5), [[3.75, 0.25], [4.5, 0.5], [5, 0.75], [5.75, 0.75]]);
});

test("tasks can be searched, filtered, sorted, paged and moved", async () => {
  const lead = await planned(browser, { tasks: TASKS, history: HISTORY });
  await lead.sees("No task has a deadline.");
  await lead.click("Next page");
  await firstTask(lead, "T-20");
  await lead.click("Last page");
  await lead.button("T-59: explain or move").waitFor();
  await lead.labelled("Search tasks").fill("customer 4");
  await lead.sees("11 tasks. Choose one");
  await lead.choose("Filter by type", "Refunds");
  await lead.sees("5 tasks. Choose one");
  await lead.click("Task");
  await firstTask(lead, "T-49");

  await lead.unfold("The search's own figures");
  await lead.sees("of the least that any plan could have");
  const before = await lead.figure("Time over standard");
  await lead.click("T-49: explain or move");
  assert.match(await lead.page.locator("dialog .details").innerText(), /Customer\s+Customer 49/);
  await lead.click("Move here: Ana");
  await lead.sees("It is pinned to Ana.");
  await lead.choose("Status of T-49", "Done");
  await lead.click("Close");
  await lead.sees("No distance from the best possible plan is shown");
  await lead.click("Undo");
  assert.notEqual(await lead.figure("Time over standard"), before);
  await lead.click("Undo");
  assert.equal(await lead.figure("Time over standard"), before);

  await lead.click("Show Ana's tasks");
  await lead.sees(`${(await lead.plan()).filter((row) => row.person === "Ana").length} tasks. Choose one`);
  assert.deepEqual(lead.errors, []);
});
