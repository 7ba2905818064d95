import { lowerBound } from "@termata/automaton/support";
import { ceilingArc, END_ARC, FIRST_ARC, rootOf, SHAPE, shortestOf, type TermGraph } from "./graph.js";

/** Where a text falls among the terms. */
export interface Place {
  /** The terms that start with the text have the ordinals in `[start, end)`. If there are none, both are its rank. */
  readonly start: number;
  readonly end: number;
  /** The node that the text leads to, or -1. */
  readonly node: number;
  /** Whether the text is itself a term, and so has the ordinal `start`. */
  readonly isTerm: boolean;
  readonly nodesVisited: number;
}

/** Follows `text` down from the root. O(length × log letters). */
export function locate(graph: TermGraph, text: string): Place {
  const { nodes, labels, targets, ranks } = graph;
  const { codePoints } = graph.alphabet;
  let node = rootOf(graph);
  let start = 0;
  let end = graph.size;
  let nodesVisited = 1;
  for (let i = 0; i < text.length; i++, nodesVisited++) {
    const codePoint = text.codePointAt(i) as number;
    if (codePoint > 0xffff) i++;
    const arcsEnd = nodes[node + END_ARC];
    const arc = ceilingArc(labels, nodes[node + FIRST_ARC], arcsEnd, lowerBound(codePoints, codePoint));
    if (arc === arcsEnd || codePoints[labels[arc]] !== codePoint) {
      const rank = arc === arcsEnd ? end : start + ranks[arc];
      return { start: rank, end: rank, node: -1, isTerm: false, nodesVisited };
    }
    if (arc + 1 < arcsEnd) end = start + ranks[arc + 1];
    start += ranks[arc];
    node = targets[arc];
  }
  return { start, end, node, isTerm: shortestOf(nodes[node + SHAPE]) === 0, nodesVisited };
}

/** The ordinal of `text`, or -1. It is `locate` with nothing else worked out, as every word of a query comes here. */
export function ordinalOf(graph: TermGraph, text: string): number {
  const { nodes, labels, targets, ranks } = graph;
  const { codePoints } = graph.alphabet;
  let node = rootOf(graph);
  let ordinal = 0;
  for (let i = 0; i < text.length; i++) {
    const codePoint = text.codePointAt(i) as number;
    if (codePoint > 0xffff) i++;
    let arc = nodes[node + FIRST_ARC];
    let span = nodes[node + END_ARC] - arc;
    if (span === 0) return -1;
    // Halving without a branch on the comparison, which could not be predicted.
    for (let half = span >>> 1; half > 0; span -= half, half = span >>> 1)
      arc += half & ((codePoints[labels[arc + half]] - codePoint - 1) >> 31);
    if (codePoints[labels[arc]] !== codePoint) return -1;
    ordinal += ranks[arc];
    node = targets[arc];
  }
  return shortestOf(nodes[node + SHAPE]) === 0 ? ordinal : -1;
}
