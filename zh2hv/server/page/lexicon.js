// The user's corrections, as the lexicon lines that make them.

import { byId, element, setBlob } from "./dom.js";
import { say, speak } from "./language.js";
import { CHINESE } from "./pinyin.js";

const entries = new Map();
const line = (word) => `${word}\t${entries.get(word)}`;

let changed;

export const lexicon = () => Object.fromEntries(entries);

export function onLexiconChange(handle) {
  changed = handle;
}

/** The word whose entry would correct a syllable, and that word's syllables. */
export function scopeOf({ text, words, syllables }, syllable) {
  const characters = [...text];
  const typed = ({ start, end }) => characters.slice(start, end).join("");
  const holder = words.find((word) => word.start <= syllable.start && syllable.start < word.end);
  let span = CHINESE.test(typed(holder)) ? holder : syllable;
  if (span.end - span.start === 1 && !entries.has(typed(span))) {
    // An entry of one character would change it inside every other word, so it takes a neighbour along.
    const joinable = words.filter((word) => CHINESE.test(typed(word)));
    const before = joinable.find((word) => word.end === span.start);
    const after = joinable.find((word) => word.start === span.end);
    const endsGroup = syllable.break > (syllables[syllables.indexOf(syllable) - 1]?.break ?? Infinity);
    const neighbour = endsGroup ? (before ?? after) : (after ?? before);
    if (neighbour) span = { start: Math.min(span.start, neighbour.start), end: Math.max(span.end, neighbour.end) };
  }
  return { word: typed(span), members: syllables.filter(({ start }) => span.start <= start && start < span.end) };
}

export function correct({ word, members }, syllable, reading) {
  entries.set(word, members.map((member) => (member === syllable ? reading : member.citation)).join(" "));
  byId("announcement").textContent = say("corrected", line(word));
  show();
}

function row(word, index) {
  const remove = element("button", { type: "button", class: "quiet", "aria-describedby": `line-${index}` });
  remove.onclick = () => {
    entries.delete(word);
    show();
  };
  return element("li", {}, element("code", { id: `line-${index}`, lang: "zh-CN" }, line(word)), speak(remove, "remove"));
}

function show() {
  const words = [...entries.keys()];
  const file = ["# zh2hv-lexicon 1", ...words.map(line), ""].join("\n");
  byId("corrections").hidden = !words.length;
  byId("lexicon").replaceChildren(...words.map(row));
  setBlob(byId("lexicon-download"), "href", new Blob([file], { type: "text/tab-separated-values" }));
  changed();
}
