// The host's side of the protocol that docs/hosting.md describes.
{
  /** @param {string} id */
  const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const frame = /** @type {HTMLIFrameElement} */ (byId("evenhand"));

  const madeUpDay = {
    tables: {
      tasks: "type,count\nClaims,30\nRefunds,40\n",
      types: "type,baseline_minutes\nClaims,12\nRefunds,7\n",
      times: "type,person,time_minutes\nClaims,Example A,11\nClaims,Example B,15\nRefunds,Example A,9\nRefunds,Example B,7\n",
    },
    settings: { limits: { max_utilization: 0.85, fairness: 0.15 } },
  };

  /**
   * A sandboxed frame has no origin to address, hence "*". With `allow-same-origin`, name Evenhand's origin here.
   * @param {object} message
   */
  const send = (message) => frame.contentWindow?.postMessage({ evenhand: 1, ...message }, "*");

  addEventListener("message", ({ source, data }) => {
    if (source !== frame.contentWindow || data.evenhand !== 1) return;
    if (data.type === "ready") {
      document.querySelectorAll("button").forEach((button) => (button.disabled = false));
      byId("status").textContent = "Ready.";
    }
    if (data.type === "loaded") send({ type: "plan" });
    if (data.type === "progress") byId("status").textContent = "Planning…";
    if (data.type === "error") byId("status").textContent = data.message;
    if (data.type === "result") {
      byId("status").textContent = data.result.summary;
      byId("plan-csv").textContent = data.csv;
    }
  });

  byId("plan").onclick = () => send({ type: "load", ...madeUpDay });
  byId("dark").onclick = () => send({ type: "theme", theme: "dark" });
  frame.src = `index.html?parent=${encodeURIComponent(location.origin)}`;
}
