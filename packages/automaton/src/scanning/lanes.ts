// A scout's step waits for the one before it to load, so a block is cut into four lanes that are read side by side.
import type { IntList } from "../support/ints.js";
import { BLOCK_LENGTH, block } from "./block.js";
import { FRESH, STOP_FRESH, UNKNOWN } from "./scout.js";
import type { Shortcuts } from "./shortcuts.js";
import { SHORT_OVERRUN } from "./trails.js";

const LANES = 4;
const LANE = BLOCK_LENGTH / LANES;

// V8 compiles the address and the length of a module's own constant into the loop, which it cannot do for an import
// or a field. So the loop reads these.
const characters = block;
const columns = /* @__PURE__ */ new Uint16Array(256);
/** By index in the block, what the cell held that its character led to. */
const trace = /* @__PURE__ */ new Int32Array(BLOCK_LENGTH);

/** The indices at which each lane stopped, listed from where that lane begins, and where each list ends. */
const stops = /* @__PURE__ */ new Int32Array(BLOCK_LENGTH);
const stopEnds = /* @__PURE__ */ new Int32Array(LANES);

/**
 * Adds to `stretches` the first index and the end of each one in `block` where a match may begin, in order. Returns
 * how many of the block's characters that accounts for.
 */
export function scoutBlock({ scout, table }: Shortcuts<unknown>, stretches: IntList): number {
  columns.set(table.directColumns.subarray(0, columns.length));
  for (let lane = 0; lane < LANES; lane++) stopEnds[lane] = lane * LANE;
  for (let step = runLanes(0, scout.cells); step < LANE; step = runLanes(step + 1, scout.cells)) {
    for (let lane = 0, at = step; lane < LANES; lane++, at += LANE) {
      if (trace[at] === UNKNOWN) trace[at] = scout.learn(rowBefore(at), columns[characters[at]]);
      if (trace[at] < 0) stops[stopEnds[lane]++] = at;
    }
  }

  const { cells } = scout;
  for (let lane = 0; lane < LANES; lane++) {
    for (let stop = lane * LANE; stop < stopEnds[lane]; stop++) {
      const at = stops[stop];
      stretches.push(trace[at] === STOP_FRESH ? at : lastFresh(at - 1, cells));
      stretches.push(at + 1);
    }
    // The next lane knows nothing of the attempts that are still under way.
    const end = (lane + 1) * LANE;
    if (trace[end - 1] < 0) continue;
    const first = lastFresh(end - 1, cells);
    if (end - first > SHORT_OVERRUN) return first;
    stretches.push(first);
    stretches.push(end);
  }
  return BLOCK_LENGTH;
}

/** Traces the lanes from their step `from` on, and returns the first step at which a cell holds no row. */
function runLanes(from: number, cells: Int32Array): number {
  if (from === LANE) return LANE;
  let a = rowBefore(from);
  let b = rowBefore(from + LANE);
  let c = rowBefore(from + 2 * LANE);
  let d = rowBefore(from + 3 * LANE);
  // The mask and `| 0` change nothing, but spare the checks of bounds and of overflow.
  let i = from & (LANE - 1);
  for (; i < LANE; i++) {
    trace[i] = a = cells[(a + columns[characters[i]]) | 0];
    trace[i + LANE] = b = cells[(b + columns[characters[i + LANE]]) | 0];
    trace[i + 2 * LANE] = c = cells[(c + columns[characters[i + 2 * LANE]]) | 0];
    trace[i + 3 * LANE] = d = cells[(d + columns[characters[i + 3 * LANE]]) | 0];
    if ((a | b | c | d) < 0) break;
  }
  return i;
}

/** The row that a lane is in at the index `at`. It begins in row 0, and again after a stop. */
function rowBefore(at: number): number {
  return at % LANE === 0 ? 0 : Math.max(trace[at - 1], 0);
}

/** No attempt that is under way at `at` began before this. It is in the same lane, as row 0 leads to a fresh set. */
function lastFresh(at: number, cells: Int32Array): number {
  let first = at;
  while (cells[trace[first]] !== FRESH) first--;
  return first;
}
