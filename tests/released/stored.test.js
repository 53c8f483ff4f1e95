// What the release kept of a day opens whole: its plan, pins, marks, answers and edits.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { launch, serve } from "../support/browser.js";
import { Lead } from "../support/lead.js";
import { rows } from "./day.js";

const browser = await launch();
const site = await serve({ pages: { "blank.html": "<title>Blank</title>" } });
after(() => browser.close());

const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url));

/** The history's unit was an answer, and Refunds' baseline an edit, so the expected figures show that both held. */
const KEPT = "task type person count pinned status expected_seconds expected_overrun_seconds".split(" ");
const kept = (csv) => rows(csv.toString()).map((row) => KEPT.map((column) => row[column]).join());

async function onThatDay() {
  const context = await browser.newContext({ timezoneId: "UTC" });
  await context.clock.setFixedTime(new Date("2026-02-13T11:00:00Z"));
  return context;
}

async function assertWhole(lead) {
  assert.deepEqual(kept(await lead.download("Download CSV")), kept(stored("plan.csv")));
  await lead.lacks("out of date");
  await lead.click("Team");
  assert.equal(await lead.labelled("Cy's shift").inputValue(), "5 h");
  assert.equal(await lead.labelled("Bo starts at").inputValue(), "10:00");
  assert.equal(await lead.labelled("Dev is in").isChecked(), false);
  await lead.button("Call back Eli").waitFor();
  assert.deepEqual(lead.errors, []);
}

test("the release's saved workspace opens whole", async () => {
  const lead = await Lead.open(await onThatDay(), `${site}/`);
  await lead.upload({ "made-up-day.evenhand": stored("made-up-day.evenhand") });
  await assertWhole(lead);
});

test("what the release left in IndexedDB opens whole, and again after a reload", async () => {
  const context = await onThatDay();
  const blank = await context.newPage();
  await blank.goto(`${site}/blank.html`);
  const fill = ({ database, version, store, entries }) =>
    new Promise((done) => {
      const opening = indexedDB.open(database, version);
      opening.onupgradeneeded = () => {
        const made = opening.result.createObjectStore(store);
        for (const { key, value, blob } of entries) made.put(value ?? new Blob([blob]), key);
      };
      opening.onsuccess = () => done(opening.result.close());
    });
  await blank.evaluate(fill, JSON.parse(stored("indexeddb.json")));

  const lead = await Lead.open(context, `${site}/`);
  await assertWhole(lead);
  await lead.page.reload();
  await lead.settle();
  await assertWhole(lead);
});
