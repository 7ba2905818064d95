const NOT_ASCII = /[^\0-\x7f]/;

/** NFC and lower case, one character at a time as in Java: `İ` gives `i`, and `Σ` gives `σ` even at the end. */
export function lowerCase(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text.normalize().replaceAll("İ", "i").replaceAll("Σ", "σ").toLowerCase().normalize();
}

/**
 * The accents of Latin, Greek and Cyrillic, and the optional vowel signs of Hebrew, Arabic and Syriac. The marks of
 * Indic scripts, Thai and kana stay: without them a word is another word.
 */
const ACCENTS =
  /[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\ufe20-\ufe2f]|(?=\p{Mn})[\u0483-\u074a]|(?=\p{Mn})[\u08d3-\u08ff]|\u0640/gu;

/** Letters that Unicode does not take apart. */
const PLAIN_SPELLINGS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  þ: "th",
  ð: "d",
  đ: "d",
  ħ: "h",
  ı: "i",
  ł: "l",
  ŋ: "n",
  ø: "o",
  ŧ: "t",
  ς: "σ",
  ґ: "г",
  ٱ: "ا",
};

/** `lowerCase`, without accents, and with ligatures and full-width forms made plain. */
export function lowerCaseAndFold(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  const bare = lowerCase(text.normalize("NFKD").replace(ACCENTS, ""));
  return bare.replace(/[^\0-\x7f]/g, (char) => PLAIN_SPELLINGS[char] ?? char);
}
