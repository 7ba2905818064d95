import { compareCodePoints } from "@termata/automaton/support";
import { type Column, columnOf, type Inversion, readableTerm, termToNumber } from "@termata/index/internal";
import type { TermDictionary } from "@termata/terms";
import { termsAt } from "@termata/terms/internal";
import { encodedBounds, ordinalsWithin } from "../queries/values.js";
import type { Facet, RangeCount, ValueCount } from "../refine/facets.js";
import { listOf } from "../scoring/doc-set.js";
import type { Workspace } from "../scoring/workspace.js";
import type { Searcher } from "../searcher.js";
import type { Collector, SegmentMatches } from "./collector.js";
import { Podium } from "./podium.js";

/** Spelling a term and looking it up costs about this many steps. */
const SPELLING_STEPS = 16;

/** Counts the matches by the values or ranges of one field. Linear in the matches. */
export function facetCollector(facet: Facet, searcher: Searcher): Collector<ValueCount[] | RangeCount[]> {
  const inversion = searcher.inversion({ field: facet.field.name, asWritten: false }) as Inversion;
  if (!facet.ranges) return new ValueCounts(inversion, facet.limit, searcher);
  const ranges = facet.ranges.map(({ given, bounds }) => ({
    given,
    bounds: encodedBounds(bounds, inversion),
    count: 0,
  }));
  return {
    collect({ segment, matches, space }) {
      const postings = searcher.postingsOf(inversion.field, segment);
      const docs = listOf(matches, space);
      for (const range of ranges) {
        space.meter.spend(docs.length);
        range.count += countWithin(columnOf(postings), docs, ...ordinalsWithin(postings.dictionary, range.bounds));
      }
    },
    finish: () => ranges.map(({ given, count }) => ({ ...given, count })),
  };
}

/** The values that the matches have in one segment. */
interface SegmentCounts {
  readonly dictionary: TermDictionary;
  /** Those that occur, in no order. */
  readonly ordinals: Int32Array;
  /** By ordinal. */
  readonly counts: Int32Array;
}

class ValueCounts implements Collector<ValueCount[]> {
  readonly #inversion: Inversion;
  readonly #limit: number;
  readonly #searcher: Searcher;
  readonly #bySegment: SegmentCounts[] = [];

  constructor(inversion: Inversion, limit: number, searcher: Searcher) {
    this.#inversion = inversion;
    this.#limit = limit;
    this.#searcher = searcher;
  }

  collect({ segment, matches, space }: SegmentMatches): void {
    const postings = this.#searcher.postingsOf(this.#inversion.field, segment);
    if (this.#limit > 0)
      this.#bySegment.push(countValues(columnOf(postings), postings.dictionary, listOf(matches, space), space));
  }

  finish(): ValueCount[] {
    const byTerm = new Map<string, number>();
    for (const segment of this.#bySegment) {
      // Alone, a segment's counts are final, and only the winners need spelling.
      const ordinals =
        this.#bySegment.length === 1 ? commonest(segment, this.#limit) : Array.from(segment.ordinals.sort());
      for (const terms = termsAt(segment.dictionary, ordinals); terms.advance(); ) {
        const { term, ordinal } = terms;
        this.#searcher.meter.spend(SPELLING_STEPS);
        byTerm.set(term, (byTerm.get(term) ?? 0) + segment.counts[ordinal]);
      }
    }
    const podium = new Podium<[term: string, count: number]>(this.#limit, (a, b) =>
      a[1] === b[1] ? compareCodePoints(a[0], b[0]) > 0 : a[1] < b[1],
    );
    for (const entry of byTerm) podium.add(entry);
    return podium.finish().map(([term, count]) => ({ value: valueOfTerm(this.#inversion, term), count }));
  }
}

function countValues(column: Column, dictionary: TermDictionary, docs: Int32Array, space: Workspace): SegmentCounts {
  const { ordinals: values, starts } = column;
  const counts = space.scratch.ints(dictionary.size + 1).fill(0);
  const ordinals = space.scratch.ints(dictionary.size);
  let distinct = 0;
  space.meter.spend(docs.length);
  // The count of documents with no value starts above zero, so that it is never listed.
  counts[dictionary.size] = 1;
  for (let i = 0; i < docs.length; i++) {
    const doc = docs[i];
    for (let at = starts ? starts[doc] : doc, end = starts ? starts[doc + 1] : doc + 1; at < end; at++)
      if (counts[values[at]]++ === 0) ordinals[distinct++] = values[at];
  }
  return { dictionary, ordinals: ordinals.subarray(0, distinct), counts };
}

/** The `limit` ordinals with the highest counts, ascending. */
function commonest({ ordinals, counts }: SegmentCounts, limit: number): number[] {
  const podium = new Podium<number>(limit, (a, b) => (counts[a] === counts[b] ? a > b : counts[a] < counts[b]));
  for (const ordinal of ordinals) podium.add(ordinal);
  return podium.finish().sort((a, b) => a - b);
}

/** How many of `docs` have a value whose ordinal is in `[from, to)`. */
function countWithin({ ordinals, starts }: Column, docs: Int32Array, from: number, to: number): number {
  let count = 0;
  for (let i = 0; i < docs.length; i++) {
    const doc = docs[i];
    // The sign bit says whether a value is inside, with no branch to mispredict.
    let signs = 0;
    for (let at = starts ? starts[doc] : doc, end = starts ? starts[doc + 1] : doc + 1; at < end; at++)
      signs |= (from - 1 - ordinals[at]) & (ordinals[at] - to);
    count += signs >>> 31;
  }
  return count;
}

function valueOfTerm(inversion: Inversion, term: string): ValueCount["value"] {
  if (inversion.type === "boolean") return term === "true";
  return inversion.type === "number" ? termToNumber(term) : readableTerm(inversion, term);
}
