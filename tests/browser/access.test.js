// The views of the inputs, light and dark, wide and narrow, and by keyboard alone.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { assertAccessible, assertUnclipped } from "../support/access.js";
import { SINGLE_FILE, launch } from "../support/browser.js";
import { HISTORY } from "../support/data.js";
import { Lead, MORNING } from "../support/lead.js";

const browser = await launch();
after(() => browser.close());

for (const [colorScheme, width] of [["light", 1440], ["dark", 360]]) {
  test(`no view breaks a rule or scrolls sideways: ${colorScheme}, ${width} px`, async () => {
    const lead = await Lead.at(MORNING, browser, SINGLE_FILE, { colorScheme, viewport: { width, height: 900 } });
    const check = async (view) => {
      await assertAccessible(lead, view);
      await assertUnclipped(lead, view);
    };
    await check("welcome");
    await lead.upload({ "log.csv": HISTORY.replace(" (s)", ""), "tasks.csv": "type,count,status\nClaims,x,Zeta stage\n", "scan.pdf": "%PDF" });
    await check("data with a question and faults");
    await lead.click("Undo");
    await lead.click("Try sample data");
    await lead.click("Data");
    await lead.unfold(/^\d+ columns/);
    await lead.unfold("Change columns, units or rows");
    await check("data");
    await lead.click("Team");
    await check("team");
    await lead.click(/: Amara, Motor claim$/);
    await check("pace");
    await lead.click("Close");
    await lead.type("Fraud review waiting", "200");
    await lead.click("Plan");
    await lead.click("Update from now");
    await lead.unfold(/^Limits:/);
    await lead.unfold("Advanced settings");
    await check("plan, with its settings");
    await lead.click("Try another time");
    await lead.type("Time", "11:00");
    await check("another time");
    assert.deepEqual(lead.errors, []);
  });
}

test("a day can be planned, changed and downloaded by keyboard alone", async () => {
  const lead = await Lead.at(MORNING, browser, SINGLE_FILE);
  const { page } = lead;
  const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? (document.activeElement === document.body ? "" : document.activeElement.textContent));
  const tabTo = async (name) => {
    for (let presses = 0; presses < 300; presses++) {
      if (name.test(await focused())) return;
      await page.keyboard.press("Tab");
    }
    assert.fail(`Tab never reaches ${name}`);
  };
  const press = async (key) => {
    await page.keyboard.press(key);
    await lead.settle();
  };
  await tabTo(/^Try sample data$/);
  await press("Enter");
  await tabTo(/^CL-\d+: explain/);
  const task = await focused();
  await press("Enter");
  await tabTo(/^Move here/);
  await press("Enter");
  await lead.sees(/It is pinned to/);
  await press("Escape");
  assert.equal(await focused(), task);
  await page.locator(".tasks").getByText("pinned").waitFor();
  await press("Control+z");
  await page.locator(".tasks").getByText("pinned").waitFor({ state: "hidden" });
  await tabTo(/^Download CSV$/);
  const [download] = await Promise.all([page.waitForEvent("download"), press("Enter")]);
  assert.match(download.suggestedFilename(), /^evenhand-plan-\d{4}-\d\d-\d\d\.csv$/);
});
