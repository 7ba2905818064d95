import { IntList, scratchInts, sortInts } from "../support/ints.js";

/**
 * States and transitions in three arrays. The transitions of state `s` are the triples from `offsets[s]` up to
 * `offsets[s + 1]`:
 *
 *     offsets   0                         6            9
 *     edges   [ min max to | min max to | min max to | … ]
 *               └─────── state 0 ───────┘ └ state 1 ─┘
 */
export interface Tables {
  readonly stateCount: number;
  readonly offsets: Int32Array;
  readonly edges: Int32Array;
  /** Zero where the state rejects. */
  readonly accept: Int32Array;
}

/** Writes `Tables` one state at a time, in order: its transitions, then `endState`. */
export class TablesWriter {
  readonly #offsets = new IntList();
  readonly #edges = new IntList(48);
  readonly #accept = new IntList();
  #stateStart = 0;

  constructor() {
    this.#offsets.push(0);
  }

  get stateCount(): number {
    return this.#accept.length;
  }

  get transitionCount(): number {
    return this.#edges.length / 3;
  }

  /** Adds a transition, or widens the last one where this one continues it. */
  addEdge(min: number, max: number, to: number): void {
    const { values, length } = this.#edges;
    if (length > this.#stateStart && values[length - 1] === to && values[length - 2] === min - 1) {
      values[length - 2] = max;
    } else {
      this.#edges.push3(min, max, to);
    }
  }

  endState(accept: number): void {
    this.#accept.push(accept);
    this.#stateStart = this.#edges.length;
    this.#offsets.push(this.#stateStart);
  }

  finish(): Tables {
    const { stateCount } = this;
    return { stateCount, offsets: this.#offsets.values, edges: this.#edges.values, accept: this.#accept.values };
  }
}

/** Items grouped by a key: those of key `k` are `items[starts[k] … starts[k + 1])`, ascending. */
export interface Groups {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** Groups the numbers below `count`, where the key of `i` is `keys[first + stride × i]`. A counting sort. */
export function groupByKey(keys: Int32Array, count: number, keyCount: number, stride = 1, first = 0): Groups {
  const starts = scratchInts(keyCount + 2);
  for (let i = 0; i < count; i++) starts[keys[first + stride * i] + 2]++;
  for (let key = 2; key <= keyCount; key++) starts[key] += starts[key - 1];
  const items = scratchInts(count);
  for (let i = 0; i < count; i++) items[starts[keys[first + stride * i] + 1]++] = i;
  return { starts, items };
}

/** The numbers of the transitions into each state, and the source of every transition. */
export interface Incoming extends Groups {
  readonly sources: Int32Array;
}

/** Indexes the transitions by their target. Linear. */
export function incomingEdges({ stateCount, offsets, edges }: Tables): Incoming {
  const count = offsets[stateCount] / 3;
  const sources = scratchInts(count);
  for (let state = 0, transition = 0; state < stateCount; state++) {
    while (3 * transition < offsets[state + 1]) sources[transition++] = state;
  }
  const { starts, items } = groupByKey(edges, count, stateCount, 3, 2);
  return { starts, items, sources };
}

/** The fewest characters from each state to acceptance, or -1 where there is no way. Linear. */
export function distancesToAccept(tables: Tables, incoming: Incoming = incomingEdges(tables)): Int32Array {
  const { stateCount, accept } = tables;
  const { starts, items, sources } = incoming;
  const distances = scratchInts(stateCount);
  const queue = scratchInts(stateCount);
  let queued = 0;
  for (let state = 0; state < stateCount; state++) {
    if (accept[state]) queue[queued++] = state;
    else distances[state] = -1;
  }
  for (let head = 0; head < queued; head++) {
    const state = queue[head];
    for (let i = starts[state]; i < starts[state + 1]; i++) {
      const source = sources[items[i]];
      if (distances[source] >= 0) continue;
      distances[source] = distances[state] + 1;
      queue[queued++] = source;
    }
  }
  return distances;
}

/** The most characters from each state to acceptance, or -1 where there is no end. Linear; no state may be dead. */
export function longestToAccept(tables: Tables, incoming: Incoming = incomingEdges(tables)): Int32Array {
  const { stateCount, offsets } = tables;
  const { starts, items, sources } = incoming;
  const longest = scratchInts(stateCount);
  const unsettled = scratchInts(stateCount);
  const settled = new IntList();
  for (let state = 0; state < stateCount; state++) {
    unsettled[state] = offsets[state + 1] - offsets[state];
    if (unsettled[state] === 0) settled.push(state);
  }
  while (settled.length > 0) {
    const state = settled.pop();
    for (let i = starts[state]; i < starts[state + 1]; i++) {
      const source = sources[items[i]];
      longest[source] = Math.max(longest[source], longest[state] + 1);
      unsettled[source] -= 3;
      if (unsettled[source] === 0) settled.push(source);
    }
  }
  for (let state = 0; state < stateCount; state++) if (unsettled[state] > 0) longest[state] = -1;
  return longest;
}

/** 0, and each code point at which a transition begins or after which one ends: distinct and ascending. O(t log t). */
export function boundariesOf({ stateCount, offsets, edges }: Tables): Int32Array {
  const bounds = scratchInts((2 * offsets[stateCount]) / 3 + 1);
  // A few characters are used over and over. Remembering the last ones by their low bits spares most of the sort.
  const recent = scratchInts(64);
  let length = 1;
  const add = (bound: number): void => {
    if (recent[bound & 0x3f] !== bound) bounds[length++] = recent[bound & 0x3f] = bound;
  };
  for (let edge = 0; edge < offsets[stateCount]; edge += 3) {
    add(edges[edge]);
    add(edges[edge + 1] + 1);
  }
  sortInts(bounds, length);
  let count = 1;
  for (let i = 1; i < length; i++) if (bounds[i] !== bounds[count - 1]) bounds[count++] = bounds[i];
  return bounds.subarray(0, count);
}

/** Where a deterministic `state` goes on `codePoint`, or -1. O(log transitions). */
export function stepDeterministic({ offsets, edges }: Tables, state: number, codePoint: number): number {
  let low = offsets[state] / 3;
  let high = offsets[state + 1] / 3;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (codePoint < edges[3 * middle]) high = middle;
    else if (codePoint > edges[3 * middle + 1]) low = middle + 1;
    else return edges[3 * middle + 2];
  }
  return -1;
}
