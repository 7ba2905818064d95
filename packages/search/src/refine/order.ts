import { checkArray, checkString } from "@termata/automaton/support";
import type { Field } from "@termata/index";
import type { Schema } from "@termata/index/internal";
import { quote } from "../queries/escape.js";
import { checkKeys, valueField } from "./conditions.js";

/** A field to sort by. Missing values come last either way. */
export interface SortKey {
  readonly field: string;
  /** The default is `"asc"`. An array sorts by its least value ascending, and by its greatest descending. */
  readonly order?: "asc" | "desc";
}

/** What orders the hits, beside their scores. */
export interface OrderOptions {
  /** Fields to sort by. Ties go by score, then by the order of adding. */
  readonly sort?: readonly SortKey[];
  /** A number field that multiplies the score. A missing value is 1, and of several the greatest counts. */
  readonly boostBy?: string;
}

/** `OrderOptions`, checked. */
export interface Order {
  readonly keys: readonly { readonly field: Field; readonly isDescending: boolean }[];
  readonly boostBy: Field | undefined;
}

/** Checks `options` against the fields. */
export function orderOf({ sort = [], boostBy }: OrderOptions, schema: Schema): Order {
  checkArray(sort, "sort");
  const keys = Array.from(sort, (key) => {
    checkKeys(key, ["field", "order"], "An item of sort");
    const field = valueField(schema, key.field, "sort by");
    const { order = "asc" } = key;
    if (order === "asc" || order === "desc") return { field, isDescending: order === "desc" };
    throw new RangeError(
      `The order of field ${quote(field.name)} must be "asc" or "desc", not ${quote(String(order))}`,
    );
  });
  return { keys, boostBy: boostBy === undefined ? undefined : boostField(boostBy, schema) };
}

function boostField(name: string, schema: Schema): Field {
  checkString(name, "boostBy");
  const [field] = schema.select([name]);
  if (field.type === "number") return field;
  throw new TypeError(`boostBy needs a field with { type: "number" }, and ${quote(name)} is a ${field.type} field`);
}
