import type { Field } from "@termata/index";
import type { Order } from "@termata/search/internal";
import { greatestName, valuesName } from "../layout/names.js";
import type { Dsl } from "./dsl.js";

/** The cluster's sort for `order`. It leaves no ties, so every replica gives the same pages. */
export function sortDsl({ keys }: Order): unknown[] {
  const byKey = keys.map(({ field, isDescending }) => ({
    [valuesName(field)]: { order: isDescending ? "desc" : "asc", missing: "_last" },
  }));
  return [...byKey, "_score", "order", "writer"];
}

/** `query`, with each score multiplied by the document's greatest value of `field`, or by 1 if it has none. */
export function boostedBy(query: Dsl, field: Field | undefined): Dsl {
  if (!field) return query;
  const greatest = greatestName(field);
  // Of several values, the cluster would take the least.
  const functions = [
    { filter: { exists: { field: greatest } }, field_value_factor: { field: greatest } },
    { field_value_factor: { field: valuesName(field), missing: 1 } },
  ];
  return { function_score: { query, functions, score_mode: "first", boost_mode: "multiply" } };
}
