// A portal that speaks protocol 1.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, serve } from "../support/browser.js";
import { LIMITS, TABLES, assertReplanned } from "./day.js";

const browser = await launch();
after(() => browser.close());

const PORTAL = "<script>heard = []; addEventListener('message', (event) => heard.push(event.data));</script><iframe sandbox='allow-scripts'></iframe>";

test("a portal of protocol 1 loads, plans, stops and is told of errors", async () => {
  const portal = await serve({ pages: { "index.html": PORTAL } });
  const page = await browser.newPage();
  await page.goto(`${portal}/`);
  await page.locator("iframe").evaluate((frame, src) => (frame.src = src), `${await serve()}/?parent=${portal}`);

  const send = (message) => page.evaluate((message) => frames[0].postMessage({ evenhand: 1, ...message }, "*"), message);
  const hear = async (type, id) => {
    const find = ([type, id]) => window.heard.find((heard) => heard.evenhand === 1 && heard.type === type && (!id || heard.id === id));
    return (await page.waitForFunction(find, [type, id], { timeout: 120_000 })).jsonValue();
  };
  await hear("ready");

  const settings = { limits: LIMITS, move_cost: 30, steps: 500 };
  await send({ type: "load", id: 1, tables: TABLES, choices: { history: { date_order: "ymd" } }, settings, today: "2026-02-13", now: "09:00" });
  assert.ok(Array.isArray((await hear("loaded", 1)).notices));
  await send({ type: "replan", id: "two" });
  const { result, csv } = await hear("result", "two");
  assertReplanned(result, csv);

  // Tables that are not sent stay, and one that is sent takes the place of the last.
  await send({ type: "load", id: 3, tables: { tasks: "task,type\nN1,Claims\nN2,Refunds\n" }, settings: {} });
  await send({ type: "plan", id: 4 });
  await send({ type: "stop" });
  const second = (await hear("result", 4)).result;
  assert.deepEqual(second.assignments.map((own) => own.task), ["N1", "N2"]);
  assert.deepEqual([second.assigned, second.limits.min_utilization], [2, null]);
  assert.equal(typeof (await hear("progress")).seconds, "number");

  await send({ type: "load", id: 5, tables: { tasks: "type,count\nClaims,-1\n" } });
  assert.match((await hear("error", 5)).message, /tasks\.csv, row 2, column "count"/);
  await send({ type: "theme", theme: "dark" });
  await page.frameLocator("iframe").locator('html[data-theme="dark"]').waitFor();
});
