import { keepInts, scratchInts } from "../support/ints.js";
import type { Budget } from "../support/limits.js";
import { sortFew } from "../support/sort-few.js";
import { Automaton } from "./automaton.js";
import { distancesToAccept, incomingEdges, type Tables, TablesWriter } from "./tables.js";

type Edge = [min: number, max: number, to: number];

/**
 * Makes an `Automaton` of any tables: drops unreachable and dead states, keeps the order of the others,
 * and sorts and merges their transitions. O(states + t log t).
 */
export function seal(tables: Tables, budget: Budget): Automaton {
  const { stateCount, offsets, edges, accept } = tables;
  const numbers = numberUsefulStates(tables, budget);
  const writer = new TablesWriter();
  let isDeterministic = true;
  for (let state = 0; state < stateCount; state++) {
    if (numbers[state] < 0) continue;
    const start = offsets[state];
    const end = offsets[state + 1];
    budget.tick(1 + end - start);
    if (areAscendingAndDisjoint(edges, start, end)) {
      for (let edge = start; edge < end; edge += 3) {
        const to = numbers[edges[edge + 2]];
        if (to >= 0) writer.addEdge(edges[edge], edges[edge + 1], to);
      }
    } else {
      let lastMax = -1;
      for (const edge of mergeAndSort(edges, start, end, numbers, budget)) {
        if (edge[0] <= lastMax) isDeterministic = false;
        lastMax = edge[1];
        writer.addEdge(edge[0], edge[1], edge[2]);
      }
    }
    writer.endState(accept[state] === 0 ? 0 : 1);
  }
  if (writer.stateCount === 0) writer.endState(0);
  return adopt(writer.finish(), isDeterministic);
}

/** Makes an `Automaton` of tables that already keep its invariants. Linear. */
export function adopt({ stateCount, offsets, edges, accept }: Tables, isDeterministic: boolean): Automaton {
  const kept: Tables = {
    stateCount,
    offsets: keepInts(offsets, stateCount + 1),
    edges: keepInts(edges, offsets[stateCount]),
    accept: keepInts(accept, stateCount),
  };
  return new Automaton(kept, isDeterministic);
}

/** New numbers for the states on a way from the start to acceptance, and -1 for the others. */
function numberUsefulStates(tables: Tables, budget: Budget): Int32Array {
  const { stateCount, offsets, edges } = tables;
  const incoming = incomingEdges(tables);
  budget.tick(offsets[stateCount]);
  const distances = distancesToAccept(tables, incoming);
  budget.tick(offsets[stateCount]);
  const reached = scratchInts(stateCount);
  const stack = scratchInts(stateCount);
  reached[0] = 1;
  for (let size = 1; size > 0; ) {
    const state = stack[--size];
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      const to = edges[edge + 2];
      if (reached[to]) continue;
      reached[to] = 1;
      stack[size++] = to;
    }
  }
  const numbers = stack;
  for (let state = 0, next = 0; state < stateCount; state++) {
    numbers[state] = reached[state] && distances[state] >= 0 ? next++ : -1;
  }
  return numbers;
}

function areAscendingAndDisjoint(edges: Int32Array, start: number, end: number): boolean {
  for (let edge = start + 3; edge < end; edge += 3) if (edges[edge] <= edges[edge - 2]) return false;
  return true;
}

function mergeAndSort(edges: Int32Array, start: number, end: number, numbers: Int32Array, budget: Budget): Edge[] {
  // One state can have millions of transitions.
  const sort = (list: Edge[], compare: (a: Edge, b: Edge) => number): Edge[] =>
    sortFew(list, (a, b) => {
      budget.tick();
      return compare(a, b) < 0;
    });
  const live: Edge[] = [];
  for (let edge = start; edge < end; edge += 3) {
    const to = numbers[edges[edge + 2]];
    budget.tick();
    if (to >= 0) live.push([edges[edge], edges[edge + 1], to]);
  }
  const merged: Edge[] = [];
  let last: Edge | undefined;
  for (const edge of sort(live, (a, b) => a[2] - b[2] || a[0] - b[0])) {
    if (last?.[2] === edge[2] && edge[0] <= last[1] + 1) {
      last[1] = Math.max(last[1], edge[1]);
    } else {
      last = edge;
      merged.push(edge);
    }
  }
  return sort(merged, (a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
}
