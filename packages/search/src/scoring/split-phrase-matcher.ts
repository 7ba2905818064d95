import { lowerBound } from "@termata/automaton/support";
import type { Analyzer } from "@termata/index";
import { firstPositionOf, type Postings, recipeOf } from "@termata/index/internal";
import type { PhraseFinder, PhraseShape } from "./phrase-matcher.js";
import { TermPostings } from "./term-postings.js";
import type { Workspace } from "./workspace.js";

/** Following a phrase by one word costs about this many steps. */
const WORD_STEPS = 16;

/** Whether `analyzer` is one of `createAnalyzer`, with `splitWords`. */
export function splitsWords(analyzer: Analyzer): boolean {
  return recipeOf(analyzer.unstemmed ?? analyzer)?.splitWords === true;
}

/**
 * Finds an exact phrase where words are split. A word with parts covers several positions, and stands at the first and
 * the last of them, so in the middle of a phrase it may have to be followed from one to the other:
 *
 *   call  readfilesync          readfilesync  now
 *         read          file    sync
 *
 * That it begins somewhere, and is not just repeated later, shows by a first part at the same position.
 */
export class SplitPhraseMatcher implements PhraseFinder {
  readonly rarestFirst: readonly TermPostings[];
  readonly #terms: readonly TermPostings[];
  readonly #offsets: readonly number[];
  readonly #space: Workspace;
  /** By term, those that it starts with. */
  readonly #firstParts = new Map<TermPostings, TermPostings[]>();

  constructor({ offsets }: PhraseShape, postings: Postings, ordinals: readonly number[], space: Workspace) {
    const distinct = new Map(ordinals.map((ordinal) => [ordinal, new TermPostings(postings, ordinal)]));
    this.rarestFirst = [...distinct.values()].sort((a, b) => a.size - b.size);
    this.#terms = ordinals.map((ordinal) => distinct.get(ordinal) as TermPostings);
    this.#offsets = offsets;
    this.#space = space;
  }

  select(docs: Int32Array): Int32Array {
    return docs.filter((doc) => this.frequencyIn(doc) > 0);
  }

  frequencyIn(doc: number, matched?: Set<number>): number {
    let frequency = 0;
    for (const start of positionsOf(this.#terms[0], doc)) {
      const taken = this.#follow(doc, start);
      if (taken.length < this.#terms.length) continue;
      frequency++;
      for (const position of taken) matched?.add(position);
    }
    return frequency;
  }

  /** The positions of as many of the phrase's terms as follow one another from `start`. */
  #follow(doc: number, start: number): number[] {
    const terms = this.#terms;
    const taken = [start];
    for (let i = 1; i < terms.length; i++) {
      this.#space.meter.spend(WORD_STEPS);
      const gap = this.#offsets[i] - this.#offsets[i - 1];
      let previous: number | undefined = taken[i - 1];
      if (!standsAt(terms[i], doc, previous + gap)) {
        previous = i > 1 ? this.#lastPositionOf(terms[i - 1], doc, previous) : undefined;
        if (previous === undefined || !standsAt(terms[i], doc, previous + gap)) break;
      }
      taken.push(previous + gap);
    }
    return taken;
  }

  /** Where the word ends that begins at `position`, if it has parts. */
  #lastPositionOf(term: TermPostings, doc: number, position: number): number | undefined {
    const positions = positionsOf(term, doc);
    const next = lowerBound(positions, position + 1);
    const begins = next < positions.length && this.#firstPartsOf(term).some((part) => standsAt(part, doc, position));
    return begins ? positions[next] : undefined;
  }

  #firstPartsOf(term: TermPostings): TermPostings[] {
    let parts = this.#firstParts.get(term);
    if (!parts) {
      const { dictionary } = term.postings;
      const text = dictionary.termAt(term.ordinal);
      // A part is followed by another, and not by signs alone as in `c++`.
      const lastPart = text.search(/[\p{L}\p{N}][^\p{L}\p{N}]*$/u);
      const ordinals = Array.from({ length: lastPart }, (_, i) => dictionary.ordinalOf(text.slice(0, i + 1)));
      parts = ordinals.filter((ordinal) => ordinal >= 0).map((ordinal) => new TermPostings(term.postings, ordinal));
      this.#firstParts.set(term, parts);
    }
    return parts;
  }
}

function positionsOf(term: TermPostings, doc: number): ArrayLike<number> & Iterable<number> {
  const { postings } = term;
  const posting = term.find(doc);
  if (posting < 0) return [];
  const first = firstPositionOf(postings, posting);
  return postings.positions.subarray(first, first + postings.frequencies[posting]);
}

function standsAt(term: TermPostings, doc: number, position: number): boolean {
  const positions = positionsOf(term, doc);
  return positions[lowerBound(positions, position)] === position;
}
