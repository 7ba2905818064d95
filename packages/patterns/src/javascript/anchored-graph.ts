import type { AutomatonBuilder } from "@termata/automaton";
import { type CharSet, negateCharSet } from "@termata/automaton/internal";
import type { Graph } from "../expression/compile.js";

/** What ends a line for `.`, `^` and `$` in JavaScript. */
export const LINE_BREAKS: CharSet = [
  [0x0a, 0x0a],
  [0x0d, 0x0d],
  [0x2028, 0x2029],
];

const MID_LINE = 1;
const AFTER_DOLLAR = 2;
/** Each state stands for this many: one for each combination of the two flags above. */
export const CONTEXTS = 4;

/**
 * Gives `^` and `$` their meaning, by tracking in the state whether a line has just begun,
 * and whether a `$` has promised that the line ends here.
 */
export class AnchoredGraph implements Graph {
  readonly #builder: AutomatonBuilder;
  readonly #breaks: CharSet;
  readonly #others: CharSet;

  /** `breaks` are the characters that part lines: none without the m flag. */
  constructor(builder: AutomatonBuilder, breaks: CharSet) {
    this.#builder = builder;
    this.#breaks = breaks;
    this.#others = negateCharSet(breaks);
  }

  addState(options?: { readonly accept?: boolean }): number {
    const first = this.#builder.addState(options);
    for (let context = 1; context < CONTEXTS; context++) this.#builder.addState(options);
    return first;
  }

  addTransition(from: number, to: number, min: number, max: number): void {
    const addPart = (context: number, set: CharSet, target: number): void => {
      for (const [low, high] of set) {
        if (low <= max && high >= min)
          this.#builder.addTransition(from + context, target, Math.max(low, min), Math.min(high, max));
      }
    };
    for (let context = 0; context < CONTEXTS; context++) {
      addPart(context, this.#breaks, to);
      if (!(context & AFTER_DOLLAR)) addPart(context, this.#others, to + MID_LINE);
    }
  }

  addEpsilon(from: number, to: number): void {
    for (let context = 0; context < CONTEXTS; context++) this.#builder.addEpsilon(from + context, to + context);
  }

  addAnchor(from: number, to: number, side: "start" | "end"): void {
    for (let context = 0; context < CONTEXTS; context++) {
      if (side === "end") this.#builder.addEpsilon(from + context, to + (context | AFTER_DOLLAR));
      else if (!(context & MID_LINE)) this.#builder.addEpsilon(from + context, to + context);
    }
  }
}
