import { lowerBound, toCodePoints } from "@termata/automaton/internal";

/** The characters of a dictionary. A letter is an index into them, so letters sort as code points do. */
export interface Alphabet {
  readonly codePoints: Int32Array;
  /** For each letter, the one bit that stands for it in a letter mask. Rare letters share bits. */
  readonly bits: Int32Array;
}

/** The alphabet of code points with these frequencies. */
export function buildAlphabet(frequencies: ReadonlyMap<number, number>): Alphabet {
  const codePoints = Int32Array.from(frequencies.keys()).sort();
  const bits = new Int32Array(codePoints.length);
  // A mask prunes best where its bits are rarely set, so each letter joins the bit with the least load so far.
  const loads = new Array<number>(32).fill(0);
  for (const [codePoint, frequency] of [...frequencies].sort((a, b) => b[1] - a[1])) {
    let lightest = 0;
    for (let bit = 1; bit < loads.length; bit++) if (loads[bit] < loads[lightest]) lightest = bit;
    loads[lightest] += frequency;
    bits[lowerBound(codePoints, codePoint)] = 1 << lightest;
  }
  return { codePoints, bits };
}

/** The letter of `codePoint`, or -1 if no term has it. O(log letters). */
export function letterOf({ codePoints }: Alphabet, codePoint: number): number {
  const letter = lowerBound(codePoints, codePoint);
  return letter < codePoints.length && codePoints[letter] === codePoint ? letter : -1;
}

/** The letters of `text`, with -1 for each character that no term has. */
export function lettersOf(alphabet: Alphabet, text: string): number[] {
  const letters = toCodePoints(text);
  for (let i = 0; i < letters.length; i++) letters[i] = letterOf(alphabet, letters[i]);
  return letters;
}
