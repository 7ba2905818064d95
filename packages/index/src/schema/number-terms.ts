import { type Analyzer, asOneToken } from "../analysis/analyzer.js";

const bytes = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A term of eight characters, one for each byte of `value`, that sorts as the numbers do. */
export function numberToTerm(value: number): string {
  // Adding 0 makes -0 the same as 0.
  bytes.setFloat64(0, value + 0);
  // As they are, negative numbers would sort after positive ones, and backwards.
  const byte = (i: number): number => bytes.getUint8(i) ^ (value < 0 ? 0xff : i === 0 ? 0x80 : 0);
  return String.fromCharCode(byte(0), byte(1), byte(2), byte(3), byte(4), byte(5), byte(6), byte(7));
}

/** The number that `numberToTerm` made `term` of. */
export function termToNumber(term: string): number {
  const isNegative = term.charCodeAt(0) < 0x80;
  for (let i = 0; i < 8; i++) bytes.setUint8(i, term.charCodeAt(i) ^ (isNegative ? 0xff : i === 0 ? 0x80 : 0));
  return bytes.getFloat64(0);
}

/** The finite decimal number that `text` spells, if it spells one. */
export function parseNumber(text: string): number | undefined {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** The analyzer of number fields: one token if the text is a number, else none. */
export const numberAnalyzer: Analyzer = {
  analyze(text) {
    const value = parseNumber(text);
    return asOneToken(text, value === undefined ? undefined : numberToTerm(value));
  },
};
