import { buildWordGraph, type SequenceTable } from "@termata/automaton/internal";
import { packedInts } from "../format/packed.js";
import { type Alphabet, buildAlphabet } from "./alphabet.js";
import { type Graph, LONG, type TermGraph } from "./graph.js";

/** The graph of distinct terms in code point order. Linear in their total length. */
export function buildTermGraph(terms: readonly string[]): TermGraph {
  const nodes = buildWordGraph(terms);
  const items = nodes.items.values;
  const starts = nodes.starts.values;
  const frequencies = new Map<number, number>();
  for (let node = 0; node < nodes.size; node++) {
    for (let i = starts[node] + 1; i < starts[node + 1]; i += 2)
      frequencies.set(items[i], (frequencies.get(items[i]) ?? 0) + 1);
  }
  const alphabet = buildAlphabet(frequencies);
  const letters = new Map(Array.from(alphabet.codePoints, (codePoint, letter) => [codePoint, letter]));
  const graph = layOut(nodes, alphabet, (codePoint) => letters.get(codePoint) as number);
  return numberTerms(graph, alphabet, countRanks(graph), terms.length);
}

/** Puts a term graph together, always in the same shape, which keeps the code that reads it fast. */
export function numberTerms(graph: Graph, alphabet: Alphabet, ranks: Int32Array, size: number): TermGraph {
  const { firstArcs, lengths, masks, labels, targets } = graph;
  return { firstArcs, lengths, masks, labels, targets, ranks, alphabet, size };
}

/** Packs the nodes of `buildWordGraph`, and notes what lies below each. */
export function layOut(nodes: SequenceTable, alphabet: Alphabet, letterOfLabel: (label: number) => number): Graph {
  const items = nodes.items.values;
  const starts = nodes.starts.values;
  const arcCount = (nodes.items.length - nodes.size) / 2;
  const firstArcs = new Int32Array(nodes.size + 1);
  const lengths = new Uint8Array(2 * nodes.size);
  const masks = new Int32Array(nodes.size);
  const labels = packedInts(arcCount, alphabet.codePoints.length - 1);
  const targets = new Int32Array(arcCount);
  for (let node = 0, arc = 0; node < nodes.size; node++) {
    let shortest = items[starts[node]] ? 0 : LONG;
    let longest = 0;
    for (let i = starts[node] + 1; i < starts[node + 1]; i += 2, arc++) {
      const target = items[i + 1];
      labels[arc] = letterOfLabel(items[i]);
      targets[arc] = target;
      masks[node] |= masks[target] | alphabet.bits[labels[arc]];
      shortest = Math.min(shortest, lengths[2 * target] + 1);
      longest = Math.max(longest, lengths[2 * target + 1] + 1);
    }
    firstArcs[node + 1] = arc;
    lengths[2 * node] = shortest;
    lengths[2 * node + 1] = Math.min(longest, LONG);
  }
  return { firstArcs, lengths, masks, labels, targets };
}

function countRanks({ firstArcs, lengths, masks, targets }: Graph): Int32Array {
  const counts = new Int32Array(masks.length);
  const ranks = new Int32Array(targets.length);
  for (let node = 0; node < counts.length; node++) {
    let count = lengths[2 * node] === 0 ? 1 : 0;
    for (let arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
      ranks[arc] = count;
      count += counts[targets[arc]];
    }
    counts[node] = count;
  }
  return ranks;
}
