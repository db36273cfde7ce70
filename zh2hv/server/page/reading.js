// The text with its pinyin, expansions, sandhi and breaks.

import { byId, element, moved } from "./dom.js";
import { say } from "./language.js";
import { CHINESE, marked } from "./pinyin.js";

const view = byId("reading");
const CLOSING = /^[\p{Pe}\p{Pf}\p{Terminal_Punctuation}…]*/u;

let cells = []; // One for each syllable.
let buttons = [];
let tabStop = 0; // The syllable by which Tab enters; arrows reach the others.
let lit;

/** Runs of syllables that speak the same stretch of the text. */
function tokens(syllables) {
  const found = [];
  syllables.forEach((syllable, index) => {
    const { start, end } = syllable;
    if (!found.length || start >= found.at(-1).end) found.push({ start, end, members: [] });
    found.at(-1).end = Math.max(found.at(-1).end, end);
    found.at(-1).members.push({ ...syllable, index });
  });
  return found;
}

function cell(syllable, base, tag = "span") {
  const changed = syllable.citation !== syllable.spoken;
  const pinyin = element("span", { class: changed ? "pinyin sandhi" : "pinyin", lang: "zh-Latn-pinyin" });
  if (changed) pinyin.append(element("s", {}, marked(syllable.citation)));
  pinyin.append(element("span", { class: "spoken" }, marked(syllable.spoken)));
  cells[syllable.index] = element(tag, { class: "syllable" }, pinyin, element("span", { class: "base" }, base));
  return cells[syllable.index];
}

function characterButton(syllable, typed) {
  const button = cell(syllable, typed, "button");
  const label = [`${typed} ${marked(syllable.spoken)}`];
  if (syllable.citation !== syllable.spoken) label.push(say("sandhiFrom", marked(syllable.citation)));
  if (syllable.readings.length) {
    label.push(say("choice"));
    button.lastChild.classList.add("choice");
  }
  Object.assign(button, { type: "button", tabIndex: -1, value: syllable.index });
  button.setAttribute("aria-label", label.join(", "));
  button.setAttribute("aria-haspopup", "dialog");
  buttons.push(button);
  return button;
}

function breakAfter({ break: level }) {
  if (!level) return "";
  return element("span", { class: "break", "data-level": level, role: "img", "aria-label": say(`break${level}`) });
}

/** A number, symbol or Latin word: what is said, over what was typed. */
function expansion(members, typed) {
  const said = element("span", { class: "said" });
  for (const syllable of members) {
    said.append(cell(syllable, syllable.character), syllable === members.at(-1) ? "" : breakAfter(syllable));
  }
  const kind = members.some((syllable) => syllable.character) ? "expanded" : "latin";
  return element("span", { class: `token ${kind}` }, said, element("span", { class: "typed" }, typed));
}

function unspoken(text) {
  const pieces = text.split(/(\n+)/).filter(Boolean);
  return pieces.map((piece) =>
    piece[0] === "\n" ? element("span", { class: "newline" }) : element("span", { class: "unspoken" }, piece),
  );
}

export function showReading(utterance) {
  const characters = [...utterance.text]; // The offsets count code points.
  const slice = (start, end) => characters.slice(start, end).join("");
  const hadFocus = view.contains(document.activeElement);
  const found = tokens(utterance.syllables);
  cells = [];
  buttons = [];
  view.replaceChildren(...unspoken(slice(0, found[0]?.start)));
  found.forEach(({ start, end, members }, position) => {
    const typed = slice(start, end);
    const following = slice(end, found[position + 1]?.start);
    const [closing] = following.match(CLOSING);
    const isCharacter = members.length === 1 && CHINESE.test(typed);
    const said = isCharacter ? characterButton(members[0], typed) : expansion(members, typed);
    // One box, so that no line starts with a comma or a break.
    const box = element("span", { class: "unit" }, said, ...unspoken(closing), breakAfter(members.at(-1)));
    view.append(box, ...unspoken(following.slice(closing.length)));
  });
  const entry = buttons.find((button) => Number(button.value) === tabStop) ?? buttons[0];
  if (entry) entry.tabIndex = 0;
  if (hadFocus) entry?.focus();
  byId("warnings").replaceChildren(...utterance.warnings.map((warning) => element("li", {}, warning)));
}

export function highlightReading(index) {
  lit?.classList.remove("now");
  lit = cells[index];
  lit?.classList.add("now");
}

export function focusReading() {
  (buttons.find((button) => button.tabIndex === 0) ?? byId("text")).focus();
}

/** Call `handle` with a syllable's index and its button when the user picks its character. */
export function onPick(handle) {
  view.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    button?.focus(); // Safari does not focus a clicked button.
    if (button) handle(Number(button.value), button);
  });
}

view.addEventListener("focusin", ({ target }) => {
  if (!buttons.includes(target)) return;
  for (const button of buttons) button.tabIndex = button === target ? 0 : -1;
  tabStop = Number(target.value);
});

view.addEventListener("keydown", (event) => {
  const next = buttons[moved(event.key, buttons.indexOf(event.target), buttons.length)];
  if (!next || event.altKey || event.metaKey) return;
  event.preventDefault();
  next.focus();
});
