import { startingWith } from "@termata/automaton/internal";
import type { Inversion } from "@termata/index/internal";
import { CompiledAutomaton, type TermDictionary } from "@termata/terms";
import type { RunsEnum } from "@termata/terms/internal";
import type { Searcher } from "../searcher.js";

/** The completions in one field of one segment: the ordinals in `[first, end)`. */
interface Range {
  readonly dictionary: TermDictionary;
  readonly starts: Int32Array;
  readonly first: number;
  readonly end: number;
  /** The most postings of a term that has not been given out. */
  most: number;
}

/** The terms that start with a prefix, in rounds from the commonest down, so that most need never be spelled. */
export class Completions {
  readonly #ranges: Range[] = [];
  readonly #searcher: Searcher;

  constructor(prefix: string, inversions: readonly Inversion[], searcher: Searcher) {
    const automaton = new CompiledAutomaton(startingWith(prefix));
    this.#searcher = searcher;
    for (const { postings } of searcher.segments) {
      for (const { slot } of inversions) {
        const { dictionary, starts } = postings[slot];
        const terms = dictionary.intersect(automaton) as RunsEnum;
        if (!terms.advance()) continue;
        const range = { dictionary, starts, first: terms.ordinal, end: terms.finishRun(), most: Infinity };
        this.#ranges.push(range);
        this.#take(range, Infinity);
      }
    }
  }

  /** No term that is still to come is in more documents. 0 once there is none. */
  get bound(): number {
    return this.#ranges.reduce((sum, { most }) => sum + most, 0);
  }

  /** The terms that are at least half as common somewhere as the commonest that is left. One may come again later. */
  *nextCommonest(): Generator<string> {
    const least = this.#ranges.reduce((highest, { most }) => Math.max(highest, most), 0) / 2;
    for (const range of this.#ranges)
      if (range.most >= least) for (const ordinal of this.#take(range, least)) yield range.dictionary.termAt(ordinal);
  }

  /** The terms that are left and have at least `least` postings. Linear in the range. */
  #take(range: Range, least: number): number[] {
    const { starts, first, end, most } = range;
    const taken: number[] = [];
    let next = 0;
    this.#searcher.meter.spend(end - first);
    for (let ordinal = first; ordinal < end; ordinal++) {
      const count = starts[ordinal + 1] - starts[ordinal];
      if (count < least) next = Math.max(next, count);
      else if (count <= most) taken.push(ordinal);
    }
    range.most = next;
    return taken;
  }
}
