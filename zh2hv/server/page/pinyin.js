// Chinese characters, and their pinyin with tone marks.

export const CHINESE = /^\p{Script=Han}+$/u;

const MARKS = ["", "\u0304", "\u0301", "\u030c", "\u0300"];
// The mark goes on a or e, on the o of ou, or else on the last vowel.
const BEARER = /[ae]|o(?=u)|[iouü](?![aeiouü])/;

export function marked(syllable) {
  const [, letters, tone] = syllable.match(/^(.*?)([0-4]?)$/);
  return letters.replace("v", "ü").replace(BEARER, (vowel) => vowel + MARKS[Number(tone)]).normalize();
}
