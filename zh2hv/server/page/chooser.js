// The dialog that offers a character's readings.

import { byId, element, moved } from "./dom.js";
import { say } from "./language.js";
import { correct, scopeOf } from "./lexicon.js";
import { marked } from "./pinyin.js";

const dialog = byId("chooser");
const MARGIN = 8;

let buttons = [];

function placeBy(anchor) {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = dialog;
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = bottom + height + 2 * MARGIN < clientHeight;
  dialog.style.left = `${Math.max(MARGIN, Math.min(left, clientWidth - width - MARGIN))}px`;
  dialog.style.top = `${fitsBelow ? bottom + MARGIN : Math.max(MARGIN, top - height - MARGIN)}px`;
}

export function offerReadings(utterance, index, anchor) {
  const syllable = utterance.syllables[index];
  const scope = scopeOf(utterance, syllable);
  buttons = [syllable.citation, ...syllable.readings].map((reading) => {
    const isCurrent = reading === syllable.citation;
    const attributes = { type: "button", lang: "zh-Latn-pinyin", "aria-current": isCurrent };
    const button = element("button", attributes, marked(reading));
    button.onclick = () => {
      dialog.close();
      if (!isCurrent) correct(scope, syllable, reading);
    };
    return button;
  });
  const reach = [...scope.word].length > 1 ? "scopeWord" : "scopeCharacter";
  byId("chooser-title").textContent = say("readingsOf", anchor.lastChild.textContent);
  byId("chooser-scope").textContent = say(buttons.length > 1 ? reach : "onlyReading", scope.word);
  byId("choices").replaceChildren(...buttons);
  dialog.showModal();
  placeBy(anchor);
  buttons[0].focus();
}

byId("chooser-close").onclick = () => dialog.close();

dialog.addEventListener("click", ({ target, clientX: x, clientY: y }) => {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  if (target === dialog && (x < left || x > right || y < top || y > bottom)) dialog.close();
});

dialog.addEventListener("keydown", (event) => {
  const next = buttons[moved(event.key, buttons.indexOf(event.target), buttons.length)];
  if (!next) return;
  event.preventDefault();
  next.focus();
});
