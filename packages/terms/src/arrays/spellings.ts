import { IntList, scratchInts } from "@termata/automaton/support";
import { type PackedInts, packedInts } from "./packed.js";
import { inSlices, type Steps } from "./steps.js";
import { textOf } from "./text-of.js";

/** Words written out: word `w` is `letters[starts[w] … starts[w + 1])`. Letters are code points, or indices into some. */
export interface Spellings {
  readonly starts: Int32Array;
  readonly letters: PackedInts;
}

/** Words whose letters are indices into the code points that they use. */
export interface LetteredWords extends Spellings {
  /** Ascending. */
  readonly codePoints: Int32Array;
}

/** Turns an ordinal into its term. */
export type Speller = (ordinal: number) => string;

/** Collects words as code points. */
export class SpellingsBuilder {
  readonly #starts: IntList;
  readonly #letters: IntList;

  constructor(wordCapacity = 16, letterCapacity = 64) {
    this.#starts = new IntList(wordCapacity + 1);
    this.#letters = new IntList(letterCapacity);
    this.#starts.push(0);
  }

  get size(): number {
    return this.#starts.length - 1;
  }

  /** Adds the word `codePoints[from … to)`. */
  add(codePoints: PackedInts, from: number, to: number): void {
    const letters = this.#letters;
    letters.reserve(to - from);
    const { values } = letters;
    for (let at = from, end = letters.length; at < to; at++) values[end++] = codePoints[at];
    letters.length += to - from;
    this.#starts.push(letters.length);
  }

  addText(text: string): void {
    pushCodePoints(text, this.#letters);
    this.#starts.push(this.#letters.length);
  }

  /** The words so far, without a copy. */
  view(): Spellings {
    return { starts: this.#starts.view(), letters: this.#letters.view() };
  }
}

/** Appends the code points of `text` to `list`. */
export function pushCodePoints(text: string, list: IntList): void {
  list.reserve(text.length);
  const { values } = list;
  let end = list.length;
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    if (codePoint > 0xffff) i++;
    values[end++] = codePoint;
  }
  list.length = end;
}

/** `words` as code points. Linear in their total length. */
export function spell(words: readonly string[]): Spellings {
  const units = words.reduce((sum, word) => sum + word.length, 0);
  const builder = new SpellingsBuilder(words.length, units);
  for (const word of words) builder.addText(word);
  return builder.view();
}

function* alphabetOf({ letters }: Spellings): Steps<Int32Array> {
  // Most are ASCII, and an array is much quicker to tell than a set.
  const hasAscii = scratchInts(0x80);
  const others = new Set<number>();
  yield* inSlices(letters.length, 2, (from, to) => {
    for (let at = from; at < to; at++) {
      if (letters[at] < 0x80) hasAscii[letters[at]] = 1;
      else others.add(letters[at]);
    }
  });
  const ascii: number[] = [];
  for (let codePoint = 0; codePoint < 0x80; codePoint++) if (hasAscii[codePoint]) ascii.push(codePoint);
  return new Int32Array(ascii.concat([...others].sort((a, b) => a - b)));
}

/** `words`, which are code points, in the narrowest letters. Linear. */
export function* toLetters(words: Spellings): Steps<LetteredWords> {
  const codePoints = yield* alphabetOf(words);
  const letterOf = scratchInts((codePoints.at(-1) ?? 0) + 1);
  for (let letter = 0; letter < codePoints.length; letter++) letterOf[codePoints[letter]] = letter;
  const letters = packedInts(words.letters.length, codePoints.length - 1);
  yield* inSlices(letters.length, 2, (from, to) => translate(words.letters, letterOf, letters, from, to));
  return { starts: words.starts.slice(), letters, codePoints };
}

/** Sets `target[at]` to `table[source[at]]` throughout `[from, to)`. */
export function translate(
  source: PackedInts,
  table: Int32Array,
  target: PackedInts,
  from = 0,
  to: number = source.length,
): void {
  for (let at = from; at < to; at++) target[at] = table[source[at]];
}

/** Spells from the written-out terms, in any order, with no walk. */
export function flatSpeller({ starts, letters }: Spellings, codePoints: Int32Array): Speller {
  return (ordinal) => textOf(letters, starts[ordinal], starts[ordinal + 1], codePoints);
}

/** Whether the word with this index is `text`. It makes no string, and reads backwards, as ids differ at their ends. */
export function spells({ starts, letters, codePoints }: LetteredWords, index: number, text: string): boolean {
  let unit = text.length;
  for (let at = starts[index + 1] - 1, start = starts[index]; at >= start; at--) {
    const codePoint = codePoints[letters[at]];
    unit -= codePoint > 0xffff ? 2 : 1;
    if (unit < 0 || (codePoint > 0xffff ? text.codePointAt(unit) : text.charCodeAt(unit)) !== codePoint) return false;
  }
  return unit === 0;
}
