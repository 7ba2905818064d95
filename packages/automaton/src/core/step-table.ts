import { lowerBound } from "../support/ints.js";
import { boundariesOf, type Tables } from "./tables.js";

/** Code points below this find their column in one read: Latin, Greek, Cyrillic, Hebrew and Arabic. */
export const DIRECT_CODE_POINTS = 0x800;
const MAX_CELLS = 1 << 22;

/**
 * A DFA laid out so that a step is one read. Each state has a row: its `accept`, and then a cell for each run of code
 * points that all states treat alike, which holds where the target's row starts, or -1.
 *
 *     cells   [ accept  row row row | accept  row row row | … ]
 *               └───── state 0 ─────┘ └───── state 1 ─────┘
 */
export class StepTable {
  readonly cells: Int32Array;
  /** Cells in a row. */
  readonly width: number;
  /** `columnOf` below `DIRECT_CODE_POINTS`, for loops that can afford no call. */
  readonly directColumns: Uint16Array = new Uint16Array(DIRECT_CODE_POINTS);
  readonly #boundaries: Int32Array;

  /** The table of a DFA, or `undefined` where it would be too large. O(states × runs). */
  static of(dfa: Tables): StepTable | undefined {
    const boundaries = boundariesOf(dfa);
    return dfa.stateCount * (boundaries.length + 1) > MAX_CELLS ? undefined : new StepTable(dfa, boundaries.slice());
  }

  private constructor({ stateCount, offsets, edges, accept }: Tables, boundaries: Int32Array) {
    const width = boundaries.length + 1;
    const cells = new Int32Array(stateCount * width).fill(-1);
    this.cells = cells;
    this.width = width;
    this.#boundaries = boundaries;
    for (let i = 0; i < boundaries.length && boundaries[i] < DIRECT_CODE_POINTS; i++) {
      this.directColumns.fill(i + 1, boundaries[i], boundaries[i + 1]);
    }
    for (let state = 0, row = 0; state < stateCount; state++, row += width) {
      cells[row] = accept[state];
      for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
        cells.fill(edges[edge + 2] * width, row + this.columnOf(edges[edge]), row + this.columnOf(edges[edge + 1]) + 1);
      }
    }
  }

  /** Which cell of a row is for `codePoint`. */
  columnOf(codePoint: number): number {
    if (codePoint < DIRECT_CODE_POINTS) return this.directColumns[codePoint];
    return lowerBound(this.#boundaries, codePoint + 1);
  }
}
