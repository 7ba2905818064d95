import { countBits, type FieldToken, type Inversion } from "@termata/index/internal";

/** Documents are scored this many at a time, so that the arrays in use stay in the processor's cache. */
export const WINDOW = 8192;

/** The matches within one window: ascending documents, and beside each its score. */
export class Batch {
  readonly docs: Int32Array = new Int32Array(WINDOW);
  readonly scores: Float64Array = new Float64Array(WINDOW);
  count = 0;
}

/** A part of a score. */
export interface ScorePart {
  readonly value: number;
  readonly description: string;
  readonly parts: readonly ScorePart[];
}

/** Why a document matched. */
export interface Evidence extends ScorePart {
  readonly parts: readonly Evidence[];
  /** The tokens of the document that this part matched by itself. */
  readonly marks?: { readonly inversion: Inversion; readonly tokens: readonly FieldToken[] };
}

/** A document to explain. */
export interface Subject {
  readonly doc: number;
  tokens(inversion: Inversion): readonly FieldToken[];
}

/** Finds and scores the matches of a query in one segment. */
export interface Scorer {
  /** About how many documents match. */
  readonly cost: number;
  /**
   * Fills `out` with the matches in the window that starts at `from`; only those `among` these, if given.
   * Each call must be for a later window than the one before.
   */
  match(from: number, among: Batch | undefined, out: Batch): void;
  /**
   * In place of `match`, where only the best hits are wanted: it may leave out documents that score no more than
   * `threshold`, and returns how many of those are not `removed`.
   */
  matchAbove?(from: number, threshold: number, removed: Int32Array | undefined, out: Batch): number;
  /** Why a document matches, or `undefined` if it does not. It may be called at any time. */
  explain(subject: Subject): Evidence | undefined;
}

/** A query bound to an index: it gives a scorer for the segment with this index, unless nothing there can match. */
export type Weight = (segment: number) => Scorer | undefined;

/** The weight of a query that matches nothing. */
export const NO_MATCHES: Weight = () => undefined;

/** Lends out scratch space, which takes longer to allocate than a small search takes to run. */
export class Pool<T> {
  readonly #free: T[] = [];
  readonly #make: () => T;

  constructor(make: () => T) {
    this.#make = make;
  }

  take(): T {
    return this.#free.pop() ?? this.#make();
  }

  /** What a search that threw has taken is never given back, so nothing half-used returns. */
  giveBack(item: T): void {
    if (this.#free.length < 16) this.#free.push(item);
  }
}

/** Batches for any scorer to borrow. */
export const batches: Pool<Batch> = /* @__PURE__ */ new Pool(() => new Batch());

/** The first index in `[from, end)` of ascending `docs` that holds `target` or more, else `end`. O(log distance). */
export function gallop(docs: Int32Array, from: number, end: number, target: number): number {
  if (from >= end || docs[from] >= target) return from;
  let below = from;
  let step = 1;
  for (; below + step < end && docs[below + step] < target; step *= 2) below += step;
  // Halving without a branch on the comparison, which could not be predicted.
  for (let span = Math.min(step, end - below); span > 1; ) {
    const half = span >>> 1;
    below += half & ((docs[below + half] - target) >> 31);
    span -= half;
  }
  return below + 1;
}

/** How many bits of `bits[first … end)` are set and not `removed`, where `bits[0]` lines up with `removed[shift]`. */
export function countLive(
  bits: Int32Array,
  first: number,
  end: number,
  removed: Int32Array | undefined,
  shift: number,
): number {
  let count = 0;
  for (let index = first; index < end; index++)
    count += countBits(removed ? bits[index] & ~removed[index + shift] : bits[index]);
  return count;
}
