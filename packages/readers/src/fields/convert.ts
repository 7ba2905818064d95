import type { FieldOptions } from "@termata/search";
import { ReadError } from "../read-error.js";
import { isObject, setKey, valueAt } from "../records.js";
import type { Row } from "../source.js";
import { isPlaceholder } from "../values/placeholders.js";
import type { Column } from "./column.js";
import { TYPED } from "./typed.js";

/** The field that a column's values go to. */
export interface Target {
  readonly name: string;
  readonly type: FieldOptions["type"];
  /** Whether the user gave the type. A value that does not fit is then an error, and otherwise none. */
  readonly isGiven: boolean;
  readonly hasTwin: boolean;
}

/** Whether text must be converted to be a value of such a field. */
export function isConverted(type: FieldOptions["type"]): boolean {
  return type === "number" || type === "date" || type === "boolean";
}

/** Makes a record's values in `column` fit their field, in place. It is `undefined` where they do already. */
export function converterFor(
  column: Column,
  { name, type, isGiven, hasTwin }: Target,
): ((row: Row) => void) | undefined {
  const read = isConverted(type) ? column.readerFor(type) : undefined;
  if (!read && !hasTwin && name === column.name) return undefined;

  const convert = (value: unknown, line: number | undefined): unknown => {
    if (!read || value === null || value === undefined || typeof value === type) return value;
    const text = String(value).trim();
    const converted = read(text);
    if (converted !== undefined || !isGiven || isPlaceholder(text)) return converted ?? null;
    throw new ReadError(column.source.name, line, `${JSON.stringify(text)} in "${column.name}" is not a ${type}`);
  };
  return ({ line, record }) => {
    const given = valueAt(record, column.name);
    if (given === undefined || given === null) return;
    const value = Array.isArray(given) ? given.map((item) => convert(item, line)) : convert(given, line);
    const isChanged = Array.isArray(given) ? JSON.stringify(value) !== JSON.stringify(given) : value !== given;
    const isOwnKey = Object.hasOwn(record, column.name);
    if (name !== column.name || value === null) delete record[column.name];
    // A dotted key hides a nested value, and must be there to do so even if it holds nothing.
    if ((isChanged || name !== column.name) && !(value === null && isOwnKey)) setKey(record, name, value);

    const isRespelled = isChanged && (type !== "number" || String(value ?? "") !== String(given));
    if (!hasTwin && !isRespelled) return;
    // A document of a saved index has been here before.
    const typed = isObject(record[TYPED]) ? record[TYPED] : {};
    record[TYPED] = typed;
    if (!Object.hasOwn(typed, name)) setKey(typed, name, given);
  };
}
