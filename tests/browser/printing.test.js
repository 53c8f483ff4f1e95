// What is handed out on paper.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, test } from "node:test";
import { launch } from "../support/browser.js";
import { HISTORY, TASKS, lines } from "../support/data.js";
import { hardMorning, planned, print } from "../support/results.js";

const browser = await launch();
after(() => browser.close());

const lacksPdfToText = spawnSync("pdftotext", ["-v"]).error && "pdftotext is not installed";

/** One person's day of short tasks, each with a long subject. */
function shortTasks(count) {
  const subject = "The customer has written again about the letter that was sent to the wrong address in January";
  return {
    tasks: lines("task,type,priority,due,Subject", count, (row) => `REQ-2026-${1000000 + row},Letters,High,2026-03-17 17:00,${subject}`),
    times: "type,person,time (min),baseline (min)\nLetters,Ana,2,2\n",
  };
}

test("each person's list is one page, in the file's own words", async () => {
  const lead = await hardMorning(browser);
  const people = await lead.page.locator(".timeline .name button").allInnerTexts();
  const { pages, sections } = await print(lead, "Print a page a person");
  assert.equal(pages, people.length);
  people.forEach((name, place) => assert.ok(sections[place].startsWith(`${name}Tuesday 17 March 2026`), name));
  for (const words of ["4 days overdue", "will be late", "Urgent", "New", "Away 12:45–13:15", /was [^']+'s/]) {
    assert.ok(sections.join().match(words), `${words} is printed`);
  }
  const planned = (await lead.plan()).filter((row) => row.person).map((row) => row.task);
  assert.deepEqual(sections.join().match(/CLM-2026-\d{7}/g).sort(), planned.sort());
  assert.equal((await print(lead, `Print ${people[1]}'s list`)).pages, 1);
  assert.equal((await print(lead, "Print the timeline")).pages, 1);
});

test("sixty tasks with long subjects still fit a page", async () => {
  const { pages, sections } = await print(await planned(browser, shortTasks(60)), "Print a page a person");
  assert.equal(pages, 1);
  assert.match(sections[0], /The customer has written again/);
});

test("a longer list has its name and date on every page", { skip: lacksPdfToText }, async () => {
  const { pdf, pages } = await print(await planned(browser, shortTasks(150)), "Print a page a person");
  const texts = spawnSync("pdftotext", ["-layout", "-", "-"], { input: pdf, encoding: "utf8" }).stdout.split("\f").slice(0, -1);
  assert.ok(pages > 1);
  assert.equal(texts.filter((text) => /^\s*Ana\s+Tuesday 17 March 2026/.test(text)).length, pages);
});

test("a list names nobody else, and can be copied", async () => {
  const lead = await planned(browser, { tasks: TASKS, history: HISTORY });
  const { sections } = await print(lead, "Print a page a person");
  assert.deepEqual(sections.map((section) => section.match(/Ana|Bo|Chloé|Dev/g)), [["Ana"], ["Bo"], ["Chloé"], ["Dev"]]);
  await lead.page.evaluate(() => void (navigator.clipboard.writeText = async (text) => (window.copied = text)));
  await lead.click("Copy Bo's list");
  assert.match(await lead.page.evaluate(() => window.copied), /^Order\tTask\tType.*\tCustomer\n1\tT-\d+\tRefunds/);
});
