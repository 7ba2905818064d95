import { type Analyzer, createAnalyzer } from "@termata/index";

const APOSTROPHES = /[‘’‛ʼ′`´]/g;
const DASHES = /\p{Pd}/gu;
const INVISIBLE = /[\p{Cf}\p{Variation_Selector}]/gu;
const KANA = /[\u3040-\u30ff]+/g;

const plain = /* @__PURE__ */ createAnalyzer({ foldAccents: true }) as Required<Analyzer>;

/**
 * `text` without what people do not type, or type in several ways: case, accents, widths, ligatures, the kinds of
 * apostrophe and dash, and what cannot be seen. Folding a text gives the same as folding each of its characters.
 */
export function fold(text: string): string {
  if (!/[^\0-_a-\x7f]/.test(text)) return text.toLowerCase();
  const bare = plain.normalize(text.replace(APOSTROPHES, "'").replace(INVISIBLE, "")).replace(DASHES, "-");
  // Half-width kana write the voicing mark as a character of its own.
  return bare.replace(KANA, (kana) => kana.normalize("NFD"));
}

/** Whether `text` is in a script whose tokens run several words together, or join particles to them. */
export function isUnspaced(text: string): boolean {
  return /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Katakana}\p{sc=Hangul}]/u.test(text);
}

/** Whether `text` is all Han and Hiragana, of which each character is a token. */
export function isIdeographic(text: string): boolean {
  return /^[\p{sc=Han}\p{sc=Hiragana}]+$/u.test(text);
}

/** The signs inside a word, but for those inside a number: `314` is not `3.14`. */
export const INNER_SIGNS: RegExp = /(?<=[\p{L}\p{M}\p{N}])(?!(?<=\d)[.,]\d)[^\p{L}\p{M}\p{N}\p{Cf}]+(?=[\p{L}\p{N}])/gu;

/** Where case or digits begin a new part: `read|File`, `XML|Http`, `abc|123`. */
export const SEAMS: RegExp =
  /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L})/gu;
