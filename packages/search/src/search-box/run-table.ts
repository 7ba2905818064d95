import type { Meter } from "../scoring/meter.js";
import { TermPostings } from "../scoring/term-postings.js";
import type { Workspace } from "../scoring/workspace.js";
import { countPostings, isOneTerm, type PostingRun } from "./posting-runs.js";

/** Each look-up searches up to this many terms, the longest. All the other postings go into one hash table. */
const MAX_SEARCHED_TERMS = 6;
/** A term with fewer postings is quicker to put in the table than to search for each document. */
const FEWEST_SEARCHED_POSTINGS = 256;
/** Searching a term, or finding a posting and using it, costs about this many steps. */
const LOOK_UP_STEPS = 6;

/*
 * An entry of the table is three words. Those of one bucket are chained, and 0 ends a chain.
 *
 *     the index of its run │ its posting │ the next entry
 */
const ENTRY = 3;

/** Finds a document's postings among any number of runs, such as those of every word that begins with `s`. */
export class RunTable<Run extends PostingRun> {
  /** What `lookUp` found: the first `count` of these runs, and beside each the posting. */
  readonly runs: Run[] = [];
  readonly postings: number[] = [];
  count = 0;
  readonly #searched: readonly Run[];
  readonly #terms: readonly TermPostings[];
  readonly #hashed: readonly Run[];
  readonly #buckets: Int32Array;
  readonly #entries: Int32Array;
  readonly #meter: Meter;

  /** Linear in the postings of all but the longest terms. */
  constructor(runs: readonly Run[], { size, scratch, meter }: Workspace) {
    this.#searched = runs
      .filter((run) => run.to - run.from >= FEWEST_SEARCHED_POSTINGS && isOneTerm(run))
      .sort((a, b) => b.to - b.from - (a.to - a.from))
      .slice(0, MAX_SEARCHED_TERMS);
    this.#terms = this.#searched.map(({ postings, ordinal }) => new TermPostings(postings, ordinal));
    const hashed = runs.filter((run) => !this.#searched.includes(run));
    const total = countPostings(hashed);
    const buckets = scratch.ints(2 ** (32 - Math.clz32(Math.min(2 * total, size)))).fill(0);
    const entries = scratch.ints(ENTRY * (total + 1));
    const mask = buckets.length - 1;
    for (let index = 0, entry = ENTRY; index < hashed.length; index++) {
      const { from, to } = hashed[index];
      const { docs } = hashed[index].list;
      meter.spend(ENTRY * (to - from));
      for (let posting = from; posting < to; posting++, entry += ENTRY) {
        const bucket = docs[posting] & mask;
        entries[entry] = index;
        entries[entry + 1] = posting;
        entries[entry + 2] = buckets[bucket];
        buckets[bucket] = entry;
      }
    }
    this.#hashed = hashed;
    this.#buckets = buckets;
    this.#entries = entries;
    this.#meter = meter;
  }

  /** Finds the postings of `doc`, and returns how many there are. */
  lookUp(doc: number): number {
    const entries = this.#entries;
    let count = 0;
    for (let i = 0; i < this.#terms.length; i++) {
      const posting = this.#terms[i].find(doc);
      if (posting < 0) continue;
      this.runs[count] = this.#searched[i];
      this.postings[count++] = posting;
    }
    for (let entry = this.#buckets[doc & (this.#buckets.length - 1)]; entry !== 0; entry = entries[entry + 2]) {
      const run = this.#hashed[entries[entry]];
      if (run.list.docs[entries[entry + 1]] !== doc) continue;
      this.runs[count] = run;
      this.postings[count++] = entries[entry + 1];
    }
    this.count = count;
    this.#meter.spend(LOOK_UP_STEPS * (1 + this.#terms.length + count));
    return count;
  }
}
