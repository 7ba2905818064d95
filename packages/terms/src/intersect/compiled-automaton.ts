import type { Automaton } from "@termata/automaton";
import { type Tables, tablesOf } from "@termata/automaton/internal";
import { MAX_CODE_POINT } from "@termata/automaton/support";
import type { Interrupt } from "../enums/runs.js";
import { type Outlook, outlookOf } from "./outlook.js";

/** No term, every term, one term, the terms with one prefix, or anything else. */
export type AutomatonKind = "none" | "all" | "single" | "prefix" | "normal";

/**
 * An automaton prepared for `TermDictionary.intersect`. Keep one to search several dictionaries with it.
 * Preparing is linear: an NFA is determinized only as far as a search needs, in bounded memory.
 */
export class CompiledAutomaton {
  readonly automaton: Automaton;
  /** Exact for a DFA. An NFA that accepts every ending only through several states together counts as `normal`. */
  readonly kind: AutomatonKind;
  /**
   * The single term, or the prefix.
   * @internal
   */
  readonly text: string = "";
  #outlook: Outlook | undefined;

  constructor(automaton: Automaton) {
    const tables = tablesOf(automaton);
    this.automaton = automaton;
    let states = [0];
    for (let step = onlyStep(tables, states); step; step = onlyStep(tables, states)) {
      // In a string, a lone low surrogate would join a lone high one before it.
      if (step.codePoint >> 10 === 0xdc00 >> 10) break;
      this.text += String.fromCodePoint(step.codePoint);
      states = step.targets;
    }
    const { offsets, edges, accept } = tables;
    const acceptsAll = (state: number): boolean => {
      const edge = offsets[state];
      const loopsOnAll =
        edge < offsets[state + 1] && edges[edge + 1] - edges[edge] === MAX_CODE_POINT && edges[edge + 2] === state;
      return accept[state] !== 0 && (loopsOnAll || this.outlook().acceptsAll[state] !== 0);
    };
    if (states.every((state) => offsets[state] === offsets[state + 1]))
      this.kind = accept[states[0]] ? "single" : "none";
    else if (states.some(acceptsAll)) this.kind = this.text === "" ? "all" : "prefix";
    else this.kind = "normal";
  }

  /** @internal */
  outlook(interrupt?: Interrupt): Outlook {
    this.#outlook ??= outlookOf(tablesOf(this.automaton), interrupt);
    return this.#outlook;
  }
}

/** The one character that must come next from `states`, if there is no choice, and the states that it leads to. */
function onlyStep(
  { offsets, edges, accept }: Tables,
  states: readonly number[],
): { codePoint: number; targets: number[] } | undefined {
  const codePoint = edges[offsets[states[0]]];
  const targets: number[] = [];
  for (const state of states) {
    if (accept[state]) return undefined;
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      if (edges[edge] !== codePoint || edges[edge + 1] !== codePoint) return undefined;
      targets.push(edges[edge + 2]);
    }
  }
  return targets.length > 0 ? { codePoint, targets: targets.length > 1 ? [...new Set(targets)] : targets } : undefined;
}
