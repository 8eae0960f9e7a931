// Keep the page true to the station, without disturbing what a person is doing.
import { attend } from "./attention.js";

const LOST_AFTER = 4000; // ms

export const byId = (id) => document.getElementById(id);
export const parsed = (html) => new DOMParser().parseFromString(html, "text/html");
export const HEADERS = { Accept: "text/html", "Page-Language": document.documentElement.lang };

const shapes = new WeakMap(); // each live element, as the server sent it
const newest = new Map(); // each region and tick as last sent, which may be held back from the page
const versions = new Map(); // of the costly regions, which are not sent again until they change
let asked = 0;
let answered = 0;
let heard = performance.now();
let trouble = null; // the id of the strip that says what is wrong

function shape(element) {
  const copy = element.cloneNode(true);
  for (const tick of copy.querySelectorAll("[data-tick]")) tick.textContent = "";
  return copy.outerHTML;
}

function underPointer(region) {
  return matchMedia("(hover: hover)").matches && region.querySelector("button:hover");
}

// Replace the children that differ, and leave the others with their focus and scrolling.
// Returns false if that has to wait, because it would move a button from under the pointer.
function reconcile(region, fresh, { own }) {
  const wanted = [...fresh.children].map((child) => {
    const old = byId(child.id);
    return old && shapes.get(old) === shape(child) ? old : document.importNode(child, true);
  });
  const gone = [...region.children].filter((child) => !wanted.includes(child));
  if (!own && underPointer(region)) {
    for (const child of gone) child.classList.add("stale");
    return false;
  }
  Object.assign(region.dataset, fresh.dataset);
  const focused = document.activeElement;
  for (const child of gone) child.remove();
  wanted.forEach((child, index) => {
    child.classList.remove("stale");
    if (!shapes.has(child)) shapes.set(child, shape(child));
    if (region.children[index] !== child) region.insertBefore(child, region.children[index] ?? null);
    const was = gone.find((each) => each.id === child.id);
    for (const { id } of was?.querySelectorAll("details[id][open]") ?? []) byId(id)?.setAttribute("open", "");
    const revised = was && (was.matches(".revised") || was.dataset.revisions !== child.dataset.revisions);
    if (revised) child.classList.add("revised");
  });
  // A Send whose card has changed must be reached afresh.
  if (!focused.isConnected && !focused.matches(".send")) byId(focused.id)?.focus();
  return true;
}

function show(options = {}) {
  for (const [id, fresh] of newest) {
    const shown = byId(id);
    if (shown && fresh.matches("[data-live]") && !reconcile(shown, fresh, options)) continue;
    if (shown && fresh.matches("[data-tick]") && shown.textContent !== fresh.textContent) shown.textContent = fresh.textContent;
    newest.delete(id);
  }
}

function take(page) {
  for (const fresh of page.querySelectorAll("[data-live], [data-tick]")) newest.set(fresh.id, fresh);
  for (const { id, dataset } of page.querySelectorAll("[data-version]")) {
    versions.set(id, dataset.version);
    byId(id)?.dispatchEvent(new Event("changed"));
  }
}

function report(strip) {
  trouble = strip;
  byId("status").hidden = Boolean(trouble);
  for (const id of ["lost", "signed-out"]) byId(id).hidden = id !== trouble;
  document.body.classList.toggle("adrift", Boolean(trouble));
}

// With `own`, the person has just acted and expects the page to change, wherever the pointer is.
export async function refresh(options = {}) {
  const turn = ++asked;
  try {
    const signal = AbortSignal.timeout(LOST_AFTER);
    const headers = { ...HEADERS, "Page-Versions": [...versions.values()].join(" ") };
    const response = await fetch("/live", { headers, redirect: "manual", signal });
    if (response.type === "opaqueredirect") return report("signed-out");
    if (!response.ok) throw new Error(response.statusText);
    const page = parsed(await response.text());
    if (turn > answered) take(page);
    answered = Math.max(turn, answered);
    show(options);
    heard = performance.now();
    report(null);
  } catch {
    if (performance.now() - heard > LOST_AFTER) report("lost");
  }
}

async function pulse() {
  await refresh();
  const { waiting, alarms } = byId("status").dataset;
  const named = (kind, ids) => ids.split(" ").filter(Boolean).map((id) => `${kind} ${id}`);
  const concerns = trouble ? [trouble] : [...named("card", waiting), ...named("alarm", alarms)];
  const chief = byId(trouble ?? "strip").querySelector(trouble || waiting ? "b" : ".chip");
  attend(concerns, chief?.textContent);
}

for (const child of document.querySelectorAll("[data-live] > *")) shapes.set(child, shape(child));
if (location.search || location.hash.startsWith("#token=")) history.replaceState(null, "", location.pathname);
report(null);
const worker = new Worker("/static/pulse.js");
worker.onmessage = pulse;
worker.onerror = () => setInterval(pulse, 1000);
addEventListener("pointerover", () => document.querySelector(".stale") && show());
addEventListener("keydown", ({ key }) => key === "Tab" && show({ own: true }));
