// What each button does.
import { acknowledge, insist, reject, send, toneAgain, withdraw } from "./decisions.js";
import { ask, copies, fields, open, phrase, post, tell } from "./dialogs.js";
import { byId, refresh } from "./live.js";

async function read(button) {
  const { page, reason } = await ask(`/messages/${button.dataset.number}`);
  if (reason) return tell(...reason);
  byId("message").replaceWith(page.getElementById("message"));
  byId("read").showModal();
  byId("read").scrollTop = 0;
}

const editor = byId("edit");
const unsaved = () => editor.open && fields(editor).text.value !== fields(editor).text.defaultValue;

function edit(button) {
  const script = button.closest(".script");
  const { number, language, text } = script.dataset;
  const transmitters = script.dataset.transmitters.split(" ");
  const card = script.closest(".card").id;
  let revision = Number(script.dataset.revision);
  const { text: box, only } = fields(editor);
  box.value = box.defaultValue = text;
  box.lang = language === "es+en" ? "" : language;
  editor.querySelector("h2 span").textContent = script.querySelector("h4").textContent;
  editor.querySelector(".source").replaceChildren(...copies(script.closest(".card").querySelectorAll(".source pre")));
  byId("edit-both").hidden = language !== "es+en";
  byId("edit-one").hidden = language === "es+en";
  only.checked = false;
  only.parentElement.hidden = !script.closest(".family").querySelector(".variant");
  only.parentElement.querySelector("b").textContent = transmitters.join(", ");
  byId("theirs").hidden = true;
  warnUnsaved(false);
  open(editor, "edited", async () => {
    warnUnsaved(false);
    if (!unsaved()) return {};
    const change = { language, transmitter: transmitters[0], only: only.checked, text: box.value, revision };
    const answer = await post(`/api/messages/${number}/edit`, change);
    await refresh({ own: true });
    const now = byId(script.id);
    if (!answer.reason) byId(card)?.classList.remove("revised");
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
    for (const list of ["arrivals", "observations"]) facts[list] &&= facts[list].split("\n").filter((line) => line.trim());
    return post("/api/compose", { ...facts, areas: typed.getAll("areas"), test: typed.has("test") });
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
  const { number, language, transmitters, revision } = button.closest(".script").dataset;
  const [transmitter] = transmitters.split(" ");
  player.src = `/api/messages/${number}/voice/${language}?transmitter=${transmitter}&revision=${revision}`;
  player.play().catch((error) => error.name === "AbortError" || (hush(), tell(phrase("no_voice"))));
  listening = button;
  button.classList.add("playing");
}

player.onended = byId("read").onclose = hush;
player.ontimeupdate = () => listening?.isConnected || hush();

const ACTIONS = {
  send, "send-test": send, reject, withdraw, insist, "tone-again": toneAgain, acknowledge,
  read, edit, close, discard, paste, compose, listen,
};

// The second half of a double click, like a key held down, lands on whatever the first brought up.
addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (event.detail > 1 && (button || event.target.closest(".acknowledge, .question, .retract"))) event.preventDefault();
  else if (button?.dataset.do) ACTIONS[button.dataset.do](button);
});
addEventListener("keydown", (event) => {
  if (event.repeat && event.key === "Enter" && !event.target.matches("textarea")) event.preventDefault();
});
addEventListener("beforeunload", (event) => {
  if (unsaved() || fields(byId("paste")).text.value || composer.elements.kind.value) event.preventDefault();
});
composer.onchange = fitFieldsToKind;
for (const id of ["send", "send-test", "reject", "withdraw", "insist", "paste", "compose"]) {
  byId(id).addEventListener("done", () => {
    byId("pending").focus({ preventScroll: true });
    scrollTo(0, 0);
  });
}
