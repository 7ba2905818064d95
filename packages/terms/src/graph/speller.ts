import type { Speller } from "../arrays/spellings.js";
import { END_ARC, FIRST_ARC, rootOf, type TermGraph } from "./graph.js";

/** Spells by walking down the graph. It keeps its last path, so a term near the one before costs only what differs. */
export function graphSpeller(graph: TermGraph): Speller {
  const { nodes, labels, targets, ranks, size } = graph;
  const { codePoints } = graph.alphabet;
  const rootArc = nodes[rootOf(graph) + FIRST_ARC];
  // By depth: the text so far, the range of ordinals below, the arc last taken from there and the end of the arcs.
  const prefixes = [""];
  const starts = [0];
  const ends = [size];
  const arcs = [rootArc];
  const arcsEnds = [targets.length];
  let lastDepth = 0;
  let lastOrdinal = 0;

  return (ordinal) => {
    let depth = lastDepth;
    if (ordinal < lastOrdinal) {
      depth = 0;
      arcs[0] = rootArc;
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
    lastDepth = depth;
    lastOrdinal = ordinal;
    return text;
  };
}
