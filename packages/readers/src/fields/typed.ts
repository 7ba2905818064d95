// The engine takes numbers and ISO dates, and people want to see what they typed. So a document keeps each value that
// was converted under one more key. Where that text is searched, sorted or counted, it is a field too: a twin.
//
//   { id: "a", date: "2024-03-05", price: 9.5, "@typed": { date: "3/5/2024", price: "$9.50" } }
import type { Field, Highlight, Hit } from "@termata/search";
import { isObject, setKey, valueAt } from "../records.js";

/** The key of a document that holds its values as they were typed, by field. */
export const TYPED = "@typed";

/** The name of the twin of the field `name`. */
export function twinOf(name: string): string {
  return `${TYPED}.${name}`;
}

/** Whether a field is the twin of another. */
export function isTwin(name: string): boolean {
  return name.startsWith(`${TYPED}.`);
}

/** The name of a field as its file has it, or as its twin's has. */
export function ownName(name: string): string {
  return isTwin(name) ? name.slice(TYPED.length + 1) : name;
}

/** The fields that came from the files, without their twins. */
export function ownFields(fields: readonly Field[]): Field[] {
  return fields.filter(({ name }) => !isTwin(name));
}

/** The field to sort or count by, for `name`: a text field's twin, if it has one that is a keyword. */
export function wholeField(fields: readonly Field[], name: string): string {
  const has = (wanted: string, type: string): boolean =>
    fields.some((field) => field.name === wanted && field.type === type);
  return has(name, "text") && has(twinOf(name), "keyword") ? twinOf(name) : name;
}

/** A field of a hit as it was typed, and what matched in that text. */
export function typedValueOf(
  { document, highlights = {} }: Hit<object>,
  { name, type }: Field,
): { value: unknown; ranges: Highlight[] } {
  const rangesOf = (field: string): Highlight[] => (Object.hasOwn(highlights, field) ? highlights[field] : []);
  const typed = valueAt(document, twinOf(name));
  const [own, twins] = [rangesOf(name), rangesOf(twinOf(name))];
  if (typed === undefined || type === "text") return { value: valueAt(document, name), ranges: own };
  // A number or a date matches as a whole.
  const whole = own.map((range) => ({ ...range, start: 0, end: String([typed].flat()[range.index ?? 0]).length }));
  return { value: typed, ranges: whole.length > 0 ? whole : twins };
}

/**
 * A hit for a program to read: numbers stay numbers, with their spellings in `typed`, and all else is as it was typed.
 */
export function plainHit(hit: Hit<object>, fields: readonly Field[]): Hit<object> & { typed?: object } {
  const { [TYPED]: kept, ...document } = hit.document as Record<string, unknown>;
  if (!isObject(kept)) return hit;
  const highlights = Object.fromEntries(Object.entries(hit.highlights ?? {}).filter(([name]) => !isTwin(name)));
  const typed: Record<string, unknown> = {};
  for (const field of fields.filter(({ name }) => Object.hasOwn(kept, name))) {
    const { name, type } = field;
    const { value, ranges } = typedValueOf(hit, field);
    const { [name]: _, ...others } = document;
    // A nested value is still in its place, behind the dotted key that holds its conversion.
    if (valueAt(others, name) !== undefined) delete document[name];
    else setKey(type === "number" ? typed : document, name, value);
    if (ranges.length > 0 && !Object.hasOwn(typed, name)) setKey(highlights, name, ranges);
  }
  return { ...hit, document, highlights, ...(Object.keys(typed).length > 0 && { typed }) };
}
