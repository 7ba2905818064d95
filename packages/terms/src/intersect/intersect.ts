import { TrigramScan } from "../accelerators/trigram-scan.js";
import { KnownRuns, type Runs } from "../enums/runs.js";
import type { DictionaryParts } from "../enums/runs-enum.js";
import { locate } from "../graph/locate.js";
import type { CompiledAutomaton } from "./compiled-automaton.js";
import { LazyDfa } from "./lazy-dfa.js";
import { Walk } from "./walk.js";

/** The ordinals of the terms that an automaton accepts, by the cheapest way there is. */
export function intersect(parts: DictionaryParts, compiled: CompiledAutomaton): Runs {
  const { graph, accelerators, interrupt } = parts;
  const { kind, text } = compiled;
  if (kind === "none") return KnownRuns.range(0, 0, 0);
  if (kind !== "normal") {
    const { start, end, isTerm, nodesVisited } = locate(graph, text);
    return KnownRuns.range(start, kind === "single" ? start + (isTerm ? 1 : 0) : end, nodesVisited);
  }
  const dfa = new LazyDfa(compiled.outlook, graph.alphabet);
  return TrigramScan.ifWorthwhile(graph, accelerators, dfa, interrupt) ?? new Walk(graph, dfa, interrupt);
}
