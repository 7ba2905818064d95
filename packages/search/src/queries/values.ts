import type { Bounds } from "@termata/automaton";
import { checkString } from "@termata/automaton/support";
import {
  type DateSpan,
  dateSpanOf,
  type Inversion,
  isDate,
  numberToTerm,
  parseNumber,
  refuseDate,
} from "@termata/index/internal";
import type { TermDictionary } from "@termata/terms";
import { termsWithin } from "@termata/terms/internal";
import { quote } from "./escape.js";

/** What a field of any type can be asked for. */
export type Value = string | number | boolean | Date;

/** A bound of a range, as a query keeps it. */
export type Bound = string | number;

/** The text of a value. */
export function toTerm(term: Value, name: string): string {
  if (Number.isFinite(term) || typeof term === "boolean") return String(term);
  if (isDate(term)) return dateSpanOf(term) ? term.toISOString() : refuseDate(term, name);
  checkString(term, name);
  return term;
}

/** The time that a query's term or bound stands for in a date field, if any. */
export function readSpan(value: Bound): DateSpan | undefined {
  // A query keeps its terms as text, milliseconds too. Fewer digits are more likely a year, or a day without its dashes.
  return dateSpanOf(typeof value === "string" && /^-?\d{9,}$/.test(value) ? Number(value) : value);
}

/** `readSpan`, which throws, naming the field, for what is no date. */
export function spanOf(value: Bound, field: string): DateSpan {
  return readSpan(value) ?? refuseDate(value, `A value of field ${quote(field)}`);
}

/** `bounds`, each changed. */
export function mapBounds<From, To>({ gte, gt, lte, lt }: Bounds<From>, change: (bound: From) => To): Bounds<To> {
  const map = (bound: From | undefined): To | undefined => (bound === undefined ? undefined : change(bound));
  return { gte: map(gte), gt: map(gt), lte: map(lte), lt: map(lt) };
}

/**
 * The bounds of a range in a number or date field, as numbers. A year, month or day is wholly inside an inclusive bound,
 * and wholly outside an exclusive one.
 */
export function numericBounds(
  bounds: Bounds<Bound>,
  { field, type }: Pick<Inversion, "field" | "type">,
): Bounds<number> {
  if (type === "date") {
    const { gte, gt, lte, lt } = mapBounds(bounds, (bound) =>
      bound === Infinity || bound === -Infinity ? { from: bound, to: bound } : spanOf(bound, field),
    );
    return { gte: gte?.from ?? gt?.to, lt: lt?.from ?? lte?.to };
  }
  return mapBounds(bounds, (bound) => {
    const value = typeof bound === "number" ? bound : parseNumber(bound);
    if (value !== undefined) return value;
    throw new RangeError(`Field ${quote(field)} holds numbers, and ${quote(String(bound))} is not one`);
  });
}

/** Whether a field's terms are text, as a keyword's are too, and so can be completed or misspelt. */
export function isSpelled({ type }: Pick<Inversion, "type">): boolean {
  return type === "text" || type === "keyword";
}

/** Whether a field's terms are encoded numbers. */
export function isNumeric({ type }: Pick<Inversion, "type">): boolean {
  return type === "number" || type === "date";
}

/** `bounds` as terms of the field's dictionary. */
export function encodedBounds(bounds: Bounds<Bound>, inversion: Inversion): Bounds {
  return isNumeric(inversion) ? mapBounds(numericBounds(bounds, inversion), numberToTerm) : mapBounds(bounds, String);
}

/** The ordinals of the terms within `bounds`, as `[start, end)`. O(length of the bounds). */
export function ordinalsWithin(dictionary: TermDictionary, bounds: Bounds): [start: number, end: number] {
  const terms = termsWithin(dictionary, bounds);
  return terms.advance() ? [terms.ordinal, terms.finishRun()] : [0, 0];
}
