import { IntList, scratchInts } from "../support/ints.js";
import type { Tables } from "./tables.js";

/** Runs an automaton in all its states at once, so that a question needs no determinizing. */
export class StateStepper {
  /** What the last step reached. */
  readonly targets: IntList = new IntList();
  readonly #tables: Tables;
  readonly #lastSeenAt: Int32Array;
  #clock = 0;

  constructor(tables: Tables) {
    this.#tables = tables;
    this.#lastSeenAt = scratchInts(tables.stateCount);
  }

  /** Fills `targets` with the distinct states that `states[from … to)` reach on a code point from `min` to `max`. */
  step(states: Int32Array, from: number, to: number, min: number, max: number): void {
    const { offsets, edges } = this.#tables;
    const lastSeenAt = this.#lastSeenAt;
    const now = ++this.#clock;
    const { targets } = this;
    targets.length = 0;
    for (let i = from; i < to; i++) {
      const end = offsets[states[i] + 1];
      for (let edge = offsets[states[i]]; edge < end && edges[edge] <= max; edge += 3) {
        const target = edges[edge + 2];
        if (edges[edge + 1] < min || lastSeenAt[target] === now) continue;
        lastSeenAt[target] = now;
        targets.push(target);
      }
    }
  }

  /** The distinct states that `states` reach on a code point from `min` to `max`. */
  next(states: Int32Array, min: number, max: number = min): Int32Array {
    this.step(states, 0, states.length, min, max);
    return this.targets.view().slice();
  }
}

/** Whether one of `states` accepts. */
export function anyAccepts({ accept }: Tables, states: Int32Array): boolean {
  return states.some((state) => accept[state] !== 0);
}

/** The lowest code point from `floor` up on which one of `states` goes to a wanted state, or `Infinity`. */
export function lowestCodePoint(
  { offsets, edges }: Tables,
  states: Iterable<number>,
  floor: number,
  isWanted: (state: number) => boolean = () => true,
): number {
  let lowest = Infinity;
  for (const state of states) {
    for (let edge = offsets[state]; edge < offsets[state + 1] && edges[edge] < lowest; edge += 3) {
      if (edges[edge + 1] >= floor && isWanted(edges[edge + 2]))
        lowest = Math.min(lowest, Math.max(edges[edge], floor));
    }
  }
  return lowest;
}
