import type { Inversion, Postings } from "@termata/index/internal";
import type { Bm25 } from "./bm25.js";
import { PhraseMatcher, type PhraseShape } from "./phrase-matcher.js";
import { NO_MORE_DOCS, PostingsCursor } from "./postings-cursor.js";
import { type Batch, type Evidence, gallop, type Scorer, type Subject, WINDOW } from "./scorer.js";

/** A phrase of two terms or more, bound to an index. */
export interface Phrase extends PhraseShape {
  readonly inversion: Inversion;
  readonly terms: readonly string[];
  readonly bm25: Bm25;
}

/** The documents that have a phrase, scored by BM25 on its frequency. */
export class PhraseScorer implements Scorer {
  readonly cost: number;
  readonly #phrase: Phrase;
  readonly #cursors: PostingsCursor[];
  readonly #rarestFirst: PostingsCursor[];
  readonly #matcher: PhraseMatcher;

  constructor(phrase: Phrase, postings: Postings, ordinals: readonly number[]) {
    this.#phrase = phrase;
    this.#cursors = ordinals.map((ordinal) => new PostingsCursor(postings, ordinal));
    this.#rarestFirst = this.#cursors.toSorted((a, b) => a.end - a.at - (b.end - b.at));
    this.#matcher = new PhraseMatcher(phrase, postings, ordinals);
    this.cost = this.#rarestFirst[0].end - this.#rarestFirst[0].at;
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    const { bm25 } = this.#phrase;
    const cursors = this.#rarestFirst;
    const { lengths } = cursors[0].postings;
    out.count = 0;
    let candidate = 0;
    for (let doc = cursors[0].advance(from); doc < from + WINDOW; ) {
      // Whichever list lacks the document names the next one that could match.
      let next = doc;
      if (among) {
        candidate = gallop(among.docs, candidate, among.count, doc);
        next = candidate < among.count ? among.docs[candidate] : NO_MORE_DOCS;
        if (next === NO_MORE_DOCS) return;
      }
      for (let i = 1; i < cursors.length && next === doc; i++) next = cursors[i].advance(doc);
      if (next === doc) {
        const frequency = this.#matcher.frequency(this.#cursors);
        out.docs[out.count] = doc;
        if (frequency > 0) out.scores[out.count++] = bm25.score(frequency, lengths[doc]);
        next++;
      }
      doc = cursors[0].advance(next);
    }
  }

  explain({ doc, tokens }: Subject): Evidence | undefined {
    const { inversion, terms, bm25 } = this.#phrase;
    const cursors = this.#cursors.flatMap((cursor) => cursor.find(doc) ?? []);
    const matched = new Set<number>();
    const frequency = cursors.length === terms.length ? this.#matcher.frequency(cursors, matched) : 0;
    if (frequency === 0) return undefined;
    const marks = { inversion, tokens: tokens(inversion).filter(({ position }) => matched.has(position)) };
    return bm25.explain(`${inversion.field}:"${terms.join(" ")}"`, frequency, cursors[0].postings.lengths[doc], marks);
  }
}
