import { lowerBound } from "@termata/automaton/support";

/**
 * Called now and then during long work, which it can stop by throwing. `steps` says how much has been done since, where
 * a step is about that of reading one item of an array in order.
 */
export type Interrupt = (steps?: number) => void;

/** Entering a node, or checking a term, costs about this many steps. */
export const NODE_STEPS = 14;

/** Matching ordinals, lazily, as ascending runs. */
export interface Runs {
  /** The current run is `[start, end)`, and is not empty. */
  readonly start: number;
  readonly end: number;
  /** How well the current run matches. Missing means 1. */
  readonly boost?: number;
  readonly nodesVisited: number;
  next(): boolean;
  /** Starts over, leaving out the ordinals below `floor`. */
  restart(floor: number): void;
}

/** Runs of one length, whose starts are known beforehand. */
export class KnownRuns implements Runs {
  start = 0;
  end = 0;
  readonly nodesVisited: number;
  readonly #starts: ArrayLike<number>;
  readonly #length: number;
  readonly #boosts: readonly number[] | undefined;
  #index = 0;
  #floor = 0;

  /** `starts` ascend, and are at least `length` apart. */
  constructor(starts: ArrayLike<number>, length: number, nodesVisited: number, boosts?: readonly number[]) {
    this.#starts = starts;
    this.#length = length;
    this.#boosts = boosts;
    this.nodesVisited = nodesVisited;
  }

  get boost(): number | undefined {
    return this.#boosts?.[this.#index - 1];
  }

  next(): boolean {
    if (this.#index === this.#starts.length) return false;
    const start = this.#starts[this.#index++];
    this.start = Math.max(start, this.#floor);
    this.end = start + this.#length;
    return true;
  }

  restart(floor: number): void {
    this.#floor = floor;
    this.#index = lowerBound(this.#starts, floor + 1 - this.#length);
  }
}

/** The ordinals in `[start, end)`. */
export function rangeOf(start: number, end: number, nodesVisited: number): Runs {
  return new KnownRuns(start < end ? [start] : [], end - start, nodesVisited);
}
