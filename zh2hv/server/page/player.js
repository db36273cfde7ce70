// The sound of the script in the editor: fetching, playing, following and saving it.

import { Newest } from "./api.js";
import { byId, element, setBlob } from "./dom.js";
import { speak } from "./language.js";
import { clearPlot, highlightPlot, onSeek, showPlot } from "./plot.js";
import { highlightReading } from "./reading.js";

const audio = byId("audio");
const editor = byId("script");
const renders = new Newest("v1/render");
const SETTLE_MS = 350;
const LONGEST_UNASKED = 600; // A longer script is costly, so it is rendered only on request.

let sound = null;
let loading = null;
let timer;
let frame;
let spoken = "";
let matchesReading = false;

function report(message) {
  byId("script-error").textContent = message;
  editor.setAttribute("aria-invalid", Boolean(message));
}

async function load() {
  try {
    const answer = await renders.post({ script: editor.value, details: true });
    if (!answer) return false;
    const bytes = Uint8Array.from(atob(answer.audio), (character) => character.charCodeAt(0));
    setBlob(audio, "src", new Blob([bytes], { type: "audio/wav" }));
    sound = { timings: answer.timings, pitch: answer.pitch };
    matchesReading = sound.timings.syllables.map(({ syllable }) => syllable).join() === spoken;
    showPlot(sound);
    report("");
  } catch (error) {
    loading = null;
    clearPlot();
    report(error.message);
  }
  byId("plot").removeAttribute("aria-busy");
  return Boolean(sound);
}

/** Resolve to whether the editor's script has its sound. */
function ready() {
  clearTimeout(timer);
  if (!loading) byId("plot").setAttribute("aria-busy", true);
  loading ??= load();
  return loading;
}

function follow() {
  cancelAnimationFrame(frame);
  speak(byId("play"), audio.paused ? "play" : "pause");
  const time = sound && !audio.ended ? audio.currentTime : undefined;
  const index = sound?.timings.syllables.findIndex(({ start, end }) => start <= time && time < end);
  highlightPlot(index, time);
  highlightReading(matchesReading ? index : undefined);
  if (!audio.paused) frame = requestAnimationFrame(follow);
}

/** Drop the sound, for the editor holds another script. `syllables` are those of the reading on show. */
export function scriptChanged(syllables) {
  spoken = syllables.map((syllable) => syllable.spoken).join();
  renders.cancel();
  clearTimeout(timer);
  audio.pause();
  sound = loading = null;
  follow();
  report("");
  const unasked = editor.value && editor.value.length <= LONGEST_UNASKED;
  byId("play").disabled = byId("download").disabled = !editor.value;
  byId("plot").setAttribute("aria-busy", Boolean(unasked));
  if (unasked) timer = setTimeout(ready, SETTLE_MS);
  else clearPlot(editor.value && "playToPlot");
}

async function play(from) {
  if (!editor.value || !(await ready())) return;
  if (from !== undefined) audio.currentTime = from;
  // Pausing before the sound has started aborts it, which is no fault.
  await audio.play().catch((error) => error.name === "AbortError" || report(error.message));
}

export const togglePlay = () => (audio.paused ? play() : audio.pause());

export async function download() {
  if (editor.value && (await ready())) element("a", { href: audio.src, download: "zh2hv.wav" }).click();
}

for (const type of ["play", "pause", "ended"]) audio.addEventListener(type, follow);
addEventListener("resize", () => {
  if (!sound) return;
  showPlot(sound);
  if (audio.currentTime) follow();
});
onSeek(play);
