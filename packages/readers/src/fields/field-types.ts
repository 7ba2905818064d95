import type { FieldOptions } from "@termata/search";
import { type FieldUse, placeOf, type ReadOptions } from "../source.js";
import type { Column } from "./column.js";

type FieldType = NonNullable<FieldOptions["type"]>;

/** In such a column, 1.10 comes after 1.9 and is not 1.1. */
const VERSION_NAME = /(?:^|[^a-z])(?:version|ver|release|revision|section|chapter)s?$/i;

/** The type that all the `columns` of one field can be read as. Notes a field that narrowly is text. */
export function inferType(
  name: string,
  columns: readonly Column[],
  uses: ReadonlySet<FieldUse["kind"]>,
  { onNote }: ReadOptions,
): FieldType {
  const filled = columns.filter(({ size }) => size > 0);
  if (filled.length === 0) return "text";
  if (filled.every(({ booleans, size }) => booleans === size)) return "boolean";
  if (filled.every(({ dates }) => !dates.misfit)) {
    const doubt = filled.find(({ dateDoubt }) => dateDoubt)?.dateDoubt;
    if (!doubt) return "date";
    // The rest of the file can be searched without knowing.
    if (isCompared(uses)) throw doubt;
    onNote?.(`${doubt.message} (read as text)`);
    return "text";
  }
  if (filled.every(({ numbers }) => !numbers.misfit)) {
    if (VERSION_NAME.test(name) && filled.some(({ hasTrailingZero }) => hasTrailingZero)) return "keyword";
    // Whoever puts every number of a JSON field in quotes means a code, unless they go on to compare them.
    return isCompared(uses) || filled.some(({ hasTrueNumbers }) => hasTrueNumbers) ? "number" : "text";
  }
  for (const { nearMiss } of filled) if (nearMiss) onNote?.(nearMiss);
  return "text";
}

/** Whether a search depends on the order of a field's values. */
export function isCompared(uses: ReadonlySet<FieldUse["kind"]>): boolean {
  return uses.has("dates") || uses.has("numbers") || uses.has("sort");
}

/** Says which cells of a column of numbers, dates or booleans are taken to have no value, and how many are `empty`. */
export function noteMissing(column: Column, empty: number, { onNote }: ReadOptions): void {
  const { source, name, placeholders, firstPlaceholder } = column;
  if (empty > 0) onNote?.(`${source.name}: column "${name}" is empty in ${empty} ${empty > 1 ? "rows" : "row"}`);
  if (!firstPlaceholder) return;
  const { line, text } = firstPlaceholder;
  const others = placeholders > 1 ? `, and so ${placeholders > 2 ? "are" : "is"} ${placeholders - 1} more like it` : "";
  onNote?.(`${placeOf(source.name, line)}: ${JSON.stringify(text)} in column "${name}" is read as no value${others}`);
}
