import { WordGraphBuilder } from "@termata/automaton/internal";
import { scratchInts } from "@termata/automaton/support";
import { type PackedInts, packedInts } from "../arrays/packed.js";
import type { Spellings } from "../arrays/spellings.js";
import { inSlices, type Steps } from "../arrays/steps.js";
import { type Alphabet, buildAlphabet } from "./alphabet.js";
import {
  ANY_ENDING,
  END_ARC,
  endingBit,
  FIRST_ARC,
  type Graph,
  LETTERS,
  LONG,
  longestOf,
  NODE_WORDS,
  rootOf,
  SHAPE,
  shortestOf,
  type TermGraph,
  toShape,
} from "./graph.js";

/** Node `n` is `items[starts[n] … starts[n + 1])`: 1 if a term ends there or else 0, then a letter and a node for each arc. */
export interface NodeList {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** The fewest nodes that spell distinct words in ascending order, children first. Linear in their total length. */
export function* minimize({ starts, letters }: Spellings): Steps<NodeList> {
  const builder = new WordGraphBuilder();
  const count = starts.length - 1;
  yield* inSlices(count, 100 + (30 * letters.length) / count, (from, to) => {
    for (let word = from; word < to; word++) builder.add(letters, starts[word], starts[word + 1]);
  });
  const nodes = builder.finish();
  return { starts: nodes.starts.view(), items: nodes.items.view() };
}

/** The graph of `nodes`, whose letters stand for `codePoints`. Linear. */
export function* termGraphOf(nodes: NodeList, codePoints: Int32Array): Steps<TermGraph> {
  const count = nodes.starts.length - 1;
  const frequencies = scratchInts(codePoints.length);
  yield* inSlices(count, 10, (from, to) => countLetters(nodes, frequencies, from, to));
  const alphabet = buildAlphabet(codePoints, frequencies);
  const graph = yield* layOut(nodes, alphabet);
  const counts = scratchInts(graph.nodes.length);
  const ranks = new Int32Array(graph.targets.length);
  yield* inSlices(count, 20, (from, to) => countRanks(graph, counts, ranks, from, to));
  return numberTerms(graph, alphabet, ranks, counts[rootOf(graph)]);
}

/** Puts a term graph together, always in the same shape, which keeps the code that reads it fast. */
export function numberTerms(
  { nodes, labels, targets }: Graph,
  alphabet: Alphabet,
  ranks: Int32Array,
  size: number,
): TermGraph {
  return { nodes, labels, targets, ranks, alphabet, size };
}

function countLetters({ starts, items }: NodeList, frequencies: Int32Array, from: number, to: number): void {
  for (let id = from; id < to; id++) for (let i = starts[id] + 1; i < starts[id + 1]; i += 2) frequencies[items[i]]++;
}

/** Packs `nodes`, and notes what lies below each. Linear. */
export function* layOut(nodes: NodeList, alphabet: Alphabet): Steps<Graph> {
  const count = nodes.starts.length - 1;
  const arcCount = (nodes.items.length - count) / 2;
  const graph: Graph = {
    nodes: new Int32Array(NODE_WORDS * count + 1),
    labels: packedInts(arcCount, alphabet.codePoints.length - 1),
    targets: new Int32Array(arcCount),
  };
  yield* inSlices(count, 80, (from, to) =>
    layOutSome(nodes.starts, nodes.items, alphabet.bits, graph.nodes, graph.labels, graph.targets, from, to),
  );
  return graph;
}

/** It takes bare arrays: code that reads the fields of an object is thrown away when the second such object is made. */
function layOutSome(
  starts: Int32Array,
  items: Int32Array,
  bits: Int32Array,
  nodes: Int32Array,
  labels: PackedInts,
  targets: Int32Array,
  from: number,
  to: number,
): void {
  for (let id = from, node = NODE_WORDS * from, arc = nodes[node + FIRST_ARC]; id < to; id++, node += NODE_WORDS) {
    let shortest = items[starts[id]] ? 0 : LONG;
    let longest = 0;
    let letters = 0;
    let endings = 0;
    for (let i = starts[id] + 1, end = starts[id + 1]; i < end; i += 2, arc++) {
      const letter = items[i];
      const target = NODE_WORDS * items[i + 1];
      const shape = nodes[target + SHAPE];
      const rest = shortestOf(shape);
      labels[arc] = letter;
      targets[arc] = target;
      letters |= nodes[target + LETTERS] | bits[letter];
      shortest = Math.min(shortest, rest + 1);
      longest = Math.max(longest, longestOf(shape) + 1);
      endings |= shape & ANY_ENDING;
      if (rest <= 1) endings = withEndings(endings, nodes, labels, targets, letter, target);
    }
    nodes[node + LETTERS] = letters;
    nodes[node + SHAPE] = toShape(endings, shortest, longest);
    nodes[node + END_ARC] = arc;
  }
}

/** `known`, and the endings that are `letter` and then the letter of an arc of `node`. */
function withEndings(
  known: number,
  nodes: Int32Array,
  labels: PackedInts,
  targets: Int32Array,
  letter: number,
  node: number,
): number {
  let endings = known;
  for (let last = nodes[node + FIRST_ARC], end = nodes[node + END_ARC]; last < end && endings !== ANY_ENDING; last++)
    if (shortestOf(nodes[targets[last] + SHAPE]) === 0) endings |= endingBit(letter, labels[last]);
  return endings;
}

/** Fills in `ranks` for some of the nodes, and in `counts` how many terms lie below each. */
function countRanks({ nodes, targets }: Graph, counts: Int32Array, ranks: Int32Array, from: number, to: number): void {
  for (let node = NODE_WORDS * from; node < NODE_WORDS * to; node += NODE_WORDS) {
    let count = shortestOf(nodes[node + SHAPE]) === 0 ? 1 : 0;
    for (let arc = nodes[node + FIRST_ARC]; arc < nodes[node + END_ARC]; arc++) {
      ranks[arc] = count;
      count += counts[targets[arc]];
    }
    counts[node] = count;
  }
}
