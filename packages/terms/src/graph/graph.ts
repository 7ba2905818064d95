import type { PackedInts } from "../arrays/packed.js";
import type { Alphabet } from "./alphabet.js";

/*
 * A node is the index of its three words in `nodes`. They lie together because a walk reads them together.
 *
 *     FIRST_ARC   where its arcs begin; those of the next node end them
 *     LETTERS     the bits of all the letters below it
 *     SHAPE       endings (22 bits) │ longest remainder (5) │ shortest remainder (5)
 *
 * A remainder is what is left of a term below the node. A shortest one of 0 means that a term ends here.
 * The endings have a bit for the last two letters of each remainder that has two.
 */
export const FIRST_ARC = 0;
export const LETTERS = 1;
export const SHAPE = 2;
export const NODE_WORDS = 3;
/** The `FIRST_ARC` of the next node. */
export const END_ARC: number = NODE_WORDS + FIRST_ARC;

/** A length this great stands for any greater one too. */
export const LONG = 31;
const LENGTH_BITS = 5;
const ENDING_BITS = 22;
/** All the bits of `SHAPE` that are endings. */
export const ANY_ENDING: number = -1 << (2 * LENGTH_BITS);

/** A minimal acyclic DFA. An arc leads to a lower node than it leaves, so the root is the last node. */
export interface Graph {
  /** One more word follows the root, to end its arcs. */
  readonly nodes: Int32Array;
  /** By arc: its letter, ascending within a node, and the node that it leads to. */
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
  return graph.nodes.length - 1 - NODE_WORDS;
}

/** A node's `SHAPE`. */
export function toShape(endings: number, shortest: number, longest: number): number {
  return endings | (Math.min(longest, LONG) << LENGTH_BITS) | Math.min(shortest, LONG);
}

/** The shortest remainder in a `SHAPE`. */
export function shortestOf(shape: number): number {
  return shape & LONG;
}

/** The longest remainder in a `SHAPE`. */
export function longestOf(shape: number): number {
  return (shape >>> LENGTH_BITS) & LONG;
}

/** The bit of `SHAPE` for terms that end in these two letters. */
export function endingBit(lastButOne: number, last: number): number {
  return (
    1 <<
    (2 * LENGTH_BITS + ((Math.imul(Math.imul(lastButOne + 1, 0x9e3779b1) ^ last, 0x85ebca6b) >>> 16) % ENDING_BITS))
  );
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

/** The arc of `node` with this letter, or -1. It halves without a branch on the letters, which could not be predicted. */
export function arcOf({ nodes, labels }: Graph, node: number, letter: number): number {
  let arc = nodes[node + FIRST_ARC];
  let span = nodes[node + END_ARC] - arc;
  for (let half = span >>> 1; half > 0; span -= half, half = span >>> 1)
    arc += half & ((labels[arc + half] - letter - 1) >> 31);
  return span > 0 && labels[arc] === letter ? arc : -1;
}
