import { IntList } from "../support/ints.js";
import type { Budget } from "../support/limits.js";
import { SequenceTable } from "../support/sequence-table.js";

/**
 * The minimal acyclic DFA of distinct words in code point order, in one pass (Daciuk's algorithm). Each node is the
 * sequence `accepts, label, target, label, target…`. Targets come before their sources, so the last node is the start.
 */
export function buildWordGraph(words: readonly string[], budget?: Budget): SequenceTable {
  const nodes = new SequenceTable();
  // The nodes along the previous word can still gain arcs. They lie end to end in `open`, the deepest last.
  const open = new IntList();
  const openStarts = new IntList();
  open.push(0);
  openStarts.push(0);

  const closeDownTo = (depth: number): void => {
    while (openStarts.length > depth + 1) {
      const start = openStarts.pop();
      open.values[start - 1] = nodes.intern(open.values, start, open.length);
      open.length = start;
    }
  };

  for (const word of words) {
    budget?.checkStates(Math.max(nodes.size, word.length / 2));
    let depth = 0;
    for (let i = 0; i < word.length; i++, depth++) {
      const codePoint = word.codePointAt(i) as number;
      if (codePoint > 0xffff) i++;
      if (depth + 1 < openStarts.length) {
        if (open.values[openStarts.values[depth + 1] - 2] === codePoint) continue;
        closeDownTo(depth);
      }
      open.push3(codePoint, -1, 0);
      openStarts.push(open.length - 1);
    }
    open.values[openStarts.values[depth]] = 1;
  }
  closeDownTo(0);
  nodes.intern(open.values, 0, open.length);
  budget?.checkStates(nodes.size);
  return nodes;
}
