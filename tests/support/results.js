// Days to look at the results of, and ways to look at them.
import { assertAccessible, assertUnclipped } from "./access.js";
import { SINGLE_FILE } from "./browser.js";
import { ClaimsDesk } from "./claims.js";
import { asFiles } from "./data.js";
import { Lead } from "./lead.js";

/** A Tuesday, before the shift. */
const MORNING = "2026-03-17T08:30";
const LAPTOP = { width: 1366, height: 768 };
const TABLET = { width: 1024, height: 768 };
const PHONE = { width: 360, height: 740 };

export function openOnLaptop(browser, time = MORNING) {
  return Lead.at(time, browser, SINGLE_FILE, { viewport: LAPTOP });
}

/** `tables` maps each table's name to its text. */
export async function planned(browser, tables, time) {
  const lead = await openOnLaptop(browser, time);
  await lead.upload(asFiles(tables));
  await lead.click("Plan the day");
  return lead;
}

/** The claims desk, with tickets that are up to four days overdue, and more due by 10:00 than fits. */
export function hardMorning(browser) {
  const desk = new ClaimsDesk("2026-03-17");
  desk.arrive(60, "2026-03-13");
  desk.emergency(40, "2026-03-17T07:00");
  return planned(browser, { open: desk.exportOpen(), closed: desk.exportClosed(), rota: desk.exportRota() });
}

export const card = (lead, title) => lead.page.locator(`main section:has(h2:text-is("${title}"))`);

/** Checks what is on view on a phone in the dark, on a tablet and on a laptop. */
export async function assertReadable(lead, view) {
  for (const [viewport, colorScheme] of [[PHONE, "dark"], [TABLET, "light"], [LAPTOP, "light"]]) {
    await lead.page.setViewportSize(viewport);
    await lead.page.emulateMedia({ colorScheme });
    await assertAccessible(lead, `${view} at ${viewport.width}`);
    await assertUnclipped(lead, `${view} at ${viewport.width}`);
  }
}

/** Presses a button that prints. Letter is shorter than A4, so it is the harder to fit. */
export async function print(lead, button) {
  await lead.page.evaluate(() => void (window.print = () => {}));
  await lead.click(button);
  const pdf = await lead.page.pdf({ format: "Letter" });
  const sections = await lead.page.locator(".printed section").allTextContents();
  return { pdf, sections, pages: pdf.toString("latin1").match(/\/Type \/Page\b/g).length };
}
