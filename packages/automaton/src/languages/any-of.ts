import type { Automaton } from "../core/automaton.js";
import { adopt } from "../core/seal.js";
import { TablesWriter } from "../core/tables.js";
import { sortDistinct } from "../support/code-points.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";
import { buildWordGraph } from "./word-graph.js";

/** The minimal DFA of `strings`, given in any order. Linear in their total length, after sorting them. */
export function anyOf(strings: Iterable<string>, limits?: AutomatonLimits): Automaton {
  const budget = Budget.of(limits);
  const nodes = buildWordGraph(sortDistinct(strings, "strings"), budget);
  const items = nodes.items.values;
  const starts = nodes.starts.values;
  const root = nodes.size - 1;
  const writer = new TablesWriter();
  for (let node = root; node >= 0; node--) {
    for (let arc = starts[node] + 1; arc < starts[node + 1]; arc += 2) {
      writer.addEdge(items[arc], items[arc], root - items[arc + 1]);
    }
    writer.endState(items[starts[node]]);
  }
  budget.checkTransitions(writer.transitionCount);
  return adopt(writer.finish(), true);
}
