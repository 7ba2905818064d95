import { hasBit, type Inversion } from "@termata/index/internal";
import { bitsOf } from "../scoring/set-algebra.js";
import { TermPostings } from "../scoring/term-postings.js";
import type { Searcher } from "../searcher.js";

/** Finding a term in a dictionary costs about this many steps. */
const LOOK_UP_STEPS = 16;

/** The documents that a user may see: those that are not removed, and that the filter lets through. */
export class SeenDocuments {
  readonly #searcher: Searcher;
  /** By segment, the filter's bits. */
  readonly #visible: readonly (Int32Array | undefined)[];

  constructor(searcher: Searcher) {
    this.#searcher = searcher;
    this.#visible = searcher.segments.map((_, segment) => {
      const visible = searcher.visible(segment);
      return visible && bitsOf(visible, searcher.workspace(segment));
    });
  }

  /** At least `count`, and reads no postings. */
  bound(term: string, inversions: readonly Inversion[]): number {
    const searcher = this.#searcher;
    searcher.meter.spend(LOOK_UP_STEPS * inversions.length * searcher.segments.length);
    return inversions.reduce(
      (sum, inversion) => sum + searcher.frequencyOf(inversion, searcher.ordinalsOf(inversion, term)),
      0,
    );
  }

  /** How many of them have `term` in any of these fields. Where none is hidden, the longest list is not read. */
  count(term: string, inversions: readonly Inversion[]): number {
    let count = 0;
    for (const [segment, { removed }] of this.#searcher.segments.entries()) {
      const lists = this.#listsOf(term, inversions, segment).sort((a, b) => b.size - a.size);
      for (const [index, { postings, start, end }] of lists.entries()) {
        if (index === 0 && !removed && !this.#visible[segment]) {
          count += end - start;
          continue;
        }
        this.#searcher.meter.spend((end - start) * (index + 1));
        for (let at = start; at < end; at++) {
          const doc = postings.docs[at];
          let isNew = this.#includes(segment, doc);
          for (let earlier = 0; isNew && earlier < index; earlier++) isNew = lists[earlier].find(doc) < 0;
          if (isNew) count++;
        }
      }
    }
    return count;
  }

  #includes(segment: number, doc: number): boolean {
    const { removed } = this.#searcher.segments[segment];
    const visible = this.#visible[segment];
    return !(removed && hasBit(removed, doc)) && (!visible || hasBit(visible, doc));
  }

  #listsOf(term: string, inversions: readonly Inversion[], segment: number): TermPostings[] {
    this.#searcher.meter.spend(LOOK_UP_STEPS * inversions.length);
    return inversions.flatMap(({ slot }) => {
      const postings = this.#searcher.segments[segment].postings[slot];
      const ordinal = postings.dictionary.ordinalOf(term);
      return ordinal < 0 ? [] : new TermPostings(postings, ordinal);
    });
  }
}
