import { type PackedInts, packedInts } from "../format/packed.js";
import type { Speller } from "../graph/speller.js";
import { textOf } from "./text-of.js";

/** Every term written out: term `t` is `letters[starts[t] … starts[t + 1])`. */
export interface Spellings {
  readonly starts: Int32Array;
  readonly letters: PackedInts;
}

/** Writes `terms` out as indices into `codePoints`, which ascend. Linear in their total length. */
export function buildSpellings(terms: readonly string[], codePoints: Int32Array): Spellings {
  const letterOf = new Int32Array((codePoints.at(-1) ?? 0) + 1);
  for (const [letter, codePoint] of codePoints.entries()) letterOf[codePoint] = letter;
  const starts = new Int32Array(terms.length + 1);
  const units = terms.reduce((sum, term) => sum + term.length, 0);
  const letters = packedInts(units, codePoints.length - 1);
  let count = 0;
  for (let ordinal = 0; ordinal < terms.length; ordinal++) {
    const term = terms[ordinal];
    for (let i = 0; i < term.length; i++) {
      const codePoint = term.codePointAt(i) as number;
      if (codePoint > 0xffff) i++;
      letters[count++] = letterOf[codePoint];
    }
    starts[ordinal + 1] = count;
  }
  return { starts, letters: count < units ? letters.slice(0, count) : letters };
}

/** Spells from the written-out terms, in any order, with no walk. */
export function flatSpeller({ starts, letters }: Spellings, codePoints: Int32Array): Speller {
  return (ordinal) => textOf(letters, starts[ordinal], starts[ordinal + 1], codePoints);
}
