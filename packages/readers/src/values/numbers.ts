/** What separates the whole part of a number from its fraction. */
export const DECIMAL_MARKS = [".", ","] as const;
/** One of `DECIMAL_MARKS`. */
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** Digits go in threes, or in India in twos before the last three. */
const SHAPES: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^-?(?:(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?|\.\d+)(?:e[+-]\d{1,2})?$/i,
  ",": /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?(?:e[+-]\d{1,2})?$/i,
};

const CURRENCY = String.raw`(?:US|CA|AU|NZ|HK|[ACRS])?\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|BRL|kr\.?|zł|Kč|円|元`;
/** A code right before digits, as in `CAD100`, is more likely the name of a part than a price. */
const UNIT = new RegExp(
  String.raw`(?<=^[-+(]?)(?![A-Z]{3}\d)(?:${CURRENCY})\s*|(?<=\d)\s*(?:${CURRENCY}|%)(?=[-)]?$)`,
  "u",
);

/** What can make a number of text that is not one as it stands. */
const DRESS = /[^\d.,/: -]|-$/;

/** More digits than this do not survive as a number. */
const MAX_DIGITS = 15;
const LONGEST_NUMBER = 64;

/**
 * The number in a cell, read with this decimal mark. It may have a currency or a percent sign, and a minus of any
 * style. Text with a leading zero, a long run of digits and a telephone number are codes, so that they stay as written.
 */
export function numberIn(cell: string, mark: DecimalMark): number | undefined {
  const bare = bareNumberIn(cell, mark);
  if (bare !== undefined || cell.length > LONGEST_NUMBER || !DRESS.test(cell)) return bare;
  if (UNIT.test(cell)) return forcedNumberIn(cell, mark);
  return bareNumberIn(undress(cell).replace(/^\+(?=\d{1,4}(?:[.,]|$))/, ""), mark);
}

/** `numberIn`, for a cell that is known to mean a number, and so is no code. */
export function forcedNumberIn(cell: string, mark: DecimalMark): number | undefined {
  return bareNumberIn(cell, mark) ?? bareNumberIn(undress(cell).replace(/^\+?(-?)0*(?=\d)/, "$1"), mark);
}

/** Whether `cell` is a number with either decimal mark. */
export function isNumber(cell: string): boolean {
  return DECIMAL_MARKS.some((mark) => numberIn(cell, mark) !== undefined);
}

function bareNumberIn(text: string, mark: DecimalMark): number | undefined {
  if (!SHAPES[mark].test(text)) return undefined;
  if (text.length <= MAX_DIGITS && (mark === "." ? /^[\d.-]+$/ : /^[\d-]+$/).test(text)) return Number(text);
  const [whole, fraction = ""] = text.split(mark);
  const digits = whole.replace(/[.,'’\s]/g, "");
  if (digits.replace("-", "").length > MAX_DIGITS) return undefined;
  return Number(fraction === "" ? digits : `${digits}.${fraction}`);
}

/** Without its unit, in plain digits, and with an accountant's `(3)` or `3-` as `-3`. */
function undress(cell: string): string {
  return cell
    .replace(/[\uff01-\uffe6]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u2212\u2013]/, "-")
    .replace(UNIT, "")
    .replace(/^\((.*)\)$|^(.*)-$/, "-$1$2");
}
