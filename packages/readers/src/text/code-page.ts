import { analyse } from "chardet";

const LATIN_CODE_PAGES: Readonly<Record<string, string>> = {
  "ISO-8859-1": "windows-1252",
  "windows-1252": "windows-1252",
  "ISO-8859-2": "iso-8859-2",
  "windows-1250": "windows-1250",
  "ISO-8859-9": "windows-1254",
  "windows-1254": "windows-1254",
  "windows-1257": "windows-1257",
  "windows-1258": "windows-1258",
};

const HIGH = /[\u0080-\uffff]/g;
const CYRILLIC = /[аеиорнтсвл]/gi;

/** The commonest letters of each alphabet. They make up about two thirds of a text that is read in the right page. */
const COMMON_LETTERS: Readonly<Record<string, RegExp>> = {
  "windows-1251": CYRILLIC,
  "koi8-r": CYRILLIC,
  ibm866: CYRILLIC,
  "windows-1253": /[αάοόιίεέτσνηήρ]/gi,
  "windows-1255": /[יוהלארתמםבש]/g,
  "windows-1256": /[اليمونرتبةه]/g,
  "windows-874": /[านรอกเงมยลวัี่้]/g,
};

/**
 * Where each standard puts its punctuation and its commonest characters. On a tie the first wins: Korean's block lies
 * within the others, so Chinese seldom stays inside it for long.
 */
const EVERYDAY_PAIRS: Readonly<Record<string, RegExp>> = {
  "euc-kr": /[\xa1\xb0-\xc8][\xa1-\xfe]/,
  gb18030: /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/,
  "euc-jp": /[\xa1\xa4\xa5\xb0-\xcf][\xa1-\xfe]/,
  big5: /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/,
  shift_jis: /[\x81-\x83\x88-\x98][\x40-\xfc]/,
};

/** The code page of bytes that are not UTF-8. Many files are too short for chardet's statistics alone. */
export function guessCodePage(sample: Uint8Array): string {
  const guesses = analyse(sample);
  // Half-width kana are what Shift JIS makes of the other East Asian encodings.
  const eastAsian = guesses.find(
    ({ name }) => /^(Shift_JIS|Big5|GB|EUC)/.test(name) && !/[\uff61-\uff9f]{2}/.test(decode(sample, name)),
  );
  if (eastAsian && eastAsian.confidence > 50) return eastAsian.name.toLowerCase();

  // Latin text has an accent here and there. Other scripts have words that are mostly high bytes.
  const words = decode(sample, "koi8-r").match(/[a-z\u0080-\uffff]+/gi) ?? [];
  const foreign = words.filter((word) => count(word, HIGH) > 0).join("");
  const high = count(foreign, HIGH);
  const alphabet = high > 0.9 * foreign.length ? bestAlphabet(sample, high) : undefined;
  if (alphabet) return alphabet;
  const wide = high > 0.6 * foreign.length ? (bestEastAsian(sample) ?? eastAsian?.name.toLowerCase()) : undefined;
  if (wide) return wide;

  const latin = guesses.filter(({ name }) => name in LATIN_CODE_PAGES);
  const western = latin.find(({ name }) => LATIN_CODE_PAGES[name] === "windows-1252")?.confidence ?? 0;
  const isClear = latin[0]?.confidence >= Math.max(20, 1.5 * western);
  const guess = isClear ? LATIN_CODE_PAGES[latin[0].name] : "windows-1252";
  return [guess, "windows-1252", "windows-1250"].toSorted(
    (a, b) => signsInWords(sample, a) - signsInWords(sample, b),
  )[0];
}

/** The page in which most of the `high` bytes are common letters, if enough of them are. */
function bestAlphabet(sample: Uint8Array, high: number): string | undefined {
  const [[page, common]] = Object.entries(COMMON_LETTERS)
    .map(([name, letters]) => {
      const text = decode(sample, name);
      // A wrong page also gives gaps in the table, and capitals and signs in the middle of words.
      return [
        name,
        count(text, letters) - 2 * count(text, /\ufffd|(?![a-z])\p{Ll}\p{Lu}|\p{L}[\xa1-\xb4»¼-¾]\p{L}/gu),
      ] as const;
    })
    .sort((a, b) => b[1] - a[1]);
  return common > 0.3 * high ? page : undefined;
}

/** The page in which most pairs of bytes are everyday characters, if nearly all of them are. */
function bestEastAsian(sample: Uint8Array): string | undefined {
  const bytes = Array.from(sample.subarray(0, 4096), (byte) => String.fromCharCode(byte)).join("");
  const pairs = bytes.match(/[\x80-\xff]./gs) ?? [];
  const [[page, share]] = Object.entries(EVERYDAY_PAIRS)
    .map(([name, everyday]) => [name, pairs.filter((pair) => everyday.test(pair)).length / pairs.length] as const)
    .sort((a, b) => b[1] - a[1]);
  return pairs.length > 1 && share > 0.7 ? page : undefined;
}

/** A wrong Latin page turns letters into signs, as in `Wroc³aw`. */
function signsInWords(sample: Uint8Array, page: string): number {
  return count(decode(sample, page), /[£¥¯±³¶¹¼¾]\p{Ll}|\p{L}¿\p{Ll}/gu);
}

function decode(sample: Uint8Array, page: string): string {
  return new TextDecoder(page).decode(sample, { stream: true });
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
