import type { FieldOptions } from "@termata/search";
import { placeOf } from "../read-error.js";
import type { FieldUse, ReadOptions } from "../read-options.js";
import type { Column } from "./column.js";
import type { Cell, Readings } from "./readings.js";

/** What a field holds. */
export type FieldType = NonNullable<FieldOptions["type"]>;

/** In such a column, 1.10 comes after 1.9 and is not 1.1. */
const VERSION_NAME = /(?:^|[^a-z])(?:version|ver|release|revision|section|chapter)s?$/i;

/**
 * The type that the `columns` of one field can be read as. A few words among numbers or dates make it text, with a
 * note, unless a search is about to compare its values: text would then give the wrong order.
 */
export function inferType(
  name: string,
  columns: readonly Column[],
  uses: ReadonlySet<FieldUse["kind"]>,
  { onNote }: ReadOptions,
): FieldType {
  const filled = columns.filter(({ size }) => size > 0);
  const holds = (kind: "dates" | "numbers"): boolean =>
    filled.every((column) => {
      const readings: Readings<string> = column[kind];
      return !readings.misfit || (isCompared(uses) && readings.styles.length > 0 && column.misfitAmong(readings));
    });
  if (filled.length === 0) return uses.has("dates") ? "date" : uses.has("numbers") ? "number" : "text";
  if (filled.every(({ booleans, size }) => booleans === size)) return "boolean";
  if (holds("dates")) {
    const doubt = filled.find(({ dateDoubt }) => dateDoubt)?.dateDoubt;
    if (!doubt) return "date";
    // The rest of the file can be searched without knowing.
    if (isCompared(uses)) throw doubt;
    onNote?.(`${doubt.message} (read as text)`);
    return "text";
  }
  if (holds("numbers")) {
    if (VERSION_NAME.test(name) && filled.some(({ hasTrailingZero }) => hasTrailingZero)) return "keyword";
    // Whoever puts every number of a JSON field in quotes means a code, unless they go on to compare them.
    return isCompared(uses) || filled.some(({ hasTrueNumbers }) => hasTrueNumbers) ? "number" : "text";
  }
  for (const column of filled) {
    const { line, text } = column.misfitAmong(column.numbers) ?? column.misfitAmong(column.dates) ?? {};
    const cause = `column "${column.name}" is read as text, because of ${JSON.stringify(text)}`;
    if (text !== undefined) onNote?.(`${placeOf(column.source.name, line)}: ${cause}`);
  }
  return "text";
}

/** Whether a search depends on the order of a field's values. */
export function isCompared(uses: ReadonlySet<FieldUse["kind"]>): boolean {
  return uses.has("dates") || uses.has("numbers") || uses.has("sort");
}

/** Says which cells of `column` have no value of `type`, and how many are `empty`. */
export function noteMissing(column: Column, type: FieldType, empty: number, { onNote }: ReadOptions): void {
  const { source, name, size, placeholders, firstPlaceholder } = column;
  const note = (cell: Cell | undefined, count: number): void => {
    if (!cell || count === 0) return;
    const others = count > 1 ? `, and so ${count > 2 ? "are" : "is"} ${count - 1} more like it` : "";
    const cause = `${JSON.stringify(cell.text)} in column "${name}" is read as no value${others}`;
    onNote?.(`${placeOf(source.name, cell.line)}: ${cause}`);
  };
  if (empty > 0) onNote?.(`${source.name}: column "${name}" is empty in ${empty} ${empty > 1 ? "rows" : "row"}`);
  note(firstPlaceholder, placeholders);
  const { misfit, count } = type === "date" ? column.dates : column.numbers;
  if (type !== "boolean") note(misfit, size - count);
}
