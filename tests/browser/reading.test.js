// What the page does with files that are not plain.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { SINGLE_FILE, launch } from "../support/browser.js";
import { HISTORY, TASKS } from "../support/data.js";
import { Lead } from "../support/lead.js";

const browser = await launch();
after(() => browser.close());

test("a doubtful unit is asked about once, and remembered for the next file", async () => {
  const lead = await Lead.open(browser, SINGLE_FILE);
  await lead.upload({ "monday.csv": "Agent,Queue,Duration\nAna,Claims,166\nBo,Claims,200\n" });
  await lead.sees("What does “166” mean");
  await lead.click("2 min 46 s");
  await lead.sees("166 → 2 min 46 s");
  await lead.page.reload();
  await lead.sees("2 rows in use");
  await lead.upload({ "tuesday.csv": "Agent,Queue,Duration\nAna,Claims,61\nBo,Claims,70\n" });
  await lead.sees("61 → 1 min 1 s");
  await lead.lacks("What does");
});

test("columns can be assigned and rows left out", async () => {
  const lead = await Lead.open(browser, SINGLE_FILE);
  await lead.upload({ "log.csv": "Clerk X,Queue,Seconds,Kind of row\nAna,Claims,5,real\nBo,Claims,6,real\nBot,Claims,6,test\n" });
  await lead.sees("no column was recognized as the person");
  await lead.choose("Person column in log.csv", "Clerk X");
  await lead.sees("3 rows in use");
  await lead.choose("Leave out rows where, in log.csv", "Kind of row is test");
  await lead.sees("2 rows in use, and 1 set aside");
});

test("a bad file is named, and what was loaded stays", async () => {
  const lead = await Lead.open(browser, SINGLE_FILE);
  await lead.upload({ "history.csv": HISTORY, "scan.pdf": "%PDF-1.7" });
  await lead.sees("scan.pdf: this is a PDF, not a table.");
  await lead.upload({ "tasks.csv": `${TASKS}T-3,Claims,Again\n` });
  await lead.sees('tasks.csv, row 62, column "Ticket": "T-3" is a repeated task id');
  assert.equal(await lead.button("Plan the day").getAttribute("aria-disabled"), "true");
  await lead.sees("1,200 rows in use");
});

test("pasted cells are read, and a misspelt type is offered its match", async () => {
  const lead = await Lead.open(browser, SINGLE_FILE);
  await lead.upload({ "history.csv": HISTORY });
  await lead.click("Paste cells");
  await lead.labelled("Cells").fill("Type\tCount\nClaims\t3\nRefund\t2\n");
  await lead.click("Read these cells");
  await lead.click("Treat as Refunds");
  await lead.click("Plan the day");
  assert.match(await lead.headline(), /^5 tasks assigned;/);
});

test("dropped files are read, and the template workbook plans as it is", async () => {
  const lead = await Lead.open(browser, SINGLE_FILE);
  const bytes = [...(await lead.download("All in one workbook template"))];
  const dataTransfer = await lead.page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "templates.xlsx"));
    return transfer;
  }, bytes);
  await lead.page.dispatchEvent(".drop", "drop", { dataTransfer });
  await lead.sees("templates.xlsx [Team]");
  await lead.click("Plan the day");
  assert.match(await lead.headline(), /^22 tasks assigned;/);
});
