import { toCodePoints } from "../support/code-points.js";
import { IntList } from "../support/ints.js";
import type { Budget } from "../support/limits.js";
import { SequenceTable } from "../support/sequence-table.js";

/**
 * Builds the minimal acyclic DFA of distinct words in ascending order, in one pass (Daciuk's algorithm). Each node is
 * the sequence `accepts, label, target, label, target…`. Targets come before their sources, so the last node is the start.
 */
export class WordGraphBuilder {
  readonly nodes: SequenceTable = new SequenceTable();
  // The nodes along the previous word can still gain arcs. They lie end to end in `#open`, the deepest last.
  readonly #open = new IntList();
  readonly #openStarts = new IntList();

  constructor() {
    this.#open.push(0);
    this.#openStarts.push(0);
  }

  /** Adds the word `labels[from … to)`. O(length). */
  add(labels: ArrayLike<number>, from: number, to: number): void {
    const open = this.#open;
    const openStarts = this.#openStarts;
    const most = Math.min(to - from, openStarts.length - 1);
    let shared = 0;
    while (shared < most && open.values[openStarts.values[shared + 1] - 2] === labels[from + shared]) shared++;
    this.#closeDownTo(shared);
    for (let at = from + shared; at < to; at++) {
      open.push3(labels[at], -1, 0);
      openStarts.push(open.length - 1);
    }
    open.values[openStarts.values[to - from]] = 1;
  }

  /** The nodes, once every word has been added. */
  finish(): SequenceTable {
    this.#closeDownTo(0);
    this.nodes.intern(this.#open.values, 0, this.#open.length);
    return this.nodes;
  }

  #closeDownTo(depth: number): void {
    const open = this.#open;
    while (this.#openStarts.length > depth + 1) {
      const start = this.#openStarts.pop();
      open.values[start - 1] = this.nodes.intern(open.values, start, open.length);
      open.length = start;
    }
  }
}

/** The nodes that a `WordGraphBuilder` makes of distinct words in code point order. */
export function buildWordGraph(words: readonly string[], budget?: Budget): SequenceTable {
  const builder = new WordGraphBuilder();
  for (const word of words) {
    budget?.checkStates(Math.max(builder.nodes.size, word.length / 2));
    const codePoints = toCodePoints(word);
    builder.add(codePoints, 0, codePoints.length);
  }
  const nodes = builder.finish();
  budget?.checkStates(nodes.size);
  return nodes;
}
