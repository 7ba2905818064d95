import { KnownRuns, type Runs, rangeOf } from "../enums/runs.js";
import type { DictionaryParts } from "../enums/runs-enum.js";
import { ANY_ENDING } from "../graph/graph.js";
import { locate } from "../graph/locate.js";
import type { CompiledAutomaton } from "./compiled-automaton.js";
import { MANY_LETTERS } from "./dfa-row.js";
import { LazyDfa } from "./lazy-dfa.js";
import { Scan } from "./scan.js";
import { filterByTrigrams } from "./trigram-filter.js";
import { Walk } from "./walk.js";

/** Up to this many terms are quicker to sift by their ends than to walk. */
const SIFTED_SUBTREE = 256;

/** The ordinals of the terms that an automaton accepts, by the cheapest way there is. */
export function intersect(parts: DictionaryParts, compiled: CompiledAutomaton): Runs {
  const { graph, accelerators, interrupt } = parts;
  const { kind, text } = compiled;
  if (kind === "none") return rangeOf(0, 0, 0);
  if (kind !== "normal") {
    const { start, end, isTerm, nodesVisited } = locate(graph, text);
    return rangeOf(start, kind === "single" ? start + (isTerm ? 1 : 0) : end, nodesVisited);
  }
  const dfa = new LazyDfa(compiled.outlook(interrupt), graph.alphabet, interrupt);
  const { spellings, trigrams } = accelerators;
  const filtered = trigrams && filterByTrigrams(dfa, trigrams, graph.size);
  if (!spellings || !(filtered || isWorthSifting(dfa))) return new Walk(graph, dfa, 0, interrupt);
  const candidates = filtered ? new KnownRuns(filtered.view(), 1, 0) : new Walk(graph, dfa, SIFTED_SUBTREE, interrupt);
  return new Scan(candidates, spellings, dfa, interrupt);
}

/** Whether the ending is fixed, and some transition reads so many letters that a walk would prune little there. */
function isWorthSifting({ endings, letterRanges }: LazyDfa): boolean {
  return endings !== ANY_ENDING && letterRanges.some((end, i) => i % 2 && end - letterRanges[i - 1] > MANY_LETTERS);
}
