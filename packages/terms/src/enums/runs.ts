import { lowerBound } from "@termata/automaton/internal";

/** Called now and then during long work, which it can stop by throwing. */
export type Interrupt = () => void;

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

/** Runs that are known beforehand. */
export class KnownRuns implements Runs {
  start = 0;
  end = 0;
  readonly nodesVisited: number;
  /** Run `i` ends at `ends[i]`. Only a lone run may be longer than one. */
  readonly #ends: readonly number[];
  readonly #length: number;
  #boosts: readonly number[] | undefined;
  #index = 0;
  #floor = 0;

  private constructor(ends: readonly number[], length: number, nodesVisited: number) {
    this.#ends = ends;
    this.#length = length;
    this.nodesVisited = nodesVisited;
  }

  /** The ordinals in `[start, end)`. */
  static range(start: number, end: number, nodesVisited: number): KnownRuns {
    return new KnownRuns(start < end ? [end] : [], end - start, nodesVisited);
  }

  /** Ascending, distinct ordinals. */
  static list(ordinals: readonly number[], nodesVisited: number, boosts: readonly number[] | undefined): KnownRuns {
    const runs = new KnownRuns(
      ordinals.map((ordinal) => ordinal + 1),
      1,
      nodesVisited,
    );
    runs.#boosts = boosts;
    return runs;
  }

  get boost(): number | undefined {
    return this.#boosts?.[this.#index - 1];
  }

  next(): boolean {
    if (this.#index === this.#ends.length) return false;
    this.end = this.#ends[this.#index++];
    this.start = Math.max(this.end - this.#length, this.#floor);
    return true;
  }

  restart(floor: number): void {
    this.#floor = floor;
    this.#index = lowerBound(this.#ends, floor + 1);
  }
}
