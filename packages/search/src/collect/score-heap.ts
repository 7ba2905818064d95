import type { ScoredDocument } from "./collector.js";

/** More than a segment has documents. */
const SEGMENT_SPAN = 2 ** 31;

/** A document's place in the order of adding, over all segments. */
export function placeOf(segment: number, doc: number): number {
  return segment * SEGMENT_SPAN + doc;
}

/** A heap with the worst document on top. It keeps plain numbers, as this is the inner loop of every search. */
export class ScoreHeap {
  readonly scores: number[] = [];
  readonly places: number[] = [];

  /** O(log n). */
  push(score: number, place: number): void {
    const { scores, places } = this;
    let at = scores.length;
    for (let parent = (at - 1) >> 1; at > 0 && isWorse(score, place, scores[parent], places[parent]); ) {
      scores[at] = scores[parent];
      places[at] = places[parent];
      at = parent;
      parent = (at - 1) >> 1;
    }
    scores[at] = score;
    places[at] = place;
  }

  /** Puts a document in place of the worst of the first `size`. O(log n). */
  replaceWorst(score: number, place: number, size: number = this.scores.length): void {
    const { scores, places } = this;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && isWorse(scores[child + 1], places[child + 1], scores[child], places[child])) child++;
      if (!isWorse(scores[child], places[child], score, place)) break;
      scores[at] = scores[child];
      places[at] = places[child];
    }
    scores[at] = score;
    places[at] = place;
  }

  /** The documents, best first. It leaves the heap unusable. */
  drain(): ScoredDocument[] {
    const { scores, places } = this;
    const documents: ScoredDocument[] = [];
    for (let last = scores.length - 1; last >= 0; last--) {
      const segment = (places[0] / SEGMENT_SPAN) | 0;
      documents.push({ score: scores[0], segment, doc: (places[0] - placeOf(segment, 0)) | 0 });
      this.replaceWorst(scores[last], places[last], last);
    }
    return documents.reverse();
  }
}

function isWorse(score: number, place: number, otherScore: number, otherPlace: number): boolean {
  return score < otherScore || (score === otherScore && place > otherPlace);
}
