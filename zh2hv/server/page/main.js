// Joins the parts: text and settings give a reading and a script, and the script gives the sound.

import { Newest, request } from "./api.js";
import { offerReadings } from "./chooser.js";
import { byId } from "./dom.js";
import { switchLanguage, translate } from "./language.js";
import { lexicon, onLexiconChange } from "./lexicon.js";
import { download, scriptChanged, togglePlay } from "./player.js";
import { focusReading, onPick, showReading } from "./reading.js";

const conversions = new Newest("v1/convert");
const SETTLE_MS = 120;
const NOTHING = { text: "", script: "", syllables: [], words: [], warnings: [] };

let utterance = NOTHING;
let timer = null;
let converting;

function scriptEdited() {
  byId("edited").hidden = byId("script").value === utterance.script;
  scriptChanged(utterance.syllables);
}

function restoreScript() {
  byId("script").value = utterance.script;
  scriptEdited();
}

function show(answer, error = "") {
  utterance = answer;
  byId("text-error").textContent = error;
  showReading(utterance);
  restoreScript();
}

async function listVoices() {
  const { data } = await request("v1/voices");
  if (!byId("voice").length) byId("voice").append(...data.map(({ id, name }) => new Option(`${id} ${name}`, id)));
}

async function convert() {
  conversions.cancel();
  try {
    if (!byId("voice").length) await listVoices();
    const answer = await conversions.post({
      text: byId("text").value,
      profile: byId("profile").value,
      voice: byId("voice").value,
      speed: byId("speed").valueAsNumber,
      lexicon: lexicon(),
      details: true,
    });
    if (answer) show(answer.text.trim() ? answer : NOTHING);
  } catch (error) {
    show(NOTHING, error.message);
  }
}

function convertNow() {
  clearTimeout(timer);
  timer = null;
  byId("speed-value").textContent = byId("speed").value;
  converting = convert();
}

function convertSoon(event) {
  clearTimeout(timer);
  byId("speed-value").textContent = byId("speed").value;
  // An input method's unfinished letters are not the user's text yet.
  timer = event.isComposing ? null : setTimeout(convertNow, SETTLE_MS);
}

/** Do an action once the script has caught up with what was typed. */
async function whenCurrent(action) {
  if (timer !== null) convertNow();
  await converting;
  action();
}

byId("text").addEventListener("input", convertSoon);
byId("text").addEventListener("compositionend", convertSoon);
byId("settings").addEventListener("input", convertSoon);
byId("script").addEventListener("input", scriptEdited);
byId("play").onclick = () => whenCurrent(togglePlay);
byId("download").onclick = () => whenCurrent(download);
byId("restore").onclick = () => {
  restoreScript();
  byId("script").focus();
};
byId("language").onclick = () => {
  switchLanguage();
  showReading(utterance);
};
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.isComposing) return;
  event.preventDefault();
  whenCurrent(togglePlay);
});
onPick((index, button) => offerReadings(utterance, index, button));
onLexiconChange(() => {
  focusReading();
  convertNow();
});

translate();
convertNow();
