import type { EditOptions } from "@termata/automaton";
import { resolveEditOptions } from "@termata/automaton/internal";
import { checkString } from "@termata/automaton/support";
import { NODE_STEPS } from "../enums/runs.js";
import type { DictionaryParts } from "../enums/runs-enum.js";
import { lettersOf } from "../graph/alphabet.js";
import { arcOf, type Graph, rootOf, type TermGraph } from "../graph/graph.js";
import { BitWalk, MAX_BIT_EDITS, MAX_BIT_LETTERS } from "./bit-walk.js";
import type { NearTerm, NearTerms, Origin, Target } from "./matches.js";
import { walkRows } from "./row-walk.js";

/** More edits than any string has characters, and few enough to add to without overflow. */
const ANY_EDITS = 2 ** 29;

/** The terms within reach of `word`, in order. */
export function findNearTerms(parts: DictionaryParts, word: string, options?: EditOptions): NearTerms {
  checkString(word, "word");
  const { maxEdits, prefixLength, transpositions } = resolveEditOptions(options);
  const { graph, accelerators, interrupt } = parts;
  const letters = lettersOf(graph.alphabet, word);
  const target: Target = { letters, maxEdits: Math.min(maxEdits, ANY_EDITS), transpositions };
  const depth = Math.min(prefixLength, letters.length);
  if (maxEdits > MAX_BIT_EDITS || letters.length - depth > MAX_BIT_LETTERS) {
    const origin = originOf(graph, letters, depth);
    return origin ? walkRows(graph, origin, after(depth, target), interrupt) : { terms: [], nodesVisited: 0 };
  }
  const reversed = depth === 0 && maxEdits > 0 && letters.length > maxEdits + 1 ? accelerators.reversed : undefined;
  const found = reversed ? walkFromBothEnds(parts, reversed, target) : walkForwards(graph, target, depth);
  // Within two edits a walk is soon over, so it is not stopped on its way.
  interrupt?.(NODE_STEPS * found.nodesVisited);
  found.terms.sort((a, b) => a.ordinal - b.ordinal);
  return found;
}

/** Where the first `depth` of the `letters` lead, if any term starts with them. */
function originOf(graph: TermGraph, letters: readonly number[], depth: number): Origin | undefined {
  let node = rootOf(graph);
  let ordinal = 0;
  for (let i = 0; i < depth; i++) {
    const arc = arcOf(graph, node, letters[i]);
    if (arc < 0) return undefined;
    ordinal += graph.ranks[arc];
    node = graph.targets[arc];
  }
  return { node, ordinal, depth };
}

function after(depth: number, { letters, maxEdits, transpositions }: Target): Target {
  return { letters: letters.slice(depth), maxEdits, transpositions };
}

/** The terms that start with the word's first `depth` letters. */
function walkForwards(graph: TermGraph, target: Target, depth: number): NearTerms {
  const terms: NearTerm[] = [];
  const origin = originOf(graph, target.letters, depth);
  if (!origin) return { terms, nodesVisited: 0 };
  const walk = new BitWalk(graph, after(depth, target), -1, (arcs, length, edits) => {
    let { ordinal } = origin;
    for (let i = 0; i < length; i++) ordinal += graph.ranks[arcs[i]];
    terms.push({ ordinal, edits, length: depth + length });
  });
  walk.run(origin.node, graph.alphabet);
  return { terms, nodesVisited: walk.nodesVisited };
}

/**
 * A walk spends its time near the root, where every letter can be an edit. So the word is cut into a head and a tail.
 * Either a term starts with the head, and a walk from there finds it; or the head has an edit, which a backward walk
 * has to keep to spare all through the tail.
 */
function walkFromBothEnds({ graph, table }: DictionaryParts, reversed: Graph, target: Target): NearTerms {
  const { letters, maxEdits, transpositions } = target;
  const head = Math.floor((letters.length + 1) / (maxEdits + 1));
  const found = walkForwards(graph, target, head);

  const backwards: Target = { letters: letters.toReversed(), maxEdits, transpositions };
  const walk = new BitWalk(reversed, backwards, letters.length - head, (arcs, length, edits) => {
    let shared = 0;
    while (shared < length && reversed.labels[arcs[length - 1 - shared]] === letters[shared]) shared++;
    if (shared >= head) return;
    const ordinal =
      table?.ordinalOfReversed(reversed.labels, arcs, length) ?? rankReversed(graph, reversed, arcs, length);
    found.terms.push({ ordinal, edits, length });
  });
  walk.run(rootOf(reversed), graph.alphabet);
  found.nodesVisited += walk.nodesVisited;
  return found;
}

/** The ordinal of the term that `arcs[0 … length)` of the `reversed` graph spell. */
function rankReversed(graph: TermGraph, reversed: Graph, arcs: Int32Array, length: number): number {
  let ordinal = 0;
  for (let i = length - 1, node = rootOf(graph); i >= 0; i--) {
    const arc = arcOf(graph, node, reversed.labels[arcs[i]]);
    ordinal += graph.ranks[arc];
    node = graph.targets[arc];
  }
  return ordinal;
}
