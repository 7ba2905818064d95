import type { DfaState } from "../dfa/dfa-state.js";
import { checkInteger, checkOptions, checkString, checkType } from "../support/checks.js";
import { checkSpelling } from "../support/option-names.js";
import { finderFor } from "./block-scanner.js";
import { MatchIterator } from "./match-iterator.js";
import { type DfaMatch, Scanner } from "./scanner.js";

/** The longest non-empty match that begins at `index`, or `undefined`. It reads on until no rule can match any more. */
export function matchAt<T>(start: DfaState<T>, text: string, index: number): DfaMatch<T> | undefined {
  checkArguments(start, text);
  return new Scanner(start, text).matchAt(checkInteger(index, "index", 0, text.length));
}

/**
 * The leftmost, longest, non-empty matches in `text.slice(from, to)`, lazily and without overlap. Their offsets count
 * from the start of `text`. Linear in the text for a given DFA.
 */
export function findMatches<T>(
  start: DfaState<T>,
  text: string,
  options: { readonly from?: number; readonly to?: number } = {},
): Generator<DfaMatch<T>, void, undefined> {
  checkArguments(start, text);
  checkSpelling(checkOptions(options), ["from", "to"]);
  const { from = 0, to = text.length } = options;
  checkInteger(from, "from", 0, text.length);
  checkInteger(to, "to", from, text.length);
  return new MatchIterator(finderFor(start, text.slice(0, to), from), from);
}

/** `text` with what `replace` returns in place of each match that `findMatches` finds. One pass, and as linear. */
export function replaceMatches<T>(
  start: DfaState<T>,
  text: string,
  replace: (match: DfaMatch<T>, matched: string) => string,
): string {
  checkArguments(start, text);
  checkType(typeof replace === "function", "replace", "a function", replace);
  const scanner = finderFor(start, text, 0);
  let replaced = "";
  let done = 0;
  for (let match = scanner.find(0); match; match = scanner.find(done)) {
    replaced += text.slice(done, match.start);
    done = match.end;
    const replacement = replace(match, text.slice(match.start, done));
    checkString(replacement, "What replace returns");
    replaced += replacement;
  }
  return replaced + text.slice(done);
}

function checkArguments(start: DfaState<unknown>, text: string): void {
  if (typeof start?.next !== "function") throw new TypeError("start must be one of the states that buildDfa returns");
  checkString(text, "text");
}
