// The pitch over time, with a band for each syllable.

import { byId, element, shape } from "./dom.js";
import { speak } from "./language.js";
import { marked } from "./pinyin.js";

const view = byId("plot");
const [HEIGHT, TOP, BOTTOM, LEFT] = [150, 14, 116, 48];
// Pixels a second: enough for the labels, and not so many that a lone syllable fills the page.
const [NARROWEST, WIDEST] = [150, 500];

let bands = [];
let cursor;
let scale;
let lit;

const x = (seconds) => LEFT + seconds * scale;

/** The pitch with 0 between the syllables, where it is held but not heard. */
function heard({ step, hz }, syllables) {
  const kept = hz.map(() => 0);
  for (const { start, end } of syllables) {
    for (let index = Math.round(start / step); index < Math.round(end / step); index++) kept[index] = hz[index];
  }
  return { step, hz: kept };
}

function pitchShapes({ step, hz }, width) {
  const voiced = hz.filter((value) => value > 0).sort((a, b) => a - b);
  if (!voiced.length) return [];
  const [low, high] = [Math.floor(voiced[0] / 10 - 0.5) * 10 || 1, Math.ceil(voiced.at(-1) / 10 + 0.5) * 10];
  // Logarithmic, as pitch is heard.
  const y = (value) => BOTTOM - ((BOTTOM - TOP) * Math.log(value / low)) / Math.log(high / low);
  const path = hz.map((value, index) =>
    value > 0 ? `${hz[index - 1] > 0 ? "L" : "M"}${x(index * step).toFixed(1)} ${y(value).toFixed(1)}` : "",
  );
  const grid = [low, Math.round(Math.sqrt(low * high)), high].flatMap((value) => [
    shape("line", { class: "grid", x1: LEFT, x2: width, y1: y(value), y2: y(value) }),
    shape("text", { class: "axis", x: LEFT - 6, y: y(value) + 4 }, `${value} Hz`),
  ]);
  return [...grid, shape("path", { class: "pitch", d: path.join("") })];
}

function band({ syllable, start, end }) {
  return shape(
    "g",
    { class: "band", "data-start": start },
    shape("rect", { x: x(start) + 1, width: Math.max(1, (end - start) * scale - 2), height: HEIGHT, rx: 5 }),
    shape("text", { x: x((start + end) / 2), y: HEIGHT - 12 }, marked(syllable)),
  );
}

export function showPlot({ timings, pitch }) {
  const seconds = Math.max(pitch.hz.length * pitch.step, timings.syllables.at(-1)?.end ?? 0);
  scale = Math.max(NARROWEST, Math.min(WIDEST, (view.clientWidth - LEFT - 1) / seconds));
  const width = Math.floor(x(seconds));
  bands = timings.syllables.map(band);
  cursor = shape("line", { class: "cursor", y2: HEIGHT, visibility: "hidden" });
  const curve = pitchShapes(heard(pitch, timings.syllables), width);
  view.replaceChildren(shape("svg", { width, height: HEIGHT }, ...bands, ...curve, cursor));
}

export function clearPlot(hint) {
  bands = [];
  view.replaceChildren(hint ? speak(element("p", { class: "hint" }), hint) : "");
}

/** Light a syllable and put the cursor at a time; without a time, hide the cursor. */
export function highlightPlot(index, seconds) {
  lit?.classList.remove("now");
  lit = bands[index];
  lit?.classList.add("now");
  cursor?.setAttribute("visibility", seconds === undefined ? "hidden" : "visible");
  if (seconds === undefined) return;
  cursor.setAttribute("transform", `translate(${x(seconds)})`);
  view.scrollLeft = x(seconds) - view.clientWidth / 2;
}

export function onSeek(handle) {
  view.addEventListener("click", ({ target }) => {
    const start = target.closest(".band")?.dataset.start;
    if (start) handle(Number(start));
  });
}
