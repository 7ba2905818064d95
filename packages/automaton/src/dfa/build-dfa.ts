import { type Automaton, tablesOf } from "../core/automaton.js";
import { seal } from "../core/seal.js";
import { type Tables, TablesWriter } from "../core/tables.js";
import { constructSubsets } from "../operations/determinize.js";
import { mergeEquivalentStates } from "../operations/minimize.js";
import { isEmpty } from "../questions/language.js";
import { shortestString } from "../questions/strings.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";
import { SequenceTable } from "../support/sequence-table.js";
import { type DfaState, toDfaStates } from "./dfa-state.js";

/** A pattern, and the result for the strings that it accepts. */
export type Rule<T> = readonly [Automaton, T];

/** Options of `buildDfa`. */
export interface BuildDfaOptions<T> extends AutomatonLimits {
  /** Picks the result where rules with different results accept one string. It gets them in rule order. */
  readonly resolve?: (results: T[]) => T;
}

/** Rules with different results accept the same string, and there is no `resolve` to choose. */
export class AmbiguityError extends Error {
  override name = "AmbiguityError";
  /** A shortest string that the rules share. */
  readonly example: string;
  /** Their results, in rule order. */
  readonly results: readonly unknown[];

  constructor(example: string, results: readonly unknown[]) {
    const names = results.map((result) => (Object(result) === result ? "an object" : String(result))).join(", ");
    super(`Several rules accept ${JSON.stringify(example)}: ${names}. Pass resolve to choose between them.`);
    this.example = example;
    this.results = results;
  }
}

/**
 * One minimal DFA for several lists of rules, with a start state for each list. Results are the same where `===` says
 * so. Exponential at worst, as `determinize` is.
 */
export function buildDfa<T>(
  languages: readonly (readonly Rule<T>[])[],
  options: BuildDfaOptions<T> = {},
): DfaState<T>[] {
  const budget = Budget.of(options);
  const subsets = new SequenceTable();
  const writer = new TablesWriter();
  const resultOfState = new Map<number, T>();
  const starts = languages.map((rules) => {
    const ruleStarts = Int32Array.from(
      rules.map(checkRule).filter(([automaton]) => !isEmpty(automaton)),
      ([automaton, result]) => {
        const first = writer.stateCount;
        budget.checkStates(first + automaton.stateCount);
        appendStates(writer, tablesOf(automaton));
        for (const state of automaton.acceptStates()) resultOfState.set(first + state, result);
        return first;
      },
    );
    return subsets.intern(ruleStarts, 0, ruleStarts.length);
  });
  const dfa = constructSubsets(writer.finish(), subsets, budget);

  // From here on `accept` tells the results apart, so that minimizing keeps them apart.
  const colours = new Map<T | undefined, number>([[undefined, 0]]);
  for (let state = 0; state < dfa.stateCount; state++) {
    if (!dfa.accept[state]) continue;
    const members = subsets.items.values.subarray(subsets.starts.values[state], subsets.starts.values[state + 1]);
    const distinct = new Set(Array.from(members, (member) => resultOfState.get(member)));
    const results = [...distinct].filter((result) => result !== undefined);
    let [result] = results as T[];
    if (results.length > 1) {
      if (!options.resolve) throw new AmbiguityError(shortestStringTo(dfa, starts, state, budget), results);
      result = options.resolve(results);
      if (result === undefined) throw new TypeError("resolve must return a result, not undefined");
    }
    if (!colours.has(result)) colours.set(result, colours.size);
    dfa.accept[state] = colours.get(result) as number;
  }

  const minimal = mergeEquivalentStates(dfa, colours.size, starts, budget);
  const states = toDfaStates(minimal.tables, [...colours.keys()]);
  return minimal.starts.map((start) => states[start]);
}

function checkRule<T>(rule: Rule<T>): Rule<T> {
  if (Array.isArray(rule) && rule[1] !== undefined) return rule;
  throw new TypeError("buildDfa takes lists of rules, as in [[[automaton, result]]], and no result may be undefined");
}

function appendStates(writer: TablesWriter, { stateCount, offsets, edges, accept }: Tables): void {
  const first = writer.stateCount;
  for (let state = 0; state < stateCount; state++) {
    for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
      writer.addEdge(edges[edge], edges[edge + 1], first + edges[edge + 2]);
    }
    writer.endState(accept[state]);
  }
}

function shortestStringTo(dfa: Tables, starts: readonly number[], goal: number, budget: Budget): string {
  const writer = new TablesWriter();
  for (const start of starts) {
    for (let edge = dfa.offsets[start]; edge < dfa.offsets[start + 1]; edge += 3) {
      writer.addEdge(dfa.edges[edge], dfa.edges[edge + 1], 1 + dfa.edges[edge + 2]);
    }
  }
  writer.endState(starts.includes(goal) ? 1 : 0);
  appendStates(writer, { ...dfa, accept: dfa.accept.map((_, state) => (state === goal ? 1 : 0)) });
  return shortestString(seal(writer.finish(), budget)) as string;
}
