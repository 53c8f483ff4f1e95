// The backtest, as the Evidence view shows it.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch } from "../support/browser.js";
import { HISTORY, TASKS } from "../support/data.js";
import { assertReadable, planned } from "../support/results.js";

const browser = await launch();
after(() => browser.close());

const STALE = "These figures are out of date";

test("the gain under the lead's own limits leads, and says when it no longer holds", async () => {
  const lead = await planned(browser, { tasks: TASKS, history: HISTORY });
  await lead.click("Evidence");
  await lead.click("Run the backtest");
  const gain = await lead.figure("Change in overrun");
  assert.match(gain, /^−\d+%$/);
  assert.match(await lead.headline(), new RegExp(`^On 20 days .* within your limits, Evenhand would have changed overrun by ${gain} `));
  assert.match(await lead.figure("With no limit on fairness"), /^−\d+%$/);
  assert.match((await lead.download("Download table")).toString(), /All,2026-01,4,\d+,Evenhand,0,.*,Evenhand within your limits,/s);
  await assertReadable(lead, "evidence");

  await lead.click("Team");
  await lead.type("Standard time of Claims", "3 min");
  await lead.click("Evidence");
  await lead.sees(STALE);
  await lead.click("Undo");
  await lead.lacks(STALE);
  await lead.click("Redo");
  await lead.click("Run it again");
  await lead.lacks(STALE);
  assert.notEqual(await lead.figure("Change in overrun"), gain);
  assert.deepEqual(lead.errors, []);
});
