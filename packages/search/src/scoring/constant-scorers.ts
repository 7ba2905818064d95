import { type Batch, type Evidence, type Scorer, type Subject, WINDOW } from "./scorer.js";

/** The matches of another scorer, all with one score. */
export class ConstantScorer implements Scorer {
  readonly cost: number;
  readonly #inner: Scorer;
  readonly #score: number;

  constructor(inner: Scorer, score: number) {
    this.cost = inner.cost;
    this.#inner = inner;
    this.#score = score;
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    this.#inner.match(from, among, out);
    out.scores.fill(this.#score, 0, out.count);
  }

  explain(subject: Subject): Evidence | undefined {
    const inner = this.#inner.explain(subject);
    return inner && { value: this.#score, description: "a constant score, for matching", parts: [inner] };
  }
}

/** Every document of a segment, all with one score. */
export class AllScorer implements Scorer {
  readonly cost: number;
  readonly #score: number;

  constructor(segmentSize: number, score: number) {
    this.cost = segmentSize;
    this.#score = score;
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    out.count = among ? among.count : Math.min(WINDOW, this.cost - from);
    for (let i = 0; i < out.count; i++) out.docs[i] = among ? among.docs[i] : from + i;
    out.scores.fill(this.#score, 0, out.count);
  }

  explain(): Evidence {
    return { value: this.#score, description: "*:*", parts: [] };
  }
}
