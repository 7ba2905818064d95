import { MAX_CODE_POINT } from "@termata/automaton/support";
import type { Accelerators } from "../accelerators/accelerators.js";
import type { TrigramIndex } from "../accelerators/trigram-index.js";
import type { PackedInts } from "../arrays/packed.js";
import type { Spellings } from "../arrays/spellings.js";
import { numberTerms } from "../graph/build-graph.js";
import { END_ARC, FIRST_ARC, type Graph, NODE_WORDS, type TermGraph } from "../graph/graph.js";
import type { ContainerReader, Format } from "./container.js";
import { checkSound } from "./errors.js";

/** A dictionary saved by itself. */
export const DICTIONARY_FORMAT: Format = { magic: "TMTD", name: "dictionary", version: 1 };

/** The arrays that hold a dictionary, in the order of docs/format.md. */
export function dictionaryArrays(graph: TermGraph, { spellings, trigrams, reversed }: Accelerators): PackedInts[] {
  return [
    Int32Array.of(graph.size, spellings ? 1 : 0, trigrams ? 1 : 0, reversed ? 1 : 0),
    graph.alphabet.codePoints,
    graph.alphabet.bits,
    ...graphArrays(graph),
    graph.ranks,
    ...(spellings ? [spellings.starts, spellings.letters] : []),
    ...(trigrams ? [trigrams.starts, trigrams.gaps] : []),
    ...(reversed ? graphArrays(reversed) : []),
  ];
}

/** Makes views on what `dictionaryArrays` gave. */
export function readDictionary(reader: ContainerReader): { graph: TermGraph; accelerators: Accelerators } {
  const [size, hasSpellings, hasTrigrams, hasReversed] = reader.ints(4);
  checkSound(size >= 0, "a dictionary has a negative size");
  const codePoints = readCodePoints(reader);
  const alphabet = { codePoints, bits: reader.ints(codePoints.length) };
  const forwards = readGraph(reader, codePoints.length);
  return {
    graph: numberTerms(forwards, alphabet, reader.ints(forwards.targets.length), size),
    accelerators: {
      spellings: hasSpellings ? readSpellings(reader, size) : undefined,
      trigrams: hasTrigrams ? readTrigrams(reader) : undefined,
      reversed: hasReversed ? readGraph(reader, codePoints.length) : undefined,
    },
  };
}

function graphArrays({ nodes, labels, targets }: Graph): PackedInts[] {
  return [nodes, labels, targets];
}

function readGraph(reader: ContainerReader, letterCount: number): Graph {
  const nodes = reader.ints();
  const labels = reader.packed(nodes[nodes.length - 1]);
  const targets = reader.ints(labels.length);
  // A cycle would make a walk endless, so this much is checked even after the checksum has passed.
  let isSound = nodes.length > 1 && nodes.length % NODE_WORDS === 1;
  for (let node = 0, arc = 0; isSound && node < nodes.length - 1; node += NODE_WORDS) {
    isSound = nodes[node + FIRST_ARC] === arc && nodes[node + END_ARC] <= labels.length;
    for (; isSound && arc < nodes[node + END_ARC]; arc++) {
      isSound = targets[arc] >>> 0 < node && targets[arc] % NODE_WORDS === 0 && labels[arc] >>> 0 < letterCount;
    }
  }
  checkSound(isSound, "a dictionary has an impossible arc");
  return { nodes, labels, targets };
}

/** The next array, which must be ascending code points. */
export function readCodePoints(reader: ContainerReader): Int32Array {
  return checkCodePoints(reader.ints());
}

/** Returns `codePoints` if they ascend, and throws the error for damaged data otherwise. */
export function checkCodePoints(codePoints: Int32Array): Int32Array {
  checkSound(
    codePoints.every((code, i) => code > (codePoints[i - 1] ?? -1) && code <= MAX_CODE_POINT),
    "an alphabet is out of order",
  );
  return codePoints;
}

/** The next two arrays, which must spell `size` strings. */
export function readSpellings(reader: ContainerReader, size: number): Spellings {
  const starts = reader.offsets(size);
  return { starts, letters: reader.packed(starts[size]) };
}

function readTrigrams(reader: ContainerReader): TrigramIndex {
  const starts = reader.offsets();
  return { starts, gaps: reader.bytes(starts[starts.length - 1]) };
}
