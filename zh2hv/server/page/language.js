// The page's words in English and Chinese. An element names its text in data-say, its label in data-label.

import { byId } from "./dom.js";

const WORDS = {
  tagline: ["See and hear how Mandarin is read", "看一看、听一听中文怎么读"],
  keyNeeded: ["This server needs its API key", "此服务需要 API 密钥"],
  useKey: ["Use key", "确定"],
  wrongKey: ["The server refused that key.", "密钥不正确。"],
  unreachable: ["The server does not answer. Is zh2hv serve running?", "无法连接服务，请确认 zh2hv serve 正在运行。"],
  text: ["Text", "文本"],
  voice: ["Voice", "声音"],
  speed: ["Speed", "语速"],
  profile: ["Profile", "场景"],
  plain: ["Plain", "普通"],
  chat: ["Chat", "聊天"],
  phone: ["Phone", "电话"],
  reading: ["Reading", "读法"],
  readingHint: [
    "Click a character for its other readings, or use ← → and Enter",
    "点击汉字可改读音，也可用 ← → 和回车键",
  ],
  sandhi: ["tone sandhi", "变调"],
  sandhiFrom: ["changed from {}", "本调 {}"],
  expanded: ["spelled out", "数字与符号"],
  choice: ["has other readings", "多音字"],
  break1: ["word break", "韵律词"],
  break2: ["phrase", "短语"],
  break3: ["clause", "分句"],
  break4: ["sentence", "句末"],
  readingsOf: ["Readings of {}", "“{}”的读音"],
  onlyReading: ["No other reading is known.", "这个字没有其他读音。"],
  scopeWord: ["Your choice applies to {}.", "所选读音用于“{}”。"],
  scopeCharacter: ["It stands alone, so your choice applies to every {}.", "此字单独出现，所选读音将用于所有“{}”字。"],
  close: ["Close", "关闭"],
  corrections: ["Your corrections", "已改读音"],
  corrected: ["Lexicon line added: {}", "已添加词条：{}"],
  keepLines: ["To keep them, save these lines and run", "如需保留，请保存以上词条并运行"],
  downloadLexicon: ["Save lexicon.tsv", "保存 lexicon.tsv"],
  remove: ["Remove", "删除"],
  sound: ["Sound", "语音"],
  play: ["Play", "播放"],
  pause: ["Pause", "暂停"],
  download: ["Download WAV", "下载 WAV"],
  plot: ["The pitch of each syllable over time", "各音节的音高曲线"],
  playToPlot: ["Play to see the pitch", "播放后显示音高"],
  script: ["HV#C script, editable", "HV#C 脚本（可编辑）"],
  edited: ["Edited. A change above rewrites it.", "已手动修改，改动上方内容会将其覆盖。"],
  restore: ["Restore", "还原"],
};
const LANGUAGES = [
  { tag: "en", name: "English" },
  { tag: "zh-CN", name: "中文" },
];

let current = /^zh\b/i.test(navigator.language) ? 1 : 0;

export const say = (key, value = "") => WORDS[key][current].replace("{}", () => value);

/** Give an element words that follow the language. */
export function speak(node, key) {
  node.dataset.say = key;
  node.textContent = say(key);
  return node;
}

export function translate() {
  document.documentElement.lang = LANGUAGES[current].tag;
  for (const node of document.querySelectorAll("[data-say]")) speak(node, node.dataset.say);
  for (const node of document.querySelectorAll("[data-label]")) {
    node.setAttribute("aria-label", say(node.dataset.label));
  }
  const other = LANGUAGES[1 - current];
  Object.assign(byId("language"), { lang: other.tag, textContent: other.name });
}

export function switchLanguage() {
  current = 1 - current;
  translate();
}
