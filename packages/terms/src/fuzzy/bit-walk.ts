import type { Alphabet } from "../graph/alphabet.js";
import { END_ARC, FIRST_ARC, type Graph, LETTERS, longestOf, SHAPE, shortestOf } from "../graph/graph.js";
import type { Target } from "./matches.js";

/** The longest word and the most edits that fit the bit vectors. */
export const MAX_BIT_LETTERS = 28;
export const MAX_BIT_EDITS = 2;

/** Called for each term within reach. `arcs[0 … length)` lead to it. */
type OnMatch = (arcs: Int32Array, length: number, edits: number) => void;

// A walk runs to its end before another begins, so they can all share these.
let positionsOfLetter = /* @__PURE__ */ new Int32Array(256);
const neededAfter = /* @__PURE__ */ new Int32Array(MAX_BIT_LETTERS + 2);
const path = /* @__PURE__ */ new Int32Array(MAX_BIT_LETTERS + MAX_BIT_EDITS + 2);

/**
 * Fuzzy search with no DFA: the Levenshtein NFA runs in three integers, one for each number of edits still to spare.
 * Bit `i` of one says that the term so far can be made of the word's first `i` letters.
 */
export class BitWalk {
  nodesVisited = 0;
  readonly #nodes: Int32Array;
  readonly #labels: Graph["labels"];
  readonly #targets: Int32Array;
  readonly #target: Target;
  readonly #length: number;
  readonly #onMatch: OnMatch;
  /** The positions at which a walk may be down to one spare edit, and to none. */
  readonly #oneAllowed: number;
  readonly #noneAllowed: number;
  readonly #swaps: number;

  /** The walk keeps an edit to spare until more than `guarded` letters of the word are behind it. */
  constructor(graph: Graph, target: Target, guarded: number, onMatch: OnMatch) {
    this.#nodes = graph.nodes;
    this.#labels = graph.labels;
    this.#targets = graph.targets;
    this.#target = target;
    this.#length = target.letters.length;
    this.#onMatch = onMatch;
    this.#oneAllowed = (2 << this.#length) - 1;
    this.#noneAllowed = this.#oneAllowed & (-1 << (guarded + 1));
    this.#swaps = target.transpositions ? -1 : 0;
  }

  /** Walks everything below `node`. */
  run(node: number, { bits }: Alphabet): void {
    const { letters, maxEdits } = this.#target;
    if (positionsOfLetter.length < bits.length) positionsOfLetter = new Int32Array(bits.length);
    neededAfter[letters.length] = 0;
    for (let i = letters.length - 1; i >= 0; i--) {
      const letter = letters[i];
      if (letter >= 0) positionsOfLetter[letter] |= 2 << i;
      neededAfter[i] = letter >= 0 ? neededAfter[i + 1] | bits[letter] : -1;
    }
    const two = maxEdits === 2 ? 1 : 0;
    const one = (maxEdits === 1 ? 1 : two << 1) & this.#oneAllowed;
    const none = (maxEdits === 0 ? 1 : one << 1) & this.#noneAllowed;
    this.#visit(node, 0, two, one, none, 0, 0);
    for (const letter of letters) if (letter >= 0) positionsOfLetter[letter] = 0;
  }

  /**
   * `swapOne` and `swapNone` hold the positions that a swap will reach if the next letter completes it.
   * The recursion is no deeper than the word is long, plus the edits.
   */
  #visit(node: number, depth: number, two: number, one: number, none: number, swapOne: number, swapNone: number): void {
    this.nodesVisited++;
    const labels = this.#labels;
    const nodes = this.#nodes;
    const positions = positionsOfLetter;
    const length = this.#length;
    if ((two | one | none) >> length !== 0 && shortestOf(nodes[node + SHAPE]) === 0) {
      const spare = two >> length ? 2 : one >> length;
      this.#onMatch(path, depth, this.#target.maxEdits - spare);
    }

    // Any letter can be an insertion or a substitution. Where neither is affordable, only the word's own letters lead on.
    const editedOne = (two | (two << 1)) & this.#oneAllowed;
    const editedNone = (one | (one << 1)) & this.#noneAllowed;
    const beginsSwapOne = (two << 2) & this.#oneAllowed & this.#swaps;
    const beginsSwapNone = (one << 2) & this.#noneAllowed & this.#swaps;
    const isChoosy = (editedOne | editedNone) === 0;
    const wanted = ((two | one | none) << 1) | ((swapOne | swapNone) >> 1) | beginsSwapOne | beginsSwapNone;

    for (let arc = nodes[node + FIRST_ARC], end = nodes[node + END_ARC]; arc < end; arc++) {
      const matches = positions[labels[arc]];
      if (isChoosy && (matches & wanted) === 0) continue;
      const nextTwo = (two << 1) & matches;
      let nextOne =
        ((one << 1) & matches) | editedOne | ((nextTwo << 1) & this.#oneAllowed) | (swapOne & (matches << 1));
      let nextNone =
        ((none << 1) & matches) | editedNone | ((nextOne << 1) & this.#noneAllowed) | (swapNone & (matches << 1));
      const nextSwapOne = beginsSwapOne & matches;
      const nextSwapNone = beginsSwapNone & matches;

      // What is left of the word and what is left of a term can differ in length by no more than the spare edits.
      const child = this.#targets[arc];
      const lowest = length - longestOf(nodes[child + SHAPE]);
      const highest = length - shortestOf(nodes[child + SHAPE]);
      nextOne &= positionsBetween(lowest - 1, highest + 1);
      nextNone &= positionsBetween(lowest, highest);
      if ((nextTwo | nextOne | nextSwapOne | nextSwapNone) === 0) {
        // With no edit to spare, all the rest of the word must lie below.
        if (nextNone === 0 || (neededAfter[31 - Math.clz32(nextNone)] & ~nodes[child + LETTERS]) !== 0) continue;
      }
      path[depth] = arc;
      this.#visit(child, depth + 1, nextTwo, nextOne, nextNone, nextSwapOne, nextSwapNone);
    }
  }
}

/** The bits from `lowest` to `highest`, either of which may be negative. Without branches, as they would be mispredicted. */
function positionsBetween(lowest: number, highest: number): number {
  const end = highest + 1;
  return (-1 << (lowest & ~(lowest >> 31))) & ~(-1 << (end & ~(end >> 31)));
}
