// Nothing is lost: not to a reload, a second tab, a full disk, a bad file or a crash.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { ROOT, launch, serve } from "../support/browser.js";
import { HISTORY, TASKS } from "../support/data.js";
import { Lead, MORNING } from "../support/lead.js";

const browser = await launch();
const site = `${await serve()}/`;
after(() => browser.close());

const FORMAT_1 = join(ROOT, "crates/planner/tests/planning/made-up-format-1.evenhand");

async function planned(where = browser, options = {}) {
  const lead = await Lead.at(MORNING, where, site, options);
  await lead.upload({ "tasks.csv": TASKS, "history.csv": HISTORY });
  await lead.click("Plan the day");
  return lead;
}

/** Does something to the page's store, and gives the result. */
function inStore(page, action, ...values) {
  return page.evaluate(
    ([action, values]) =>
      new Promise((done) => {
        indexedDB.open("evenhand").onsuccess = ({ target }) => {
          const transaction = target.result.transaction("kept", "readwrite");
          const request = transaction.objectStore("kept")[action](...values);
          transaction.oncomplete = () => done(request.result);
        };
      }),
    [action, values],
  );
}

test("a saved workspace opens whole after everything is forgotten", async () => {
  const lead = await planned();
  const [plan, saved] = [await lead.plan(), await lead.download("Save workspace")];
  await lead.click("Forget my data");
  await lead.click("Forget everything");
  await lead.button("Try sample data").waitFor();
  assert.equal(await inStore(lead.page, "count"), 0);
  await lead.upload({ "saved.evenhand": saved });
  assert.deepEqual(await lead.plan(), plan);
  await lead.lacks("out of date");

  await lead.upload({ "cut.evenhand": saved.subarray(0, 900) });
  await lead.sees("cut.evenhand: the workspace is damaged");
  assert.deepEqual(await lead.plan(), plan);
});

test("a workspace of format 1 opens", async () => {
  const lead = await Lead.at(MORNING, browser, site);
  await lead.upload({ "old.evenhand": readFileSync(FORMAT_1) });
  assert.match(await lead.headline(), /^12 tasks assigned/);
});

test("what a newer version has stored is left alone", async () => {
  const lead = await planned();
  const newer = '{"evenhand_workspace":99,"workspace":{}}';
  await inStore(lead.page, "put", newer, "workspace");
  await lead.page.reload();
  await lead.sees("the workspace is from a newer Evenhand");
  await lead.upload({ "tasks.csv": TASKS });
  assert.equal(await inStore(lead.page, "get", "workspace"), newer);
});

test("one lost file does not take the rest with it", async () => {
  const lead = await planned();
  const { workspace } = JSON.parse(await inStore(lead.page, "get", "workspace"));
  await inStore(lead.page, "delete", workspace.sources[0].id);
  await lead.page.reload();
  await lead.sees("tasks.csv could not be restored, but everything else was.");
  await lead.click("Data");
  await lead.sees("1,200 rows in use");
});

test("a second tab never overwrites the first in silence", async () => {
  const context = await browser.newContext({ timezoneId: "UTC" });
  const first = await planned(context);
  const second = await Lead.at(MORNING, context, site);
  await second.sees("Evenhand is open in another tab too.");
  await second.tryOut("Time", "10:00");
  await inStore(second.page, "count");
  await first.tryOut("Time", "12:00");
  await first.sees("Another tab has changed the kept workspace");
  assert.equal(JSON.parse(await inStore(first.page, "get", "workspace")).workspace.edits.now, 36_000);
  await first.click("Keep this one instead");
  await first.lacks("Another tab has changed");
  assert.equal(JSON.parse(await inStore(first.page, "get", "workspace")).workspace.edits.now, 43_200);
});

test("full storage is reported, and the work goes on", async () => {
  const before = () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  };
  const lead = await planned(browser, { before });
  await lead.sees("The browser's storage is full");
  assert.equal((await lead.plan()).length, 60);
});

test("a crashed worker is restarted with everything in it", async () => {
  const lead = await planned();
  const plan = await lead.plan();
  for (const worker of lead.page.workers()) {
    await worker.evaluate(() => {
      self.postMessage = () => {};
      self.addEventListener("message", () => {
        throw new Error("Out of memory");
      });
    });
  }
  await lead.click("Update from now");
  await lead.sees("The background worker stopped unexpectedly");
  assert.deepEqual(await lead.plan(), plan);
});
