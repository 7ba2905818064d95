import { Heap, lowerBound } from "@termata/automaton/support";
import { emptyBits, hasBit, type Inversion, type Postings, setBit } from "@termata/index/internal";
import { PostingsCursor } from "./postings-cursor.js";
import { type Batch, countLive, type Evidence, gallop, type Scorer, type Subject, WINDOW } from "./scorer.js";

/** Terms as ascending runs of ordinals: a start, then the ordinal after the run's last, and so on. */
export type OrdinalRuns = readonly number[];

/** What a set of terms is searched with. */
interface TermSet {
  readonly inversion: Inversion;
  /** What to call it in an explanation. */
  readonly subject: { toString(): string };
  readonly score: number;
  /** How many of the costliest terms to keep as cursors, which read only the documents that other clauses leave. */
  readonly maxCursors: number;
}

/** A term with no more documents than this is quicker to read whole than to keep as a cursor. */
const CHEAP_POSTINGS = 512;

/** The documents that have any of a set of terms, all with one score. They are collected into a bit set. */
export class TermSetScorer implements Scorer {
  readonly cost: number;
  readonly #set: TermSet;
  readonly #postings: Postings;
  readonly #runs: OrdinalRuns;
  readonly #bits: Int32Array;
  readonly #cursors: readonly PostingsCursor[];

  constructor(set: TermSet, postings: Postings, runs: OrdinalRuns) {
    const { starts, docs, lengths } = postings;
    const bits = emptyBits(lengths.length);
    const costOf = (ordinal: number): number => starts[ordinal + 1] - starts[ordinal];
    const collect = (first: number, end: number): void => {
      for (let at = starts[first], last = starts[end]; at < last; at++) setBit(bits, docs[at]);
    };

    const costliest = new Heap<number>((a, b) => costOf(a) < costOf(b));
    let cost = 0;
    for (let i = 0; i < runs.length; i += 2) {
      let first = runs[i];
      cost += starts[runs[i + 1]] - starts[first];
      for (let ordinal = first; set.maxCursors > 0 && ordinal < runs[i + 1]; ordinal++) {
        if (costOf(ordinal) <= CHEAP_POSTINGS) continue;
        collect(first, ordinal);
        first = ordinal + 1;
        costliest.push(ordinal);
        const cheapest = costliest.size > set.maxCursors ? costliest.pop() : undefined;
        if (cheapest !== undefined) collect(cheapest, cheapest + 1);
      }
      collect(first, runs[i + 1]);
    }
    this.cost = cost;
    this.#set = set;
    this.#postings = postings;
    this.#runs = runs;
    this.#bits = bits;
    this.#cursors = costliest.items.map((ordinal) => new PostingsCursor(postings, ordinal));
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    for (const cursor of this.#cursors) this.#collect(cursor, from, among);
    const bits = this.#bits;
    const { docs, scores } = out;
    const { score } = this.#set;
    let count = 0;
    if (among) {
      for (let i = 0; i < among.count; i++) if (hasBit(bits, among.docs[i])) docs[count++] = among.docs[i];
    } else {
      for (let index = from >>> 5, end = Math.min((from + WINDOW) >>> 5, bits.length); index < end; index++) {
        for (let word = bits[index]; word !== 0; word &= word - 1)
          docs[count++] = (index << 5) + 31 - Math.clz32(word & -word);
      }
    }
    for (let i = 0; i < count; i++) scores[i] = score;
    out.count = count;
  }

  matchAbove(from: number, threshold: number, removed: Int32Array | undefined, out: Batch): number {
    if (this.#set.score > threshold) {
      this.match(from, undefined, out);
      return 0;
    }
    for (const cursor of this.#cursors) this.#collect(cursor, from, undefined);
    out.count = 0;
    return countLive(this.#bits, from >>> 5, Math.min((from + WINDOW) >>> 5, this.#bits.length), removed, 0);
  }

  /** Adds a cursor's documents in this window to the bit set. */
  #collect(cursor: PostingsCursor, from: number, among: Batch | undefined): void {
    const { docs } = this.#postings;
    const bits = this.#bits;
    if (among) {
      for (let i = 0; i < among.count; ) {
        const doc = cursor.advance(among.docs[i]);
        if (doc === among.docs[i]) setBit(bits, doc);
        i = gallop(among.docs, i + 1, among.count, doc);
      }
      return;
    }
    cursor.advance(from);
    let { at } = cursor;
    for (const { end } = cursor; at < end && docs[at] < from + WINDOW; at++) setBit(bits, docs[at]);
    cursor.at = at;
  }

  explain({ doc, tokens }: Subject): Evidence | undefined {
    if (!hasBit(this.#bits, doc) && !this.#cursors.some((cursor) => cursor.find(doc))) return undefined;
    const { inversion, subject, score } = this.#set;
    const { dictionary } = this.#postings;
    const matched = tokens(inversion).filter(
      ({ term }) => lowerBound(this.#runs, dictionary.ordinalOf(term) + 1) % 2 === 1,
    );
    return {
      value: score,
      description: `a constant score, for matching ${subject}`,
      parts: [],
      marks: { inversion, tokens: matched },
    };
  }
}
