import { END_ARC, FIRST_ARC, rootOf, type TermGraph } from "./graph.js";

/** Turns ordinals into terms. */
export interface Speller {
  spell(ordinal: number): string;
}

/** Spells by walking down the graph. It keeps its last path, so a term near the one before costs only what differs. */
export class GraphSpeller implements Speller {
  readonly #graph: TermGraph;
  #depth = 0;
  /** By depth: the text so far, the range of ordinals below, the arc last taken from there and the end of the arcs. */
  readonly #prefixes: string[] = [""];
  readonly #starts: number[] = [0];
  readonly #ends: number[];
  readonly #arcs: number[];
  readonly #arcsEnds: number[];
  #previous = 0;

  constructor(graph: TermGraph) {
    this.#graph = graph;
    this.#ends = [graph.size];
    this.#arcs = [graph.nodes[rootOf(graph) + FIRST_ARC]];
    this.#arcsEnds = [graph.targets.length];
  }

  spell(ordinal: number): string {
    const { nodes, labels, targets, ranks } = this.#graph;
    const { codePoints } = this.#graph.alphabet;
    const prefixes = this.#prefixes;
    const starts = this.#starts;
    const ends = this.#ends;
    const arcs = this.#arcs;
    const arcsEnds = this.#arcsEnds;
    let depth = this.#depth;
    if (ordinal < this.#previous) {
      depth = 0;
      arcs[0] = nodes[rootOf(this.#graph) + FIRST_ARC];
    }
    while (ordinal >= ends[depth]) depth--;

    let text = prefixes[depth];
    let start = starts[depth];
    let end = ends[depth];
    let arc = arcs[depth];
    let arcsEnd = arcsEnds[depth];
    // A node's own term ranks before its first arc.
    while (arc < arcsEnd && start + ranks[arc] <= ordinal) {
      while (arc + 32 < arcsEnd && start + ranks[arc + 32] <= ordinal) arc += 32;
      while (arc + 1 < arcsEnd && start + ranks[arc + 1] <= ordinal) arc++;
      arcs[depth++] = arc;
      if (arc + 1 < arcsEnd) end = start + ranks[arc + 1];
      start += ranks[arc];
      const codePoint = codePoints[labels[arc]];
      text += codePoint <= 0xffff ? String.fromCharCode(codePoint) : String.fromCodePoint(codePoint);
      arcsEnd = nodes[targets[arc] + END_ARC];
      arc = nodes[targets[arc] + FIRST_ARC];
      prefixes[depth] = text;
      starts[depth] = start;
      ends[depth] = end;
      arcs[depth] = arc;
      arcsEnds[depth] = arcsEnd;
    }
    this.#depth = depth;
    this.#previous = ordinal;
    return text;
  }
}
