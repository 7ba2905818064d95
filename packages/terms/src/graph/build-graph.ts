import { buildWordGraph } from "@termata/automaton/internal";
import type { SequenceTable } from "@termata/automaton/support";
import { packedInts } from "../format/packed.js";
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
  SHAPE,
  shortestOf,
  type TermGraph,
  toShape,
} from "./graph.js";

/** The graph of distinct terms in code point order. Linear in their total length. */
export function buildTermGraph(terms: readonly string[]): TermGraph {
  const words = buildWordGraph(terms);
  const items = words.items.values;
  const starts = words.starts.values;
  const frequencies: number[] = [];
  for (let node = 0; node < words.size; node++) {
    for (let i = starts[node] + 1; i < starts[node + 1]; i += 2)
      frequencies[items[i]] = (frequencies[items[i]] ?? 0) + 1;
  }
  const alphabet = buildAlphabet(frequencies);
  const letters: number[] = [];
  for (const [letter, codePoint] of alphabet.codePoints.entries()) letters[codePoint] = letter;
  const graph = layOut(words, alphabet, (codePoint) => letters[codePoint]);
  return numberTerms(graph, alphabet, countRanks(graph), terms.length);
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

/** Packs the result of `buildWordGraph`, and notes what lies below each node. */
export function layOut(words: SequenceTable, alphabet: Alphabet, letterOfLabel: (label: number) => number): Graph {
  const items = words.items.values;
  const starts = words.starts.values;
  const arcCount = (words.items.length - words.size) / 2;
  const nodes = new Int32Array(NODE_WORDS * words.size + 1);
  const labels = packedInts(arcCount, alphabet.codePoints.length - 1);
  const targets = new Int32Array(arcCount);
  const graph: Graph = { nodes, labels, targets };
  for (let id = 0, node = 0, arc = 0; id < words.size; id++, node += NODE_WORDS) {
    let shortest = items[starts[id]] ? 0 : LONG;
    let longest = 0;
    let endings = 0;
    for (let i = starts[id] + 1; i < starts[id + 1]; i += 2, arc++) {
      const target = NODE_WORDS * items[i + 1];
      labels[arc] = letterOfLabel(items[i]);
      targets[arc] = target;
      nodes[node + LETTERS] |= nodes[target + LETTERS] | alphabet.bits[labels[arc]];
      shortest = Math.min(shortest, shortestOf(nodes[target + SHAPE]) + 1);
      longest = Math.max(longest, longestOf(nodes[target + SHAPE]) + 1);
      endings |= endingsThrough(graph, arc);
    }
    nodes[node + SHAPE] = toShape(endings, shortest, longest);
    nodes[node + END_ARC] = arc;
  }
  return graph;
}

/** The endings of the remainders that begin with `arc`: its target's, and those that the arc itself is part of. */
function endingsThrough({ nodes, labels, targets }: Graph, arc: number): number {
  const target = targets[arc];
  let endings = nodes[target + SHAPE] & ANY_ENDING;
  if (shortestOf(nodes[target + SHAPE]) > 1) return endings;
  for (let last = nodes[target + FIRST_ARC]; last < nodes[target + END_ARC] && endings !== ANY_ENDING; last++) {
    if (shortestOf(nodes[targets[last] + SHAPE]) === 0) endings |= endingBit(labels[arc], labels[last]);
  }
  return endings;
}

function countRanks({ nodes, targets }: Graph): Int32Array {
  const counts = new Int32Array(nodes.length);
  const ranks = new Int32Array(targets.length);
  for (let node = 0; node < nodes.length - 1; node += NODE_WORDS) {
    let count = shortestOf(nodes[node + SHAPE]) === 0 ? 1 : 0;
    for (let arc = nodes[node + FIRST_ARC]; arc < nodes[node + END_ARC]; arc++) {
      ranks[arc] = count;
      count += counts[targets[arc]];
    }
    counts[node] = count;
  }
  return ranks;
}
