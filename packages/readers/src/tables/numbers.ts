/** What separates the whole part of a number from its fraction. */
export type DecimalMark = "." | ",";

const SHAPES: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^-?(?:(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.\d+)?|\.\d+)(?:e[+-]\d{1,2})?$/i,
  ",": /^-?(?:0|[1-9]\d*|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?(?:e[+-]\d{1,2})?$/i,
};

/** More digits than this do not survive as a number. */
const MAX_DIGITS = 15;

/**
 * The number in a cell, read with this decimal mark. Text with a leading zero or a plus, and a long run of digits,
 * is a code and not a number, so that it stays as it was written.
 */
export function numberIn(cell: string, mark: DecimalMark): number | undefined {
  const text = cell.replace("\u2212", "-");
  if (!SHAPES[mark].test(text)) return undefined;
  const [whole, fraction = ""] = text.split(mark);
  const digits = whole.replace(/[.,'’\s]/g, "");
  if (digits.replace("-", "").length > MAX_DIGITS) return undefined;
  return Number(fraction === "" ? digits : `${digits}.${fraction}`);
}

/** Whether a cell among numbers only says that there is none, as `n/a` and a spreadsheet's errors do. */
export function meansMissing(cell: string): boolean {
  return /^(n\/?a|nan|null|none|[-–—?]|#[\w/]+[!?]?)$/i.test(cell);
}

/** `numberIn`, for a cell that is known to mean a number: it may have leading zeros, a currency or a sign of any style. */
export function forcedNumberIn(cell: string, mark: DecimalMark): number | undefined {
  const bare = cell
    .normalize("NFKC")
    .replace(/[\p{Sc}%]/gu, "")
    .trim();
  return numberIn(bare.replace(/^\((.*)\)$|^(.*)-$/, "-$1$2").replace(/^\+?(-?)0*(?=\d)/, "$1"), mark);
}
