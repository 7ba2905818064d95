import { type Automaton, intersection, minus } from "@termata/automaton";
import { parseRegExp } from "@termata/patterns";
import { type Fault, toFault } from "./fault.js";
import { LIMITS, type Picture, pictureOf, samplesOf, withinLimits } from "./picture.js";

/** A string from each part of two languages, where that part has any. */
export interface Witnesses {
  readonly onlyA: string | undefined;
  readonly onlyB: string | undefined;
  readonly both: string | undefined;
}

/** Two regexps side by side. */
export interface Comparison {
  readonly sides: readonly ({ readonly picture: Picture } | { readonly fault: Fault })[];
  /** Missing where a side has a fault, or the two are too large to compare. */
  readonly witnesses: Witnesses | undefined;
}

/** Compares two regexps in Lucene's syntax. */
export function compare(patternA: string, patternB: string): Comparison {
  const automata: Automaton[] = [];
  const sides = [patternA, patternB].map((pattern) => {
    try {
      const automaton = parseRegExp(pattern, LIMITS);
      automata.push(automaton);
      return { picture: pictureOf(automaton) };
    } catch (error) {
      return { fault: toFault(error, pattern) };
    }
  });
  const [a, b] = automata;
  const find = (): Witnesses => {
    const [onlyA, onlyB, both] = [minus(a, b, LIMITS), minus(b, a, LIMITS), intersection(a, b, LIMITS)].map((part) =>
      samplesOf(part, 1).at(0),
    );
    return { onlyA, onlyB, both };
  };
  return { sides, witnesses: b && withinLimits(find) };
}
