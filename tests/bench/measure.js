// One measurement for `cargo xtask bench`, on the files in the current folder. Prints JSON.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { launch, serve } from "../support/browser.js";
import { Lead } from "../support/lead.js";

/** @typedef {import("playwright-core").Browser} Browser */
/** @typedef {import("playwright-core").Page} Page */
/** @typedef {{ seconds: number, freeze: number }} Timing */

const { positionals, values } = parseArgs({ allowPositionals: true, options: { today: { type: "string" } } });
const [what, argument] = positionals;

const TIGHT_LIMITS = { min_utilization: 0.6, fairness: 0.1, max_productivity: 1.3 };
/** Before the first shift of any made-up day. */
const EARLY_MORNING = "06:00";
/** On a larger day the page waits to be asked for advice. */
const MOST_TASKS_UNASKED = 5_000;
/** The views that start their work on being opened, each with a heading of its result. */
const STUDIES = {
  advice: { tab: "Advice", heading: "Whom to train" },
  outlook: { tab: "Outlook", heading: "Day by day" },
};

/**
 * Each better plan's time and overrun.
 * @param {number} seconds
 */
async function highs(seconds) {
  const solver = await (await import("highs")).default();
  const model = solver.createModel({ format: "lp", data: readFileSync("day.lp") });
  const found = [];
  model.options.set({ output_flag: false, time_limit: seconds });
  model.run({
    [solver.constants.callbackType.mipImprovingSolution]({ data }) {
      found.push([data.running_time, data.objective_function_value]);
    },
  });
  return { found };
}

/**
 * The peak of the largest page process, workers included. Only Linux says.
 * @param {Browser} browser
 */
async function megabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = ({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]) * 1024e-6;
  return process.platform === "linux" ? Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peak)) : 0;
}

/**
 * The search in the page, on one worker, asked for as a portal would.
 * @param {Browser} browser
 * @param {string[]} tableNames
 * @param {object} limits
 */
async function search(browser, tableNames, limits) {
  const pages = { "index.html": "<iframe></iframe>" };
  const page = await browser.newPage();
  await page.goto(`${await serve({ folder: ".", pages })}/`);
  const tables = Object.fromEntries(tableNames.map((name) => [name, readFileSync(`${name}.csv`, "utf8")]));
  const settings = { limits, seconds: Number(argument), threads: 1 };
  return page.evaluate(
    (order) =>
      new Promise((done, fail) => {
        const frame = document.querySelector("iframe");
        addEventListener("message", ({ data, source }) => {
          if (data.type === "ready") source.postMessage({ evenhand: 1, type: "load", ...order });
          if (data.type === "loaded") source.postMessage({ evenhand: 1, type: "plan" });
          if (data.type === "result") done(data.result);
          if (data.type === "error") fail(new Error(data.message));
        });
        frame.src = `evenhand.html?parent=${location.origin}`;
      }),
    { tables, settings, today: values.today },
  );
}

/**
 * From the event that `act` causes to the first frame in which the selector `isDone` matches, on the page's own clock.
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 * @returns {Promise<Timing>}
 */
async function timed(page, act, isDone = 'main[aria-busy="false"]') {
  await page.evaluate((selector) => {
    window.measured = new Promise((done) => {
      let last = 0;
      let freeze = 0;
      const begin = ({ timeStamp: began }) => {
        last = began;
        const frame = () => {
          const now = performance.now();
          freeze = Math.max(freeze, now - last);
          last = now;
          if (document.querySelector(selector)) done({ seconds: (now - began) / 1000, freeze });
          else requestAnimationFrame(frame);
        };
        setTimeout(() => requestAnimationFrame(frame));
      };
      for (const kind of ["click", "change"]) addEventListener(kind, begin, { once: true, capture: true });
    });
  }, isDone);
  await act();
  return page.evaluate(() => window.measured);
}

/** Runs in the page. */
function noteWhenUsable() {
  const observer = new MutationObserver(() => {
    if (document.querySelector(".welcome")) window.usableAt ??= performance.now();
  });
  observer.observe(document, { childList: true, subtree: true });
}

/**
 * Runs in the page. Playwright's own clock would also replace the frames and timers that are being measured.
 * @param {string} moment
 */
function moveCalendarTo(moment) {
  const RealDate = Date;
  const offset = new RealDate(moment).getTime() - RealDate.now();
  window.Date = class extends RealDate {
    constructor(...parts) {
      super(...(parts.length ? parts : [RealDate.now() + offset]));
    }

    static now() {
      return RealDate.now() + offset;
    }
  };
}

/**
 * @param {Browser} browser
 * @returns {Promise<Timing>}
 */
async function asLead(browser) {
  const before = `(${noteWhenUsable})(); (${moveCalendarTo})("${values.today}T${EARLY_MORNING}");`;
  const lead = await Lead.open(browser, pathToFileURL(resolve("evenhand.html")).href, { before });
  const { page } = lead;
  if (what === "open") return { seconds: (await page.evaluate(() => window.usableAt)) / 1000, freeze: 0 };
  if (what === "load") {
    const measured = await timed(page, () => lead.upload(["history.csv"]));
    await lead.sees("rows in use");
    return measured;
  }
  await lead.upload(["tasks.csv", "team.csv", ...argument.split(",")]);
  const planned = await timed(page, () => lead.button("Plan the day").click(), 'main[aria-busy="false"] .tasks td');
  if (what === "click") return planned;
  if (what in STUDIES) {
    await lead.settle();
    const { tab, heading } = STUDIES[what];
    const tasks = readFileSync("tasks.csv", "utf8").split("\n").length;
    const mustAsk = what === "advice" && tasks > MOST_TASKS_UNASKED;
    if (mustAsk) await lead.click(tab);
    const measured = await timed(page, () => lead.button(mustAsk ? "Get advice" : tab).click(), `main[aria-busy="false"] .${what} table`);
    await lead.sees(heading);
    return measured;
  }
  if (what === "sort") {
    const first = page.locator(".tasks td button").first();
    await first.scrollIntoViewIfNeeded();
    return timed(page, () => lead.button("Chance over standard").click(), `.tasks tr:first-child td:first-child button:not([aria-label="${await first.getAttribute("aria-label")}"])`);
  }
  await lead.click("Team");
  await lead.type("K0 waiting", "10");
  await lead.click("Plan");
  return timed(page, () => lead.button("Update from now").click());
}

/** @param {Browser} browser */
function measure(browser) {
  if (what === "search") return search(browser, ["tasks", "team", "times"], TIGHT_LIMITS);
  if (what === "deadlines") return search(browser, ["tasks", "team", "types", "times"], {});
  return asLead(browser);
}

if (what === "highs") {
  console.log(JSON.stringify(await highs(Number(argument))));
} else {
  const browser = await launch();
  const result = await measure(browser);
  console.log(JSON.stringify({ ...result, megabytes: await megabytes(browser) }));
  await browser.close();
}
