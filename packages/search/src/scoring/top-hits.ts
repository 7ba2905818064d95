import { Heap } from "@termata/automaton/support";
import { type Address, hasBit, type Segment } from "@termata/index/internal";
import { type Batch, batches, type Scorer, WINDOW } from "./scorer.js";

/** A document and its score. */
interface ScoredDocument extends Address {
  readonly score: number;
}

function isWorse(a: ScoredDocument, b: ScoredDocument): boolean {
  if (a.score !== b.score) return a.score < b.score;
  return a.segment !== b.segment ? a.segment > b.segment : a.doc > b.doc;
}

/** Counts all the matches, and keeps the best. Segments must come in order, so that ties keep the order of adding. */
export class TopHits {
  total = 0;
  readonly #size: number;
  readonly #best = new Heap<ScoredDocument>(isWorse);
  /** A document must score more than this to be kept. */
  #threshold: number;

  constructor(size: number) {
    this.#size = size;
    this.#threshold = size === 0 ? Infinity : -1;
  }

  /** Runs `scorer` over the segment with this index. */
  collect(scorer: Scorer, index: number, { size, removed }: Segment, interrupt: (() => void) | undefined): void {
    const batch = batches.take();
    for (let from = 0; from < size; from += WINDOW) {
      interrupt?.();
      if (scorer.matchAbove) this.total += scorer.matchAbove(from, this.#threshold, removed, batch);
      else scorer.match(from, undefined, batch);
      if (removed) dropRemoved(batch, removed);
      this.#offer(batch, index);
    }
    batches.giveBack(batch);
  }

  /** The best, best first. Call it once. */
  finish(): ScoredDocument[] {
    const hits: ScoredDocument[] = [];
    for (let hit = this.#best.pop(); hit; hit = this.#best.pop()) hits.push(hit);
    return hits.reverse();
  }

  #offer({ docs, scores, count }: Batch, segment: number): void {
    const best = this.#best;
    let threshold = this.#threshold;
    for (let i = 0; i < count; i++) {
      const score = Math.fround(scores[i]);
      if (!(score > threshold)) continue;
      if (best.size === this.#size) best.pop();
      best.push({ score, segment, doc: docs[i] });
      if (best.size === this.#size) threshold = (best.top as ScoredDocument).score;
    }
    this.#threshold = threshold;
    this.total += count;
  }
}

function dropRemoved(batch: Batch, removed: Int32Array): void {
  const { docs, scores, count } = batch;
  let kept = 0;
  for (let i = 0; i < count; i++) {
    if (hasBit(removed, docs[i])) continue;
    docs[kept] = docs[i];
    scores[kept++] = scores[i];
  }
  batch.count = kept;
}
