/** Marks and joiners that trail an emoji, short of the selectors for text and emoji style. */
const TRAIL = String.raw`(?:(?![\ufe0e\ufe0f])[\p{M}\p{Grapheme_Extend}\p{Cf}](?<!\u200b))*`;
/** Lucene takes pictographs from Unicode 11. Later versions left out those that never became emoji, such as ★ and ♪. */
const PICTOGRAPH =
  String.raw`[\p{Extended_Pictographic}\u2388\u2600-\u2605\u2607-\u2612\u2614-\u2685\u2690-\u2705\u2708-\u2712` +
  String.raw`\u2763-\u2767\u{1f000}-\u{1f0ff}\u{1f10d}-\u{1f10f}\u{1f12f}\u{1f16c}-\u{1f171}\u{1f1ad}-\u{1f1e5}` +
  String.raw`\u{1f249}-\u{1f3fa}\u{1f400}-\u{1f53d}\u{1f546}-\u{1f64f}\u{1f680}-\u{1f6ff}\u{1f774}-\u{1f77f}` +
  String.raw`\u{1f7d5}-\u{1f7ff}\u{1f8ae}-\u{1f8ff}\u{1f947}-\u{1fffd}]`;
const TONED = String.raw`(?:\u200d*\p{Emoji_Modifier_Base}${TRAIL})?\p{Emoji_Modifier}${TRAIL}`;
const PICTURE = String.raw`(?:${TONED}|\u200d*${PICTOGRAPH}${TRAIL}\ufe0f?)`;
const FLAG_HALF = String.raw`\p{Regional_Indicator}${TRAIL}(?:[\ufe0e\ufe0f]${TRAIL})*`;
const TAGS = String.raw`[\u{e0020}-\u{e007e}]+\u{e007f}`;
// A trail takes joiners too, so the next picture of a sequence looks back for one.
const SEQUENCE = String.raw`${PICTURE}(?:${TAGS}|(?:\u200d?(?<=\u200d)${PICTURE})*)`;
const KEYCAP = String.raw`[#*0-9]${TRAIL}\ufe0f?\u20e3${TRAIL}`;

const EMOJI = /* @__PURE__ */ new RegExp(`^(?:${SEQUENCE}|${KEYCAP}|${FLAG_HALF}${FLAG_HALF})`, "u");

/** The length of the emoji, flag or keycap that `text` starts with, or 0. */
export function emojiLength(text: string): number {
  return EMOJI.exec(text)?.[0].length ?? 0;
}
