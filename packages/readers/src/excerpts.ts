import { type Field, type Hit, type SnippetPart, snippet } from "@termata/search";
import { valueAt } from "@termata/search/internal";

/** What to show of one field of a hit. */
export interface Excerpt {
  readonly field: string;
  readonly parts: SnippetPart[];
}

const MAX_EXCERPTS = 3;
const SEPARATOR = ", ";

/** The fields that matched, then the first others, in the order of `fields`. An array shows as a list. */
export function excerptsOf(
  { document, highlights = {} }: Hit<object>,
  fields: readonly Field[],
  maxLength: number,
): Excerpt[] {
  const all = fields.flatMap(({ name }) => {
    const values = [valueAt(document, name)].flat().map((value) => String(value ?? ""));
    let offset = 0;
    const starts = values.map((value) => {
      const start = offset;
      if (value !== "") offset += value.length + SEPARATOR.length;
      return start;
    });
    const ranges = (Object.hasOwn(highlights, name) ? highlights[name] : []).map(({ start, end, index = 0 }) => ({
      start: starts[index] + start,
      end: starts[index] + end,
    }));
    const text = values.filter(Boolean).join(SEPARATOR);
    return text === "" ? [] : [{ field: name, text, ranges }];
  });
  const matched = all.filter(({ ranges }) => ranges.length > 0);
  const shown = new Set(
    [...matched, ...all.filter((field) => !matched.includes(field))].slice(0, Math.max(MAX_EXCERPTS, matched.length)),
  );
  return all
    .filter((field) => shown.has(field))
    .map(({ field, text, ranges }) => ({ field, parts: snippet(text, ranges, { maxLength }) }));
}
