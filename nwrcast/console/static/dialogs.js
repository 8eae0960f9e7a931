// Every change goes through a dialog, and from there to the API.
import { HEADERS, byId, parsed, refresh } from "./live.js";

const PATIENCE = 60000; // ms; an edit or a paste waits for the voices
const STALE = [409, 428];

export const phrase = (key) => document.querySelector(`#phrases [data-key=${key}]`).textContent;
export const fields = (dialog) => dialog.querySelector("form").elements;
export const copies = (elements) => [...elements].map((each) => each.cloneNode(true));

let fading;
export function tell(...words) {
  byId("notice").replaceChildren(...words);
  clearTimeout(fading);
  fading = setTimeout(() => byId("notice").replaceChildren(), 6000);
}

// Returns the status, which is 0 for no answer, and either the page or the reason for a refusal.
export async function ask(path, request = {}) {
  try {
    const response = await fetch(path, { ...request, headers: HEADERS, signal: AbortSignal.timeout(PATIENCE) });
    const page = parsed(await response.text());
    if (response.ok && !response.redirected) return { status: response.status, page };
    return { status: response.status, reason: [...page.getElementById("reason").childNodes] };
  } catch {
    return { status: 0, reason: [phrase("no_answer")] };
  }
}

export const post = (path, body) =>
  ask(path, { method: "POST", body: typeof body === "string" ? body : JSON.stringify(body) });

// Show a dialog until `act` succeeds. A refusal is shown in it, and leaves what was typed.
export function open(dialog, done, act) {
  const form = dialog.querySelector("form");
  const [refusal, yes] = [".refusal", ".yes"].map((each) => form.querySelector(each));
  refusal.replaceChildren();
  yes.hidden = false;
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy || yes.hidden) return;
    form.ariaBusy = "true";
    refusal.replaceChildren();
    const answer = await act(form.elements);
    if (answer.reason && dialog.open) refusal.replaceChildren(...answer.reason);
    else if (answer.reason) tell(...answer.reason);
    else {
      dialog.close();
      form.reset();
      tell(phrase(answer.status === 202 ? "slow" : (answer.done ?? done)));
    }
    form.ariaBusy = null;
    await refresh({ own: true });
    if (!answer.reason) dialog.dispatchEvent(new Event("done"));
  };
  form.onbeforeinput = () => !form.ariaBusy; // what is typed now would not be saved
  dialog.showModal();
}

// The dialog holds a copy of the `parts` that were on the screen at the click, and `act` speaks of
// those alone.
export function confirming(button, parts, done, act) {
  const dialog = byId(button.dataset.do);
  const subject = button.closest("[data-subject]");
  const { by, acknowledged } = fields(dialog);
  dialog.querySelector(".subject").replaceChildren(...copies(subject.querySelectorAll(parts)));
  dialog.className = `confirm ${subject.querySelector(".headline")?.dataset.look ?? ""}`;
  by.value = byId("person").textContent;
  if (acknowledged) {
    acknowledged.checked = false;
    acknowledged.disabled = acknowledged.parentElement.hidden = !subject.querySelector(".hold");
  }
  const yes = dialog.querySelector(".yes");
  open(dialog, done, async (entered) => {
    const answer = await act(`?by=${encodeURIComponent(by.value)}`, { ...subject.dataset }, entered);
    if (!answer.reason) await handOver(by.value.trim().toUpperCase());
    if (STALE.includes(answer.status)) {
      yes.hidden = true;
      dialog.querySelector("[data-do=close]").focus();
    }
    return answer;
  });
  dialog.scrollTop = 0;
  if (acknowledged?.disabled === false) acknowledged.focus();
  else yes.focus({ preventScroll: true });
}

async function handOver(person) {
  if (person === byId("person").textContent) return;
  await post(`/hand-over?by=${encodeURIComponent(person)}`);
  byId("person").textContent = person;
}
