// Call a person back to the page: a blinking title, and a chime until they touch it.
const CHIME_EVERY = 4; // pulses
const NOTES = [659, 523]; // Hz; far from the 1050 Hz tone and from SAME's

const title = document.title;
const unmute = document.getElementById("unmute");
const audio = new AudioContext();
let known = new Set();
let unnoticed = false;
let pulses = 0;

// `concerns` names all that wants a person now, and `headline` says the chief of them.
export function attend(concerns, headline) {
  if (concerns.some((each) => !known.has(each))) [unnoticed, pulses] = [true, 0];
  known = new Set(concerns);
  unnoticed &&= known.size > 0;
  document.title = headline ? `${pulses % 2 ? "○" : "●"} ${headline}` : title;
  if (unnoticed && pulses % CHIME_EVERY === 0 && audio.state === "running") chime();
  // A browser keeps a page silent until it has been clicked.
  if (unmute) unmute.hidden = audio.state === "running";
  pulses += 1;
}

function chime() {
  NOTES.forEach((frequency, index) => {
    const start = audio.currentTime + index * 0.25;
    const note = new OscillatorNode(audio, { frequency });
    const fade = new GainNode(audio);
    fade.gain.setValueAtTime(0.3, start).exponentialRampToValueAtTime(0.001, start + 0.8);
    note.connect(fade).connect(audio.destination);
    note.start(start);
    note.stop(start + 0.8);
  });
}

for (const type of ["click", "keydown"]) {
  addEventListener(type, ({ target }) => {
    // Someone in the middle of a sentence is looking at their own words.
    const typing = type === "keydown" && target.matches("input, textarea");
    if (!typing) unnoticed = false;
    audio.resume();
  });
}
