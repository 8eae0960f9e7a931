// What each button does. Every change goes through a dialog, and from there to the API.
import { HEADERS, byId, parsed, refresh } from "./live.js";

const PATIENCE = 60000; // ms; an edit or a paste waits for the voices
const STALE = [409, 428];

const phrase = (key) => document.querySelector(`#phrases [data-key=${key}]`).textContent;
const fields = (dialog) => dialog.querySelector("form").elements;
const copies = (elements) => [...elements].map((each) => each.cloneNode(true));

let fading;
function tell(...words) {
  byId("notice").replaceChildren(...words);
  clearTimeout(fading);
  fading = setTimeout(() => byId("notice").replaceChildren(), 6000);
}

// Returns the status, which is 0 for no answer, and the station's reason if it refused.
async function post(path, body) {
  const signal = AbortSignal.timeout(PATIENCE);
  try {
    body = typeof body === "string" ? body : JSON.stringify(body);
    const response = await fetch(path, { method: "POST", headers: HEADERS, body, signal });
    if (response.ok) return { status: response.status };
    const { childNodes } = parsed(await response.text()).getElementById("reason");
    return { status: response.status, reason: [...childNodes] };
  } catch {
    return { status: 0, reason: [phrase("no_answer")] };
  }
}

// Show a dialog until `act` succeeds. A refusal is shown in it, and leaves what was typed.
function open(dialog, done, act) {
  const form = dialog.querySelector("form");
  const [refusal, yes] = [".refusal", ".yes"].map((each) => form.querySelector(each));
  refusal.replaceChildren();
  yes.hidden = false;
  form.onsubmit = async (event) => {
    event.preventDefault();
    if (form.ariaBusy || yes.hidden) return;
    form.ariaBusy = "true";
    refusal.replaceChildren();
    const { status, reason } = await act(form.elements);
    if (reason && dialog.open) refusal.replaceChildren(...reason);
    else if (reason) tell(...reason);
    else {
      dialog.close();
      form.reset();
      tell(phrase(status === 202 ? "slow" : done));
    }
    form.ariaBusy = null;
    await refresh({ own: true });
    if (!reason) dialog.dispatchEvent(new Event("done"));
  };
  form.onbeforeinput = () => !form.ariaBusy; // what is typed now would not be saved
  dialog.showModal();
}

// The dialog holds a copy of what was on the screen at the click, and `act` speaks of that alone.
function confirming(button, done, act) {
  const dialog = byId(button.dataset.do);
  const subject = button.closest("[data-subject]");
  const { by, acknowledged } = fields(dialog);
  const cautions = acknowledged ? ", .hold, .effect, .revised > .changed" : "";
  dialog.querySelector(".subject").replaceChildren(...copies(subject.querySelectorAll(`.headline${cautions}`)));
  dialog.className = `confirm ${subject.querySelector(".headline").dataset.look}`;
  by.value = byId("person").textContent;
  if (acknowledged) {
    acknowledged.checked = false;
    acknowledged.disabled = acknowledged.parentElement.hidden = !subject.querySelector(".hold");
  }
  const yes = dialog.querySelector(".yes");
  open(dialog, done, async () => {
    const answer = await act(`?by=${encodeURIComponent(by.value)}`, { ...subject.dataset }, acknowledged?.checked);
    if (!answer.reason) await handOver(by.value.trim().toUpperCase());
    if (STALE.includes(answer.status)) {
      yes.hidden = true;
      dialog.querySelector("[data-do=close]").focus();
    }
    return answer;
  });
  (acknowledged?.disabled === false ? acknowledged : yes).focus();
}

async function handOver(person) {
  if (person === byId("person").textContent) return;
  await post(`/hand-over?by=${encodeURIComponent(person)}`);
  byId("person").textContent = person;
}

const answers = (button) =>
  [...byId(button.dataset.do).querySelectorAll("[name=replaces]:checked")].map((each) => Number(each.value));

function send(button) {
  confirming(button, "sent", (by, { revisions }, acknowledged) =>
    post(`/api/send${by}`, { messages: JSON.parse(revisions), acknowledged, replaces: answers(button) }),
  );
}

function reject(button) {
  confirming(button, "rejected", (by, { revisions }) =>
    post(`/api/reject${by}`, { messages: Object.keys(JSON.parse(revisions)).map(Number) }),
  );
}

function withdraw(button) {
  confirming(button, "withdrawn", (by, { number }) => post(`/api/messages/${number}/withdraw${by}`));
}

async function acknowledge() {
  const { reason } = await post("/api/alarms/acknowledge");
  if (reason) tell(...reason);
  await refresh({ own: true });
}

const editor = byId("edit");
const unsaved = () => editor.open && fields(editor).text.value !== fields(editor).text.defaultValue;

function edit(button) {
  const script = button.closest(".script");
  const { number, language, transmitter, text } = script.dataset;
  let revision = Number(script.dataset.revision);
  const box = fields(editor).text;
  box.value = box.defaultValue = text;
  box.lang = language === "es+en" ? "" : language;
  editor.querySelector("h2 span").textContent = script.querySelector("h4").textContent;
  editor.querySelector(".source").replaceChildren(...copies(script.closest(".card").querySelectorAll(".source pre")));
  byId("edit-both").hidden = language !== "es+en";
  byId("theirs").hidden = true;
  warnUnsaved(false);
  open(editor, "edited", async () => {
    warnUnsaved(false);
    if (!unsaved()) return {};
    const answer = await post(`/api/messages/${number}/edit`, { language, transmitter, text: box.value, revision });
    await refresh({ own: true });
    const now = byId(script.id);
    if (!answer.reason) now?.closest(".card").classList.remove("revised");
    else if (now && Number(now.dataset.revision) !== revision) {
      revision = Number(now.dataset.revision);
      byId("theirs").lastChild.textContent = now.dataset.text;
      byId("theirs").hidden = false;
    }
    return answer;
  });
  box.setSelectionRange(0, 0);
  box.scrollTop = 0;
}

function warnUnsaved(on) {
  byId("unsaved").hidden = byId("discard").hidden = !on;
}

function close(button) {
  if (unsaved()) warnUnsaved(true);
  else button.closest("dialog").close();
}

function discard() {
  editor.querySelector("form").reset();
  editor.close();
}

// A page cannot refuse a second Escape, so the editor is opened again.
editor.onclose = () => {
  if (editor.open || fields(editor).text.value === fields(editor).text.defaultValue) return;
  editor.showModal();
  warnUnsaved(true);
};

function paste() {
  open(byId("paste"), "queued", ({ text, statement }) =>
    post(`/api/bulletins?statement=${statement.checked}`, text.value),
  );
}

const composer = byId("compose").querySelector("form");

function fitFieldsToKind() {
  for (const group of composer.querySelectorAll("[data-kinds]")) {
    group.disabled = group.hidden = !group.dataset.kinds.split(" ").includes(composer.elements.kind.value);
  }
}

function compose() {
  fitFieldsToKind();
  open(byId("compose"), "queued", () => {
    const typed = new FormData(composer);
    const facts = Object.fromEntries([...typed].filter(([, value]) => value.trim()));
    for (const name of ["minutes", "magnitude"]) facts[name] &&= Number(facts[name]);
    const arrivals = (facts.arrivals ?? "").split("\n").filter((line) => line.trim());
    return post("/api/compose", { ...facts, arrivals, areas: typed.getAll("areas"), test: typed.has("test") });
  });
}

const player = new Audio();
let listening = null; // the button of the voice that is playing

function hush() {
  player.pause();
  listening?.classList.remove("playing");
  listening = null;
}

function listen(button) {
  const again = button === listening;
  hush();
  if (again) return;
  const { number, language, transmitter, revision } = button.closest(".script").dataset;
  player.src = `/api/messages/${number}/voice/${language}?transmitter=${transmitter}&revision=${revision}`;
  player.play().catch((error) => error.name === "AbortError" || (hush(), tell(phrase("no_voice"))));
  listening = button;
  button.classList.add("playing");
}

player.onended = hush;
player.ontimeupdate = () => listening?.isConnected || hush();

const ACTIONS = { send, "send-test": send, reject, withdraw, acknowledge, edit, close, discard, paste, compose, listen };

// The second half of a double click, like a key held down, lands on whatever the first brought up.
addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (event.detail > 1 && (button || event.target.closest(".acknowledge"))) event.preventDefault();
  else if (button?.dataset.do) ACTIONS[button.dataset.do](button);
});
addEventListener("keydown", (event) => {
  if (event.repeat && event.key === "Enter" && !event.target.matches("textarea")) event.preventDefault();
});
addEventListener("beforeunload", (event) => {
  if (unsaved() || fields(byId("paste")).text.value || composer.elements.kind.value) event.preventDefault();
});
composer.onchange = fitFieldsToKind;
for (const id of ["send", "send-test", "reject", "paste", "compose"]) {
  byId(id).addEventListener("done", () => {
    byId("pending").focus({ preventScroll: true });
    scrollTo(0, 0);
  });
}
