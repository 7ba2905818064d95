import { checkIterable, checkString } from "./checks.js";
/** The last Unicode code point. */
export const MAX_CODE_POINT = 0x10ffff;

/** The code points of `text`. A lone surrogate counts as one. */
export function toCodePoints(text: string): number[] {
  const codePoints: number[] = [];
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    if (codePoint > 0xffff) i++;
    codePoints.push(codePoint);
  }
  return codePoints;
}

/** Whether `text` has more than `limit` code points. It counts them only where its units leave that open. */
export function isLongerThan(text: string, limit: number): boolean {
  return text.length > limit && (text.length > 2 * limit || [...text].length > limit);
}

/** The text of any number of code points. */
export function fromCodePoints(codePoints: readonly number[]): string {
  let text = "";
  // In pieces, because each argument takes room on the call stack.
  for (let i = 0; i < codePoints.length; i += 4096) text += String.fromCodePoint(...codePoints.slice(i, i + 4096));
  return text;
}

/** Orders strings by code point, as Lucene does. JavaScript's `<` puts U+10000 before U+E000. */
export function compareCodePoints(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const difference = (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

/** The distinct strings of `strings` in code point order. `name` is what an error calls them. */
export function sortDistinct(strings: Iterable<string>, name: string): string[] {
  const sorted = Array.from(checkIterable(strings, name));
  const each = `Each of ${name}`;
  let hasSurrogates = false;
  for (const text of sorted) {
    checkString(text, each);
    hasSurrogates ||= /[\ud800-\udfff]/.test(text);
  }
  // Without surrogates the native order is the right one, and much faster.
  sorted.sort(hasSurrogates ? compareCodePoints : undefined);
  return sorted.filter((text, i) => i === 0 || text !== sorted[i - 1]);
}
