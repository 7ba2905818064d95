import { type Batch, batches, type Evidence, type Scorer, type Subject } from "./scorer.js";

/** The clauses of a conjunction. */
interface ConjunctionClauses {
  /** At least one. */
  readonly required: readonly Scorer[];
  /** Adds its score where it matches. */
  readonly optional: Scorer | undefined;
  readonly prohibited: Scorer | undefined;
  readonly interrupt: (() => void) | undefined;
}

/** The documents that match all the required clauses and not the prohibited one. */
export function conjunction(clauses: ConjunctionClauses): Scorer {
  const { required, optional, prohibited } = clauses;
  return required.length === 1 && !optional && !prohibited ? required[0] : new Conjunction(clauses);
}

/** The rarest clause proposes a window's documents, and each other clause looks only at those that are left. */
class Conjunction implements Scorer {
  readonly cost: number;
  readonly #clauses: ConjunctionClauses;
  readonly #rarestFirst: readonly Scorer[];

  constructor(clauses: ConjunctionClauses) {
    this.#clauses = clauses;
    this.#rarestFirst = clauses.required.toSorted((a, b) => a.cost - b.cost);
    this.cost = this.#rarestFirst[0].cost;
  }

  match(from: number, among: Batch | undefined, out: Batch): void {
    const { optional, prohibited, interrupt } = this.#clauses;
    const required = this.#rarestFirst;
    required[0].match(from, among, out);
    if (out.count === 0) return;
    const subset = batches.take();
    for (let i = 1; i < required.length && out.count > 0; i++) {
      interrupt?.();
      required[i].match(from, out, subset);
      keepSubset(out, subset);
    }
    if (prohibited && out.count > 0) {
      prohibited.match(from, out, subset);
      dropSubset(out, subset);
    }
    if (optional && out.count > 0) {
      optional.match(from, out, subset);
      addSubset(out, subset);
    }
    batches.giveBack(subset);
  }

  explain(subject: Subject): Evidence | undefined {
    const { required, optional, prohibited } = this.#clauses;
    const parts = required.flatMap((clause) => clause.explain(subject) ?? []);
    if (parts.length < required.length || prohibited?.explain(subject)) return undefined;
    const extra = optional?.explain(subject);
    if (extra) parts.push(extra);
    return { value: parts.reduce((sum, { value }) => sum + value, 0), description: "the sum of", parts };
  }
}

function keepSubset(all: Batch, subset: Batch): void {
  for (let i = 0, at = 0; i < subset.count; i++, at++) {
    while (all.docs[at] !== subset.docs[i]) at++;
    all.docs[i] = subset.docs[i];
    all.scores[i] = all.scores[at] + subset.scores[i];
  }
  all.count = subset.count;
}

function addSubset(all: Batch, subset: Batch): void {
  for (let i = 0, at = 0; i < subset.count; i++, at++) {
    while (all.docs[at] !== subset.docs[i]) at++;
    all.scores[at] += subset.scores[i];
  }
}

function dropSubset(all: Batch, subset: Batch): void {
  let dropped = 0;
  for (let at = 0; at < all.count; at++) {
    if (dropped < subset.count && all.docs[at] === subset.docs[dropped]) {
      dropped++;
    } else {
      all.docs[at - dropped] = all.docs[at];
      all.scores[at - dropped] = all.scores[at];
    }
  }
  all.count -= dropped;
}
