import { fromCodePoints } from "@termata/automaton/internal";
import { type PackedInts, packedInts } from "../format/packed.js";
import type { Speller } from "../graph/speller.js";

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
export class FlatSpeller implements Speller {
  readonly #starts: Int32Array;
  readonly #letters: PackedInts;
  readonly #codePoints: Int32Array;
  readonly #hasAstral: boolean;

  constructor({ starts, letters }: Spellings, codePoints: Int32Array) {
    this.#starts = starts;
    this.#letters = letters;
    this.#codePoints = codePoints;
    this.#hasAstral = codePoints[codePoints.length - 1] > 0xffff;
  }

  spell(ordinal: number): string {
    const letters = this.#letters;
    const codes = this.#codePoints;
    const end = this.#starts[ordinal + 1];
    let at = this.#starts[ordinal];
    if (this.#hasAstral) return fromCodePoints(Array.from(letters.subarray(at, end), (letter) => codes[letter]));
    // Making a string costs far more than copying into it, and spreading an array costs more still.
    let text = "";
    for (; at + 4 <= end; at += 4) {
      text += String.fromCharCode(
        codes[letters[at]],
        codes[letters[at + 1]],
        codes[letters[at + 2]],
        codes[letters[at + 3]],
      );
    }
    if (at + 3 === end)
      return text + String.fromCharCode(codes[letters[at]], codes[letters[at + 1]], codes[letters[at + 2]]);
    if (at + 2 === end) return text + String.fromCharCode(codes[letters[at]], codes[letters[at + 1]]);
    return at < end ? text + String.fromCharCode(codes[letters[at]]) : text;
  }
}
