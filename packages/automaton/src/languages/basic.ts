import type { Automaton } from "../core/automaton.js";
import { adopt } from "../core/seal.js";
import { TablesWriter } from "../core/tables.js";
import { checkInteger, checkString } from "../support/checks.js";
import { MAX_CODE_POINT, toCodePoints } from "../support/code-points.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";

/** The language of no strings. */
export function empty(): Automaton {
  const writer = new TablesWriter();
  writer.endState(0);
  return adopt(writer.finish(), true);
}

/** The language of `""` alone. */
export function emptyString(): Automaton {
  return literal("");
}

/** Any one code point. */
export function anyChar(): Automaton {
  return charRange(0, MAX_CODE_POINT);
}

/** Every string. */
export function anyString(): Automaton {
  return startingWith("");
}

/** One code point from `min` to `max`, inclusive. Each bound is a code point or a string of one character. */
export function charRange(min: number | string, max: number | string): Automaton {
  const first = checkInteger(toCodePoint(min, "min"), "min", 0, MAX_CODE_POINT);
  const last = checkInteger(toCodePoint(max, "max"), "max", first, MAX_CODE_POINT);
  const writer = new TablesWriter();
  writer.addEdge(first, last, 1);
  writer.endState(0);
  writer.endState(1);
  return adopt(writer.finish(), true);
}

/** `text` alone. O(length). */
export function literal(text: string, limits?: AutomatonLimits): Automaton {
  const writer = spell(text, limits);
  writer.endState(1);
  return adopt(writer.finish(), true);
}

/** Every string that starts with `prefix`. O(length). */
export function startingWith(prefix: string, limits?: AutomatonLimits): Automaton {
  const writer = spell(prefix, limits);
  writer.addEdge(0, MAX_CODE_POINT, writer.stateCount);
  writer.endState(1);
  return adopt(writer.finish(), true);
}

/** A chain of states that reads `text`, with its last state left open. */
function spell(text: string, limits?: AutomatonLimits): TablesWriter {
  checkString(text, "text");
  const budget = Budget.of(limits);
  budget.checkStates(text.length / 2);
  const codePoints = toCodePoints(text);
  budget.checkStates(codePoints.length + 1);
  const writer = new TablesWriter();
  for (const codePoint of codePoints) {
    writer.addEdge(codePoint, codePoint, writer.stateCount + 1);
    writer.endState(0);
  }
  return writer;
}

function toCodePoint(bound: number | string, name: string): number {
  if (typeof bound !== "string") return bound;
  const codePoints = toCodePoints(bound);
  if (codePoints.length !== 1) throw new RangeError(`${name} must be one character, not ${JSON.stringify(bound)}`);
  return codePoints[0];
}
