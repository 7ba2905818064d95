import { IntList } from "@termata/automaton/support";
import { END_ARC, FIRST_ARC, rootOf, SHAPE, shortestOf, type TermGraph } from "./graph.js";

/** Goes through all the terms in order, as code points, and makes no strings. */
export class TermCursor {
  /** The current term. */
  readonly codePoints: IntList = new IntList();
  ordinal = -1;
  readonly #graph: TermGraph;
  /** By depth, the next arc to take from the node there, and the end of its arcs. */
  readonly #arcs = new IntList();
  readonly #ends = new IntList();

  constructor(graph: TermGraph) {
    this.#graph = graph;
  }

  /** Moves to the next term, and says whether there was one. O(what differs from the last). */
  advance(): boolean {
    const { labels, targets, alphabet, size } = this.#graph;
    if (++this.ordinal >= size) return false;
    if (this.ordinal === 0 && this.#enter(rootOf(this.#graph))) return true;
    const arcs = this.#arcs;
    const ends = this.#ends;
    while (arcs.length > 0) {
      const depth = arcs.length - 1;
      const arc = arcs.values[depth]++;
      if (arc < ends.values[depth]) {
        this.codePoints.length = depth;
        this.codePoints.push(alphabet.codePoints[labels[arc]]);
        if (this.#enter(targets[arc])) return true;
      } else {
        arcs.pop();
        ends.pop();
      }
    }
    return false;
  }

  /** Below 0 if this term comes before that of `other`, 0 if they are the same, and otherwise above. */
  compare(other: TermCursor): number {
    const { values: ours, length } = this.codePoints;
    const { values: theirs, length: otherLength } = other.codePoints;
    for (let i = 0; i < length && i < otherLength; i++) if (ours[i] !== theirs[i]) return ours[i] - theirs[i];
    return length - otherLength;
  }

  /** Says whether a term ends at `node`. */
  #enter(node: number): boolean {
    const { nodes } = this.#graph;
    this.#arcs.push(nodes[node + FIRST_ARC]);
    this.#ends.push(nodes[node + END_ARC]);
    return shortestOf(nodes[node + SHAPE]) === 0;
  }
}
