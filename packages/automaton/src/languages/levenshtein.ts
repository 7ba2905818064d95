import type { Automaton } from "../core/automaton.js";
import { AutomatonBuilder } from "../core/builder.js";
import { checkFlag, checkInteger, checkOptions, checkString } from "../support/checks.js";
import { MAX_CODE_POINT, toCodePoints } from "../support/code-points.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";

/** How far a string may be from a word. */
export interface EditOptions {
  /** Insertions, deletions and substitutions allowed. The default is 2. */
  readonly maxEdits?: number;
  /** Leading characters that must match exactly. The default is 0. */
  readonly prefixLength?: number;
  /** Whether swapping two neighbours is one edit (optimal string alignment). The default is true. */
  readonly transpositions?: boolean;
}

/** `options` checked, with the defaults filled in. */
export function resolveEditOptions(options: EditOptions = {}): Required<EditOptions> {
  const { maxEdits = 2, prefixLength = 0, transpositions = true } = checkOptions(options);
  checkFlag(transpositions, "transpositions");
  checkInteger(maxEdits, "maxEdits");
  checkInteger(prefixLength, "prefixLength");
  return { maxEdits, prefixLength, transpositions };
}

/**
 * The strings within `maxEdits` of `word`, as an NFA of O(length × edits) states.
 * Its DFA grows exponentially with the edits, which is why that step is left to the caller.
 */
export function levenshtein(word: string, options: EditOptions & AutomatonLimits = {}): Automaton {
  checkString(word, "word");
  const { maxEdits, prefixLength, transpositions } = resolveEditOptions(options);
  const letters = toCodePoints(word);
  const exact = Math.min(prefixLength, letters.length);
  const stateAt = (read: number, edits: number): number => exact + (read - exact) * (maxEdits + 1) + edits;
  const gridSize = stateAt(letters.length, maxEdits) + 1;
  Budget.of(options).checkStates(gridSize);

  const builder = new AutomatonBuilder(options);
  for (let state = 0; state < gridSize; state++) builder.addState({ accept: state >= stateAt(letters.length, 0) });
  for (let read = 0; read < exact; read++) builder.addTransition(read, read + 1, letters[read]);
  for (let read = exact; read <= letters.length; read++) {
    const left = letters.length - read;
    for (let edits = 0; edits <= maxEdits; edits++) {
      const state = stateAt(read, edits);
      if (left > 0) builder.addTransition(state, stateAt(read + 1, edits), letters[read]);
      if (edits === maxEdits) break;
      builder.addTransition(state, stateAt(read, edits + 1), 0, MAX_CODE_POINT);
      if (left === 0) continue;
      builder.addTransition(state, stateAt(read + 1, edits + 1), 0, MAX_CODE_POINT);
      builder.addEpsilon(state, stateAt(read + 1, edits + 1));
      if (!transpositions || left < 2) continue;
      const halfSwapped = builder.addState();
      builder.addTransition(state, halfSwapped, letters[read + 1]);
      builder.addTransition(halfSwapped, stateAt(read + 2, edits + 1), letters[read]);
    }
  }
  return builder.build();
}
