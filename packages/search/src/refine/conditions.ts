import type { Bounds } from "@termata/automaton";
import { checkOptions, checkString, checkType } from "@termata/automaton/support";
import type { Field } from "@termata/index";
import { dateSpanOf, isDate, refuseDate, type Schema } from "@termata/index/internal";
import { quote } from "../queries/escape.js";
import { type Bound, toTerm, type Value } from "../queries/values.js";

/** The values within some bounds. */
export type ValueRange = Bounds<string | number | Date>;

const BOUND_NAMES: readonly string[] = ["gte", "gt", "lte", "lt"];

/** The keyword, number, date or boolean field called `name`. `use` says in an error what it was wanted for. */
export function valueField(schema: Schema, name: string, use: string): Field {
  checkString(name, `The field to ${use}`);
  const [field] = schema.select([name]);
  if (field.type !== "text") return field;
  throw new TypeError(
    `Cannot ${use} field ${quote(name)}, which is text. Declare it as { type: "keyword" }, or as a number, date or boolean`,
  );
}

/** Whether `value` is an object literal. Any other object may hold its contents where no key shows them. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Throws a `TypeError` unless `options`, which the error calls `name`, is an object with no key but `names`. */
export function checkKeys(options: object, names: readonly string[], name: string): void {
  const stray = Object.keys(checkOptions(options, name)).find((key) => !names.includes(key));
  if (stray !== undefined)
    throw new TypeError(`${name} has the key ${quote(stray)}, and takes only ${names.join(", ")}`);
}

/** `value` as a query keeps it, if `field` can hold it. Otherwise the error calls it `name`. */
export function checkValue(value: unknown, { type }: Field, name: string): Bound {
  if (type === "date") {
    const { from, to } = dateSpanOf(value) ?? refuseDate(value, name);
    return to - from === 1 ? new Date(from).toISOString() : (value as string);
  }
  if (type === "number") {
    checkType(Number.isFinite(value), name, "a finite number", value);
    return value as number;
  }
  if (type === "boolean") checkType(typeof value === "boolean", name, "a boolean", value);
  const isValue = typeof value === "string" || typeof value === "boolean" || Number.isFinite(value) || isDate(value);
  checkType(isValue, name, "a string", value);
  return toTerm(value as Value, name);
}

/** The bounds of `range`, each checked as `checkValue` does. It must have one at least, and nothing else. */
export function checkRange(range: Record<string, unknown>, field: Field, name: string): Bounds<Bound> {
  checkKeys(range, BOUND_NAMES, name);
  const keys = Object.keys(range);
  if (keys.length === 0) throw new TypeError(`${name} has no bound: a range takes gte or gt, and lte or lt`);
  if (("gte" in range && "gt" in range) || ("lte" in range && "lt" in range))
    throw new TypeError(`${name} has two bounds at one end: a range takes gte or gt, and lte or lt`);
  const checkBound = (key: string): Bound => {
    const bound = range[key];
    const isOpen = (bound === Infinity || bound === -Infinity) && (field.type === "number" || field.type === "date");
    return isOpen ? bound : checkValue(bound, field, `${name} (${key})`);
  };
  return Object.fromEntries(keys.map((key) => [key, checkBound(key)]));
}
