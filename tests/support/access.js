// Whether what is on the page can be read and used by everyone.
import assert from "node:assert/strict";
import axe from "axe-core";

/** axe-core finds nothing, and the page does not scroll sideways. */
export async function assertAccessible({ page }, view) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
  assert.deepEqual(violations.map(({ id, nodes }) => `${view}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width, view);
}

/** No control or cell is cut short or out of sight. Only a file's preview and the map of skills may scroll sideways. */
export async function assertUnclipped({ page }, view) {
  const clipped = await page.evaluate(() => {
    const isCut = (element) => {
      const box = element.getBoundingClientRect();
      const frame = (element.closest(".scroll") ?? document.body).getBoundingClientRect();
      const hidesText = element.scrollWidth > element.clientWidth + 1 && getComputedStyle(element).overflowX !== "visible";
      return box.right > frame.right + 1 || hidesText;
    };
    const isOnView = (element) => element.checkVisibility() && !element.closest(".preview, .map");
    const elements = [...document.querySelectorAll("button, input[type=text], select, th, td")];
    return elements.filter((element) => isOnView(element) && isCut(element)).map((element) => element.ariaLabel ?? element.textContent);
  });
  assert.deepEqual(clipped.slice(0, 5), [], view);
}
