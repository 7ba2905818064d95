import { type CharRange, type CharSet, toCharSet } from "./char-sets.js";
import { lowerBound } from "./ints.js";

/** The characters that have another case, ascending, and for each all that count as equal to it. */
export interface CaseTable {
  readonly chars: readonly number[];
  readonly variants: readonly (readonly number[])[];
}

const END_OF_CASED_SCRIPTS = 0x20000;

/**
 * Asks the runtime which characters are equal but for case, so that no Unicode table ships with the package.
 * `sameTwice` matches two characters that are.
 */
export function readCaseTable(sameTwice: RegExp): CaseTable {
  const candidates = new Map<string, string[]>();
  const cased: [char: string, group: string[]][] = [];
  for (let codePoint = 0; codePoint < END_OF_CASED_SCRIPTS; codePoint++) {
    const char = String.fromCodePoint(codePoint);
    if (!/\p{Changes_When_Casemapped}/u.test(char)) continue;
    const key = char.toLowerCase().toUpperCase();
    const group = candidates.get(key) ?? [];
    candidates.set(key, group);
    group.push(char);
    cased.push([char, group]);
  }
  const codeOf = (char: string): number => char.codePointAt(0) as number;
  return {
    chars: cased.map(([char]) => codeOf(char)),
    variants: cased.map(([char, group]) => group.filter((other) => sameTwice.test(char + other)).map(codeOf)),
  };
}

let simpleFolding: CaseTable | undefined;

function simpleFoldingTable(): CaseTable {
  simpleFolding ??= readCaseTable(/^(.)\1$/iu);
  return simpleFolding;
}

/** `set` with every other case of its characters: by Unicode simple case folding, unless `table` says otherwise. */
export function withAllCases(set: CharSet, table: CaseTable = simpleFoldingTable()): CharSet {
  const { chars, variants } = table;
  const ranges: CharRange[] = set.slice();
  for (const [min, max] of set) {
    if (min <= chars[0] && max >= END_OF_CASED_SCRIPTS) continue;
    for (let i = lowerBound(chars, min); i < chars.length && chars[i] <= max; i++) {
      for (const variant of variants[i]) if (variant < min || variant > max) ranges.push([variant, variant]);
    }
  }
  return toCharSet(ranges);
}
