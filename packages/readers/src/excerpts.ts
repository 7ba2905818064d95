import { type Field, type Hit, type SnippetPart, snippet } from "@termata/search";
import { ownFields, typedValueOf } from "./fields/typed.js";

/** What to show of one field of a hit. */
export interface Excerpt {
  readonly field: string;
  readonly parts: SnippetPart[];
}

const MAX_EXCERPTS = 3;
const SEPARATOR = ", ";

/**
 * The fields that matched and those in `wanted`, then the first others, in the order of `fields` and as they were
 * typed. An array shows as a list.
 */
export function excerptsOf(
  hit: Hit<object>,
  fields: readonly Field[],
  maxLength: number,
  wanted: readonly string[] = [],
): Excerpt[] {
  const all = ownFields(fields).flatMap((field) => {
    const typed = typedValueOf(hit, field);
    const values = [typed.value].flat().map((value) => String(value ?? ""));
    let offset = 0;
    const starts = values.map((value) => {
      const start = offset;
      if (value !== "") offset += value.length + SEPARATOR.length;
      return start;
    });
    const ranges = typed.ranges.map(({ start, end, index = 0 }) => ({
      start: starts[index] + start,
      end: starts[index] + end,
    }));
    const text = values.filter(Boolean).join(SEPARATOR);
    return text === "" ? [] : [{ field: field.name, text, ranges }];
  });
  const matched = all.filter(({ field, ranges }) => ranges.length > 0 || wanted.includes(field));
  const shown = new Set(
    [...matched, ...all.filter((field) => !matched.includes(field))].slice(0, Math.max(MAX_EXCERPTS, matched.length)),
  );
  return all
    .filter((field) => shown.has(field))
    .map(({ field, text, ranges }) => ({ field, parts: snippet(text, ranges, { maxLength }) }));
}
