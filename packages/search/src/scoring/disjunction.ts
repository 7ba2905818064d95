import { Batch, countLive, type Evidence, Pool, type Scorer, type Subject, WINDOW } from "./scorer.js";
import { TermScorer } from "./term-scorer.js";

/** By document within a window: its score so far, how many clauses have matched it, and a bit if any has. */
class Tally {
  readonly batch = new Batch();
  readonly scores = new Float64Array(WINDOW);
  readonly counts = new Int32Array(WINDOW);
  readonly bits = new Int32Array(WINDOW / 32);
  /** The documents that match, but were not worth scoring. */
  readonly passed = new Int32Array(WINDOW / 32);
}

const tallies = /* @__PURE__ */ new Pool(() => new Tally());

/** How a disjunction joins its clauses. */
interface DisjunctionOptions {
  /** How many must match. */
  readonly minimum: number;
  /** Whether a document gets the sum of their scores, or the best. */
  readonly combine: "sum" | "best";
  readonly interrupt: (() => void) | undefined;
}

/** The documents that match enough of `clauses`, or `undefined` if none can. */
export function disjunction(clauses: readonly (Scorer | undefined)[], options: DisjunctionOptions): Scorer | undefined {
  const present = clauses.filter((clause) => clause !== undefined);
  if (present.length < options.minimum) return undefined;
  return present.length === 1 ? present[0] : new Disjunction(present, options);
}

class Disjunction implements Scorer {
  readonly cost: number;
  readonly #clauses: readonly Scorer[];
  readonly #options: DisjunctionOptions;
  /** The clauses that can still make a top hit, the weakest last, and the terms that cannot, with their best sum. */
  #strong: Scorer[] | undefined;
  readonly #weak: TermScorer[] = [];
  #weakBound = 0;

  constructor(clauses: readonly Scorer[], options: DisjunctionOptions) {
    this.#clauses = clauses;
    this.#options = options;
    this.cost = clauses.reduce((sum, { cost }) => sum + cost, 0);
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    const tally = tallies.take();
    const isEmpty = this.#tally(this.#clauses, from, among, tally) === 0;
    out.count = isEmpty ? 0 : drain(tally, from, out);
    if (this.#options.minimum > 1) dropFewerThan(this.#options.minimum, tally, from, out);
    tallies.giveBack(tally);
  }

  /**
   * MaxScore: where some terms cannot pass the threshold even together, a document with only those is just counted.
   * They are the common ones, which hold most of the postings.
   */
  matchAbove(from: number, threshold: number, removed: Int32Array | undefined, out: Batch): number {
    const { minimum, combine } = this.#options;
    if (minimum === 1 && combine === "sum") this.#demoteUpTo(threshold);
    if (this.#weak.length === 0) {
      this.match(from, undefined, out);
      return 0;
    }
    const tally = tallies.take();
    this.#tally(this.#strong as Scorer[], from, undefined, tally);
    for (const term of this.#weak) term.addTo(from, tally.scores, tally.bits, tally.passed);
    out.count = drain(tally, from, out);
    const passed = countLive(tally.passed, 0, WINDOW / 32, removed, from / 32);
    tally.passed.fill(0);
    tallies.giveBack(tally);
    return passed;
  }

  #demoteUpTo(threshold: number): void {
    const boundOf = (clause: Scorer | undefined): number =>
      clause instanceof TermScorer ? clause.maxScore : Number.MAX_VALUE;
    this.#strong ??= this.#clauses.toSorted((a, b) => boundOf(b) - boundOf(a));
    while (this.#weakBound + boundOf(this.#strong.at(-1)) <= Math.min(threshold, Number.MAX_VALUE / 2)) {
      const term = this.#strong.pop() as TermScorer;
      this.#weakBound += term.maxScore;
      this.#weak.push(term);
    }
  }

  /** Tallies the matches of `clauses`, and says how many there were. */
  #tally(clauses: readonly Scorer[], from: number, among: Batch | undefined, tally: Tally): number {
    const { minimum, combine, interrupt } = this.#options;
    let matches = 0;
    for (const clause of clauses) {
      interrupt?.();
      clause.match(from, among, tally.batch);
      matches += tally.batch.count;
      if (combine === "sum") addScores(tally, from);
      else keepBestScores(tally, from);
      if (minimum > 1) countMatches(tally, from);
    }
    return matches;
  }

  explain(subject: Subject): Evidence | undefined {
    const { minimum, combine } = this.#options;
    const parts = this.#clauses.flatMap((clause) => clause.explain(subject) ?? []);
    if (parts.length < minimum) return undefined;
    const value = parts.reduce((total, { value }) => (combine === "sum" ? total + value : Math.max(total, value)), 0);
    return { value, description: `the ${combine} of`, parts };
  }
}

function addScores({ batch, scores, bits }: Tally, from: number): void {
  const { docs, scores: added, count } = batch;
  for (let i = 0; i < count; i++) {
    const place = docs[i] - from;
    scores[place] += added[i];
    bits[place >>> 5] |= 1 << place;
  }
}

function keepBestScores({ batch, scores, bits }: Tally, from: number): void {
  for (let i = 0; i < batch.count; i++) {
    const place = batch.docs[i] - from;
    if (batch.scores[i] > scores[place]) scores[place] = batch.scores[i];
    bits[place >>> 5] |= 1 << place;
  }
}

function countMatches({ batch, counts }: Tally, from: number): void {
  for (let i = 0; i < batch.count; i++) counts[batch.docs[i] - from]++;
}

/** Moves the tallied documents to `out`, leaves their scores and bits zeroed, and says how many they are. */
function drain({ scores, bits }: Tally, from: number, out: Batch): number {
  const { docs, scores: outScores } = out;
  let count = 0;
  for (let index = 0; index < bits.length; index++) {
    for (let word = bits[index]; word !== 0; word &= word - 1) {
      const place = (index << 5) + 31 - Math.clz32(word & -word);
      docs[count] = from + place;
      outScores[count++] = scores[place];
      scores[place] = 0;
    }
    bits[index] = 0;
  }
  return count;
}

function dropFewerThan(minimum: number, { counts }: Tally, from: number, out: Batch): void {
  let kept = 0;
  for (let i = 0; i < out.count; i++) {
    const doc = out.docs[i];
    out.docs[kept] = doc;
    out.scores[kept] = out.scores[i];
    if (counts[doc - from] >= minimum) kept++;
    counts[doc - from] = 0;
  }
  out.count = kept;
}
