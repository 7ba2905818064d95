import {
  cursorOf,
  inSlices,
  narrowed,
  type PackedInts,
  packedLike,
  SpellingsBuilder,
  STEP_COST,
  type Steps,
  type TermCursor,
} from "@termata/terms/internal";
import {
  dictionaryOf,
  notePositionStarts,
  type Postings,
  type PostingsOptions,
  positionBlocksOf,
  withShortcuts,
} from "../segment/postings.js";

/** One field of a segment that is being merged. */
export interface PostingsSource {
  readonly postings: Postings;
  /** By document, its number in the merged segment, or -1 if it is left out. */
  readonly newDocs: Int32Array;
}

/** A source, and how far it has been read. */
interface Reading extends PostingsSource {
  readonly terms: TermCursor;
  /** The first position of the current term. */
  token: number;
}

/** How much of the sources is kept. */
interface Kept {
  postingCount: number;
  tokenCount: number;
  documentCount: number;
}

/** The postings that a fresh build of the `size` documents would have. Nothing is analyzed or sorted again. Linear. */
export function* mergePostings(
  sources: readonly PostingsSource[],
  size: number,
  options: PostingsOptions,
): Steps<Postings> {
  const kept: Kept = { postingCount: 0, tokenCount: 0, documentCount: 0 };
  const lengths = new Uint8Array(size);
  for (const source of sources) {
    yield* inSlices(source.newDocs.length, 3, (from, to) => copyLengths(source, lengths, kept, from, to));
    yield* inSlices(source.postings.docs.length, 3, (from, to) => countKept(source, kept, from, to));
  }
  const merger = new TermMerger(sources, kept, options);
  while (!merger.isDone) yield merger.work();

  const { docs, frequencies } = merger;
  const positionStarts = new Int32Array(options.hasPositions ? positionBlocksOf(docs.length) : 0);
  yield* inSlices(positionStarts.length, 12, (from, to) => notePositionStarts(frequencies, positionStarts, from, to));
  return yield* withShortcuts({
    dictionary: yield* dictionaryOf(merger.terms.view(), options),
    starts: merger.starts.slice(0, merger.terms.size + 1),
    docs,
    frequencies: narrowed(frequencies, merger.frequencyBits),
    positionStarts,
    positions: narrowed(merger.positions, merger.positionBits),
    lengths,
    documentCount: kept.documentCount,
    tokenCount: kept.tokenCount,
  });
}

function copyLengths(
  { postings, newDocs }: PostingsSource,
  lengths: Uint8Array,
  kept: Kept,
  from: number,
  to: number,
): void {
  for (let doc = from; doc < to; doc++) {
    if (newDocs[doc] < 0 || postings.lengths[doc] === 0) continue;
    lengths[newDocs[doc]] = postings.lengths[doc];
    kept.documentCount++;
  }
}

function countKept(
  { postings: { docs, frequencies }, newDocs }: PostingsSource,
  kept: Kept,
  from: number,
  to: number,
): void {
  let postingCount = 0;
  let tokenCount = 0;
  for (let posting = from; posting < to; posting++) {
    const isKept = ~newDocs[docs[posting]] >>> 31;
    postingCount += isKept;
    tokenCount += isKept * frequencies[posting];
  }
  kept.postingCount += postingCount;
  kept.tokenCount += tokenCount;
}

/** Takes the terms of all the sources in order, and lays the postings of each end to end. */
class TermMerger {
  readonly terms = new SpellingsBuilder();
  readonly starts: Int32Array;
  readonly docs: Int32Array;
  readonly frequencies: PackedInts;
  readonly positions: PackedInts;
  /** The bits of all that was copied, which tell whether narrower arrays would do. */
  frequencyBits = 0;
  positionBits = 0;
  /** The sources that have terms left, in the order of their documents. */
  #readings: Reading[];
  #postingCount = 0;
  #tokenCount = 0;

  constructor(sources: readonly PostingsSource[], kept: Kept, { hasPositions }: PostingsOptions) {
    const all = sources.map(({ postings }) => postings);
    this.starts = new Int32Array(all.reduce((sum, { starts }) => sum + starts.length, 0));
    this.docs = new Int32Array(kept.postingCount);
    this.frequencies = packedLike(
      all.map(({ frequencies }) => frequencies),
      kept.postingCount,
    );
    this.positions = packedLike(
      all.map(({ positions }) => positions),
      hasPositions ? kept.tokenCount : 0,
    );
    this.#readings = sources
      .map(({ postings, newDocs }) => ({ postings, newDocs, terms: cursorOf(postings.dictionary), token: 0 }))
      .filter(({ terms }) => terms.advance());
  }

  get isDone(): boolean {
    return this.#readings.length === 0;
  }

  /** Does one step, and gives its cost. */
  work(): number {
    const least: Reading[] = [];
    let cost = 0;
    while (cost < STEP_COST && !this.isDone) {
      let count = 0;
      for (const reading of this.#readings) {
        const order = count === 0 ? 0 : reading.terms.compare(least[0].terms);
        if (order < 0) count = 0;
        if (order <= 0) least[count++] = reading;
      }
      for (let i = 0; i < count; i++) cost += 100 + 10 * this.#copyTerm(least[i]);
      if (this.#postingCount > this.starts[this.terms.size]) {
        const { values, length } = least[0].terms.codePoints;
        this.terms.add(values, 0, length);
        this.starts[this.terms.size] = this.#postingCount;
      }
      cost += 10 * (this.#readings.length + least[0].terms.codePoints.length);
      for (let i = 0; i < count; i++)
        if (!least[i].terms.advance()) this.#readings.splice(this.#readings.indexOf(least[i]), 1);
    }
    return cost;
  }

  /** Copies what is kept of the current term, and says how many tokens it read. */
  #copyTerm(reading: Reading): number {
    const { postings, newDocs, terms, token: firstToken } = reading;
    const { starts, docs, frequencies, positions } = postings;
    const { docs: keptDocs, frequencies: keptFrequencies, positions: keptPositions } = this;
    const hasPositions = keptPositions.length > 0;
    let { frequencyBits, positionBits } = this;
    let postingCount = this.#postingCount;
    let tokenCount = this.#tokenCount;
    let token = firstToken;
    for (let posting = starts[terms.ordinal], end = starts[terms.ordinal + 1]; posting < end; posting++) {
      const doc = newDocs[docs[posting]];
      const frequency = frequencies[posting];
      token += frequency;
      if (doc < 0) continue;
      keptDocs[postingCount] = doc;
      keptFrequencies[postingCount++] = frequency;
      frequencyBits |= frequency;
      if (!hasPositions) continue;
      for (let at = token - frequency; at < token; at++) keptPositions[tokenCount++] = positions[at];
      positionBits |= positions[token - 1];
    }
    this.frequencyBits = frequencyBits;
    this.positionBits = positionBits;
    this.#postingCount = postingCount;
    this.#tokenCount = tokenCount;
    reading.token = token;
    return token - firstToken;
  }
}
