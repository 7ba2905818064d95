// The classes of Unicode's word break rules (UAX #29), as Lucene uses them. They are worked out from the properties
// that the runtime's regexps know, so that no table ships with the package.

export const OTHER = 1;
export const LETTER = 2;
export const HEBREW_LETTER = 3;
export const DIGIT = 4;
export const KATAKANA = 5;
/** `_` and the like, which join words of any kind. */
export const CONNECTOR = 6;
/** Punctuation that may stand between two letters, between two digits, or between either. */
export const MID_LETTER = 7;
export const MID_DIGIT = 8;
export const MID_EITHER = 9;
/** Marks and format characters, which belong to what comes before them. */
export const EXTEND = 10;
/** Han and Hiragana, where each character is a token. */
export const IDEOGRAPH = 11;
/** Thai and the other scripts that put no spaces between words, where each run is a token. */
export const UNSPACED = 12;
export const UNSPACED_MARK = 13;

/** The first that matches decides. */
const RULES: readonly (readonly [RegExp, number])[] = [
  [/[\p{Emoji_Modifier}\u200b]/u, OTHER],
  [
    /(?=\p{M})[\p{sc=Thai}\p{sc=Lao}\p{sc=Myanmar}\p{sc=Khmer}\p{sc=New_Tai_Lue}\p{sc=Tai_Viet}\p{sc=Ahom}\u1a20-\u1a7e]/u,
    UNSPACED_MARK,
  ],
  [/[\p{M}\p{Grapheme_Extend}\p{Cf}]/u, EXTEND],
  [/[\p{Nd}\u066b]/u, DIGIT],
  [
    /(?=\p{L})[\p{sc=Thai}\p{sc=Lao}\p{sc=Myanmar}\p{sc=Khmer}\p{sc=Tai_Le}\p{sc=New_Tai_Lue}\p{sc=Tai_Tham}\p{sc=Tai_Viet}\p{sc=Ahom}]/u,
    UNSPACED,
  ],
  [/[\u109e\u109f\u19da\u19de\u19df\u1aa0-\u1aad\uaa77-\uaa79\uaade\uaadf\u{1173a}\u{1173b}\u{1173f}]/u, UNSPACED],
  [/[\p{sc=Katakana}\u3031-\u3035\u309b\u309c\u30a0\u30fc\uff70]/u, KATAKANA],
  [/[\u3005\u303b]/, LETTER],
  [/[\p{sc=Han}\p{sc=Hiragana}]/u, IDEOGRAPH],
  [/(?=\p{Lo})\p{sc=Hebrew}/u, HEBREW_LETTER],
  [/(?!\p{Ideographic})[\p{Alphabetic}\u05f3]/u, LETTER],
  [/[\p{Pc}\u202f]/u, CONNECTOR],
  [/[:\u00b7\u02d7\u0387\u05f4\u2027\ufe13\ufe55\uff1a]/, MID_LETTER],
  [/[,;\u037e\u0589\u060c\u060d\u066c\u07f8\u2044\ufe10\ufe14\ufe50\ufe54\uff0c\uff1b]/, MID_DIGIT],
  [/[.'\u2018\u2019\u2024\ufe52\uff07\uff0e]/, MID_EITHER],
];

/** By code point; 0 until the character is first met. The system only commits the pages that get written. */
const known = /* @__PURE__ */ new Uint8Array(0x110000);

/** The word break class of a code point. */
export function classOf(codePoint: number): number {
  return known[codePoint] || classify(codePoint);
}

function classify(codePoint: number): number {
  const char = String.fromCodePoint(codePoint);
  known[codePoint] = RULES.find(([pattern]) => pattern.test(char))?.[1] ?? OTHER;
  return known[codePoint];
}
