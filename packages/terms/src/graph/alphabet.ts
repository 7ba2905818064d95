import { lowerBound, toCodePoints } from "@termata/automaton/support";

/** The characters of a dictionary. A letter is an index into them, so letters sort as code points do. */
export interface Alphabet {
  readonly codePoints: Int32Array;
  /** For each letter, the one bit that stands for it in a letter mask. Rare letters share bits. */
  readonly bits: Int32Array;
}

/** The alphabet of ascending `codePoints`, given how many arcs have each. */
export function buildAlphabet(codePoints: Int32Array, frequencies: Int32Array): Alphabet {
  const bits = new Int32Array(codePoints.length);
  // A mask prunes best where its bits are rarely set, so each letter joins the bit with the least load so far.
  const loads: number[] = [];
  const letters: number[] = [];
  for (let letter = 0; letter < codePoints.length; letter++) letters.push(letter);
  for (const letter of letters.sort((a, b) => frequencies[b] - frequencies[a])) {
    const lightest = loads.length < 32 ? loads.push(0) - 1 : loads.indexOf(Math.min(...loads));
    loads[lightest] += frequencies[letter];
    bits[letter] = 1 << lightest;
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
