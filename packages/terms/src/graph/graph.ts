import type { PackedInts } from "../format/packed.js";
import type { Alphabet } from "./alphabet.js";

/** A length this great stands for any greater one too. */
export const LONG = 255;

/**
 * A minimal acyclic DFA. An arc leads to a lower node than it leaves, so the root is the last node.
 *
 *     by node   firstArcs   where its arcs begin; those of the next node end them
 *               lengths     its shortest and its longest remainder; a shortest of 0 ends a term
 *               masks       the bits of all the letters below it
 *     by arc    labels      its letter, ascending within a node
 *               targets     the node it leads to
 */
export interface Graph {
  readonly firstArcs: Int32Array;
  readonly lengths: Uint8Array;
  readonly masks: Int32Array;
  readonly labels: PackedInts;
  readonly targets: Int32Array;
}

/** A graph whose terms are numbered in order. */
export interface TermGraph extends Graph {
  readonly size: number;
  readonly alphabet: Alphabet;
  /** By arc, the terms of its node that come before it. Their sum along a term is the term's ordinal. */
  readonly ranks: Int32Array;
}

/** The node where all terms start. */
export function rootOf(graph: Graph): number {
  return graph.masks.length - 1;
}

/** The first arc in `[from, to)` whose letter is `letter` or later, else `to`. */
export function ceilingArc(labels: PackedInts, from: number, to: number, letter: number): number {
  let low = from;
  let high = to;
  while (high - low > 8) {
    const middle = (low + high) >>> 1;
    if (labels[middle] < letter) low = middle + 1;
    else high = middle;
  }
  while (low < high && labels[low] < letter) low++;
  return low;
}

/** The arc of `node` for `letter`, or -1. */
export function findArc({ firstArcs, labels }: Graph, node: number, letter: number): number {
  const end = firstArcs[node + 1];
  const arc = ceilingArc(labels, firstArcs[node], end, letter);
  return arc < end && labels[arc] === letter ? arc : -1;
}
