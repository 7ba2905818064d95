import type { EditOptions } from "@termata/automaton";
import { resolveEditOptions } from "@termata/automaton/internal";
import { checkString } from "@termata/automaton/support";
import { NODE_STEPS } from "../enums/runs.js";
import type { DictionaryParts } from "../enums/runs-enum.js";
import { lettersOf } from "../graph/alphabet.js";
import { ceilingArc, END_ARC, FIRST_ARC, type Graph, rootOf, type TermGraph } from "../graph/graph.js";
import { locate } from "../graph/locate.js";
import { BitWalk, type Guard, MAX_BIT_EDITS, MAX_BIT_LETTERS } from "./bit-walk.js";
import type { NearTerms, Origin, Target } from "./matches.js";
import { walkRows } from "./row-walk.js";

/** More edits than any string has characters, and few enough to add to without overflow. */
const ANY_EDITS = 2 ** 29;

/** The terms within reach of `word`, in order. */
export function findNearTerms(parts: DictionaryParts, word: string, options?: EditOptions): NearTerms {
  checkString(word, "word");
  const { maxEdits, prefixLength, transpositions } = resolveEditOptions(options);
  const { graph, accelerators, interrupt } = parts;
  const letters = lettersOf(graph.alphabet, word);
  const depth = Math.min(prefixLength, letters.length);
  const { node, start } = locate(graph, depth === 0 ? "" : [...word].slice(0, depth).join(""));
  if (node < 0) return { terms: [], nodesVisited: 0 };

  const origin: Origin = { node, ordinal: start, depth };
  const target: Target = {
    letters: depth === 0 ? letters : letters.slice(depth),
    maxEdits: Math.min(maxEdits, ANY_EDITS),
    transpositions,
  };
  if (maxEdits > MAX_BIT_EDITS || target.letters.length > MAX_BIT_LETTERS)
    return walkRows(graph, origin, target, interrupt);
  const reversed = depth === 0 && maxEdits > 0 && letters.length > maxEdits + 1 ? accelerators.reversed : undefined;
  const found = reversed
    ? walkFromBothEnds(graph, reversed, origin, target)
    : walkForwards(graph, origin, target, undefined);
  // Within two edits a walk is soon over, so it is not stopped on its way.
  interrupt?.(NODE_STEPS * found.nodesVisited);
  return found;
}

function walkForwards(graph: TermGraph, origin: Origin, target: Target, guard: Guard | undefined): NearTerms {
  const found: NearTerms = { terms: [], nodesVisited: 0 };
  const walk = new BitWalk(graph, target, guard, (arcs, length, edits) => {
    let { ordinal } = origin;
    for (let i = 0; i < length; i++) ordinal += graph.ranks[arcs[i]];
    found.terms.push({ ordinal, edits, length: origin.depth + length });
  });
  walk.run(origin.node, graph.alphabet);
  found.nodesVisited = walk.nodesVisited;
  return found;
}

/**
 * A walk spends its time near the root, where every letter can be an edit. So the word is cut into a head, one middle
 * letter and a tail. Either the head has no edit, and the forward walk finds the term; or it has one, the tail is left
 * with one fewer than the most, and the backward walk finds it. The middle letter keeps a swap from touching both.
 */
function walkFromBothEnds(graph: TermGraph, reversed: Graph, origin: Origin, target: Target): NearTerms {
  const { letters, maxEdits, transpositions } = target;
  const head = Math.max(1, Math.floor(letters.length / (maxEdits + 1)));
  const found = walkForwards(graph, origin, target, { letters: head, edits: 0 });

  const backwards: Target = { letters: letters.toReversed(), maxEdits, transpositions };
  const tail: Guard = { letters: letters.length - head - 1, edits: maxEdits - 1 };
  const walk = new BitWalk(reversed, backwards, tail, (arcs, length, edits) => {
    let ordinal = 0;
    for (let i = length - 1, node = origin.node; i >= 0; i--) {
      const arc = ceilingArc(
        graph.labels,
        graph.nodes[node + FIRST_ARC],
        graph.nodes[node + END_ARC],
        reversed.labels[arcs[i]],
      );
      ordinal += graph.ranks[arc];
      node = graph.targets[arc];
    }
    found.terms.push({ ordinal, edits, length });
  });
  walk.run(rootOf(reversed), graph.alphabet);

  // Each walk sees only some alignments, so where both find a term the fewer edits are the true number.
  const terms = found.terms.sort((a, b) => a.ordinal - b.ordinal || a.edits - b.edits);
  return {
    terms: terms.filter(({ ordinal }, i) => i === 0 || ordinal !== terms[i - 1].ordinal),
    nodesVisited: found.nodesVisited + walk.nodesVisited,
  };
}
