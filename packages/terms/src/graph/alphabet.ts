import { lowerBound, toCodePoints } from "@termata/automaton/support";

/** The characters of a dictionary. A letter is an index into them, so letters sort as code points do. */
export interface Alphabet {
  readonly codePoints: Int32Array;
  /** For each letter, the one bit that stands for it in a letter mask. Rare letters share bits. */
  readonly bits: Int32Array;
}

/** The alphabet of a sparse array that has a frequency at each code point. */
export function buildAlphabet(frequencies: readonly number[]): Alphabet {
  const codePoints = Int32Array.from(Object.keys(frequencies), Number);
  const bits = new Int32Array(codePoints.length);
  // A mask prunes best where its bits are rarely set, so each letter joins the bit with the least load so far.
  const loads = new Array<number>(32).fill(0);
  for (const codePoint of [...codePoints].sort((a, b) => frequencies[b] - frequencies[a])) {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += frequencies[codePoint];
    bits[lowerBound(codePoints, codePoint)] = 1 << lightest;
  }
  return { codePoints, bits };
}

/** The letters of `text`, with -1 for each character that no term has. */
export function lettersOf({ codePoints }: Alphabet, text: string): number[] {
  return toCodePoints(text).map((codePoint) => {
    const letter = lowerBound(codePoints, codePoint);
    return letter < codePoints.length && codePoints[letter] === codePoint ? letter : -1;
  });
}
