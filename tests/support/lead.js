// What a team lead does on the page, in the page's own words.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";

/** Before the shift, on a Friday soon after the made-up history ends. */
export const MORNING = "2026-02-13T08:30";

export class Lead {
  /** `view` is the page, or a frame in it. */
  constructor(page, view = page) {
    this.page = page;
    this.view = view;
    this.errors = [];
    page.on("pageerror", (error) => this.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && this.errors.push(message.text()));
  }

  static async open(browserOrContext, url, { before, time, ...options } = {}) {
    const page = await browserOrContext.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    const lead = new Lead(page);
    if (time) await lead.setClock(time);
    if (before) await page.addInitScript(before);
    await page.goto(url);
    await lead.settle();
    return lead;
  }

  /** Opens the page with its clock stopped, so that a test gives the same at any hour and date. */
  static at(time, browserOrContext, url, options = {}) {
    return Lead.open(browserOrContext, url, { timezoneId: "UTC", ...options, time });
  }

  /** `time` is in UTC, such as 2026-03-17T11:00. */
  setClock(time) {
    return this.page.clock.setFixedTime(new Date(`${time}Z`));
  }

  /** Waits until the page has nothing left to do. */
  settle() {
    return this.view.locator('main[aria-busy="false"]').waitFor({ timeout: 120_000 });
  }

  button(name) {
    return this.view.getByRole("button", { name, exact: typeof name === "string" }).first();
  }

  labelled(name) {
    return this.view.getByLabel(name, { exact: typeof name === "string" }).first();
  }

  async click(name) {
    await this.button(name).click();
    await this.settle();
  }

  async type(name, text) {
    await this.view.getByRole("textbox", { name, exact: true }).fill(text);
    await this.page.keyboard.press("Enter");
    await this.settle();
  }

  async choose(name, label) {
    await this.labelled(name).selectOption({ label });
    await this.settle();
  }

  /** Picks what a word means, whether or not that is the suggestion. */
  async answer(word, meaning) {
    const menu = this.view.locator(".questions li", { hasText: word }).locator("select");
    const labels = await menu.locator("option").allInnerTexts();
    await menu.selectOption({ index: labels.findIndex((label) => label.startsWith(meaning)) });
  }

  async unfold(summary) {
    await this.view.locator("summary", { hasText: summary }).first().click();
  }

  /** Plans for a typed "Time" or "Date". */
  async tryOut(box, text) {
    await this.click("Try another time");
    await this.type(box, text);
    await this.click("Plan for then");
  }

  /** `files` maps names to their contents, or lists paths. */
  async upload(files) {
    const contents = ([name, content]) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
    await this.labelled("Open workspace").setInputFiles(Array.isArray(files) ? files : Object.entries(files).map(contents));
    await this.settle();
  }

  async download(name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name).click()]);
    return readFile(await download.path());
  }

  /** The downloaded plan's rows. Test data has no commas in it. */
  async plan() {
    return rows((await this.download("Download CSV")).toString());
  }

  sees(text) {
    return this.view.getByText(text).first().waitFor({ timeout: 15_000 });
  }

  lacks(text) {
    return this.view.getByText(text).first().waitFor({ state: "hidden", timeout: 15_000 });
  }

  headline() {
    return this.view.locator(".headline").innerText();
  }

  figure(name) {
    return this.view.locator(`main .tiles > div:has(dt:text-is("${name}")) .value`).innerText();
  }
}

export function rows(csv) {
  const [headers, ...lines] = csv.trim().split(/\r?\n/).map((line) => line.split(","));
  return lines.map((cells) => Object.fromEntries(headers.map((header, index) => [header, cells[index]])));
}

/** The sample has 480 tickets, which is about two days of work. */
export function assertSamplePlanned(plan) {
  const starts = plan.map((row) => row.expected_start).filter(Boolean).sort();
  assert.equal(plan.length, 480);
  assert.ok(starts.length > 150 && starts[0] <= "09:00", `${starts.length} tasks, from ${starts[0]}`);
}
