import { ReadError } from "./read-error.js";
import type { Row, RowSource } from "./source.js";

const MAX_NESTING = 100;

/** Whether `value` is a JSON object. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Visits each value and object in a record with its dotted path. Arrays are looked into, and nulls passed over. */
export function forEachValue(
  source: RowSource,
  { line, record }: Row,
  visit: (path: string, value: unknown) => void,
): void {
  const descend = (path: string, value: unknown, depth: number): void => {
    if (depth > MAX_NESTING)
      throw new ReadError(source.name, line, `this record nests more than ${MAX_NESTING} levels deep`);
    if (Array.isArray(value)) for (const item of value) descend(path, item, depth + 1);
    else if (value !== null) visit(path, value);
    if (isObject(value)) for (const [key, item] of Object.entries(value)) descend(`${path}.${key}`, item, depth + 1);
  };
  for (const [key, value] of Object.entries(record)) descend(key, value, 0);
}

/** Replaces the objects in a record with dotted keys, in place. */
export function flatten(source: RowSource, row: Row): void {
  const byPath = new Map<string, unknown[]>();
  forEachValue(source, row, (path, value) => {
    if (!isObject(value) && !byPath.get(path)?.push(value)) byPath.set(path, [value]);
  });
  for (const key of Object.keys(row.record)) delete row.record[key];
  for (const [path, values] of byPath) setKey(row.record, path, values.length === 1 ? values[0] : values);
}

/** Assigns `value` to `key`, even where that is `__proto__`. */
export function setKey(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== "__proto__") record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

/** What the engine finds at a dotted path. A key with dots in it hides a nested one. */
export function valueAt(holder: unknown, path: string): unknown {
  if (Array.isArray(holder)) return holder.flatMap((item) => valueAt(item, path));
  if (!isObject(holder)) return undefined;
  let key = path;
  while (key !== "" && !Object.hasOwn(holder, key)) key = key.slice(0, Math.max(key.lastIndexOf("."), 0));
  if (key === "") return undefined;
  const value = holder[key];
  if (key !== path) return valueAt(value, path.slice(key.length + 1));
  return Array.isArray(value) ? value.flat(Infinity) : value;
}
