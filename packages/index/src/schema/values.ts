import { checkType } from "@termata/automaton/support";
import { asOneToken, interruptibleOf, type Token } from "../analysis/analyzer.js";
import { dateSpanOf, isDate } from "./dates.js";
import { numberToTerm } from "./number-terms.js";
import type { Inversion } from "./schema.js";

/** A token of a field. */
export interface FieldToken extends Token {
  /** Which of the field's values it came from, where the field holds an array. */
  readonly index?: number;
}

/** Positions left empty between the values of an array, so that a phrase does not match across two of them. */
const VALUE_GAP = 10_000;

/** The tokens of what `valueAt` found. It calls `interrupt` now and then. */
export function tokensOf(inversion: Inversion, value: unknown, interrupt?: () => void): FieldToken[] {
  if (!Array.isArray(value)) return analyze(inversion, value, interrupt);
  const gap = Math.min(VALUE_GAP, Math.floor(2 ** 30 / value.length));
  const tokens: FieldToken[] = [];
  for (const [index, item] of value.entries()) {
    const first = tokens.length === 0 ? 0 : tokens[tokens.length - 1].position + 1 + gap;
    for (const { term, start, end, position } of analyze(inversion, item, interrupt))
      tokens.push({ term, start, end, position: first + position, index });
  }
  return tokens;
}

/** A value of a field as text: a `Date` is its ISO text, as it is in the stored document. */
export function textOf(value: unknown): string {
  return isDate(value) ? value.toISOString() : String(value);
}

function analyze({ field, type, analyzer }: Inversion, value: unknown, interrupt: (() => void) | undefined): Token[] {
  if (value === undefined || value === null) return [];
  const text = textOf(value);
  // As text, the milliseconds 2024 would be a year.
  const span = type === "date" ? dateSpanOf(value) : undefined;
  if (span) return asOneToken(text, numberToTerm(span.from));
  const interruptible = interruptibleOf(analyzer);
  if (interruptible) return interruptible(text, interrupt);
  interrupt?.();
  const tokens = analyzer.analyze(text);
  if (type !== "text") return tokens;
  if (!Array.isArray(tokens))
    checkType(false, `What the analyzer of field ${JSON.stringify(field)} gives`, "an array of tokens", tokens);
  // Somebody else's analyzer may use its array, and its tokens, again for the next text.
  return tokens.map(({ term, start, end, position }) => ({ term, start, end, position }));
}
