// What a person decides about a message, an input or a transmitter.
import { ask, confirming, fields, post, tell } from "./dialogs.js";
import { byId, refresh } from "./live.js";

const numbers = (revisions) => Object.keys(JSON.parse(revisions)).map(Number);

export function send(button) {
  const [dialog, card] = [byId(button.dataset.do), button.closest(".card")];
  const questions = dialog.querySelector(".questions");
  questions.replaceChildren(card.querySelector("template").content.cloneNode(true));
  const answers = () => [...questions.querySelectorAll("[name=replaces]:checked")].map((each) => Number(each.value));
  confirming(button, ".headline, .hold, .revised > .changed, .effect", "sent", (by, { revisions }, entered) =>
    post(`/api/send${by}`, {
      messages: JSON.parse(revisions),
      acknowledged: entered.acknowledged.checked,
      replaces: answers(),
    }),
  );
  // Under the questions, so that no answer moves the box that gave it.
  dialog.querySelector(".consequences").replaceChildren(dialog.querySelector(".subject .effect"));
  if (!card.querySelector(".hold")) reveal(dialog);

  const [{ acknowledged }, yes] = [fields(dialog), dialog.querySelector(".yes")];
  const update = () => showPreview(dialog, numbers(card.dataset.revisions), answers());
  let checkedByHand = false;
  yes.disabled = false;
  acknowledged.onchange = () => {
    checkedByHand = acknowledged.checked;
    reveal(dialog);
  };
  questions.onchange = ({ target }) => {
    agree(questions, target);
    const replacing = answers().length > 0;
    // A yes acknowledges a hold, as its label says, and taking it back takes that back too.
    acknowledged.checked = !acknowledged.disabled && (checkedByHand || replacing);
    yes.disabled = replacing; // until the preview shows what would leave the air
    update();
  };
  byId("cards").addEventListener("changed", update);
  dialog.addEventListener("close", () => byId("cards").removeEventListener("changed", update), { once: true });
}

// Keep the box for all the questions true to the single ones, and those to it.
function agree(questions, changed) {
  const [all, singles] = [questions.querySelector("[name=all]"), [...questions.querySelectorAll("[name=replaces]")]];
  if (changed === all) for (const each of singles) each.checked = all.checked;
  else if (all) all.checked = singles.every((each) => each.checked);
}

let previews = 0;
async function showPreview(dialog, messages, replaces) {
  const [turn, place] = [++previews, dialog.querySelector(".consequences")];
  const query = [...messages.map((each) => `message=${each}`), ...replaces.map((each) => `replaces=${each}`)];
  const { page, reason } = await ask(`/preview?${query.join("&")}`);
  if (turn !== previews || !dialog.open) return;
  const effect = page?.querySelector(".effect");
  if (effect) dialog.querySelector(".yes").disabled = false;
  if (effect?.isEqualNode(place.firstChild)) return;
  place.replaceChildren(...(reason ?? [effect]));
  reveal(dialog);
}

// On a small screen, what must be seen before Send may lie under the dialog's footer.
function reveal(dialog) {
  const lowerings = dialog.querySelectorAll(".lowering");
  const leaving = dialog.querySelector("[name=replaces]:checked") && dialog.querySelector(".leaves");
  const chief = lowerings[lowerings.length - 1] ?? leaving ?? dialog.querySelector(".question");
  chief?.scrollIntoView({ block: "nearest" });
}

export function reject(button) {
  confirming(button, ".headline", "rejected", (by, { revisions }) =>
    post(`/api/reject${by}`, { messages: numbers(revisions) }),
  );
}

export function withdraw(button) {
  const { retract } = fields(byId("withdraw"));
  retract.checked = false;
  retract.parentElement.hidden = !button.closest("[data-retraction]");
  confirming(button, ".headline", "withdrawn", async (by, { number, retraction }) => {
    const answer = await post(`/api/messages/${number}/withdraw${by}`);
    if (answer.reason || !retract.checked) return answer;
    const composed = await post(`/api/compose${by}`, { kind: "retraction", ...JSON.parse(retraction) });
    return { ...composed, done: "retracted" };
  });
}

export function insist(button) {
  confirming(button, ".told", "queued", (by, { number }) => post(`/api/receipts/${number}/insist${by}`));
}

export function toneAgain(button) {
  confirming(button, ":scope > h3, .headline", "toned", (by, { number, call }) =>
    post(`/api/messages/${number}/tone-again${by}&transmitter=${encodeURIComponent(call)}`),
  );
}

export async function acknowledge() {
  const { reason } = await post("/api/alarms/acknowledge");
  if (reason) tell(...reason);
  await refresh({ own: true });
}
