// One measurement for `cargo xtask bench`, on the files in the current folder. Prints JSON.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launch, serve } from "../support/browser.js";
import { Lead } from "../support/lead.js";

const [what, argument] = process.argv.slice(2);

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

/** The peak of the largest page process, workers included. Only Linux says. */
async function megabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = ({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]) * 1024e-6;
  return process.platform === "linux" ? Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peak)) : 0;
}

/** The search in the page, on one worker, asked for as a portal would. */
async function search(browser, seconds) {
  const pages = { "index.html": "<iframe></iframe>" };
  const page = await browser.newPage();
  await page.goto(`${await serve({ folder: ".", pages })}/`);
  const tables = Object.fromEntries(["tasks", "team", "times"].map((name) => [name, readFileSync(`${name}.csv`, "utf8")]));
  const settings = { limits: { min_utilization: 0.6, fairness: 0.1, max_productivity: 1.3 }, seconds, threads: 1 };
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
    { tables, settings },
  );
}

/** From the event that `act` causes to the first frame after `isDone` holds, on the page's own clock. */
async function timed(page, act, isDone = 'main[aria-busy="false"]') {
  await page.evaluate((selector) => {
    window.measured = new Promise((done) => {
      let [last, freeze] = [0, 0];
      const begin = ({ timeStamp: began }) => {
        last = began;
        const frame = () => {
          const now = performance.now();
          [last, freeze] = [now, Math.max(freeze, now - last)];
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

async function asLead(browser) {
  const noteWhenUsable = () =>
    new MutationObserver(() => {
      if (document.querySelector(".welcome")) window.usableAt ??= performance.now();
    }).observe(document, { childList: true, subtree: true });
  const lead = await Lead.open(browser, pathToFileURL(resolve("evenhand.html")).href, { before: noteWhenUsable });
  const { page } = lead;
  if (what === "open") return { seconds: (await page.evaluate(() => window.usableAt)) / 1000, freeze: 0 };
  if (what === "load") {
    const measured = await timed(page, () => lead.upload(["history.csv"]));
    await lead.sees("rows in use");
    return measured;
  }
  await lead.upload(["tasks.csv", "team.csv", argument]);
  const planned = await timed(page, () => lead.button("Plan the day").click(), 'main[aria-busy="false"] .tasks td');
  if (what === "click") return planned;
  if (what === "sort") {
    const first = page.locator(".tasks td button").first();
    await first.scrollIntoViewIfNeeded();
    return timed(page, () => lead.button("Miss chance").click(), `.tasks tr:first-child td:first-child button:not([aria-label="${await first.getAttribute("aria-label")}"])`);
  }
  await lead.click("Team");
  await lead.type("K0 waiting", "10");
  await lead.click("Plan");
  return timed(page, () => lead.button("Re-plan").click());
}

if (what === "highs") {
  console.log(JSON.stringify(await highs(Number(argument))));
} else {
  const browser = await launch();
  const result = what === "search" ? await search(browser, Number(argument)) : await asLead(browser);
  console.log(JSON.stringify({ ...result, megabytes: await megabytes(browser) }));
  await browser.close();
}
