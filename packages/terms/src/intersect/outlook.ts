import {
  distancesToAccept,
  type Incoming,
  incomingEdges,
  longestToAccept,
  type Tables,
} from "@termata/automaton/internal";
import { IntList, MAX_CODE_POINT, scratchInts } from "@termata/automaton/support";
import type { Interrupt } from "../enums/runs.js";

/** What lies ahead of each state of an automaton, whatever the dictionary. */
export interface Outlook {
  readonly tables: Tables;
  readonly incoming: Incoming;
  /** The fewest and the most characters to acceptance. The most is -1 where there is no end. */
  readonly shortest: Int32Array;
  readonly longest: Int32Array;
  /** Not zero where the state is known to accept whatever follows. */
  readonly acceptsAll: Int32Array;
}

/** Linear in the automaton. */
export function outlookOf(tables: Tables, interrupt: Interrupt | undefined): Outlook {
  const { offsets, edges, accept } = tables;
  const incoming = incomingEdges(tables);
  interrupt?.(2 * edges.length);
  const acceptsAll = scratchInts(tables.stateCount);
  acceptsAll.set(accept);
  settleBackwards(acceptsAll, incoming, (state) => {
    let covered = 0;
    for (let edge = offsets[state]; edge < offsets[state + 1] && edges[edge] <= covered; edge += 3) {
      if (acceptsAll[edges[edge + 2]]) covered = Math.max(covered, edges[edge + 1] + 1);
    }
    return covered > MAX_CODE_POINT ? 1 : 0;
  });
  const shortest = distancesToAccept(tables, incoming);
  interrupt?.(2 * edges.length);
  return { tables, incoming, shortest, longest: longestToAccept(tables, incoming), acceptsAll };
}

/**
 * Clears bits of each state's value, down to what `allowed` computes from its successors' values, until none changes.
 */
export function settleBackwards(values: Int32Array, incoming: Incoming, allowed: (state: number) => number): void {
  const { starts, items, sources } = incoming;
  const isWaiting = scratchInts(values.length);
  const waiting = new IntList(values.length + 16);
  const wake = (state: number): void => {
    if (values[state] === 0 || isWaiting[state]) return;
    isWaiting[state] = 1;
    waiting.push(state);
  };
  for (let state = values.length - 1; state >= 0; state--) wake(state);
  for (let head = 0; head < waiting.length; head++) {
    const state = waiting.values[head];
    isWaiting[state] = 0;
    const value = values[state] & allowed(state);
    if (value === values[state]) continue;
    values[state] = value;
    for (let i = starts[state]; i < starts[state + 1]; i++) wake(sources[items[i]]);
  }
}
