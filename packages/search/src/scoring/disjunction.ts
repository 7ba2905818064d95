import { Batch, type Evidence, Pool, type Scorer, type Subject, WINDOW } from "./scorer.js";

/** By document within a window: its score so far, how many clauses have matched it, and a bit if any has. */
class Tally {
  readonly batch = new Batch();
  readonly scores = new Float64Array(WINDOW);
  readonly counts = new Int32Array(WINDOW);
  readonly bits = new Int32Array(WINDOW / 32);
}

const tallies = /* @__PURE__ */ new Pool(() => new Tally());

/** How a disjunction joins its clauses. */
export interface DisjunctionOptions {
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

  constructor(clauses: readonly Scorer[], options: DisjunctionOptions) {
    this.#clauses = clauses;
    this.#options = options;
    this.cost = clauses.reduce((sum, { cost }) => sum + cost, 0);
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    const { minimum, combine, interrupt } = this.#options;
    const tally = tallies.take();
    let matched = 0;
    for (const clause of this.#clauses) {
      interrupt?.();
      clause.match(from, among, tally.batch);
      if (tally.batch.count === 0) continue;
      matched++;
      if (combine === "sum") addScores(tally, from);
      else keepBestScores(tally, from);
      if (minimum > 1) countMatches(tally, from);
    }
    out.count = 0;
    if (matched > 0) drain(tally, from, out);
    if (minimum > 1) dropFewerThan(minimum, tally, from, out);
    tallies.giveBack(tally);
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

/** Moves the tallied documents to `out`, and leaves their scores and bits zeroed. */
function drain({ scores, bits }: Tally, from: number, out: Batch): void {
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
  out.count = count;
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
