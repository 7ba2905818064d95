import { hasBit, type Inversion, type Postings, readableTerm, setBit } from "@termata/index/internal";
import { type Bm25, saturate } from "./bm25.js";
import { PostingsCursor } from "./postings-cursor.js";
import { type Batch, type Evidence, gallop, type Scorer, type Subject, WINDOW } from "./scorer.js";

/** The documents of one term, scored by BM25. */
export class TermScorer implements Scorer {
  readonly cost: number;
  /** No document scores more. */
  readonly maxScore: number;
  readonly #cursor: PostingsCursor;
  readonly #inversion: Inversion;
  readonly #bm25: Bm25;

  constructor(inversion: Inversion, postings: Postings, ordinal: number, bm25: Bm25) {
    this.#cursor = new PostingsCursor(postings, ordinal);
    this.#inversion = inversion;
    this.#bm25 = bm25;
    this.maxScore = bm25.floor + bm25.weight;
    this.cost = this.#cursor.end - this.#cursor.at;
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    if (this.#cursor.advance(from) >= from + WINDOW) out.count = 0;
    else if (among) this.#matchAmong(among, out);
    else this.#matchAll(from + WINDOW, out);
  }

  /**
   * Adds its score to the documents of a window that are in `wanted`, and only notes the others in `passed`.
   * All three arrays are by place in the window.
   */
  addTo(from: number, scores: Float64Array, wanted: Int32Array, passed: Int32Array): void {
    const cursor = this.#cursor;
    const { docs, frequencies, lengths } = cursor.postings;
    cursor.advance(from);
    const end = gallop(docs, cursor.at, cursor.end, from + WINDOW);
    for (let at = cursor.at; at < end; at++) {
      const place = docs[at] - from;
      if (hasBit(wanted, place)) scores[place] += this.#bm25.score(frequencies[at], lengths[docs[at]]);
      else setBit(passed, place);
    }
    cursor.at = end;
  }

  #matchAll(to: number, out: Batch): void {
    const cursor = this.#cursor;
    const { docs, frequencies, lengths } = cursor.postings;
    const { weight, floor } = this.#bm25;
    const { inverseNorms } = this.#bm25.statistics;
    const { docs: outDocs, scores } = out;
    const { end } = cursor;
    let { at } = cursor;
    let count = 0;
    for (; at < end && docs[at] < to; at++) {
      const doc = docs[at];
      outDocs[count] = doc;
      scores[count++] = floor + saturate(weight, frequencies[at], inverseNorms[lengths[doc]]);
    }
    cursor.at = at;
    out.count = count;
  }

  #matchAmong(among: Batch, out: Batch): void {
    const cursor = this.#cursor;
    const { frequencies, lengths } = cursor.postings;
    let count = 0;
    for (let i = 0; i < among.count; ) {
      const doc = cursor.advance(among.docs[i]);
      if (doc !== among.docs[i]) {
        i = gallop(among.docs, i + 1, among.count, doc);
        continue;
      }
      out.docs[count] = doc;
      out.scores[count++] = this.#bm25.score(frequencies[cursor.at], lengths[doc]);
      i++;
    }
    out.count = count;
  }

  explain({ doc, tokens }: Subject): Evidence | undefined {
    const found = this.#cursor.find(doc);
    if (!found) return undefined;
    const { dictionary, frequencies, lengths } = found.postings;
    const inversion = this.#inversion;
    const term = dictionary.termAt(found.ordinal);
    const marks = { inversion, tokens: tokens(inversion).filter((token) => token.term === term) };
    return this.#bm25.explain(
      `${inversion.field}:${readableTerm(inversion, term)}`,
      frequencies[found.at],
      lengths[doc],
      marks,
    );
  }
}
