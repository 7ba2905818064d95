import { type Automaton, ignoreCase } from "@termata/automaton";
import { adopt, Budget, TablesWriter } from "@termata/automaton/internal";
import { MAX_CODE_POINT } from "@termata/automaton/support";
import { checkLength, type PatternLimits } from "../limits.js";
import { ignoresCase } from "./options.js";
import { Scanner } from "./scanner.js";

/** Options of `parseWildcard`. */
export interface WildcardOptions extends PatternLimits {
  /** Match by Unicode simple case folding. */
  readonly caseInsensitive?: boolean;
}

/**
 * The automaton of a wildcard pattern: `*` is any string, `?` any character, and `\` makes the next character plain
 * (at the very end it is itself plain, as in Lucene). It has a state for each character. Linear.
 */
export function parseWildcard(pattern: string, options: WildcardOptions = {}): Automaton {
  checkLength(pattern, "pattern", options);
  const budget = Budget.of(options);
  const scanner = new Scanner(pattern);
  const writer = new TablesWriter();
  let isDeterministic = true;
  for (;;) {
    const state = writer.stateCount;
    budget.checkStates(state + 1);
    let loops = false;
    while (scanner.skip("*")) loops = true;
    if (scanner.isDone) {
      if (loops) writer.addEdge(0, MAX_CODE_POINT, state);
      writer.endState(1);
      break;
    }
    const isAny = scanner.skip("?");
    if (!isAny && scanner.position < pattern.length - 1) scanner.skip("\\");
    const min = isAny ? 0 : scanner.read();
    const max = isAny ? MAX_CODE_POINT : min;
    // Transitions go in sorted, and only U+0000 sorts before the loop.
    if (max === 0) writer.addEdge(min, max, state + 1);
    if (loops) writer.addEdge(0, MAX_CODE_POINT, state);
    if (max > 0) writer.addEdge(min, max, state + 1);
    writer.endState(0);
    isDeterministic &&= !loops;
  }
  const automaton = adopt(writer.finish(), isDeterministic);
  return ignoresCase(options) ? ignoreCase(automaton, budget) : automaton;
}
