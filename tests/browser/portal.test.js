// In a frame, talking to its parent and to nobody else.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, serve } from "../support/browser.js";
import { HISTORY, TASKS, commandLine, knownTimes } from "../support/data.js";
import { Lead, MORNING, assertSamplePlanned, rows } from "../support/lead.js";

const browser = await launch();
after(() => browser.close());

const LISTENER = "<script>heard = []; addEventListener('message', (event) => heard.push(event.data));</script>";
const pages = { "index.html": `${LISTENER}<iframe width="1200" height="700"></iframe>`, "sibling.html": LISTENER };
const [evenhand, portal, stranger] = [await serve(), await serve({ pages }), await serve({ pages })];

async function embed(host, query, sandbox = "allow-scripts") {
  const page = await browser.newPage({ timezoneId: "UTC" });
  await page.clock.setFixedTime(new Date(`${MORNING}Z`));
  await page.goto(`${host}/`);
  await page.locator("iframe").evaluate((frame, attributes) => Object.assign(frame, attributes), { sandbox, src: `${evenhand}/${query}` });
  const lead = new Lead(page, page.frameLocator("iframe").first());
  await lead.settle();
  const send = (message) => page.evaluate((message) => frames[0].postMessage({ evenhand: 1, ...message }, "*"), message);
  const ask = async (message, answer) => {
    const id = Math.random();
    await send({ ...message, id });
    return (await page.waitForFunction(([id, type]) => window.heard.find((heard) => heard.id === id && heard.type === type), [id, answer])).jsonValue();
  };
  return { lead, page, send, ask, heard: () => page.evaluate(() => window.heard) };
}

test("a sandboxed frame plans without storage, and offers text in place of a download", async () => {
  const { lead, heard } = await embed(portal, "");
  await lead.click("Try sample data");
  await lead.sees("This browser does not let Evenhand keep anything here");
  await lead.click("Download CSV");
  assertSamplePlanned(rows(await lead.labelled("Text to copy").inputValue()));
  assert.deepEqual(await heard(), []);
});

test("the parent sends tables and limits, and gets progress and the plan", async () => {
  const { lead, send, ask, heard } = await embed(portal, `?parent=${portal}`);
  await ask({ type: "load", tables: { tasks: TASKS, history: HISTORY }, settings: { limits: { max_utilization: 0.1 } } }, "loaded");
  const { result, csv } = await ask({ type: "plan" }, "result");
  assert.ok(result.unassigned > 0 && result.people.every((person) => person.utilization <= 0.1));
  assert.equal(rows(csv).filter((row) => !row.person).length, result.unassigned);
  assert.deepEqual([...new Set((await heard()).map((message) => message.type))], ["ready", "loaded", "progress", "result"]);
  assert.deepEqual((await ask({ type: "replan" }, "result")).result.moved, []);

  await send({ type: "theme", theme: "dark" });
  await lead.view.locator('html[data-theme="dark"]').waitFor();
  assert.match((await ask({ type: "load", tables: { tasks: "type,count\nClaims,-1\n" } }, "error")).message, /tasks\.csv, row 2, column "count": "-1" is negative/);
  assert.match((await ask({ type: "load", settings: { limts: {} } }, "error")).message, /unknown field `limts`/);
  assert.match((await ask({ type: "plan", evenhand: 2 }, "error")).message, /version 1/);
});

test("tasks that come with no date or time on a new day are planned for that day, from its start", async () => {
  const { lead, ask } = await embed(portal, `?parent=${portal}`);
  const firstStart = async () => rows((await ask({ type: "plan" }, "result")).csv).map((row) => row.expected_start).filter(Boolean).sort()[0];
  await ask({ type: "load", tables: { tasks: TASKS, history: HISTORY }, now: "16:00" }, "loaded");
  assert.equal(await firstStart(), "16:00");
  await lead.setClock("2026-02-14T08:30");
  await ask({ type: "load", tables: { tasks: TASKS.replaceAll("T-", "U-") } }, "loaded");
  assert.equal(await firstStart(), "09:00");
  await lead.sees("Saturday 14 February");
});

test("the parent gets advice and an outlook, with progress", async () => {
  const { ask, heard } = await embed(portal, `?parent=${portal}`);
  const tables = {
    tasks: "type,count\nClaims,12\n",
    types: "type,baseline_minutes\nClaims,60\n",
    team: "person,skills\nAna,Claims\nBo,Claims\nCy,Claims\nDi,Claims\n",
  };
  await ask({ type: "load", tables }, "loaded");
  assert.equal((await ask({ type: "advise" }, "advice")).result.spare.length, 2);
  assert.match((await ask({ type: "outlook", dayz: 3 }, "error")).message, /unknown field `dayz`/);
  const { days } = (await ask({ type: "outlook", days: 4, arrivals: { Claims: 5 } }, "outlook")).result;
  assert.deepEqual(days.map((day) => day.date), ["2026-02-13", "2026-02-14", "2026-02-15", "2026-02-16"]);
  assert.equal(days[0].done.estimate, 12);
  assert.ok((await heard()).some((message) => message.type === "progress" && message.share > 0));
});

test("the same seed, steps and threads give the same plan in wasm and natively", async () => {
  const { ask } = await embed(portal, `?parent=${portal}`);
  for (const tables of [{ tasks: TASKS, history: HISTORY }, knownTimes(10, 150), knownTimes(45, 300)]) {
    await ask({ type: "load", tables, settings: { seed: 5, steps: 1500, threads: 3, limits: { fairness: 0.05 } } }, "loaded");
    const { printed } = commandLine("plan", tables, "--seed 5 --steps 1500 --threads 3 --fairness 0.05");
    assert.equal((await ask({ type: "plan" }, "result")).csv, printed);
    if (tables.history) continue;
    assert.notEqual(commandLine("plan", tables, "--seed 6 --steps 1500 --threads 3 --fairness 0.05").printed, printed);
  }
});

test("a parent at another origin than the one named is neither obeyed nor told", async () => {
  for (const query of [`?parent=${portal}`, "?parent=*", ""]) {
    const { lead, send, heard } = await embed(stranger, query, "allow-scripts allow-same-origin");
    await send({ type: "theme", theme: "dark" });
    await lead.click("Try sample data");
    await lead.sees("tasks assigned");
    assert.equal(await lead.view.locator("html").getAttribute("data-theme"), null, query);
    assert.deepEqual(await heard(), [], query);
  }
});

test("another frame at the named origin is not the parent", async () => {
  const { page, lead, ask } = await embed(portal, `?parent=${portal}`);
  await page.evaluate(() => new Promise((onload) => document.body.append(Object.assign(document.createElement("iframe"), { src: "sibling.html", onload }))));
  const sibling = page.frame({ url: /sibling/ });
  await sibling.evaluate(() => parent.frames[0].postMessage({ evenhand: 1, type: "theme", theme: "dark" }, "*"));
  await ask({ type: "load", tables: { tasks: TASKS, history: HISTORY } }, "loaded");
  await ask({ type: "plan" }, "result");
  assert.equal(await lead.view.locator("html").getAttribute("data-theme"), null);
  assert.deepEqual(await sibling.evaluate(() => window.heard), []);
});

test("the example portal works", async () => {
  const page = await browser.newPage();
  await page.goto(`${evenhand}/portal.html`);
  await page.getByRole("button", { name: "Send the day and plan it" }).click();
  await page.locator("output", { hasText: "70 tasks assigned" }).waitFor();
});
